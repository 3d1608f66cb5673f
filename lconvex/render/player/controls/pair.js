// Tests two points that the viewer chooses. The board has a frame for each rule.

import { button } from "../dom.js";
import { choiceField, pointField, pointIn, remarkNode } from "../hand/fields.js";
import { withMarks } from "../hand/marks.js";
import { testsOf } from "../hand/pair-test.js";
import { pairSentence, pairTable } from "../hand/pair-words.js";
import { Segment } from "../hand/segment.js";
import { isSame, Table } from "../hand/table.js";
import { indexOfLeast, longStride } from "../numbers.js";

/** @import { Board } from "../board.js" */
/** @import { Mark } from "../hand/marks.js" */
/** @import { Trial } from "../hand/pair-words.js" */
/** @import { Tiling } from "../hand/segment.js" */
/** @import { ByHand, Point } from "../hand/table.js" */
/** @import { Control } from "./control.js" */

/**
 * @typedef {object} Rule
 * @property {"L" | "M"} kind
 * @property {Tiling} tiling
 * @property {Point[][]} failing Pairs that break it, the nearest together that there are.
 */

/** @typedef {ByHand & {start: Point[], rules: Rule[]}} Facts */

const LETTERS = /** @type {const} */ (["x", "y"]);

/**
 * @param {Board} board
 * @returns {Control}
 */
export function pairControl(board) {
  const table = new Table(board);
  const { start, rules, variables, isWindow } = /** @type {Facts} */ (table.facts);
  const pair = LETTERS.map((letter, k) => pointIn(table, board.host.state[letter]) ?? start[k]);
  let turn = 0; // Which of the two the next click moves.
  /** @type {{test?: number, rival?: number}} By default, those that decide. */
  let chosen = {};
  let { trial, segment } = tryPair(pair, rules[board.index], chosen, table);
  const remark = remarkNode();

  /** @param {typeof chosen} choice */
  const update = (choice = {}, index = board.index) => {
    chosen = choice;
    remark.textContent = "";
    ({ trial, segment } = tryPair(pair, rules[index], chosen, table));
    board.show(index);
  };

  /** @type {(which: number, point: Point) => void} */
  const move = (which, point) => {
    pair[which] = point;
    turn = 1 - which;
    table.follow(point);
    update();
  };

  const findFailing = () => {
    const { failing } = rules[board.index];
    if (failing.length === 0) {
      remark.textContent = `No pair fails this rule${isWindow ? " in the window" : ""}.`;
      return;
    }
    // Where the segment crosses a crease that bends the wrong way, that one is the cause.
    const { position } = segment.stops.find(({ bend }) => bend === "wrong") ?? segment.middle;
    const distances = failing.map(([a, b]) =>
      Math.hypot(...position.map((c, k) => 2 * c - a[k] - b[k])),
    );
    const [x, y] = failing[indexOfLeast(distances)];
    pair[0] = x;
    move(1, y);
  };

  /** @param {1 | -1} by Each click moves y far, and all points get their turn. */
  const advance = (by) => {
    const others = table.points.filter((point) => !isSame(point, pair[0]));
    if (others.length < 2) return false;
    const at = others.findIndex((point) => isSame(point, pair[1]));
    move(1, others[(at + others.length + by * longStride(others.length)) % others.length]);
    return true;
  };

  table.onClick((point) => {
    const held = pair.findIndex((own) => isSame(own, point));
    if (held < 0) move(turn, point);
    else turn = held;
    board.drawSoon();
  });
  table.follow(pair[0]);
  board.adjust = (slot, shapes) =>
    slot === "profile"
      ? segment.profile(trial.test.given === null)
      : withMarks(slot, shapes, marksOf(trial, segment, turn), table);

  const rule = choiceField("Rule", (index) => update({}, index));
  const fields = LETTERS.map((letter, k) => pointField(letter, table, remark, (to) => move(k, to)));
  const given = choiceField("Hand over", (test) => update({ test }));
  const back = choiceField("for", (rival) =>
    update({ test: trial.tests.indexOf(trial.test), rival }),
  );
  const finder = button("Find a failing pair", findFailing);

  return {
    nodes: [rule.node, ...fields.map(({ node }) => node), given.node, back.node, finder, remark],
    advance,
    roams: 2,
    state: () => ({ x: pair[0].join(), y: pair[1].join() }),
    rewrite: (frame) => ({
      ...frame,
      say: pairSentence(trial, table),
      parts: { ...frame.parts, table: pairTable(trial, table) },
      letters: Object.fromEntries(LETTERS.map((l, k) => [l, [l, table.subjectOf(pair[k]) ?? 0]])),
    }),
    sync() {
      const { tests, test, rival } = trial;
      const nameOf = (/** @type {number | null} */ k) => (k === null ? "nothing" : variables[k]);
      const isExchange = test.given !== null;
      rule.show(
        board.deck.frames.map(({ label = "" }) => label),
        board.index,
      );
      for (const [k, field] of fields.entries()) field.show(pair[k]);
      given.show(isExchange ? tests.map((one) => nameOf(one.given)) : [], tests.indexOf(test));
      back.show(
        isExchange ? test.rivals.map((one) => nameOf(one.back)) : [],
        test.rivals.indexOf(rival),
      );
    },
  };
}

/**
 * @param {Point[]} pair
 * @param {Rule} rule
 * @param {{test?: number, rival?: number}} chosen
 * @param {Table} table
 * @returns {{trial: Trial, segment: Segment}}
 */
function tryPair([x, y], { kind, tiling }, chosen, table) {
  const tests = testsOf(kind, x, y, table);
  const test = tests[chosen.test ?? -1] ?? tests.find(({ passes }) => !passes) ?? tests[0];
  const rival = test.rivals[chosen.rival ?? -1] ?? table.best(test.rivals, ({ total }) => total);
  const segment = new Segment(x, y, tiling, table);
  // In 3D, which M♮ walls are there depends on the values.
  const isCrease =
    segment.wallsCrossed === 1 && rival.total !== null && (kind === "L" || x.length < 3);
  return { trial: { x, y, tests, test, rival, isCrease }, segment };
}

/**
 * @param {Trial} trial
 * @param {Segment} segment
 * @param {number} turn
 * @returns {Mark[]}
 */
function marksOf({ x, y, rival, isCrease }, segment, turn) {
  const [name, small] = rival.passes ? ["z:round", "tie:small"] : ["wrong", "wrong:small"];
  const moved = rival.pair.filter((point) => !isSame(point, x) && !isSame(point, y));
  const wrong = segment.stops
    .filter(({ bend }) => bend === "wrong")
    .map(({ position }) => position);
  /** @type {Mark[]} */
  const ties = isCrease
    ? [{ kind: "lines", name, points: rival.pair }]
    : moved.map((point, k) => ({ kind: "arrow", name: "past", points: [[x, y][k], point] }));
  return [
    { kind: "lines", name: "note", points: [x, y] },
    ...ties,
    { kind: "dots", name: "crease", points: isCrease ? [] : wrong },
    { kind: "dots", name, small, points: moved },
    { kind: "dots", name: "picked:held", points: [[x, y][turn]] },
    { kind: "dots", name: "x", small: "x:small", points: [x], labels: ["x"], side: "top left" },
    { kind: "dots", name: "y", small: "y:small", points: [y], labels: ["y"] },
  ];
}
