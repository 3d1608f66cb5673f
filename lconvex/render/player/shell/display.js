// The room for a board or a lesson, and where the viewer stands in it.

import { html } from "../dom.js";
import { loadPlotly } from "../hosts/load-plotly.js";
import { Player } from "../player.js";
import { presenter } from "../presenter.js";
import { Reader } from "../reader/reader.js";

/** @import { Deck, Theme } from "../deck.js" */
/** @import { Address } from "../hosts/address.js" */
/** @import { State } from "../hosts/host.js" */
/** @import { Parcel, Shown } from "./messages.js" */

/** @typedef {Record<string, {state: State, isAtEnd: boolean}>} Stands By series, the oldest first. */

/**
 * @typedef {object} Around What it needs of the shell.
 * @property {string} plotly Its address.
 * @property {() => Theme} theme
 * @property {HTMLElement[]} buttons
 * @property {(label: string, value: unknown) => boolean} gesture Whether the form takes it.
 * @property {(key: string) => Promise<Parcel | undefined>} deck
 * @property {(isTurned: boolean) => void} remember
 */

const MOST_STANDS = 30;

export class Display {
  node = html("div", { class: "lc-display" });
  /** @type {Stands} */
  stands = {};
  /** @type {Address} What the board or the lesson adds to the address. */
  stand = {};
  /** @type {Record<string, string> | null} The address that was come to, until it is shown. */
  arrival = null;
  #around;
  /** @type {Player | Reader | null} */
  #viewer = null;
  /** @type {Shown | null} */
  #wanted = null;
  /** @type {Shown | null} */
  #drawn = null;

  /** @param {Around} around */
  constructor(around) {
    this.#around = around;
  }

  get board() {
    return this.#viewer?.board ?? null;
  }

  get isDrawn() {
    return this.#wanted === this.#drawn;
  }

  /** @param {Shown | null} shown */
  async show(shown) {
    this.#wanted = shown;
    if (shown && shown.kind !== "lesson" && shown.key !== this.#drawn?.key) {
      this.stand = this.#start(shown); // A reload meanwhile should find the same step.
      try {
        await loadPlotly(this.#around.plotly);
      } catch {
        this.node.textContent = "The drawing library did not load. Reload the page.";
        return;
      }
      if (shown !== this.#wanted) return;
    }
    const [before, { arrival }] = [this.#drawn, this];
    this.#drawn = shown;
    if (shown?.key === before?.key && !arrival) return;
    const isNew =
      shown?.view !== before?.view || (shown?.kind === "lesson" && shown.key !== before?.key);
    if (isNew) {
      this.#viewer?.destroy();
      this.#viewer = null;
      this.stand = {};
      this.node.replaceChildren(html("div"));
    }
    this.node.classList.toggle("lc-is-failure", shown?.kind === "failure");
    const root = /** @type {HTMLElement} */ (this.node.firstChild);
    if (shown?.kind === "lesson") this.#read(root, shown, arrival ?? {});
    else if (shown) this.#play(root, shown);
    this.arrival = null;
  }

  followTheme() {
    if (this.#viewer instanceof Reader) this.#viewer.followTheme();
    else if (this.board && this.board.theme !== this.#around.theme()) this.board.restyle();
  }

  /**
   * @param {HTMLElement} root
   * @param {Shown} shown
   */
  #play(root, shown) {
    const [{ theme, buttons, gesture }, { series }] = [this.#around, shown];
    /** @type {Deck} */
    const deck = JSON.parse(shown.json);
    const state = this.#start(shown);
    const player = this.#viewer instanceof Player ? this.#viewer : new Player(root);
    this.#viewer = player;
    player.load(deck, {
      ...{ state, series, theme, buttons },
      remember: (now) => {
        const isAtEnd = deck.control === "sequence" && now.step === deck.frames.length;
        delete this.stands[series];
        this.stands[series] = { state: now, isAtEnd };
        for (const old of Object.keys(this.stands).slice(0, -MOST_STANDS)) delete this.stands[old];
        this.stand = now;
        this.#around.remember(false);
      },
      send: gesture,
      onward: (by) => gesture("click", by),
    });
  }

  /**
   * @param {Shown} shown
   * @returns {State}
   */
  #start({ series }) {
    const last = this.stands[series];
    if (this.arrival || !last?.state) return this.arrival ?? {};
    // A viewer who was at the answer stays at the answer, however many frames now lead to it.
    const step = last.isAtEnd ? Number.MAX_SAFE_INTEGER : last.state.step;
    // What was enlarged for a talk ends with it.
    const ended = last.state.present && !presenter.isOn ? { enlarged: null, tab: null } : {};
    const isNewDeck = series === this.board?.host.series;
    return { ...last.state, ...ended, step, inside: isNewDeck ? null : last.state.inside };
  }

  /**
   * @param {HTMLElement} root
   * @param {Shown} shown
   * @param {Record<string, string>} start
   */
  #read(root, { json }, start) {
    if (this.#viewer instanceof Reader) return this.#viewer.goTo(start);
    const { theme, buttons, plotly } = this.#around;
    /** @type {Map<string, Promise<Deck>>} */
    const decks = new Map();
    const fetched = async (/** @type {string} */ key) => {
      try {
        const [parcel] = await Promise.all([this.#around.deck(key), loadPlotly(plotly)]);
        if (!parcel?.json) throw new Error(parcel?.error);
        return JSON.parse(parcel.json);
      } catch (error) {
        decks.delete(key); // The next visit to its page tries again.
        throw error;
      }
    };
    this.#viewer = new Reader(root, JSON.parse(json), {
      ...{ start, theme, buttons },
      deck(key) {
        const deck = decks.get(key) ?? fetched(key);
        decks.set(key, deck);
        return deck;
      },
      remember: (stand, isTurned) => {
        this.stand = stand;
        this.#around.remember(isTurned);
      },
    });
  }
}
