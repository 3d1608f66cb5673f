// Finds the cell that holds a point. Python sends each cell's coefficients as integer linear maps
// of the point, and this only evaluates them.

import { Fraction } from "../fraction.js";
import { clamp } from "../numbers.js";

/** @typedef {[low: number, high: number][]} Box */

/**
 * A function and its cells. A lattice point's key is its coordinates joined by commas.
 * @typedef {object} Cells
 * @property {string} name What sentences call the extension.
 * @property {string} outside Its value outside the domain.
 * @property {string[]} variables Their names.
 * @property {string} dragged The slot in which a drag moves it.
 * @property {number[]} numbers Their ranks among all the variables, counted from 1.
 * @property {Box} bounds The function's own.
 * @property {Box} known A point in here has all its cell's values sent.
 * @property {Box} drawn
 * @property {number[]} levels In 3D, the last coordinate of each floor.
 * @property {number[] | null} third (a, b, c), where the domain has x₃ = a·x₁ + b·x₂ + c.
 * @property {string} start The first point, as it would be typed.
 * @property {Box} box That of the `values`.
 * @property {Partial<Record<string, string>>} values f at points of its domain, exactly.
 * @property {Shape[][]} shapes The ways to cut the unit cube into cells.
 * @property {Partial<Record<string, number>>} diagonals Which way each cube is cut, by its least
 *   corner. The default is the first.
 */

/**
 * A cell of the unit cube.
 * @typedef {object} Shape
 * @property {number[][]} vertices
 * @property {number[][]} map Row k, times (1, the point), is the coefficient of vertex k.
 * @property {number[] | null} order σ, for an L♮ cell.
 */

/**
 * A point as a mixture of the vertices of its cell.
 * @typedef {object} Cell
 * @property {number[][]} vertices
 * @property {Fraction[]} coefficients
 * @property {(Fraction | null)[]} costs f at each vertex. Here and below, null is +∞.
 * @property {(Fraction | null)[]} products Each coefficient times its cost, with 0·∞ = 0.
 * @property {Fraction | null} value The sum of the products.
 * @property {number[] | null} order
 * @property {Fraction[]} offset The point less the least corner of its cube.
 */

/**
 * @param {Pick<Cells, "box" | "values" | "shapes" | "diagonals">} cells
 * @param {Fraction[]} point
 * @returns {Cell | null} Null outside the box.
 */
export function findCell({ box, values, shapes, diagonals }, point) {
  const corner = box.map(([low, high], i) => clamp(point[i].floor(), low, high - 1));
  const offset = point.map((c, i) => c.plus(Fraction.of(-corner[i])));
  for (const shape of shapes[diagonals[corner.join(",")] ?? 0]) {
    const coefficients = applyMap(shape.map, [Fraction.of(1), ...offset]);
    if (coefficients.some((c) => c.isNegative)) continue;
    const vertices = shape.vertices.map((vertex) => vertex.map((c, i) => c + corner[i]));
    const costs = vertices.map((vertex) => {
      const written = values[vertex.join(",")];
      return written === undefined ? null : Fraction.read(written);
    });
    const products = coefficients.map((c, k) => (c.isZero ? c : (costs[k]?.times(c) ?? null)));
    const value = products.every((product) => product !== null) ? Fraction.sum(products) : null;
    return { vertices, coefficients, costs, products, value, order: shape.order, offset };
  }
  return null;
}

/**
 * @param {Fraction[]} point
 * @param {Box} box
 */
export function isInBox(point, box) {
  return box.every(
    ([low, high], i) => !point[i].isBelow(Fraction.of(low)) && !Fraction.of(high).isBelow(point[i]),
  );
}

/**
 * Whether the values that were sent decide the extension at this point.
 * @param {Fraction[]} point
 * @param {Pick<Cells, "bounds" | "known">} cells
 */
export function isKnown(point, { bounds, known }) {
  return isInBox(point, known) || !isInBox(point, bounds);
}

/**
 * @param {number[][]} matrix Of integers.
 * @param {Fraction[]} vector
 */
function applyMap(matrix, vector) {
  return matrix.map((row) =>
    Fraction.sum(row.map((entry, k) => vector[k].times(Fraction.of(entry)))),
  );
}
