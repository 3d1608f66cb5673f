// A descent by hand: where it has been, where it can go, and what is said of it.

import { formula } from "../text/formulas.js";
import { listing, tuple } from "../text/writing.js";
import { isSame } from "./table.js";

/** @import { Point, Table } from "./table.js" */

/**
 * @typedef {object} MoveSet
 * @property {string} key For the address.
 * @property {string} name
 * @property {Point[]} directions
 * @property {string} guarantee Why they never get stuck, where that is a theorem.
 */

const MOST_ROWS = 8;

export class Walk {
  /** @type {Point[]} */
  path = [];
  stride = 1;
  #table;
  #lowest;

  /**
   * @param {Table} table
   * @param {MoveSet} set
   */
  constructor(table, set) {
    this.#table = table;
    this.set = set;
    this.#lowest = table.best(table.points, (point) => table.at(point));
  }

  get here() {
    return this.path[this.path.length - 1];
  }

  /** Those in the domain, the best first. */
  neighbours(from = this.here, stride = this.stride) {
    const near = this.set.directions.map((way) => from.map((c, k) => c + stride * way[k]));
    return near
      .filter((point) => this.#table.at(point))
      .sort((a, b) => Number(this.#isBetter(b, a)) - Number(this.#isBetter(a, b)));
  }

  better(from = this.here, stride = this.stride) {
    return this.neighbours(from, stride).filter((point) => this.#isBetter(point, from));
  }

  /** The next point after this one at which these moves stop short of the best. */
  trap() {
    const traps = this.#table.points.filter(
      (point) => this.#isBetter(this.#lowest, point) && this.better(point, 1).length === 0,
    );
    const current = traps.findIndex((point) => isSame(point, this.here));
    return traps[(current + 1) % traps.length] ?? null;
  }

  sentence() {
    const { words, facts } = this.#table;
    const { here, stride } = this;
    const taken = this.path.length - 1;
    const after = taken ? `After ${taken} move${taken > 1 ? "s" : ""}, ` : "";
    const opening = `${after}${formula(`z = ${tuple(here)}`)} ${words.costs} ${this.#value(here)}.`;
    const better = this.better();
    if (better.length) {
      return `${opening} A green ring marks each ${words.lower} neighbour. Click one to move there.`;
    }
    if (stride > 1) return `${opening} No move of stride ${stride} helps, so halve the stride.`;
    const where = facts.isWindow ? "in the window" : "at all";
    if (!this.#isBetter(this.#lowest, here)) {
      const found = `No neighbour is ${words.lower}, and no point ${where} is ${words.lower}.`;
      return `${opening} ${found} ${this.set.guarantee}`;
    }
    return (
      `${opening} No neighbour is ${words.lower}, so these moves are stuck. Yet ` +
      `${formula(tuple(this.#lowest))} ${words.costs} ${this.#value(this.#lowest)}.`
    );
  }

  listing() {
    const { here } = this;
    const own = this.#table.at(here);
    const near = this.neighbours();
    const signed = (/** @type {string} */ number) =>
      /^0$|^≈?[-−]/.test(number) ? number : `+${number}`;
    const rows = near.slice(0, MOST_ROWS).map((point) => {
      const value = this.#table.at(point);
      const move = point.map((c, k) => signed(String(c - here[k]))).join(", ");
      const change = value && own ? signed(value.minus(own).asWritten()) : "";
      return [move.replaceAll("-", "−"), tuple(point), value?.asWritten() ?? "", change];
    });
    const head = ["move", "leads to", this.#table.words.cost, "change"];
    const note = near.length > rows.length ? `The best ${rows.length} of ${near.length}.` : "";
    return listing("The neighbours", head, rows, this.better().length ? 0 : -1, note);
  }

  /** @param {Point} point */
  #value(point) {
    return formula(this.#table.at(point)?.asWritten() ?? "");
  }

  /**
   * @param {Point} first
   * @param {Point} second
   */
  #isBetter(first, second) {
    return this.#table.isBetter(this.#table.at(first), this.#table.at(second));
  }
}
