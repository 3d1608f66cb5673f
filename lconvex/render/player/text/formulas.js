// Sets a formula: letters in italics, hats drawn, and the letters of marks in their colours.

import { html } from "../dom.js";

/** @import { Child } from "../dom.js" */

/** @typedef {(letter: string, node: HTMLElement) => void} Tint Colours the letter of a mark. */

/** It stands on both sides of a formula. markup.py finds them in Python's text. */
export const FENCE = "\u2063";

const SURELY_FITS = 36; // characters
export const HAT = "\u0302";
const SUBSCRIPT = "(?:_[a-z])?";
const HATTED = new RegExp(`^(.)${HAT}(?:_([a-z]))?$`);
// A hatted letter, a name, one letter with perhaps a star, or a run of anything else.
const TOKEN = new RegExp(
  `\\p{L}${HAT}${SUBSCRIPT}|\\p{L}[\\p{L}\\p{M}\\d_]+|\\p{L}\\*?|\\P{L}+`,
  "gu",
);
/** @type {Partial<Record<string, string>>} The classes of letters that need one. */
const SHAPES = { f: "lc-f", μ: "lc-low" };
const VARIABLE = /^[A-Za-zα-ω]\*?$/;

/** @param {string} text */
export function formula(text) {
  return FENCE + text + FENCE;
}

/** @param {string} text */
export function withoutFences(text) {
  return text.replaceAll(FENCE, "");
}

/**
 * A formula that may be longer than a line can then break only between its terms.
 * @param {string} text
 */
export function withBracketsWhole(text) {
  if (text.length <= SURELY_FITS) return text;
  return text.replace(/\([^()]{1,24}\)|\|[^|]{1,24}\||[=≈≤≥<>+−] /g, (part) =>
    part.replaceAll(" ", "\u00a0"),
  );
}

/**
 * A pattern for the subscript that may follow this symbol. It is empty if none may.
 * @param {string} symbol
 */
export function subscriptPattern(symbol) {
  return symbol.endsWith(HAT) ? SUBSCRIPT : "";
}

/** @param {string} symbol */
export function withoutSubscript(symbol) {
  return symbol.replace(new RegExp(`${HAT}_[a-z]`), HAT);
}

/**
 * The letter that a formula gives the value of, as "z" in "z = (1, 2)" and "x" in "μ̂_x = 3".
 * @param {string} text
 */
export function subjectLetter(text) {
  return new RegExp(`^(?:.${HAT}_)?([a-z]\\*?|.${HAT})(?:$| [=≈])`).exec(text)?.[1];
}

/**
 * @param {string} text A formula, or a piece of one.
 * @param {Tint} tint
 * @returns {Child[]}
 */
export function formulaNodes(text, tint) {
  const tokens = text.match(TOKEN) ?? [];
  return tokens.flatMap((token, k) => {
    const hatted = HATTED.exec(token);
    if (hatted) return hatNodes(hatted[1], hatted[2], tint);
    if (!VARIABLE.test(token) || tokens[k + 1]?.startsWith("♮")) return scripted(token);
    const node = html("i", { class: SHAPES[token] ?? "" }, token);
    // In ⟨w,x⟩, f(x) and x₁, the letter is any point, and not the marked one.
    const isAnyPoint = /[,(]$/.test(tokens[k - 1] ?? "") || /^[₀-₉]/.test(tokens[k + 1] ?? "");
    if (!isAnyPoint) tint(token, node);
    return [node];
  });
}

/**
 * The font has these on the line, or nearly so.
 * @param {string} text
 * @returns {Child[]}
 */
function scripted(text) {
  return text.split(/([₀-₉]+|•+)/).map((bit, k) => {
    if (k % 2 === 0) return bit;
    return html("span", { class: bit.startsWith("•") ? "lc-raised" : "lc-lowered" }, bit);
  });
}

/**
 * Fonts set a combining hat unevenly, so the style sheet draws it.
 * @param {string} letter
 * @param {string | undefined} subscript
 * @param {Tint} tint
 * @returns {Child[]}
 */
function hatNodes(letter, subscript, tint) {
  // The real hat stays in the text, for screen readers and for copying.
  const unseen = html("span", { class: "lc-unseen" }, HAT);
  const node = html("i", { class: `lc-hat ${SHAPES[letter] ?? ""}` }, letter, unseen);
  if (!subscript) return [node];
  const whole = html("span", {}, node, html("sub", {}, html("i", {}, subscript)));
  tint(subscript, whole);
  return [whole];
}
