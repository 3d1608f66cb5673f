// Presents a lesson click by click: down the text, through each board, each answer, the next page.

import { questionsOn } from "./page.js";
import { GAVE_UP } from "./progress.js";

/** @import { Board } from "../board.js" */
/** @import { Figure, Question } from "./lesson.js" */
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
        (this.#undoings.pop() ?? (() => this.#goBack()))();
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
    const { board, view } = this.#reader;
    const figure = view?.figure;
    if (!board || !figure || board.isFrozen) return null;
    const clicks = this.#clicks.get(figure) ?? 0;
    if (figure.framing.stops.length) return this.#toNextStop(figure, board, clicks);
    const [by, { index }] = [this.#wayOf(figure, board, clicks), board];
    if (!by || !board.control.advance(by)) return null;
    this.#clicks.set(figure, clicks + 1);
    return () => {
      const now = this.#reader.board;
      this.#clicks.set(figure, clicks);
      now?.control.advance(by > 0 ? -1 : 1);
      if (now?.index !== index) now?.show(index); // It was between two stops.
    };
  }

  /**
   * A stop at which the board already stands takes no click.
   * @param {Figure} figure
   * @param {Board} board
   * @param {number} passed How many of its stops are behind it.
   */
  #toNextStop(figure, board, passed) {
    const { index } = board;
    const stops = figure.framing.stops.map((step) => Number(step) - 1);
    const next = stops.findIndex((stop, k) => k >= passed && stop !== index);
    if (next < 0) return null;
    board.show(stops[next]);
    this.#clicks.set(figure, next + 1);
    return () => {
      this.#clicks.set(figure, passed);
      this.#reader.board?.show(index);
    };
  }

  /**
   * Which way the next click moves a board, if it does.
   * @param {Figure} figure
   * @param {Board} board
   * @param {number} clicks Those that it has had.
   * @returns {1 | -1 | null}
   */
  #wayOf(figure, board, clicks) {
    const { page, figures } = this.#reader;
    const next = figures[figures.indexOf(figure) + 1];
    const resumesAt = next?.deck === figure.deck ? Number(next.state.step) - 1 : Number.NaN;
    /** @param {1 | -1} by */
    const stopsShort = (by) => by * (board.stopAfter(by) ?? resumesAt) < by * resumesAt;
    const { roams } = board.control;
    // A question, and its answer, speak of the board where the lesson has put it.
    if (roams !== undefined && questionsOn(page).length) {
      const by = resumesAt > board.index ? 1 : -1;
      return board.deck.stops.length && page.blocks.includes(next) && stopsShort(by) ? by : null;
    }
    if (board.deck.control === "sequence" && board.index < resumesAt && !stopsShort(1)) return null;
    return clicks < (roams ?? Number.POSITIVE_INFINITY) ? 1 : null;
  }

  /** With no clicks to retrace, as after a reload: an answer is taken back, or else a page. */
  #goBack() {
    const reader = this.#reader;
    const { progress, index } = reader;
    const isOpen = (/** @type {Question} */ question) => progress.outcome(question) === "open";
    const answered = questionsOn(reader.page)
      .filter((question) => !isOpen(question))
      .at(-1);
    if (answered) progress.retract(answered);
    else if (reader.open(index - 1)) {
      for (const question of questionsOn(reader.page).filter(isOpen))
        progress.add(question, GAVE_UP);
    }
    reader.open(reader.index);
  }

  /** To the page's next board, its next folded text, its next answer, or the next page. */
  #goOn() {
    const reader = this.#reader;
    const { view, index, progress, text } = reader;
    if (!view) return null;
    const { figure, question } = view;
    const { scrollTop } = text;
    const figures = [...view.anchors.keys()];
    const next = figure && figures[figures.indexOf(figure) + 1];
    const folds = () => [...text.querySelectorAll("details")];
    const wereOpen = folds().map(({ open }) => open);
    const fold = folds().find(({ open }) => !open);
    const answered = !next && !fold && question?.isOpen ? question : null;
    if (next) reader.choose(next);
    else if (fold) {
      fold.open = true;
      fold.scrollIntoView({ block: "nearest" });
    } else if (answered) answered.give(GAVE_UP);
    else if (!reader.open(index + 1)) return null;
    return () => {
      if (answered) progress.retract(answered.question);
      reader.open(index, figure);
      for (const [k, own] of folds().entries()) own.open = wereOpen[k];
      text.scrollTo(0, scrollTop);
    };
  }
}
