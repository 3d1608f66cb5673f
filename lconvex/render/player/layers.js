// Which layer of each group is on show, such as the floor of a box or a facet of a polytope.

/** @import { Frame } from "./deck.js" */
/** @import { Parts } from "./parts.js" */

export const FLOORS = "floor"; // The group of a box's floors.

export class Layers {
  #parts;
  /** @type {Frame | null} */
  #frame = null;
  /** @type {Map<string, number>} By the viewer, until the frame changes. */
  #chosen = new Map();
  /** @type {Map<string, number>} For as long as the pointer is on something of theirs. */
  #previewed = new Map();

  /** @param {Parts} parts */
  constructor(parts) {
    this.#parts = parts;
  }

  /** @param {Frame} frame */
  enter(frame) {
    if (frame === this.#frame) return;
    this.#frame = frame;
    this.#chosen.clear();
    this.#previewed.clear();
  }

  get #owners() {
    return this.#frame ? this.#parts.panelsOf(this.#frame).filter(({ layers }) => layers) : [];
  }

  /** It changes whenever what is on show does. */
  get key() {
    return this.#owners.map(({ layers }) => layers && this.rank(layers.group)).join();
  }

  /** The viewer's, where they differ from what the frame shows first. */
  get choices() {
    const starts = new Map(this.#owners.map(({ layers }) => [layers?.group, layers?.start]));
    return [...this.#chosen].filter(([group, rank]) => starts.get(group) !== rank);
  }

  /**
   * @param {string} group
   * @param {number} rank
   */
  has(group, rank) {
    const shapes = this.#owners.flatMap((panel) => this.#parts.shapes(panel));
    return shapes.some(({ layer }) => layer?.[0] === group && layer[1] === rank);
  }

  /** @param {string} group */
  rank(group) {
    const start = this.#owners.find(({ layers }) => layers?.group === group)?.layers?.start;
    return this.#previewed.get(group) ?? this.#chosen.get(group) ?? start;
  }

  /**
   * @param {string} group
   * @param {number} rank
   */
  choose(group, rank) {
    this.#previewed.clear();
    this.#chosen.set(group, rank);
  }

  /**
   * Brings forward the layers that hold this subject.
   * @param {number | null} subject
   */
  preview(subject) {
    this.#previewed.clear();
    if (subject === null) return;
    for (const { layer, subjects } of this.#owners.flatMap((panel) => this.#parts.shapes(panel))) {
      if (layer && subjects?.includes(subject)) this.#previewed.set(...layer);
    }
  }

  keepPreview() {
    for (const [group, rank] of this.#previewed) this.#chosen.set(group, rank);
  }
}
