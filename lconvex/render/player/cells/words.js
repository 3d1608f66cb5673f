// The sentence and the table for a point in its cell.

import { formula } from "../text/formulas.js";
import { listing, tuple } from "../text/writing.js";

/** @import { Cell } from "./cell.js" */
/** @import { Fraction } from "../fraction.js" */

/**
 * @typedef {object} Wording
 * @property {string} name Of the extension.
 * @property {string} outside Its value outside the domain.
 * @property {boolean} isWindow
 */

/**
 * @param {Cell | null} cell
 * @param {Fraction[]} point
 * @param {Wording} wording
 */
export function cellSentence(cell, point, { name, outside, isWindow }) {
  if (!cell && isWindow) return `${formula(tuple(point))} is outside the window. Move that first.`;
  if (!cell) return `${formula(tuple(point))} is outside the box, so ${name} is ${outside} there.`;
  const sentences = [whereItLies(cell, point)];
  if (!cell.value) {
    sentences.push(`A vertex that it needs is outside the domain, so ${name} is ${outside}.`);
    return sentences.join(" ");
  }
  if (cell.coefficients.some((c) => c.isZero)) {
    sentences.push("It lies on a face, so a coefficient is 0.");
  }
  const terms = cell.coefficients.flatMap((c, k) => {
    const cost = cell.costs[k];
    return c.isZero ? [] : [`${c}·${cost?.isNegative ? `(${cost})` : cost}`];
  });
  const sum = `${terms.join(" + ")} = ${cell.value}`;
  const isPlain = terms.length > 1 && !/[≈/]/.test(sum);
  sentences.push(`There ${name} is ${formula(isPlain ? sum : String(cell.value))}.`);
  return sentences.join(" ");
}

/**
 * @param {Cell | null} cell
 * @param {Wording} wording
 */
export function cellTable(cell, { name, outside }) {
  const rows = cell ? vertexRows(cell, outside) : [];
  rows.push(["sum", cell ? "1" : "", "", String(cell?.value ?? outside)]);
  const head = ["vertex", "coefficient", formula("f"), "product"];
  return listing(`The weighted sum: ${name}`, head, rows, rows.length - 1);
}

/**
 * @param {Cell} cell
 * @param {Fraction[]} point
 */
function whereItLies({ vertices, offset, order }, point) {
  const [here, first, last] = [point, vertices[0], vertices[1]].map((p) => formula(tuple(p)));
  if (point.length === 1) return `${here} lies between ${first} and ${last}.`;
  if (!order) {
    return (
      `${here} is a mixture of the vertices of its M♮ cell, which lies between two ` +
      "levels of the coordinate sum."
    );
  }
  return (
    `${here} is ${first} plus the parts ${formula(tuple(offset))}. From the largest part down, ` +
    `the order is ${formula(`σ = ${tuple(order)}`)}, and the cell's vertices add 1 to the ` +
    "coordinates in that order."
  );
}

/**
 * @param {Cell} cell
 * @param {string} outside
 */
function vertexRows({ vertices, coefficients, costs, products }, outside) {
  return vertices.map((vertex, k) => [
    tuple(vertex),
    String(coefficients[k]),
    String(costs[k] ?? outside),
    String(products[k] ?? outside),
  ]);
}
