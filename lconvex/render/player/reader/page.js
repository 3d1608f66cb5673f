// One page of a lesson's text. It grows as its questions are answered.

import { html } from "../dom.js";
import { QuestionBox } from "./question.js";
import { nodesOf } from "./trees.js";

/** @import { Figure, Page } from "./lesson.js" */
/** @import { Progress } from "./progress.js" */

export class PageView {
  node = html("div", { class: "lc-prose" });
  /** @type {QuestionBox | null} The last one that is on show. */
  question = null;
  /** @type {Figure | null} Of those on show, the first since a question, or the one chosen. */
  figure = null;
  /** @type {Map<Figure, HTMLElement>} Those on show, with their holders in the text. */
  anchors = new Map();
  #waiting;
  #progress;
  #onChange;

  /**
   * @param {Page} page
   * @param {Progress} progress
   * @param {() => void} onChange
   */
  constructor({ title, blocks }, progress, onChange) {
    this.#waiting = [...blocks];
    this.#progress = progress;
    this.#onChange = onChange;
    if (title.length) this.node.append(html("h3", {}, nodesOf(title)));
    this.#reveal();
  }

  get isOpen() {
    return this.question?.isOpen ?? false;
  }

  /** Adds the blocks up to the next question that is open. */
  #reveal() {
    let isFirst = true;
    while (!this.isOpen) {
      const block = this.#waiting.shift();
      if (!block) break;
      if (block.kind === "text") this.node.append(...nodesOf(block.nodes));
      if (block.kind === "figure") {
        const anchor = html("div");
        this.anchors.set(block, anchor);
        this.node.append(anchor);
        if (isFirst) this.figure = block;
        isFirst = false;
      }
      if (block.kind === "question") {
        const hasPicture = this.anchors.size > 0;
        this.question = new QuestionBox(block, this.#progress, () => this.#answered(), hasPicture);
        this.node.append(this.question.node);
        isFirst = true;
      }
    }
  }

  #answered() {
    const answered = this.question?.node;
    this.#reveal();
    this.#onChange();
    // As much of what is new as fits under the reply.
    this.node.lastElementChild?.scrollIntoView({ block: "nearest" });
    answered?.querySelector(".lc-feedback")?.scrollIntoView({ block: "nearest" });
  }
}

/** @param {Page} page */
export function figuresOn({ blocks }) {
  return blocks.filter((block) => block.kind === "figure");
}

/** @param {Page} page */
export function questionsOn({ blocks }) {
  return blocks.filter((block) => block.kind === "question");
}
