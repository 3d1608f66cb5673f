// The markup for hats: a letter, a combining hat, and perhaps "_x" for a subscript.

import { html } from "../dom.js";

/** @import { Child } from "../dom.js" */

const HAT = "\u0302";
const OPTIONAL_SUBSCRIPT = "(?:_[a-z])?";
const HATTED_LETTER = new RegExp(`(.${HAT}${OPTIONAL_SUBSCRIPT})`);

/**
 * A pattern for the subscript that may follow this symbol. It is empty if none may.
 * @param {string} symbol
 */
export function subscriptPattern(symbol) {
  return symbol.endsWith(HAT) ? OPTIONAL_SUBSCRIPT : "";
}

/** @param {string} symbol */
export function withoutSubscript(symbol) {
  return symbol.replace(HATTED_LETTER, (hatted) => `${hatted[0]}${HAT}`);
}

/**
 * Fonts place a combining hat unevenly, so the style sheet draws it.
 * @param {string} text
 * @returns {Child[]}
 */
export function withHats(text) {
  // The pattern has one group, so every second piece is a match.
  return text.split(HATTED_LETTER).flatMap((piece, k) => (k % 2 ? hatNodes(piece) : [piece]));
}

/**
 * @param {string} hatted
 * @returns {Child[]}
 */
function hatNodes(hatted) {
  const letter = hatted[0];
  const subscript = hatted.slice(`${letter}${HAT}_`.length);
  // The real hat stays in the text, for screen readers and for copying.
  const unseen = html("span", { class: "lc-unseen" }, HAT);
  const node = html("span", { class: letter === "μ" ? "lc-hat lc-low" : "lc-hat" }, letter, unseen);
  return subscript ? [node, html("sub", {}, subscript)] : [node];
}
