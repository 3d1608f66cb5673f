// One row of a column: a title or tabs, a body, and a caption. It shows one slot at a time.

import { button, html } from "./dom.js";
import { tilted } from "./plot/tilt.js";
import { listingNodes, proseNodes } from "./text/blocks.js";

/** @import { Board } from "./board.js" */
/** @import { Frame, Panel, Part } from "./deck.js" */
/** @import { Plot } from "./plot/plot.js" */

export class Row {
  body = html("div", { class: "lc-body" });
  /** @type {Plot | null} */
  plot = null;
  #board;
  #title = html("div", { class: "lc-slot-title" });
  #caption = html("p", { class: "lc-note lc-caption" });
  /** @type {Part | null} */
  #shown = null;
  /** @type {Panel | null} The panel that `fill` left for `drawPlot`. */
  #undrawn = null;

  /**
   * @param {Board} board
   * @param {string[]} slots
   * @param {number} height Its share of the column, or 0 to fit the content.
   */
  constructor(board, slots, height) {
    this.#board = board;
    this.slots = slots;
    /** The slot on show. */
    this.slot = slots.find((slot) => board.player.tabs.has(slot)) ?? slots[0];
    const attributes = {
      class: height ? "lc-slot lc-grows" : "lc-slot",
      style: `--share: ${height}`,
    };
    this.node = html("div", attributes, this.#title, this.body, this.#caption);
  }

  /** Makes the next `fill` do its work, even if the part is the same. */
  invalidate() {
    this.#shown = null;
  }

  /**
   * Shows the frame's part, all but the marks of a panel.
   * @param {Frame} frame
   */
  fill(frame) {
    const { pool, typesetter } = this.#board;
    const part = pool.part(frame, this.slot);
    this.node.hidden = !part;
    if (!part || part === this.#shown) return;
    this.#shown = part;
    this.node.dataset.slot = this.slot;
    this.node.classList.toggle("lc-has-plot", part.kind === "panel");

    if (this.slots.length > 1) this.#fillTabs(frame);
    else if (part.kind === "prose" && part.verbatim) this.#title.replaceChildren(part.title);
    else this.#title.replaceChildren(...typesetter.rich(part.title));

    if (part.kind === "panel") {
      this.#placePlot(part);
      return;
    }
    const nodes =
      part.kind === "prose" ? proseNodes(part, typesetter) : listingNodes(part, typesetter);
    this.body.replaceChildren(...nodes);
    this.body.tabIndex = 0; // It may scroll.
    this.#caption.replaceChildren();
  }

  /** Draws the marks, if the last `fill` brought a new panel. */
  drawPlot() {
    const panel = this.#undrawn;
    if (!panel || !this.plot) return;
    this.#undrawn = null;
    const { adjust, deck, pool } = this.#board;
    const traces = panel.traces.map((index) => tilted(pool.trace(index), panel.alpha));
    this.plot.draw({
      traces: adjust ? adjust(this.slot, traces) : traces,
      lasting: pool.lastingTraces(this.slot),
      layout: pool.layout(panel.layout),
      cameraKey: `${this.slot} ${deck.columns.length}`,
      description: `${panel.title}. ${panel.caption}`,
    });
  }

  /** @param {Panel} panel */
  #placePlot(panel) {
    this.plot = this.#board.player.plotFor(this.slots[0]);
    if (this.plot.node.parentNode !== this.body) this.body.replaceChildren(this.plot.node);
    this.#caption.replaceChildren(...this.#board.typesetter.rich(panel.caption));
    this.#undrawn = panel;
  }

  /** @param {Frame} frame */
  #fillTabs(frame) {
    // The buttons are made once, so that they keep the keyboard's focus.
    if (!this.#title.hasChildNodes()) {
      for (const slot of this.slots) {
        const name = this.#board.pool.part(frame, slot)?.title ?? slot;
        this.#title.append(button(name, () => this.#chooseTab(slot), { class: "lc-tab" }));
      }
    }
    for (const [k, slot] of this.slots.entries()) {
      this.#title.children[k].setAttribute("aria-pressed", String(slot === this.slot));
    }
  }

  /** @param {string} slot */
  #chooseTab(slot) {
    const { tabs } = this.#board.player;
    for (const other of this.slots) tabs.delete(other);
    tabs.add(slot);
    this.slot = slot;
    this.#board.draw();
  }
}
