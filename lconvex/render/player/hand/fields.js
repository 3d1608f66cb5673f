// The fields that do what a click or a drag does, for those who use the keyboard.

import { html } from "../dom.js";
import { readPoint } from "../text/reading.js";
import { tuple } from "../text/writing.js";

/** @import { Point, Table } from "./table.js" */

/** A short message beside the fields. It is announced when it changes. */
export function remarkNode() {
  return html("span", { class: "lc-remark", role: "alert" });
}

/**
 * The point of the table that this text names, if it names one.
 * @param {Table} table
 * @param {string} [typed]
 */
export function pointIn(table, typed = "") {
  const point = readPoint(typed, table.facts.variables.length)?.map((c) => c.toNumber());
  return point && table.at(point) ? point : null;
}

/**
 * Text that is refused stays in the field, so that the viewer can mend it.
 * @param {string} name
 * @param {Table} table
 * @param {HTMLElement} remark
 * @param {(point: Point) => void} choose
 */
export function pointField(name, table, remark, choose) {
  const size = 2 + 2 * table.facts.variables.length;
  const field = html("input", { type: "text", size, spellcheck: "false" });
  field.addEventListener("change", () => {
    const point = pointIn(table, field.value);
    if (point) choose(point);
    else
      remark.textContent = `That is no point of the picture. Try one like ${tuple(table.points[0])}.`;
  });
  return {
    node: html("label", {}, `${name} `, field),
    /** @param {Point | undefined} point */
    show(point) {
      if (!remark.textContent) field.value = point ? tuple(point).slice(1, -1) : "";
    },
  };
}

/**
 * @param {string} name
 * @param {(index: number) => void} choose
 */
export function choiceField(name, choose) {
  const list = html("select");
  list.addEventListener("change", () => choose(list.selectedIndex));
  const node = html("label", {}, `${name} `, list);
  return {
    node,
    /** @type {(options: string[], index: number) => void} With no options it is hidden. */
    show(options, index) {
      if (options.join("\n") !== [...list.options].map(({ label }) => label).join("\n")) {
        list.replaceChildren(...options.map((label) => html("option", { label }, label)));
      }
      list.selectedIndex = index;
      node.hidden = options.length === 0;
    },
  };
}
