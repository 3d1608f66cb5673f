// The Play button, and the list of its speeds.

import { button, html } from "../dom.js";

/** @import { Board } from "../board.js" */

const MILLISECONDS = { Slow: 6000, Normal: 3000, Fast: 1000 };

export class Autoplay {
  button = button("Play", () => this.#toggle());
  speed = html("select", { "aria-label": "Speed" });
  #board;
  #advance;
  /** @type {number | null} */
  #timer = null;

  /**
   * @param {Board} board
   * @param {() => void} advance
   */
  constructor(board, advance) {
    this.#board = board;
    this.#advance = advance;
    for (const [name, value] of Object.entries(MILLISECONDS)) {
      const option = html("option", { value }, name);
      option.defaultSelected = name === "Normal";
      this.speed.append(option);
    }
    // A list that kept the focus would keep the arrow keys too.
    this.speed.addEventListener("change", () => this.speed.blur());
  }

  stop() {
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#timer = null;
    this.button.textContent = "Play";
  }

  get #isAtEnd() {
    return this.#board.index === this.#board.deck.frames.length - 1;
  }

  #toggle() {
    if (this.#timer !== null) {
      this.stop();
      return;
    }
    if (this.#isAtEnd) this.#board.show(0);
    this.button.textContent = "Pause";
    this.#advanceLater();
  }

  #advanceLater() {
    this.#timer = setTimeout(() => {
      this.#advance();
      if (this.#isAtEnd) this.stop();
      else this.#advanceLater();
    }, Number(this.speed.value));
  }
}
