// The small window that explains a symbol from the glossary.

import { html } from "../dom.js";
import { clamp } from "../numbers.js";

/** @import { Child } from "../dom.js" */

const MARGIN_PIXELS = 8;
const GAP_PIXELS = 6;

export class Tip {
  node = html("div", { class: "lc-tip", popover: "auto", role: "note", tabindex: -1 });

  get isOpen() {
    return this.node.matches(":popover-open");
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
    node.showPopover();
    const { left, bottom } = source.getBoundingClientRect();
    const rightmost = innerWidth - node.offsetWidth - MARGIN_PIXELS;
    node.style.left = `${clamp(left, MARGIN_PIXELS, rightmost)}px`;
    const lowest = innerHeight - node.offsetHeight - MARGIN_PIXELS;
    node.style.top = `${clamp(bottom + GAP_PIXELS, MARGIN_PIXELS, lowest)}px`;
    node.focus();
  }

  close() {
    this.node.hidePopover();
  }
}
