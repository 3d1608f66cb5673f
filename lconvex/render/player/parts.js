// Looks up what frames share. The pool is one mixed list, and only here is its content given types.

/** @import { Deck, Frame, Panel, Part } from "./deck.js" */
/** @import { Shape, Space } from "./plot/shapes.js" */

export class Parts {
  #deck;
  /** @type {Map<string, Set<Shape>>} */
  #lasting = new Map();

  /** @param {Deck} deck */
  constructor(deck) {
    this.#deck = deck;
    /** With those that are inside others. */
    this.frames = deck.frames.flatMap((frame) => [frame, ...(frame.inner ?? [])]);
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

  /** @param {Frame} frame */
  panelsOf(frame) {
    const parts = Object.keys(frame.parts).map((slot) => this.part(frame, slot));
    return parts.filter((part) => part?.kind === "panel");
  }

  /**
   * What any frame has in this slot, each once.
   * @param {string} slot
   */
  panelsIn(slot) {
    const parts = this.frames.map((frame) => this.part(frame, slot));
    return [...new Set(parts.filter((part) => part?.kind === "panel"))];
  }

  /** @param {Panel} panel */
  shapes(panel) {
    return panel.shapes.map((index) => /** @type {Shape} */ (this.#deck.pool[index]));
  }

  /** @param {Panel} panel */
  space(panel) {
    return /** @type {Space} */ (this.#deck.pool[panel.space]);
  }

  /**
   * The shapes that all panels in this slot have, if they have this one's axes.
   * @param {string} slot
   * @param {Panel} panel
   */
  lasting(slot, panel) {
    const key = `${panel.space} ${slot}`;
    let found = this.#lasting.get(key);
    if (!found) {
      const alike = this.panelsIn(slot).filter(({ space }) => space === panel.space);
      const kept = panel.shapes.filter((index) => alike.every((p) => p.shapes.includes(index)));
      found = new Set(this.shapes({ ...panel, shapes: kept }).filter(({ layer }) => !layer));
      this.#lasting.set(key, found);
    }
    return found;
  }
}
