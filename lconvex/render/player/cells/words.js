// The sentence and the table for a point in its cell.

/** @import { Listing } from "../deck.js" */
/** @import { Cell } from "./cell.js" */
/** @import { Fraction } from "./fraction.js" */

/**
 * @param {Cell | null} cell
 * @param {Fraction[]} point
 * @param {string} name Of the extension.
 */
export function cellSentence(cell, point, name) {
  if (!cell) return `${tuple(point)} is outside the box, so ${name} is +∞ there.`;
  const sentences = [whereItLies(cell, point)];
  if (!cell.value) {
    sentences.push(`A vertex that it needs is outside the domain, so ${name} is +∞.`);
    return sentences.join(" ");
  }
  if (cell.coefficients.some((c) => c.isZero)) {
    sentences.push("It lies on a face, so a coefficient is 0.");
  }
  sentences.push(`There ${name} is ${cell.value}.`);
  return sentences.join(" ");
}

/**
 * @param {Cell | null} cell
 * @param {string} name Of the extension.
 * @returns {Listing}
 */
export function cellTable(cell, name) {
  const rows = cell ? vertexRows(cell) : [];
  rows.push(["sum", cell ? "1" : "", "", orInfinity(cell?.value ?? null)]);
  return {
    kind: "listing",
    title: `The weighted sum: ${name}`,
    head: ["vertex", "coefficient", "f", "product"],
    rows,
    lit: rows.length - 1,
    note: "",
    verbatim: false,
  };
}

/**
 * @param {Cell} cell
 * @param {Fraction[]} point
 */
function whereItLies({ vertices, offset, order }, point) {
  if (!order) {
    return (
      `${tuple(point)} is a mixture of the vertices of its M♮ cell, which lies between two ` +
      "levels of the coordinate sum."
    );
  }
  return (
    `${tuple(point)} is ${tuple(vertices[0])} plus the parts ${tuple(offset)}. From the largest ` +
    `part down, the order is σ = ${tuple(order)}, and the cell's vertices add 1 to the ` +
    "coordinates in that order."
  );
}

/** @param {Cell} cell */
function vertexRows({ vertices, coefficients, costs, products }) {
  return vertices.map((vertex, k) => [
    tuple(vertex),
    String(coefficients[k]),
    orInfinity(costs[k]),
    orInfinity(products[k]),
  ]);
}

/** @param {Fraction | null} number */
function orInfinity(number) {
  return number ? String(number) : "+∞";
}

/** @param {(number | Fraction)[]} numbers */
function tuple(numbers) {
  return `(${numbers.join(", ").replaceAll("-", "−")})`;
}
