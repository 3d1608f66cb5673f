// The sentence and the table for a pair of points under test.

import { formula } from "../text/formulas.js";
import { listing, tuple, workedSum } from "../text/writing.js";
import { totalOf } from "./pair-test.js";
import { isSame } from "./table.js";

/** @import { Rival, Test } from "./pair-test.js" */
/** @import { Point, Table } from "./table.js" */

/**
 * @typedef {object} Trial
 * @property {Point} x
 * @property {Point} y
 * @property {Test[]} tests
 * @property {Test} test The one on show.
 * @property {Rival} rival The one on show.
 * @property {boolean} isCrease x and y face each other across one crease, which joins the rivals.
 */

/**
 * @param {Trial} trial
 * @param {Table} table
 */
export function pairSentence(trial, table) {
  const { x, y, rival, isCrease } = trial;
  if (isSame(x, y)) return `${formula("x")} and ${formula("y")} are the same point. Move one.`;
  const cost = table.facts.sign > 0 ? "cost" : "are worth";
  const [ofX, ofY] = [`x = ${tuple(x)}`, `y = ${tuple(y)}`].map(formula);
  const [first, second] = rival.pair.map((point) => formula(tuple(point)));
  let outcome = `${first} and ${second}, which ${cost} ${formula(sumOf(rival.pair, table))}`;
  if (!rival.total) outcome = `${first} and ${second}, which is outside the domain`;
  if (rival.pair.some((point) => isSame(point, x))) outcome = "the same two points";
  const crease = isCrease
    ? ` They face each other across one crease, which ${bendOf(trial, table)}.`
    : "";
  return (
    `${ofX} and ${ofY} ${cost} ${formula(sumOf([x, y], table))}. ` +
    `${whatIsDone(trial, table)} ${outcome}. ${verdictOf(trial, table)}${crease}`
  );
}

/**
 * @param {Trial} trial
 * @param {Table} table
 */
export function pairTable({ x, y, test, rival }, table) {
  const { variables } = table.facts;
  /** @type {(name: string, pair: Point[], mark: string) => string[]} */
  const row = (name, pair, mark) => {
    const total = totalOf(pair, table)?.asWritten() ?? "outside";
    return [name, pair.map(tuple).join(", "), total, mark];
  };
  const rows = test.rivals.map(({ pair, passes, back }) => {
    const name =
      test.given === null ? "rounded" : `for ${back === null ? "nothing" : variables[back]}`;
    return row(name, pair, passes ? "✓" : "✗");
  });
  const title = test.given === null ? "The midpoint" : `Handing over ${variables[test.given]}`;
  const own = row(`${formula("x")} and ${formula("y")}`, [x, y], "");
  const head = ["", "points", "total", ""];
  return listing(title, head, [own, ...rows], 1 + test.rivals.indexOf(rival));
}

/**
 * @param {Point[]} pair
 * @param {Table} table
 */
function sumOf(pair, table) {
  const [first, second] = pair.map((point) => table.at(point));
  return first && second ? workedSum(first, second) : "";
}

/**
 * @param {Trial} trial
 * @param {Table} table
 */
function whatIsDone({ x, y, test: { given }, rival: { back } }, { facts: { variables } }) {
  if (given === null) return "Their midpoint, rounded both ways, gives";
  const [giver, taker] = (x[given] > y[given] ? ["x", "y"] : ["y", "x"]).map(formula);
  const inReturn = back === null ? "nothing" : `a unit of ${variables[back]}`;
  return `If ${giver} hands ${taker} a unit of ${variables[given]} for ${inReturn}, that gives`;
}

/**
 * @param {Trial} trial
 * @param {Table} table
 */
function verdictOf({ tests, test, rival }, { facts: { sign, variables } }) {
  const more = sign > 0 ? "more" : "less";
  const failing = tests.find(({ passes }) => !passes);
  const lead = rival.total ? `That is ${more}` : "That is not allowed";
  if (!test.passes) {
    return `${lead}${test.rivals.length > 1 ? ", and no exchange will do" : ""}: the pair fails.`;
  }
  const found = rival.passes ? `That is no ${more}` : `${lead}, but another exchange will do`;
  if (!failing) return `${found}: the pair passes.`;
  return `${found}. Still the pair fails, on ${variables[failing.given ?? 0]}.`;
}

/**
 * @param {Trial} trial
 * @param {Table} table
 */
function bendOf({ x, y, rival }, table) {
  if (!rival.passes) return `bends ${table.words.down}`;
  return table.isBetter(rival.total, totalOf([x, y], table))
    ? `bends ${table.words.up}`
    : "is flat";
}
