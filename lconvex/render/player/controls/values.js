// Drags the values of a row up and down, and rolls a ball on them.

import { button, html } from "../dom.js";
import { exactly, Fraction } from "../fraction.js";
import { onDrag } from "../gestures/pointer.js";
import { choiceField } from "../hand/fields.js";
import { Table } from "../hand/table.js";
import { ValueRow } from "../hand/value-row.js";
import { clamp, indexOfLeast } from "../numbers.js";

/** @import { Board } from "../board.js" */
/** @import { ByHand } from "../hand/table.js" */
/** @import { Wording } from "../hand/value-row.js" */
/** @import { Control } from "./control.js" */

/**
 * @typedef {object} Range
 * @property {string[]} stops The values that a drag may give, from the least.
 */

/**
 * @param {Board} board
 * @returns {Control}
 */
export function valuesControl(board) {
  const table = new Table(board);
  const facts = /** @type {ByHand & Range & Wording} */ (table.facts);
  const stops = facts.stops.map(exactly);
  const original = facts.rows.map(([, value]) => exactly(value));
  const asked = (board.host.state.values ?? "").split(",").map((text) => Fraction.read(text));
  const isDrawable = (/** @type {Fraction | null} */ value) =>
    value && !value.isBelow(stops[0]) && !stops[stops.length - 1].isBelow(value);
  const first = original.map((own, k) => (isDrawable(asked[k]) ? (asked[k] ?? own) : own));
  const row = new ValueRow(table, [...first]);
  const last = row.values.length - 1;
  let held = Math.floor(last / 2);
  let isDragging = false;
  /** @type {(number | null)[]} Where a clicker drops the ball. */
  const drops = [null, 0, last];
  row.dropped = drops[Number(board.host.state.ball)] ?? null;

  /** @param {1 | -1} by */
  const nudge = (by) => {
    const value = row.values[held];
    const next =
      by > 0 ? stops.find((s) => value.isBelow(s)) : stops.filter((s) => s.isBelow(value)).pop();
    row.values[held] = next ?? value;
    board.drawSoon();
  };

  /** @param {number | null} from */
  const roll = (from) => {
    row.dropped = from;
    board.show(0);
  };

  const letGo = () => {
    isDragging = false;
  };
  onDrag(board, "main", {
    move({ at: [across, up] }) {
      if (!isDragging) held = clamp(Math.round(across) - row.positions[0], 0, last);
      isDragging = true;
      row.values[held] = stops[indexOfLeast(stops.map((stop) => Math.abs(stop.toNumber() - up)))];
      board.drawSoon();
    },
    release: letGo,
    cancel: letGo,
  });
  board.adjust = (slot, shapes) => [...shapes, ...(slot === "main" ? row.graph(held) : row.bars())];

  const picker = choiceField("The value at", (index) => {
    held = index;
    board.drawSoon();
  });
  const caveat = html("strong", { class: "lc-entry" }, "but changed by hand");
  const startAgain = () => {
    row.values = [...first];
    roll(null);
  };

  return {
    nodes: [
      picker.node,
      button("Up", () => nudge(1)),
      button("Down", () => nudge(-1)),
      button("Roll from the left", () => roll(0), { class: "lc-opener" }),
      button("Roll from the right", () => roll(last), { class: "lc-opener" }),
      button("Start again", startAgain),
    ],
    advance(by) {
      const next = drops[drops.lastIndexOf(row.dropped) + by];
      if (next !== undefined) roll(next);
      return next !== undefined && last > 0;
    },
    state() {
      const changed = row.values.map((v, k) =>
        v.equals(original[k]) ? "" : `${v.top}/${v.bottom}`,
      );
      const values = changed.some(Boolean) ? changed.join().replace(/\/1\b/g, "") : null;
      return { values, ball: drops.indexOf(row.dropped) || null };
    },
    rewrite: (frame) => ({ ...frame, say: row.sentence(facts) }),
    sync() {
      picker.show(row.positions.map(String), held);
      if (row.values.every((value, k) => value.equals(original[k]))) caveat.remove();
      else board.player.root.querySelector(".lc-statement")?.after(caveat);
    },
  };
}
