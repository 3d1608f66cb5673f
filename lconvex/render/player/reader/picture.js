// The area beside a lesson's text that shows one board after another.

import { button, html } from "../dom.js";
import { onClick } from "../gestures/pointer.js";
import { Player } from "../player.js";
import { colour } from "../plot/pen.js";

/** @import { Board } from "../board.js" */
/** @import { State } from "../hosts/host.js" */
/** @import { Figure, ReaderHost } from "./lesson.js" */

const REACH_PIXELS = 40;

export class Picture {
  #root = html("div");
  #notice = html("p", { class: "lc-notice", role: "status" });
  #choosers = html("div", { class: "lc-choosers" });
  node = html("div", { class: "lc-picture" }, this.#choosers, this.#root, this.#notice);
  player = new Player(this.#root);
  /** @type {Figure | null | undefined} It is undefined before the first. */
  figure;
  /** It settles when the last board that was asked for is drawn, or has failed. */
  ready = Promise.resolve();
  #host;
  #onPoint;
  #onDrawn;
  /** @type {Map<Figure, State>} Where the student left each board. */
  #states = new Map();
  /** @type {Map<Figure, string>} How each board stood when it was first drawn as written. */
  #unmoved = new Map();

  /**
   * @param {ReaderHost} host
   * @param {(point: string) => void} onPoint For a click on a point.
   * @param {() => void} onDrawn
   */
  constructor(host, onPoint, onDrawn) {
    this.#host = host;
    this.#onPoint = onPoint;
    this.#onDrawn = onDrawn;
  }

  /** The one on show. */
  get board() {
    return this.node.dataset.waiting ? null : this.player.board;
  }

  /** @param {Figure | null} figure Null stands for one that a question holds back. */
  show(figure) {
    if (figure !== this.figure) this.ready = this.#load(figure);
  }

  /**
   * Where a board stands, if that is not where the lesson has it.
   * @param {Figure} figure
   */
  movesOf(figure) {
    const state = this.#states.get(figure);
    return state && keyOf(state) !== this.#unmoved.get(figure) ? state : null;
  }

  /**
   * @param {Figure} figure
   * @param {Record<string, string>} address
   */
  resume(figure, address) {
    const { lesson, p, chapter, page, figure: _, answered, present, ...state } = address;
    if (Object.keys(state).length) this.#states.set(figure, state);
    else this.#states.delete(figure);
    this.figure = undefined;
  }

  /**
   * x, y and z have the colours of their marks, where the board has those.
   * @param {HTMLElement} text
   */
  tintLetters(text) {
    const { board } = this;
    for (const node of text.querySelectorAll("mi[data-letter]")) {
      const [name] = board?.typesetter.letters[node.textContent ?? ""] ?? [];
      const isIndexed =
        node.parentElement?.matches("msub, msup, .lc-starred") && !node.previousElementSibling;
      const style = name && !isIndexed ? board?.deck.styles[name] : undefined;
      node.setAttribute("style", style ? `color: ${colour(style.colour)}` : "");
    }
  }

  /** @param {Figure | null} figure */
  async #load(figure) {
    this.figure = figure;
    this.player.board?.stop();
    this.node.dataset.waiting = "board";
    this.#notice.textContent = figure
      ? "The picture is on its way…"
      : "Answer first, and then a picture comes.";
    if (!figure) return;
    const deck = await this.#host.deck(figure.deck).catch((/** @type {Error} */ error) => {
      if (figure === this.figure)
        this.#notice.textContent = `This board cannot be shown. ${error.message}`;
    });
    if (!deck || figure !== this.figure) return;
    delete this.node.dataset.waiting;
    this.#notice.textContent = "";
    this.player.tabs.clear();
    const attributes = { href: figure.href, target: "_blank", class: "lc-unless-presenting" };
    const link = html("a", attributes, "Open in the app");
    this.#host.relink?.(link);
    this.player.load(deck, {
      state: this.#states.get(figure) ?? figure.state,
      series: figure.deck,
      framing: figure.framing,
      theme: this.#host.theme,
      remember: (state) => {
        if (!this.#states.has(figure)) this.#unmoved.set(figure, keyOf(state));
        this.#states.set(figure, state);
        this.#onDrawn();
      },
      buttons: [link],
    });
    if (this.player.board) this.#listen(this.player.board);
  }

  /**
   * Where a page has several boards, each gets a button.
   * @param {Figure[]} figures
   * @param {Figure | null} current
   * @param {(figure: Figure) => void} choose
   */
  offer(figures, current, choose) {
    const hadFocus = this.#choosers.contains(document.activeElement);
    const choosers = figures.map((figure) =>
      button(figure.caption, () => choose(figure), { "aria-pressed": String(figure === current) }),
    );
    this.#choosers.replaceChildren(...(choosers.length > 1 ? choosers : []));
    if (hadFocus && current) choosers[figures.indexOf(current)]?.focus();
  }

  destroy() {
    this.figure = null;
    this.player.destroy();
  }

  /** @param {Board} board */
  #listen(board) {
    onClick(board, (event) => {
      const plot = board.plotAt(event);
      const subject = plot?.spots.nearest(plot.pixelOf(event), REACH_PIXELS) ?? null;
      const title = subject === null ? undefined : board.deck.readout?.readings[subject][0];
      if (title) this.#onPoint(title);
    });
  }
}

/** @param {State} state */
function keyOf(state) {
  return JSON.stringify({ ...state, present: null });
}
