// One deck on the screen: lays out its rows, and draws one frame at a time.

import { makeControl } from "./controls/control.js";
import { button, html } from "./dom.js";
import { enableGestures } from "./gestures/gestures.js";
import { enableKeyboard } from "./keyboard.js";
import { clamp } from "./numbers.js";
import { Pool } from "./pool.js";
import { Row } from "./row.js";
import { Typesetter } from "./text/typesetter.js";

/** @import { Deck } from "./deck.js" */
/** @import { Host, State } from "./hosts/host.js" */
/** @import { Player } from "./player.js" */
/** @import { Trace } from "./plot/figure.js" */

const PRESENTING_SCALE = 1.25;

export class Board {
  /** @type {Row[]} */
  rows = [];
  /**
   * A control or a gesture sets this to move marks just before they are drawn.
   * @type {((slot: string, traces: Trace[]) => Trace[]) | null}
   */
  adjust = null;
  #listeners = new AbortController();
  #pendingDraw = 0;
  #presentButton = button("Present", () => this.player.present(!this.player.presenting));

  /**
   * Puts the board in the player's root. Nothing is drawn until `restyle`.
   * @param {Player} player
   * @param {Deck} deck
   * @param {Host} host
   */
  constructor(player, deck, host) {
    this.player = player;
    this.deck = deck;
    this.host = host;
    /** Ends the listeners that are given it, when the board stops. */
    this.signal = this.#listeners.signal;
    this.theme = host.theme();
    this.pool = new Pool(deck);
    this.typesetter = new Typesetter(deck.glossary, player.tip);
    /** The index of the current frame. */
    this.index = startIndex(deck, host.state);
    /** The index of the frame that is open inside it, if one is. */
    this.inner = startInner(deck, this.index, host.state);

    const columns = this.#makeColumns();
    this.control = makeControl(this);
    player.root.replaceChildren(
      ...this.#makeHeading(),
      ...this.#makeToolbar(),
      columns,
      player.tip.node,
    );

    enableGestures(this);
    enableKeyboard(this);
    const followFullScreen = () => {
      if (!document.fullscreenElement) player.present(false);
    };
    document.addEventListener("fullscreenchange", followFullScreen, { signal: this.signal });
  }

  #makeColumns() {
    const columns = html("div", { class: "lc-columns" });
    for (const column of this.deck.columns) {
      const rows = column.rows.map(([slots, height]) => new Row(this, slots, height));
      this.rows.push(...rows);
      const nodes = rows.map((row) => row.node);
      columns.append(html("div", { class: "lc-column", style: `--share: ${column.width}` }, nodes));
    }
    return columns;
  }

  #makeHeading() {
    if (!this.deck.heading) return [];
    const title = html("strong", { class: "lc-title" }, this.deck.title);
    const heading = html("span", {}, this.typesetter.rich(this.deck.heading));
    return [html("p", { class: "lc-heading" }, title, heading)];
  }

  /** The sentence goes under the control, or in its place if there is none. */
  #makeToolbar() {
    const { say } = this.player;
    const buttons = html("span", { class: "lc-end" }, this.#presentButton, this.host.buttons);
    if (this.deck.control === "none") {
      return [html("div", { class: "lc-controls lc-still" }, say, buttons)];
    }
    return [html("div", { class: "lc-controls" }, this.control.nodes, buttons), say];
  }

  /** The current frame, whether or not another is open inside it. */
  get frame() {
    return this.deck.frames[this.index];
  }

  /** @param {string} slot */
  rowOf(slot) {
    const row = this.rows.find(({ slots }) => slots.includes(slot));
    if (!row) throw new Error(`The board has no slot named "${slot}".`);
    return row;
  }

  /**
   * An index past either end changes nothing.
   * @param {number} index
   * @param {number | null} [inner]
   */
  show(index, inner = null) {
    if (!this.deck.frames[index]) return;
    this.index = index;
    this.inner = inner;
    this.draw();
  }

  /** @param {number} index */
  showSoon(index) {
    this.index = index;
    this.drawSoon();
  }

  /** A drag makes more events than there are screen refreshes. */
  drawSoon() {
    cancelAnimationFrame(this.#pendingDraw);
    this.#pendingDraw = requestAnimationFrame(() => this.draw());
  }

  draw() {
    let frame = this.frame;
    if (frame.inner && this.inner !== null) frame = frame.inner[this.inner];
    if (this.control.rewrite) {
      frame = this.control.rewrite(frame);
      for (const row of this.rows) row.invalidate();
    }
    this.#say(frame.say);
    this.control.sync();
    // All text goes in first, so that the plots measure a layout that is final.
    for (const row of this.rows) row.fill(frame);
    for (const row of this.rows) row.drawPlot();
    this.host.remember(this.#state());
  }

  /** @param {string} sentence */
  #say(sentence) {
    if (sentence === this.player.said) return;
    this.player.said = sentence;
    this.player.say.replaceChildren(...this.typesetter.rich(sentence, { focusable: true }));
  }

  /** @returns {State} */
  #state() {
    return {
      step: this.deck.frames.length > 1 ? this.index + 1 : null,
      inside: this.inner === null ? null : this.inner + 1,
      tab: this.rows.find((row) => row.slot !== row.slots[0])?.slot ?? null,
      present: this.player.presenting ? 1 : null,
      ...this.control.state?.(),
    };
  }

  /** Draws everything again, in the host's theme and at the size for presenting or not. */
  restyle() {
    const { root, presenting } = this.player;
    this.theme = this.host.theme();
    const palette = this.deck.palettes[this.theme];
    this.pool.repaint({ palette, scale: presenting ? PRESENTING_SCALE : 1 });
    for (const [name, colour] of Object.entries(palette)) {
      root.style.setProperty(`--${name}`, colour);
    }
    root.style.colorScheme = this.theme;
    root.classList.toggle("lc-presenting", presenting);
    this.#presentButton.textContent = presenting ? "Leave" : "Present";
    for (const row of this.rows) row.invalidate();
    this.draw();
  }

  /** Ends the board's listeners and timers. What it drew stays. */
  stop() {
    cancelAnimationFrame(this.#pendingDraw);
    this.#listeners.abort();
    this.control.stop?.();
  }
}

/**
 * @param {Deck} deck
 * @param {State} state
 */
function startIndex(deck, state) {
  const asked = Number.parseInt(String(state.step), 10) - 1;
  return Number.isNaN(asked) ? deck.start : clamp(asked, 0, deck.frames.length - 1);
}

/**
 * @param {Deck} deck
 * @param {number} index
 * @param {State} state
 */
function startInner(deck, index, state) {
  const asked = Number(state.inside) - 1;
  return deck.frames[index].inner?.[asked] ? asked : null;
}
