// Looks up what frames share. The pool is one mixed list, and only here is its content given types.

import { painted } from "./plot/paint.js";

/** @import { Deck, Frame, Part } from "./deck.js" */
/** @import { Layout, Trace } from "./plot/figure.js" */
/** @import { Look } from "./plot/paint.js" */

export class Pool {
  #deck;
  /** @type {Look} */
  #look;
  /** @type {unknown[]} Each item is painted once, so a plot can tell by identity that it stays. */
  #painted = [];
  /** @type {Map<string, number[]>} */
  #lasting = new Map();

  /** @param {Deck} deck */
  constructor(deck) {
    this.#deck = deck;
    this.#look = { palette: deck.palettes.light, scale: 1 };
  }

  /** @param {Look} look */
  repaint(look) {
    this.#look = look;
    this.#painted = [];
  }

  /**
   * @param {Frame} frame
   * @param {string} slot
   * @returns {Part | undefined}
   */
  part(frame, slot) {
    const part = frame.parts[slot];
    return typeof part === "number" ? /** @type {Part} */ (this.#deck.pool[part]) : part;
  }

  /** @param {number} index */
  trace(index) {
    return /** @type {Trace} */ (this.#paint(index));
  }

  /** @param {number} index */
  layout(index) {
    return /** @type {Layout} */ (this.#paint(index));
  }

  /**
   * The traces that every frame has in this slot.
   * @param {string} slot
   */
  lastingTraces(slot) {
    const indices = this.#lasting.get(slot) ?? this.#findLasting(slot);
    this.#lasting.set(slot, indices);
    return new Set(indices.map((index) => this.trace(index)));
  }

  /** @param {string} slot */
  #findLasting(slot) {
    const parts = this.#deck.frames.map((frame) => this.part(frame, slot));
    const panels = parts.filter((part) => part?.kind === "panel");
    if (panels.length === 0) return [];
    return panels[0].traces.filter((index) => panels.every(({ traces }) => traces.includes(index)));
  }

  /** @param {number} index */
  #paint(index) {
    this.#painted[index] ??= painted(this.#deck.pool[index], this.#look);
    return this.#painted[index];
  }
}
