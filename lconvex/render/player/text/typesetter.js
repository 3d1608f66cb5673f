// Sets a line of the app's own text: formulas stay whole, and symbols open the glossary.

import { html, setAttributes } from "../dom.js";
import { colour } from "../plot/pen.js";
import {
  FENCE,
  formulaNodes,
  subjectLetter,
  subscriptPattern,
  withBracketsWhole,
  withoutSubscript,
} from "./formulas.js";
import { swatch } from "./key.js";

/** @import { Deck, Frame, GlossaryEntry } from "../deck.js" */
/** @import { Child } from "../dom.js" */
/** @import { Tip } from "./tip.js" */

/**
 * @typedef {object} Options
 * @property {boolean} [isSentence] Its symbols are underlined once, and the keyboard reaches them.
 * @property {boolean} [explains] Whether a click on a symbol opens the glossary. It does by default.
 */

const FRACTION = "−?\\d+/\\d+";
const TRAILING = /^[.,:;?)]+/;

export class Typesetter {
  /** @type {Frame["letters"]} Those of the marks in the frame on show. */
  letters = {};
  /** @type {Map<string, GlossaryEntry>} By symbol. */
  #entries = new Map();
  #pattern;
  #styles;
  #tip;

  /**
   * @param {Pick<Deck, "glossary" | "styles">} deck
   * @param {Tip} tip
   */
  constructor({ glossary, styles }, tip) {
    this.#tip = tip;
    this.#styles = styles;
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
   * @param {Options} [options]
   * @returns {Child[]}
   */
  rich(text, { isSentence = false, explains = true } = {}) {
    const unmarked = new Set(isSentence ? this.#entries.values() : []);
    /** @type {(piece: string, set: (text: string) => Child[]) => Child[]} */
    const linked = (piece, set) =>
      // The pattern has one group, so every second piece is a match.
      piece.split(this.#pattern).flatMap((bit, k) => {
        if (k % 2 === 0 || !explains) return set(bit);
        const entry = this.#entries.get(withoutSubscript(bit).replace(/♮.*/, "♮"));
        return entry
          ? this.#symbolNode(set(bit), entry, unmarked.delete(entry))
          : fractionNode(bit);
      });
    /** @type {(letter: string, node: HTMLElement) => void} */
    const tint = (letter, node) => this.#tint(letter, node, isSentence);

    const pieces = text.split(FENCE);
    return pieces.flatMap((piece, k) => {
      if (k % 2 === 0) return linked(k ? piece.replace(TRAILING, "") : piece, (bit) => [bit]);
      const nodes = linked(withBracketsWhole(piece), (bit) => formulaNodes(bit, tint));
      const node = html("span", { class: "lc-formula" }, nodes);
      const letter = subjectLetter(piece) ?? "";
      if (isSentence && Object.hasOwn(this.letters, letter)) {
        tint(letter, node);
        const style = this.#styles[this.letters[letter][0]];
        if (piece.startsWith(`${letter} = (`)) node.prepend(swatch("dots", style));
      }
      // It moves to the next line whole, with its full stop, unless no line is long enough.
      return [html("span", { class: "lc-whole" }, node, TRAILING.exec(pieces[k + 1])?.[0] ?? "")];
    });
  }

  /**
   * @param {string} letter
   * @param {HTMLElement} node
   * @param {boolean} isSentence
   */
  #tint(letter, node, isSentence) {
    if (!isSentence || !Object.hasOwn(this.letters, letter)) return;
    const [name, subject] = this.letters[letter];
    node.style.color = colour(this.#styles[name].colour);
    node.dataset.subject = String(subject);
  }

  /**
   * @param {Child[]} symbol
   * @param {GlossaryEntry} entry
   * @param {boolean} isMarked
   */
  #symbolNode(symbol, entry, isMarked) {
    const node = html("span", { class: "lc-symbol" }, symbol);
    const [[heading], meaning] = entry;
    const open = () => {
      const title = formulaNodes(heading, () => {});
      this.#tip.open(title, this.rich(meaning, { explains: false }), node);
    };
    node.addEventListener("click", open);
    if (isMarked) {
      setAttributes(node, { role: "button", tabindex: 0 });
      node.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" && event.key !== " ") return;
        event.preventDefault();
        open();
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
  if (symbol.endsWith("♮")) return `${literal}(?:-con[a-z]+)?`;
  return literal + subscriptPattern(symbol);
}

/** @param {string} fraction */
function fractionNode(fraction) {
  const [top, bottom] = fraction.replace("−", "-").split("/").map(Number);
  const decimal = Number((top / bottom).toPrecision(6));
  return html("span", { class: "lc-fraction", title: `≈ ${decimal}` }, fraction);
}
