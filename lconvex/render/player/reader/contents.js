// The list of a lesson's chapters, with how far the student is in each.

import { button, html } from "../dom.js";
import { progressFile } from "../hosts/progress-file.js";
import { nodesOf } from "./trees.js";

/** @import { Lesson, Page } from "./lesson.js" */
/** @import { Progress } from "./progress.js" */

/**
 * A page, with where it comes in the lesson.
 * @typedef {object} Leaf
 * @property {Page} page
 * @property {number} chapter It counts from 0.
 * @property {number} rank In the chapter, from 0.
 */

/**
 * @param {Lesson} lesson
 * @returns {Leaf[]}
 */
export function leavesOf({ chapters }) {
  return chapters.flatMap(({ pages }, chapter) =>
    pages.map((page, rank) => ({ page, chapter, rank })),
  );
}

/**
 * @param {Lesson} lesson
 * @param {Leaf[]} leaves
 * @param {Progress} progress
 * @param {{current: number, open: (leaf: Leaf) => void, restart: () => void, reload: () => void}} reader
 */
export function contentsNodes(lesson, leaves, progress, { current, open, restart, reload }) {
  const isDone = (/** @type {Leaf} */ leaf) => progress.isDone(leaf);
  const items = lesson.chapters.map(({ title }, chapter) => {
    const own = leaves.filter((leaf) => leaf.chapter === chapter);
    const done = own.filter(isDone).length;
    const standing = done === own.length ? "✓ done" : `${done} of ${own.length}`;
    const entry = button("", () => open(own.find((leaf) => !isDone(leaf)) ?? own[0]));
    entry.append(
      html("span", { class: "lc-rank" }, String(chapter + 1)),
      html("span", {}, nodesOf(title)),
      html(
        "span",
        { class: done === own.length ? "lc-standing lc-good" : "lc-standing" },
        standing,
      ),
    );
    if (chapter === current) entry.setAttribute("aria-current", "true");
    return html("li", {}, entry);
  });

  const answered = leaves
    .flatMap((leaf) => progress.outcomesOn(leaf))
    .filter((outcome) => outcome !== "open");
  const atOnce = answered.filter((outcome) => outcome === "at once").length;
  const score = answered.length ? `${atOnce} of ${answered.length} right at the first try. ` : "";
  const eraser = button("Erase it", () => {
    if (eraser.dataset.isSure) restart();
    eraser.dataset.isSure = "yes";
    eraser.textContent = "Erase all my answers?";
  });
  return [
    html("h2", {}, lesson.title),
    html("ol", {}, items),
    html("p", { class: "lc-help" }, `${score}Your progress stays in this browser. `, eraser),
    progressFile(reload),
  ];
}
