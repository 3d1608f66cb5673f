// What a student has seen and answered in a lesson. It lasts in their browser.

import { store, stored } from "../hosts/storage.js";
import { judge } from "./judge.js";

/** @import { Leaf } from "./contents.js" */
/** @import { Lesson, Question } from "./lesson.js" */

/** It stands among the tries where the student asked for the answer. */
export const GAVE_UP = "";

const MOST_TRIES = 20;

export class Progress {
  #key;
  /** @type {Record<string, string[]>} Tries by question, pages under "seen", the last under "at". */
  #lists = {};

  /** @param {Lesson | null} lesson With none, nothing is stored. */
  constructor(lesson) {
    this.#key = lesson && `progress in ${lesson.title}`;
    const former = lesson && stored(`progress in ${lesson.formerTitle}`);
    if (this.#key && former && !stored(this.#key)) store(this.#key, former);
    this.load();
  }

  get lastPage() {
    return this.#lists.at?.[0];
  }

  /** @param {string} page */
  visit(page) {
    this.#change("seen", (seen) => [...new Set([...seen, page])]);
    this.#change("at", () => [page]);
  }

  /** @param {Leaf} leaf */
  isDone(leaf) {
    const outcomes = this.outcomesOn(leaf);
    return Boolean(this.#lists.seen?.includes(leaf.page.key)) && !outcomes.includes("open");
  }

  /** @param {Leaf} leaf */
  outcomesOn({ page }) {
    return page.blocks.flatMap((block) => (block.kind === "question" ? [this.outcome(block)] : []));
  }

  /** @param {Question} question */
  tries({ key }) {
    return this.#lists[key] ?? [];
  }

  /**
   * @param {Question} question
   * @param {string} given
   */
  add({ key }, given) {
    this.#change(key, (tries) => [...tries.slice(-MOST_TRIES), given]);
  }

  /** @param {Question} question */
  retract({ key }) {
    this.#change(key, (tries) => tries.slice(0, -1));
  }

  /**
   * What is in its field, whether it has been tried or not.
   * @param {Question} question
   */
  typed(question) {
    return this.#lists[`${question.key} typed`]?.[0] ?? this.tries(question).at(-1) ?? "";
  }

  /**
   * @param {Question} question
   * @param {string} text
   */
  type({ key }, text) {
    this.#change(`${key} typed`, () => [text]);
  }

  /**
   * @param {Question} question
   * @returns {"open" | "at once" | "at last" | "shown"}
   */
  outcome(question) {
    const tries = this.tries(question);
    const last = tries.at(-1);
    if (last === GAVE_UP) return "shown";
    if (last === undefined || judge(question, last).kind !== "right") return "open";
    return tries.length === 1 ? "at once" : "at last";
  }

  forget() {
    this.#lists = {};
    if (this.#key) store(this.#key, "{}");
  }

  /**
   * @param {string} name
   * @param {(list: string[]) => string[]} change
   */
  #change(name, change) {
    this.load(); // Another tab may have gone on.
    this.#lists[name] = change(this.#lists[name] ?? []);
    if (this.#key) store(this.#key, JSON.stringify(this.#lists));
  }

  load() {
    if (!this.#key) return;
    try {
      for (const [name, list] of Object.entries(JSON.parse(stored(this.#key) ?? "{}"))) {
        if (Array.isArray(list)) this.#lists[name] = list.map(String);
      }
    } catch {
      // What cannot be read is started afresh.
    }
  }
}
