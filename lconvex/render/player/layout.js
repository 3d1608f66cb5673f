// Builds a deck's columns and rows, and keeps room for text that changes from frame to frame.

import { html } from "./dom.js";

/** @import { Column, Narrow, Split } from "./deck.js" */

const MOST_TRIED = 12;

export const phone = matchMedia("(max-width: 860px)");

/**
 * @param {Column[]} columns
 * @param {(slots: string[], height: number) => HTMLElement} makeRow
 * @returns {HTMLElement[]}
 */
export function columnNodes(columns, makeRow) {
  /** @param {Split} split */
  const splitNode = ({ columns: inner, height, cover }) => {
    const node = html("div", { class: "lc-columns lc-split", style: `--share: ${height}` });
    if (cover) {
      node.append(makeRow([cover], 0));
      node.children[0].classList.add("lc-cover");
    }
    node.append(...columnNodes(inner, makeRow));
    return node;
  };
  return columns.map(({ width, rows }) => {
    const nodes = rows.map((row) =>
      "slots" in row ? makeRow(row.slots, row.height) : splitNode(row),
    );
    return html("div", { class: "lc-column", style: `--share: ${width}` }, nodes);
  });
}

/**
 * The first slot on the left, and the others in a column beside it.
 * @param {string[]} slots
 * @param {(slot: string) => boolean} isPanel Other parts take only the height that they need.
 * @returns {Column[]}
 */
export function columnsOf([first, ...others], isPanel) {
  const rows = others.map((slot) => ({ slots: [slot], height: isPanel(slot) ? 1 : 0 }));
  const main = { width: 1.3, rows: [{ slots: [first], height: 1 }] };
  return rows.length ? [main, { width: 1, rows }] : [main];
}

/**
 * @param {Narrow} narrow
 * @returns {Column[]}
 */
export function narrowColumns({ left, right }) {
  return [
    { width: 1.4, rows: [{ slots: left, height: 1 }] },
    { width: 1, rows: [{ slots: right, height: 1 }] },
  ];
}

/**
 * Makes a node as high as its longest content will need, so that nothing jumps when that comes.
 * @template Content
 * @param {HTMLElement} node
 * @param {Content[]} contents
 * @param {(content: Content) => number} lengthOf
 * @param {(content: Content) => (Node | string)[]} nodesOf
 */
export function keepRoom(node, contents, lengthOf, nodesOf) {
  node.style.minHeight = "";
  if (contents.length < 2) return;
  const longest = [...contents].sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_TRIED);
  const { width } = node.getBoundingClientRect();
  const style = `position: absolute; visibility: hidden; width: ${width}px`;
  const trials = longest.map((content) =>
    html("p", { class: node.className, style }, nodesOf(content)),
  );
  node.after(...trials);
  node.style.minHeight = `${Math.max(...trials.map((trial) => trial.offsetHeight)) + 1}px`;
  for (const trial of trials) trial.remove();
}
