// The place beside a lesson's text that shows one board after another.

import { button, html } from "../dom.js";
import { onClick } from "../gestures/pointer.js";
import { Player } from "../player.js";

/** @import { Board } from "../board.js" */
/** @import { Frame } from "../deck.js" */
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
  #host;
  #onPoint;
  #onDrawn;
  /** @type {Map<Figure, State>} Where the student left each board. */
  #states = new Map();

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

  /** @returns {Frame["letters"]} Those of the marks on show. */
  get letters() {
    return (!this.node.dataset.waiting && this.player.board?.typesetter.letters) || {};
  }

  /** @param {Figure | null} figure Null stands for one that a question holds back. */
  async show(figure) {
    if (figure === this.figure) return;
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
    const link = html("a", { href: figure.href, target: "_blank" }, "Open in the app");
    this.player.load(deck, {
      state: this.#states.get(figure) ?? figure.state,
      series: figure.deck,
      framing: figure.framing,
      theme: this.#host.theme,
      remember: (state) => {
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
