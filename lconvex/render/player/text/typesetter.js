// Sets a line of the app's own text: fractions show their decimal, and symbols open the glossary.

import { html, setAttributes } from "../dom.js";
import { subscriptPattern, withHats, withoutSubscript } from "./hats.js";

/** @import { GlossaryEntry } from "../deck.js" */
/** @import { Child } from "../dom.js" */
/** @import { Tip } from "./tip.js" */

const FRACTION = "−?\\d+/\\d+";

export class Typesetter {
  /** @type {Map<string, GlossaryEntry>} By symbol. */
  #entries = new Map();
  #pattern;
  #tip;

  /**
   * @param {GlossaryEntry[]} glossary
   * @param {Tip} tip
   */
  constructor(glossary, tip) {
    this.#tip = tip;
    for (const entry of glossary) {
      const [symbols] = entry;
      for (const symbol of symbols) this.#entries.set(symbol, entry);
    }
    const longestFirst = [...this.#entries.keys()].sort((a, b) => b.length - a.length);
    const choices = [FRACTION, ...longestFirst.map(symbolPattern)];
    this.#pattern = new RegExp(`(${choices.join("|")})`);
  }

  /**
   * @param {string} text
   * @param {{focusable?: boolean}} [options] Whether the keyboard can reach the symbols.
   * @returns {Child[]}
   */
  rich(text, { focusable = false } = {}) {
    // The pattern has one group, so every second piece is a match.
    return text.split(this.#pattern).flatMap((piece, k) => {
      if (k % 2 === 0) return withHats(piece);
      const entry = this.#entries.get(withoutSubscript(piece));
      return entry ? this.#symbolNode(piece, entry, focusable) : fractionNode(piece);
    });
  }

  /**
   * @param {string} symbol
   * @param {GlossaryEntry} entry
   * @param {boolean} focusable
   */
  #symbolNode(symbol, entry, focusable) {
    const node = html("span", { class: "lc-symbol" }, withHats(symbol));
    node.addEventListener("click", () => this.#tip.open(entry, node));
    if (focusable) {
      setAttributes(node, { role: "button", tabindex: 0 });
      node.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        this.#tip.open(entry, node);
      });
    }
    return node;
  }
}

/**
 * A word matches only whole, and "Theorem 3.2" does not match the start of "Theorem 3.21".
 * @param {string} symbol
 */
function symbolPattern(symbol) {
  const literal = symbol.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  if (/^\w+$/.test(symbol)) return `\\b${literal}\\b`;
  if (/\d$/.test(symbol)) return `${literal}(?!\\d)`;
  return literal + subscriptPattern(symbol);
}

/** @param {string} fraction */
function fractionNode(fraction) {
  const [top, bottom] = fraction.replace("−", "-").split("/").map(Number);
  const decimal = Number((top / bottom).toPrecision(6));
  return html("span", { class: "lc-fraction", title: `≈ ${decimal}` }, fraction);
}
