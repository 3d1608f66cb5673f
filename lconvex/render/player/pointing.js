// Pointing at a mark, or at its letter in the sentence, lights it everywhere and gives its numbers.

import { html } from "./dom.js";
import { Fraction } from "./fraction.js";
import { onClick } from "./gestures/pointer.js";
import { clamp } from "./numbers.js";
import { formula } from "./text/formulas.js";
import { operand } from "./text/writing.js";

/** @import { Board } from "./board.js" */
/** @import { Readout } from "./deck.js" */

const REACH_PIXELS = 22;
const GAP_PIXELS = 22;

export class Pointing {
  card = html("div", { class: "lc-card", hidden: "" });
  #board;
  /** @type {number | null} */
  #subject = null;

  /** @param {Board} board */
  constructor(board) {
    this.#board = board;
    const options = { signal: board.signal };
    const { root } = board.player;
    root.addEventListener("pointermove", (event) => this.#follow(event), options);
    root.addEventListener("pointerleave", (event) => this.#leave(event), options);
    onClick(board, (event) => {
      this.#follow(event);
      board.layers.keepPreview();
    });
  }

  /** After a drawing, in which the tilt and the sentence may have changed. */
  refresh() {
    const { rows, player, deck, typesetter, shown } = this.#board;
    const subject = this.#subject;
    for (const row of rows) row.plot?.spots.light(subject);
    for (const word of player.say.querySelectorAll("[data-subject]")) {
      word.classList.toggle("lc-lit-word", word.getAttribute("data-subject") === String(subject));
    }
    this.card.hidden = subject === null || !deck.readout;
    if (subject === null || !deck.readout) return;
    const [title, ...facts] = factsOf(deck.readout, subject, shown.alpha);
    const lines = facts.map((fact) => html("p", {}, typesetter.rich(fact)));
    this.card.replaceChildren(html("strong", {}, typesetter.rich(title)), ...lines);
  }

  /** @param {number | null} subject */
  light(subject) {
    if (subject === this.#subject) return;
    this.#subject = subject;
    this.#board.changeLayers(() => this.#board.layers.preview(subject));
    this.refresh();
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    this.light(event.buttons ? null : this.#subjectAt(event));
    if (this.card.hidden) return;
    const { offsetWidth: width, offsetHeight: height, style } = this.card;
    const { clientX: x, clientY: y } = event;
    const left = x + GAP_PIXELS + width < innerWidth ? x + GAP_PIXELS : x - GAP_PIXELS - width;
    const top = y + GAP_PIXELS + height < innerHeight ? y + GAP_PIXELS : y - GAP_PIXELS - height;
    style.left = `${clamp(left, 4, innerWidth - width - 4)}px`;
    style.top = `${top}px`;
  }

  /**
   * A finger leaves as soon as it is lifted, and what it tapped should stay lit.
   * @param {PointerEvent} event
   */
  #leave({ pointerType }) {
    if (pointerType !== "touch") this.light(null);
  }

  /** @param {PointerEvent} event */
  #subjectAt(event) {
    const word = event.target instanceof Element && event.target.closest("[data-subject]");
    if (word) return Number(word.getAttribute("data-subject"));
    const plot = this.#board.plotAt(event);
    return plot?.spots.nearest(plot.pixelOf(event), REACH_PIXELS) ?? null;
  }
}

/**
 * @param {Readout} readout
 * @param {number} subject
 * @param {string | undefined} tilt
 */
function factsOf(readout, subject, tilt) {
  const [title, ...numbers] = readout.readings[subject];
  const [cost, spending] = numbers.map((number) => Fraction.read(number));
  const facts = [formula(title)];
  if (cost) facts.push(`${readout.cost} ${formula(cost.asWritten())}`);
  if (!cost || !spending) return [...facts, ...(readout.totals[subject] ?? [])];
  facts.push(`${readout.spending} ${formula(spending.asWritten())}`);
  const price = Fraction.read(tilt ?? "0")?.negated();
  if (!price || price.isZero) return facts;
  const charge = `${price.isNegative ? "−" : "+"} ${operand(price.size())}·${operand(spending)}`;
  const tilted = cost.plus(price.times(spending)).asWritten();
  const sum = `${cost.asWritten()} ${charge} = ${tilted}`;
  // Rounded numbers would not quite add up.
  return [...facts, `tilted ${readout.cost} ${formula(sum.includes("≈") ? tilted : sum)}`];
}
