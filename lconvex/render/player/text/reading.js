// Reads numbers and points in the ways that people type them, as boards/practice/answers.py does.

import { Fraction } from "../fraction.js";

const LONGEST_TEXT = 300;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?|\S/gi;
const MIXED = /^(-?)\s*(\d+)\s+(\d+\s*\/\s*\d+)$/;

/**
 * A number in any form: −19/2, −9.5, −9,5, −9½, α = (−37/2 − 1/2)/2. Null if it is none.
 * @param {string} typed
 */
export function readNumber(typed) {
  if (typed.length > LONGEST_TEXT) return null;
  const plain = tidied(typed.slice(typed.lastIndexOf("=") + 1))
    .replace(/(\d),(?=\d)/g, "$1.")
    .replace(MIXED, "$1($2 + $3)");
  const tokens = [...(plain.match(TOKEN) ?? [])];
  const value = sum(tokens);
  return tokens.length ? null : value;
}

/**
 * (1, 2), where the brackets are optional. Null if it is none, or several.
 * @param {string} typed
 * @param {number} dimension
 */
export function readPoint(typed, dimension) {
  if (typed.length > LONGEST_TEXT) return null;
  const plain = tidied(typed)
    .replace(/[a-z]\*?\s*=|\band\b/gi, " ")
    .replace(/\s*\/\s*/g, "/");
  // Only beside semicolons is a comma a decimal mark.
  const ways = [...(plain.includes(";") ? [/[;()[\]]/] : []), /[,;()[\]]/, /[\s,;()[\]]/];
  for (const separator of ways) {
    const parts = plain.split(separator).filter((part) => /[^\s,]/.test(part));
    const numbers = parts.map(readNumber);
    if (!numbers.length || numbers.length % dimension) continue;
    if (!numbers.every((number) => number !== null)) continue;
    return numbers.length === dimension ? numbers : null;
  }
  return null;
}

/** @param {string} typed */
function tidied(typed) {
  // Without the space, 9½ would become 91/2.
  const spaced = typed.replace(/[¼-¾⅐-⅞]/g, (fraction) => ` ${fraction.normalize("NFKC")}`);
  return spaced.replace(/[−–]/g, "-").replace(/[·×]/g, "*").replaceAll("⁄", "/").trim();
}

/**
 * This and the next two take what they read off the front of the list.
 * @param {string[]} tokens
 * @returns {Fraction | null}
 */
function sum(tokens) {
  let value = product(tokens);
  while (value && (tokens[0] === "+" || tokens[0] === "-")) {
    const term = product(tokens); // It takes the sign along.
    value = term && value.plus(term);
  }
  return value;
}

/** @param {string[]} tokens */
function product(tokens) {
  let value = factor(tokens);
  while (value && (tokens[0] === "*" || tokens[0] === "/")) {
    const divides = tokens.shift() === "/";
    const next = factor(tokens);
    if (!next || (divides && next.isZero)) return null;
    value = divides ? value.over(next) : value.times(next);
  }
  return value;
}

/**
 * @param {string[]} tokens
 * @returns {Fraction | null}
 */
function factor(tokens) {
  const token = tokens.shift() ?? "";
  if (token === "+") return factor(tokens);
  if (token === "-") return factor(tokens)?.negated() ?? null;
  if (token !== "(") return Fraction.read(token);
  const inner = sum(tokens);
  return tokens.shift() === ")" ? inner : null;
}
