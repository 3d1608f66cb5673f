// The slider that several controls are built from.

import { html } from "../dom.js";

/**
 * A slider over the whole numbers from 0 to `last`.
 * @param {string} name
 * @param {number} last
 * @param {(value: number) => void} onInput
 */
export function range(name, last, onInput) {
  const node = html("input", { type: "range", min: 0, max: last, "aria-label": name });
  node.addEventListener("input", () => onInput(node.valueAsNumber));
  return node;
}
