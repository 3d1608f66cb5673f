// A table of fields, with a spreadsheet's keys. Python splits the cells that are pasted into one.

import { html } from "../dom.js";

/** @import { Kind } from "./form.js" */

/** @type {Partial<Record<string, number[]>>} Down, and to the right. */
const MOVES = {
  Enter: [1, 0],
  ArrowDown: [1, 0],
  ArrowUp: [-1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

/** @type {Kind} */
export function grid(now, { talk }) {
  const table = html("table", { "aria-label": now.label });
  /** @type {HTMLInputElement[][]} */
  let cells = [];
  let shape = "";

  /** @type {(i: number, j: number) => HTMLInputElement} */
  const cell = (i, j) => {
    const name = `${now.label}: column ${now.head[j + 1]}, row ${now.rows[i][0]}`;
    const field = html("input", { type: "text", "aria-label": name, autocomplete: "off" });
    const enter = (/** @type {string} */ text) =>
      talk.edit({ name: now.name, value: [i, j, text], isHeld: true });
    field.addEventListener("input", () => enter(field.value));
    field.addEventListener("focus", () => {
      // Tab leaves the grid, and comes back to this cell.
      for (const other of table.querySelectorAll("input"))
        other.tabIndex = other === field ? 0 : -1;
      field.select();
    });
    field.addEventListener("blur", () => talk.endBurst());
    field.addEventListener("paste", (event) => {
      const text = event.clipboardData?.getData("text/plain") ?? "";
      if (!/[\t\n]/.test(text)) return;
      event.preventDefault();
      enter(text);
      talk.endBurst();
    });
    field.addEventListener("keydown", ({ key }) => {
      if (key !== "Escape") return;
      field.value = now.rows[i][j + 1];
      talk.dropHeld();
    });
    field.addEventListener("keydown", (event) => {
      const [down, right] = MOVES[event.key] ?? [];
      const { selectionStart, selectionEnd, value } = field;
      const isInText =
        (right < 0 && selectionStart) || (right > 0 && selectionEnd !== value.length);
      if (down === undefined || isInText || event.shiftKey) return;
      event.preventDefault();
      talk.endBurst();
      cells[i + down]?.[j + right]?.focus();
    });
    field.tabIndex = i + j ? -1 : 0;
    return field;
  };

  const update = () => {
    /** @type {{head: string[], rows: string[][]}} */
    const { head, rows } = /** @type {any} */ (now);
    const labels = JSON.stringify([head, rows.map(([label]) => label)]);
    if (labels !== shape) {
      shape = labels;
      cells = rows.map((_, i) => head.slice(1).map((_, j) => cell(i, j)));
      const header = (/** @type {string} */ label) => html("th", {}, label);
      const line = (/** @type {HTMLElement[]} */ fields, /** @type {number} */ i) =>
        html("tr", {}, header(rows[i][0]), ...fields.map((field) => html("td", {}, field)));
      table.replaceChildren(html("tr", {}, head.map(header)), ...cells.map(line));
    }
    const texts = rows.map((row) => row.slice(1));
    for (const [i, j, text] of /** @type {[number, number, string][]} */ (
      talk.unanswered(now.name)
    )) {
      if (!/[\t\n]/.test(text)) texts[i][j] = text;
    }
    const longest = Math.max(...texts.map((row) => Math.max(...row.map(({ length }) => length))));
    table.style.setProperty("--characters", String(Math.min(longest, 24)));
    for (const [i, fields] of cells.entries()) {
      for (const [j, field] of fields.entries()) {
        if (field.value !== texts[i][j]) field.value = texts[i][j];
      }
    }
  };
  return [html("div", { class: "lc-grid" }, table), update];
}
