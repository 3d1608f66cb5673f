// A descent by hand: where it has been, where it can go, and what is said of it.

import { exactly } from "../fraction.js";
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

/**
 * What lies outside a window, from boards/views/cells/outside.py.
 * @typedef {object} Surroundings
 * @property {Partial<Record<string, string>>} beyond The values where a move leads out of it.
 * @property {[name: string, value: string]} lowest The best point that is known, anywhere.
 * @property {boolean} isSure No point at all is better.
 * @property {boolean} holdsSome The moves leave some variables as they are.
 */

const MOST_ROWS = 8;

export class Walk {
  /** @type {Point[]} */
  path = [];
  stride = 1;
  #table;
  #around;
  #least;

  /**
   * @param {Table} table
   * @param {MoveSet} set
   * @param {Surroundings} around
   */
  constructor(table, set, around) {
    this.#table = table;
    this.set = set;
    this.#around = around;
    this.#least = exactly(around.lowest[1]);
  }

  get here() {
    return this.path[this.path.length - 1];
  }

  /** Those in the domain, in the window or not, the best first. */
  neighbours(from = this.here, stride = this.stride) {
    const near = this.set.directions.map((way) => from.map((c, k) => c + stride * way[k]));
    return near
      .filter((point) => this.#at(point))
      .sort((a, b) => Number(this.#isBetter(b, a)) - Number(this.#isBetter(a, b)));
  }

  better(from = this.here, stride = this.stride) {
    return this.neighbours(from, stride).filter((point) => this.#isBetter(point, from));
  }

  /**
   * Those of these points that the window holds.
   * @param {Point[]} points
   */
  drawn(points) {
    return points.filter((point) => this.#table.at(point));
  }

  /** The next point after this one at which these moves stop short of the best. */
  trap() {
    const table = this.#table;
    // No moves could reach a point with other values of the variables that are held.
    const least = this.#around.holdsSome
      ? table.at(table.best(table.points, (point) => table.at(point)))
      : this.#least;
    const traps = table.points.filter(
      (point) => table.isBetter(least, table.at(point)) && this.better(point, 1).length === 0,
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
    if (this.drawn(better).length) {
      const each = `each ${words.lower} neighbour${facts.isWindow ? " in the window" : ""}`;
      return `${opening} A green ring marks ${each}. Click one to move there.`;
    }
    if (better.length) {
      return (
        `${opening} Its neighbour ${formula(tuple(better[0]))}, outside the window, ` +
        `${words.costs} ${this.#value(better[0])}. Move the window to go on.`
      );
    }
    const { lowest, isSure, holdsSome } = this.#around;
    const held = holdsSome ? " while the other variables are held" : "";
    if (stride > 1)
      return `${opening} No move of stride ${stride} helps${held}, so halve the stride.`;
    const none = `No neighbour is ${words.lower}`;
    const stop = holdsSome ? `No move helps${held}` : none;
    const stuck = holdsSome ? stop : `${none}, so these moves are stuck`;
    if (this.#table.isBetter(this.#least, this.#at(here))) {
      const least = formula(this.#least.asWritten());
      return `${opening} ${stuck}. Yet ${formula(lowest[0])} ${words.costs} ${least}.`;
    }
    if (isSure)
      return `${opening} ${none}, and no point at all is ${words.lower}. ${this.set.guarantee}`;
    return `${opening} ${stop}. Whether a point outside the window is ${words.lower} is not known.`;
  }

  listing() {
    const { here } = this;
    const own = this.#table.at(here);
    const near = this.neighbours();
    const signed = (/** @type {string} */ number) =>
      /^0$|^≈?[-−]/.test(number) ? number : `+${number}`;
    const rows = near.slice(0, MOST_ROWS).map((point) => {
      const value = this.#at(point);
      const move = point.map((c, k) => signed(String(c - here[k]))).join(", ");
      const change = value && own ? signed(value.minus(own).asWritten()) : "";
      return [move.replaceAll("-", "−"), tuple(point), value?.asWritten() ?? "", change];
    });
    const head = ["move", "leads to", this.#table.words.cost, "change"];
    const some = near.length > rows.length ? `The best ${rows.length} of ${near.length}. ` : "";
    const note = `${some}${this.#around.holdsSome ? "The other variables are held." : ""}`.trim();
    return listing("The neighbours", head, rows, this.better().length ? 0 : -1, note);
  }

  /** @param {Point} point */
  #at(point) {
    const written = this.#around.beyond[point.join()];
    return written === undefined ? this.#table.at(point) : exactly(written);
  }

  /** @param {Point} point */
  #value(point) {
    return formula(this.#at(point)?.asWritten() ?? "");
  }

  /**
   * @param {Point} first
   * @param {Point} second
   */
  #isBetter(first, second) {
    return this.#table.isBetter(this.#at(first), this.#at(second));
  }
}
