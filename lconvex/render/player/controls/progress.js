// The bar of a sequence: a piece for each run of frames with one label, under a slider.

import { html } from "../dom.js";
import { range } from "./range.js";

/**
 * @param {string} name
 * @param {{label?: string}[]} frames
 * @param {(index: number) => void} jumpTo
 */
export function progressBar(name, frames, jumpTo) {
  const slider = range(name, frames.length - 1, jumpTo);
  const starts = [...frames.keys()].filter((k) => !k || frames[k].label !== frames[k - 1].label);
  const runs = starts.map((start, k) => {
    const length = (starts[k + 1] ?? frames.length) - start;
    // Where room is short, the style sheet leaves just the number. A section keeps its sign.
    const [, word, number] = /^([^\d§]*)(.*)$/.exec(frames[start].label ?? "") ?? [];
    const kind = ["lc-run lc-worded", "lc-run lc-digit"][number.length] ?? "lc-run";
    const attributes = { class: kind, style: `flex-grow: ${length}`, "aria-hidden": "true" };
    const words = [html("span", { class: "lc-word" }, word), html("span", {}, number)];
    return { start, length, node: html("span", attributes, words) };
  });
  const attributes = { class: "lc-progress", style: `--runs: ${runs.length}` };
  return {
    node: html("span", attributes, ...runs.map(({ node }) => node), slider),
    /** @type {(index: number, position: string, isDone?: (index: number) => boolean) => void} */
    sync(index, position, isDone = (/** @type {number} */ k) => k <= index) {
      slider.valueAsNumber = index;
      slider.setAttribute("aria-valuetext", position);
      for (const { start, length, node } of runs) {
        node.classList.toggle("lc-current", start <= index && index < start + length);
        const done = [...Array(length).keys()].filter((k) => isDone(start + k)).length;
        node.style.setProperty("--done", `${(100 * done) / length}%`);
      }
    },
  };
}
