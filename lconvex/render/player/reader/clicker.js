// Presents a lesson click by click: down the text, through each board, each answer, the next page.

import { GAVE_UP } from "./progress.js";

/** @import { Figure } from "./lesson.js" */
/** @import { Reader } from "./reader.js" */

const PATIENCE_MILLISECONDS = 4000; // for a board that is on its way
const LEAST_SCROLL_PIXELS = 12;

export class Clicker {
  #reader;
  /** @type {(() => void)[]} For each click so far, what takes it back. */
  #undoings = [];
  /** @type {Map<Figure, number>} How many clicks each board has had. */
  #clicks = new Map();
  #queue = Promise.resolve();

  /** @param {Reader} reader */
  constructor(reader) {
    this.#reader = reader;
  }

  /** @param {1 | -1} by */
  click(by) {
    this.#queue = this.#queue.then(async () => {
      const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MILLISECONDS));
      await Promise.race([this.#reader.picture.ready, patience]);
      if (by < 0) {
        (this.#undoings.pop() ?? (() => this.#reader.open(this.#reader.index - 1)))();
        return;
      }
      const undoing = this.#scroll() ?? this.#moveBoard() ?? this.#goOn();
      if (undoing) this.#undoings.push(undoing);
    });
  }

  /** After a jump, going back does not retrace the clicks before it. */
  forget() {
    this.#undoings = [];
    this.#clicks.clear();
  }

  #scroll() {
    const { text } = this.#reader;
    const from = text.scrollTop;
    if (text.scrollHeight - text.clientHeight - from < LEAST_SCROLL_PIXELS) return null;
    text.scrollBy(0, 0.8 * text.clientHeight);
    return () => text.scrollTo(0, from);
  }

  #moveBoard() {
    const reader = this.#reader;
    const { board, view } = reader;
    const figure = view?.figure;
    if (!board || !figure || board.isStill) return null;
    const clicks = this.#clicks.get(figure) ?? 0;
    // A control with no end only roams, and would leave the place that an open question is about.
    const { clicksInALesson } = board.control;
    if (clicksInALesson !== undefined && (view.isOpen || clicks >= clicksInALesson)) return null;
    // The lesson comes back to this board, and has something to say about the frames from there on.
    const resumesAt = reader.nextStepAfter(figure) - 1;
    if (board.index < resumesAt && (board.stopAfter(1) ?? resumesAt) >= resumesAt) return null;
    const { index } = board;
    if (!board.control.advance(1)) return null;
    this.#clicks.set(figure, clicks + 1);
    return () => {
      this.#clicks.set(figure, clicks);
      reader.board?.control.advance(-1);
      if (reader.board?.index !== index) reader.board?.show(index); // It was between two stops.
    };
  }

  /** To the page's next board, its next answer, or the next page. */
  #goOn() {
    const reader = this.#reader;
    const { view, index, progress, text } = reader;
    if (!view) return null;
    const { figure, question } = view;
    const { scrollTop } = text;
    const figures = [...view.anchors.keys()];
    const next = figure && figures[figures.indexOf(figure) + 1];
    const answered = !next && question?.isOpen ? question : null;
    if (next) reader.choose(next);
    else if (answered) answered.give(GAVE_UP);
    else if (!reader.open(index + 1)) return null;
    return () => {
      if (answered) progress.retract(answered.question);
      reader.open(index, figure);
      text.scrollTo(0, scrollTop);
    };
  }
}
