// A function's values, for the controls that work on lattice points by themselves.

import { exactly, Fraction } from "../fraction.js";
import { onClickNear } from "../gestures/pointer.js";
import { FLOORS } from "../layers.js";

/** @import { Board } from "../board.js" */

/** @typedef {number[]} Point */

/**
 * What boards/drawing/by_hand.py sends. Each control adds facts of its own.
 * @typedef {object} ByHand
 * @property {[point: Point, value: string, subject: number][]} rows
 * @property {string[]} variables Their names.
 * @property {1 | -1} sign It is −1 where f is maximized.
 * @property {string} noise Values that are this near count as equal.
 * @property {boolean} isWindow The rows are only a part of the function.
 * @property {number[]} levels In 3D, the last coordinate of each floor.
 * @property {Record<"cost" | "costs" | "lower" | "lowest" | "down" | "up", string>} words
 */

export class Table {
  #board;
  /** @type {Map<string, {value: Fraction, subject: number}>} */
  #entries = new Map();
  #noise;

  /** @param {Board} board */
  constructor(board) {
    const { hand } = board.deck.gestures;
    if (!hand) throw new Error("This control needs `gestures.hand`.");
    this.#board = board;
    this.facts = hand;
    this.words = hand.words;
    this.points = hand.rows.map(([point]) => point);
    this.#noise = exactly(hand.noise);
    for (const [point, value, subject] of hand.rows) {
      this.#entries.set(point.join(), { value: exactly(value), subject });
    }
  }

  /**
   * It is null outside the domain.
   * @param {Point} point
   */
  at(point) {
    return this.#entries.get(point.join())?.value ?? null;
  }

  /** @param {Point} point */
  subjectOf(point) {
    return this.#entries.get(point.join())?.subject;
  }

  /**
   * Whether the first is lower, or higher if f is maximized. Null stands for outside the domain.
   * @param {Fraction | null} first
   * @param {Fraction | null} second
   */
  isBetter(first, second) {
    if (!first || !second) return first !== null;
    return this.#noise.isBelow(second.minus(first).times(Fraction.of(this.facts.sign)));
  }

  /**
   * The first that no other is better than.
   * @template Item
   * @param {Item[]} items There must be one.
   * @param {(item: Item) => Fraction | null} measure
   */
  best(items, measure) {
    return items.reduce((best, item) =>
      this.isBetter(measure(item), measure(best)) ? item : best,
    );
  }

  /** @param {(point: Point) => void} act */
  onClick(act) {
    const known = Object.fromEntries(this.facts.rows.map(([point, , subject]) => [subject, point]));
    onClickNear(this.#board, known, act);
  }

  /**
   * In 3D, brings this point's floor forward.
   * @param {Point} point
   */
  follow(point) {
    const { layers, frame } = this.#board;
    layers.enter(frame);
    if (point.length === 3) layers.choose(FLOORS, this.facts.levels.indexOf(point[2]));
  }
}

/**
 * @param {Point} first
 * @param {Point} second
 */
export function isSame(first, second) {
  return first.join() === second.join();
}
