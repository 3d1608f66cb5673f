// The two rules that a pair of points must meet: the midpoint for L♮, and the exchange for M♮.

/** @import { Fraction } from "../fraction.js" */
/** @import { Point, Table } from "./table.js" */

/**
 * What x and y are compared with.
 * @typedef {object} Rival
 * @property {[Point, Point]} pair What x becomes, and what y becomes.
 * @property {Fraction | null} total It is null if either is outside the domain.
 * @property {boolean} passes It costs no more than x and y.
 * @property {number | null} back In an exchange, the coordinate that is taken in return.
 */

/**
 * The rule holds if any of its rivals passes.
 * @typedef {object} Test
 * @property {number | null} given In an exchange, the coordinate that is handed over.
 * @property {Rival[]} rivals
 * @property {boolean} passes
 */

/**
 * The midpoint rule is one test. The exchange rule has one for each coordinate that differs.
 * @param {"L" | "M"} kind
 * @param {Point} x
 * @param {Point} y
 * @param {Table} table
 * @returns {Test[]}
 */
export function testsOf(kind, x, y, table) {
  const own = totalOf([x, y], table);
  /** @type {(fromX: Point, back: number | null) => Rival} The sum of the two stays the same. */
  const rival = (fromX, back) => {
    /** @type {[Point, Point]} */
    const pair = [fromX, x.map((c, k) => c + y[k] - fromX[k])];
    const total = totalOf(pair, table);
    return { pair, total, passes: !table.isBetter(own, total), back };
  };
  /** @type {(given: number | null, rivals: Rival[]) => Test} */
  const test = (given, rivals) => ({ given, rivals, passes: rivals.some(({ passes }) => passes) });

  const towardY = x.map((c, k) => Math.sign(y[k] - c));
  const differing = [...x.keys()].filter((k) => towardY[k]);
  if (kind === "L" || differing.length === 0) {
    const [down, up] = [Math.floor, Math.ceil].map((way) =>
      x.map((c, k) => way((c + y[k]) / 2) + 0),
    );
    const distance = (/** @type {Point} */ to) => Math.hypot(...to.map((c, k) => c - x[k]));
    return [test(null, [rival(distance(up) < distance(down) ? up : down, null)])];
  }
  return differing.map((given) => {
    const backs = [null, ...differing.filter((k) => towardY[k] !== towardY[given])];
    const moved = (/** @type {number | null} */ back) =>
      x.map((c, k) => (k === given || k === back ? c + towardY[k] : c));
    return test(
      given,
      backs.map((back) => rival(moved(back), back)),
    );
  });
}

/**
 * @param {Point[]} pair
 * @param {Table} table
 */
export function totalOf(pair, table) {
  const [first, second] = pair.map((point) => table.at(point));
  return first && second ? first.plus(second) : null;
}
