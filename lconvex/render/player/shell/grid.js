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
  let shape = "";

  /** @type {(i: number, j: number) => HTMLInputElement} */
  const cell = (i, j) => {
    const name = `${now.label}: column ${now.rows[0][j]}, row ${now.rows[i][0]}`;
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
    field.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        field.value = now.rows[i][j];
        talk.dropHeld();
        field.select();
      }
      const [down, right] = MOVES[event.key] ?? [];
      const { selectionStart, selectionEnd, value } = field;
      const isInText =
        (right < 0 && selectionStart) || (right > 0 && selectionEnd !== value.length);
      if (down === undefined || isInText || event.shiftKey) return;
      event.preventDefault();
      talk.endBurst();
      table.rows[i + down]?.cells[j + right]?.querySelector("input")?.focus();
    });
    field.tabIndex = i + j > 2 ? -1 : 0;
    return field;
  };

  const update = () => {
    const texts = structuredClone(now.rows); // The first row and column are labels.
    const labels = JSON.stringify([texts[0], texts.map(([label]) => label)]);
    if (labels !== shape) {
      shape = labels;
      const line = (/** @type {string[]} */ row, /** @type {number} */ i) =>
        row.map((text, j) => (i && j ? html("td", {}, cell(i, j)) : html("th", {}, text)));
      table.replaceChildren(...texts.map((row, i) => html("tr", {}, line(row, i))));
    }
    const typed = /** @type {[number, number, string][]} */ (talk.unanswered(now.name));
    for (const [i, j, text] of typed) {
      if (!/[\t\n]/.test(text)) texts[i][j] = text;
    }
    const values = texts.slice(1).flatMap((row) => row.slice(1));
    const longest = Math.max(...values.map(({ length }) => length));
    table.style.setProperty("--characters", String(Math.min(longest, 24)));
    for (const [k, field] of table.querySelectorAll("input").entries()) {
      if (field.value !== values[k]) field.value = values[k];
    }
  };
  return [html("div", { class: "lc-grid" }, table), update];
}
