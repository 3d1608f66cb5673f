// The small window that explains a symbol from the glossary.

import { html } from "../dom.js";
import { clamp } from "../numbers.js";

/** @import { Child } from "../dom.js" */

const MARGIN_PIXELS = 8;
const GAP_PIXELS = 6;

export class Tip {
  node = html("div", { class: "lc-tip", role: "note", tabindex: -1, hidden: "" });
  /** @type {Element | null} What had the focus. */
  #before = null;

  constructor() {
    this.node.addEventListener("focusout", () => {
      this.node.hidden = true;
    });
  }

  get isOpen() {
    return !this.node.hidden;
  }

  /**
   * Opens under `source`, as far as the window allows.
   * @param {Child[]} symbol
   * @param {Child[]} meaning
   * @param {Element} source
   */
  open(symbol, meaning, source) {
    const { node } = this;
    node.replaceChildren(html("strong", {}, symbol), html("p", {}, meaning));
    node.hidden = false;
    this.#before = document.activeElement;
    const { left, bottom } = source.getBoundingClientRect();
    const rightmost = innerWidth - node.offsetWidth - MARGIN_PIXELS;
    node.style.left = `${clamp(left, MARGIN_PIXELS, rightmost)}px`;
    const lowest = innerHeight - node.offsetHeight - MARGIN_PIXELS;
    node.style.top = `${clamp(bottom + GAP_PIXELS, MARGIN_PIXELS, lowest)}px`;
    node.focus();
  }

  close() {
    if (this.isOpen && this.#before instanceof HTMLElement) this.#before.focus();
    this.node.hidden = true;
  }
}
