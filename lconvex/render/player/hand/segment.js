// The extension along the segment from x to y. It bends only where the segment crosses a crease.

import { findCell } from "../cells/cell.js";
import { Fraction } from "../fraction.js";
import { dot } from "../numbers.js";

/** @import { Cells } from "../cells/cell.js" */
/** @import { Shape } from "../plot/shapes.js" */
/** @import { Point, Table } from "./table.js" */

/**
 * The cells of one class. Their walls are where one of the `normals` times a point is whole.
 * @typedef {Pick<Cells, "box" | "shapes" | "diagonals"> & {normals: number[][]}} Tiling
 */

/**
 * @typedef {object} Stop
 * @property {Fraction} share Of the way from x to y.
 * @property {number[]} position
 * @property {Fraction | null} height Over the straight line. It is null outside the domain.
 * @property {"right" | "wrong" | null} bend
 */

const HALF = new Fraction(1n, 2n);

export class Segment {
  /**
   * @param {Point} x
   * @param {Point} y
   * @param {Tiling} tiling
   * @param {Table} table
   */
  constructor(x, y, tiling, table) {
    const values = Object.fromEntries(table.facts.rows.map(([z, value]) => [z.join(), value]));
    const [zero, one] = [0, 1].map(Fraction.of);
    const [atX, atY] = [x, y].map((point) => table.at(point) ?? zero);
    const way = y.map((c, k) => c - x[k]);
    /** @type {(share: Fraction) => Stop} */
    const stopAt = (share) => {
      const point = x.map((c, k) => Fraction.of(c).plus(share.times(Fraction.of(way[k]))));
      const value = findCell({ ...tiling, values }, point)?.value;
      const height = value?.minus(atX.plus(share.times(atY.minus(atX)))) ?? null;
      return { share, position: point.map((c) => c.toNumber()), height, bend: null };
    };

    const crossings = tiling.normals.flatMap((normal) => {
      const walls = Math.abs(dot(normal, way));
      return [...Array(walls).keys()].slice(1).map((k) => new Fraction(BigInt(k), BigInt(walls)));
    });
    this.wallsCrossed = crossings.length;
    const shares = new Map([zero, ...crossings, one].map((share) => [share.toNumber(), share]));
    this.stops = [...shares].sort(([a], [b]) => a - b).map(([, share]) => stopAt(share));
    this.middle = stopAt(HALF);
    for (let k = 1; k < this.stops.length - 1; k += 1) {
      this.stops[k].bend = bendOf(this.stops.slice(k - 1, k + 2), table);
    }
  }

  /**
   * For a panel whose axes run from 0 to 1, and from −1 to 1.
   * @param {boolean} namesMiddle
   * @returns {Shape[]}
   */
  profile(namesMiddle) {
    const tallest = Math.max(...this.stops.map(({ height }) => height?.size().toNumber() ?? 0));
    const positionOf = (/** @type {Stop} */ { share, height }) => [
      share.toNumber(),
      (height?.toNumber() ?? 0) / (tallest || 1),
    ];
    const pieces = this.stops.slice(1).map((stop, k) => [this.stops[k], stop]);
    const inside = pieces.filter((ends) => ends.every(({ height }) => height));
    const bends = (/** @type {Stop["bend"]} */ kind) =>
      this.stops.filter(({ bend }) => bend === kind).map(positionOf);
    const [left, right] = [0, 1].map((across) => [across, 0]);
    /** @type {Shape[]} */
    const shapes = [
      { kind: "lines", name: "note", paths: [[left, right]] },
      { kind: "lines", name: "hull", paths: inside.map((ends) => ends.map(positionOf)) },
      { kind: "dots", name: "hull", paths: [bends("right")] },
      { kind: "dots", name: "wrong:small", paths: [bends("wrong")] },
      { kind: "dots", name: "x", paths: [[left]], labels: ["x"], side: "middle left" },
      { kind: "dots", name: "y", paths: [[right]], labels: ["y"], side: "middle right" },
    ];
    const { height } = this.middle;
    if (namesMiddle && height && !height.isZero) {
      const [where, side] = height.isNegative ? ["below", "bottom"] : ["above", "top"];
      const labels = [`midpoint: ${height.size().asWritten()} ${where}`];
      const paths = [[positionOf(this.middle)]];
      shapes.push({ kind: "dots", name: "picked:small", paths, labels, side: `${side} center` });
    }
    return shapes.filter(({ paths }) => paths[0]?.length);
  }
}

/**
 * @param {Stop[]} three
 * @param {Table} table
 * @returns {Stop["bend"]}
 */
function bendOf([before, here, after], table) {
  if (!before.height || !here.height || !after.height) return null;
  const share = here.share.minus(before.share).over(after.share.minus(before.share));
  const straight = before.height.plus(share.times(after.height.minus(before.height)));
  if (table.isBetter(straight, here.height)) return "wrong";
  return table.isBetter(here.height, straight) ? "right" : null;
}
