// Numbers, points and tables, for the sentences that the player writes itself.

/** @import { Listing } from "../deck.js" */
/** @import { Fraction } from "../fraction.js" */

/** @param {(number | Fraction)[]} numbers */
export function tuple(numbers) {
  return `(${numbers.join(", ").replaceAll("-", "−")})`;
}

/**
 * For use after an operator.
 * @param {Fraction} number
 */
export function operand(number) {
  const text = number.asWritten();
  return /[−/]/.test(text) ? `(${text})` : text;
}

/**
 * "16 + 8 = 24", or just the total where rounded terms would not quite add up.
 * @param {Fraction} first
 * @param {Fraction} second
 */
export function workedSum(first, second) {
  const total = first.plus(second).asWritten();
  const added = second.isNegative ? operand(second) : second.asWritten();
  const sum = `${first.asWritten()} + ${added} = ${total}`;
  return sum.includes("≈") ? total : sum;
}

/**
 * @param {string} title
 * @param {string[]} head
 * @param {string[][]} rows
 * @param {number} lit
 * @returns {Listing}
 */
export function listing(title, head, rows, lit, note = "") {
  return { kind: "listing", title, head, rows, lit, note, verbatim: false, group: "" };
}
