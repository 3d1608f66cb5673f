// Puts the player in a Streamlit page: loads plotly.js, follows the theme, and keeps the address.

import { html } from "../dom.js";
import { Player } from "../player.js";
import { addressWriter, readAddress } from "./address.js";
import { copyLinkButton } from "./copy-link.js";
import { loadPlotly } from "./packed-plotly.js";
import { store, stored } from "./storage.js";
import { LessonHost } from "./streamlit-lesson.js";
import { fitWindow, labelPage, leaveList, pageTheme } from "./streamlit-page.js";

/** @import { Deck } from "../deck.js" */
/** @import { Address } from "./address.js" */
/** @import { LessonData } from "./streamlit-lesson.js" */
/** @import { State } from "./host.js" */

/**
 * What `mount` in ui/player.py sends.
 * @typedef {object} Data
 * @property {string | null} deck As JSON. With none, the component only keeps the address.
 * @property {LessonData | null} lesson In place of a deck.
 * @property {string} series Decks of one series keep the viewer's place.
 * @property {Address} address
 * @property {Record<string, string | null>} memory Texts to keep. A null asks for what was kept.
 * @property {string} plotly The path of plotly.js on the server.
 */

/**
 * What Streamlit passes to a component, at every run of the page's script.
 * @typedef {object} Run
 * @property {Data} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

const WATCH_MILLISECONDS = 300;

// Streamlit changes pages without a reload, so these last for the whole visit.
/** @type {State | null} The address that the visitor came by, until a board has used it. */
let arrival = readAddress();
/** @type {{series: string, state: State, isAtEnd: boolean} | null} */
let lastSeen = null;
/** @type {Map<string, string | null>} The memory, as Python last sent it. */
const synced = new Map();
/** @type {WeakMap<Element, Component>} By root. */
const components = new WeakMap();

/** @param {Run} run */
export default function start(run) {
  const root = run.parentElement.querySelector(".lc-root");
  const component = (root && components.get(root)) ?? new Component(run);
  components.set(component.root, component);
  component.update(run);
}

/** The component on one page, over all the runs of that page's script. */
class Component {
  root = html("div", { class: "lc-root" });
  #latest;
  #writeAddress = addressWriter();
  /** @type {Player | null} It is made for the first deck. */
  #player = null;
  /** @type {LessonHost | null} It is made for the first lesson. */
  #lesson = null;
  /** @type {string | null} */
  #shownJson = null;
  // Streamlit tells a component of no change in the page around it.
  #timer = setInterval(() => this.#watchPage(), WATCH_MILLISECONDS);

  /** @param {Run} run */
  constructor(run) {
    this.#latest = run;
    run.parentElement.append(this.root);
  }

  /** @param {Run} run */
  async update(run) {
    this.#latest = run;
    const { deck: json, lesson, address, plotly } = run.data;
    labelPage();
    this.#syncMemory();
    this.root.hidden = !json && !lesson;
    if (lesson) {
      arrival = null; // It was this page's.
      this.#fit();
      const ask = (/** @type {string[]} */ value) =>
        this.#latest.setTriggerValue("message", { name: "decks", value });
      this.#lesson ??= new LessonHost(this.root, plotly, ask);
      this.#lesson.update(lesson, address);
      return;
    }
    if (!json) {
      this.#player?.board?.stop();
      this.#shownJson = null;
      this.#writeAddress(address);
      return;
    }
    if (json === this.#shownJson) {
      this.#writeAddress({ ...address, ...lastSeen?.state });
      return;
    }
    try {
      await loadPlotly(plotly);
    } catch {
      this.root.textContent = "The drawing library did not load. Reload the page.";
      return;
    }
    const isStillWanted = this.#latest.data === run.data && this.root.isConnected;
    if (!isStillWanted) return;
    this.#shownJson = json;
    this.#show(JSON.parse(json));
  }

  #syncMemory() {
    /** @type {Record<string, string>} */
    const found = {};
    const { memory } = this.#latest.data;
    // A key that comes back is looked up again: another tab may have filled it meanwhile.
    for (const [key, text] of synced) if (text === null && !(key in memory)) synced.delete(key);
    for (const [key, text] of Object.entries(memory)) {
      // Only a change is written, or an idle tab would undo the work of another.
      if (synced.get(key) === text) continue;
      synced.set(key, text);
      if (text !== null) store(key, text);
      const kept = text === null ? stored(key) : null;
      if (kept !== null) found[key] = kept;
    }
    if (Object.keys(found).length) this.#latest.setTriggerValue("recalled", found);
  }

  /** @param {Deck} deck */
  #show(deck) {
    const { address, series } = this.#latest.data;
    // A null `p` stands for a problem that no link can hold.
    const hasLink = !("p" in address) || Boolean(address.p);
    const state = this.#startState();
    leaveList();
    this.#fit();
    this.#player ??= new Player(this.root);
    this.#player.load(deck, {
      state,
      series,
      theme: pageTheme,
      remember: (now) => this.#remember(deck, now),
      buttons: hasLink ? [copyLinkButton()] : [],
      send: (name, value) => this.#latest.setTriggerValue("message", { name, value }),
    });
  }

  /** @returns {State} */
  #startState() {
    if (arrival) {
      const state = arrival;
      arrival = null;
      return state;
    }
    if (lastSeen?.series !== this.#latest.data.series) return {};
    // A viewer who was at the answer stays at the answer, however many frames now lead to it.
    if (lastSeen.isAtEnd && this.#player?.board?.deck.control === "sequence") {
      return { ...lastSeen.state, step: Number.MAX_SAFE_INTEGER };
    }
    return { ...lastSeen.state, inside: null };
  }

  /**
   * @param {Deck} deck
   * @param {State} state
   */
  #remember(deck, state) {
    const { series, address } = this.#latest.data;
    lastSeen = { series, state, isAtEnd: state.step === deck.frames.length };
    this.#writeAddress({ ...address, ...state });
  }

  #fit() {
    if (!this.#player?.presenting) fitWindow(this.root);
  }

  #watchPage() {
    if (!this.root.isConnected) {
      clearInterval(this.#timer);
      this.#player?.destroy();
      this.#lesson?.reader?.destroy();
      return;
    }
    labelPage();
    this.#fit();
    const board = this.#player?.board;
    if (board && board.theme !== pageTheme()) board.restyle();
    this.#lesson?.reader?.followTheme();
  }
}
