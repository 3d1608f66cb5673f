// An area of a page that shows one board after another. A host makes one for each such area.

import { Board } from "./board.js";
import { html } from "./dom.js";
import { forgetMeasures } from "./plot/measure.js";
import { Plot } from "./plot/plot.js";
import { Tip } from "./text/tip.js";

/** @import { Deck } from "./deck.js" */
/** @import { Host } from "./hosts/host.js" */
/** @import { Eye } from "./plot/shapes.js" */

/** Holds all that outlives a board, so that an edit of the problem does not disturb the viewer. */
export class Player {
  /** @type {Board | null} */
  board = null;
  /** @type {Set<string>} The slots whose tabs the viewer chose. */
  tabs = new Set();
  /** @type {number | null} How far the viewer has pulled cells apart. */
  apart = null;
  /** @type {Map<string, Eye>} Those to which the viewer has turned 3D panels. */
  eyes = new Map();
  tip = new Tip();
  /** A screen reader announces a change only in an element that stays. */
  say = html("p", {
    class: "lc-say",
    role: "status",
    "aria-live": "polite",
    "aria-atomic": "true",
  });
  /** What `say` was last typeset from. */
  said = "";
  /** @type {Map<string, Plot>} By the first slot of their row. They stay as they were turned. */
  #plots = new Map();

  /** @param {HTMLElement & {board?: Board}} root It is given `board`, for tests to read. */
  constructor(root) {
    this.root = root;
    root.classList.add("lc-board");
  }

  /**
   * plotly.js must be loaded first.
   * @param {Deck} deck
   * @param {Host} host
   */
  load(deck, host) {
    const isSameDeck = deck === this.board?.deck;
    this.board?.stop();
    const board = new Board(this, deck, host);
    this.board = board;
    this.root.board = board;
    board.start(isSameDeck);
    for (const [slot, plot] of this.#plots) {
      if (board.rows.some((row) => row.slots[0] === slot)) continue;
      plot.destroy();
      this.#plots.delete(slot);
    }
  }

  /** @param {string} slot */
  plotFor(slot) {
    const plot = this.#plots.get(slot) ?? new Plot(this.eyes, () => this.board?.remember());
    this.#plots.set(slot, plot);
    return plot;
  }

  /** For when a font has arrived. */
  remeasureText() {
    forgetMeasures();
    for (const plot of this.#plots.values()) plot.invalidate();
    this.board?.restyle();
  }

  destroy() {
    this.board?.stop();
    for (const plot of this.#plots.values()) plot.destroy();
    this.#plots.clear();
  }
}
