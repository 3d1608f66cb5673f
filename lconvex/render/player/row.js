// One row of a column: a title or tabs, a body, and a key. It shows one slot at a time.

import { range } from "./controls/range.js";
import { button, html } from "./dom.js";
import { keepRoom } from "./layout.js";
import { listingNodes, proseNodes } from "./text/blocks.js";
import { withoutFences } from "./text/formulas.js";
import { keyLength, keyNodes } from "./text/key.js";

/** @import { Board } from "./board.js" */
/** @import { Frame, Panel, Part } from "./deck.js" */
/** @import { Plot } from "./plot/plot.js" */

const PULL_STOPS = 20;

export class Row {
  body = html("div", { class: "lc-body" });
  /** @type {Plot | null} It is null while the row shows no panel. */
  plot = null;
  /** The slot on show, or "". */
  slot = "";
  /** The slot that the frame brings forward, or else its first. */
  usual = "";
  #board;
  #title = html("div", { class: "lc-slot-title" });
  #caption = html("p", { class: "lc-note lc-caption" });
  #layerName = html("span", { class: "lc-layer-name" });
  #stepper = html(
    "span",
    { class: "lc-stepper" },
    button("‹", () => this.#stepLayer(-1)),
    this.#layerName,
    button("›", () => this.#stepLayer(1)),
  );
  #pull = range("Pull the cells apart", PULL_STOPS, (stop) => this.#pullApart(stop / PULL_STOPS));
  #puller = html("label", { class: "lc-puller" }, "Pull apart", this.#pull);
  #turnHint = html("span", { class: "lc-note lc-turn-hint" }, html("span", {}, "drag to turn"));
  #enlarger = button("", () => this.#board.enlarge(this), { class: "lc-enlarger" });
  /** @type {Part | null} */
  #shown = null;
  #isDrawn = false;
  /** The titles that the tabs were made for, and the panels that the key's room was kept for. */
  #madeFor = { tabs: "", key: "" };

  /**
   * @param {Board} board
   * @param {string[]} slots
   * @param {number} height Its share of the column, or 0 to fit the content.
   */
  constructor(board, slots, height) {
    this.#board = board;
    this.slots = slots;
    const attributes = {
      class: height ? "lc-slot lc-grows" : "lc-slot",
      style: `--share: ${height}`,
    };
    const tools = html("div", { class: "lc-tools" }, this.#stepper, this.#puller);
    const head = html(
      "div",
      { class: "lc-slot-head" },
      this.#title,
      tools,
      this.#turnHint,
      this.#enlarger,
    );
    this.node = html("div", attributes, head, this.body, this.#caption);
  }

  /** @param {Board} board The next one in the same player. */
  join(board) {
    this.#board = board;
    this.usual = "";
    this.#madeFor.tabs = "";
  }

  /** That of the part on show. */
  get title() {
    return this.#shown?.title ?? "";
  }

  /** Makes the next `fill` do its work, even if the part is the same. */
  invalidate() {
    this.#shown = null;
  }

  /** The same, after a change of the row's width or type. */
  remeasure() {
    this.invalidate();
    this.#madeFor.key = "";
  }

  /**
   * Shows the frame's part, all but the marks of a panel.
   * @param {Frame} frame
   */
  fill(frame) {
    const { parts, typesetter, layers } = this.#board;
    const present = this.slots.filter((slot) => slot in frame.parts);
    this.#chooseSlot(frame, present);
    const part = parts.part(frame, this.slot);
    this.node.classList.toggle("lc-empty", !part);
    this.#fillTitle(frame, present);
    if (!part) this.#clear();
    if (!part || part === this.#shown) return;
    this.#shown = part;
    this.node.dataset.slot = this.slot;
    this.node.classList.toggle("lc-has-plot", part.kind === "panel");
    this.#fillTools(part);
    if (part.kind === "panel") {
      this.#mountPlot(part);
      return;
    }
    const choose = (/** @type {number} */ rank) => {
      if (part.kind === "listing") this.#board.changeLayers(() => layers.choose(part.group, rank));
    };
    const nodes =
      part.kind === "prose"
        ? proseNodes(part, typesetter)
        : listingNodes({ ...part, lit: layers.rank(part.group) ?? part.lit }, typesetter, choose);
    this.plot = null;
    this.body.replaceChildren(...nodes);
    this.body.tabIndex = 0; // It may scroll.
    this.#caption.replaceChildren();
    this.#caption.style.minHeight = "";
    this.#madeFor.key = "";
    this.#scrollToLitRow();
  }

  /**
   * Draws the marks, if the last `fill` brought a new panel.
   * @param {boolean} glides
   */
  drawPlot(glides) {
    const panel = this.#shown;
    if (this.#isDrawn || panel?.kind !== "panel" || !this.plot) return;
    this.#isDrawn = true;
    const { adjust, deck, parts, layers, player, theme } = this.#board;
    const space = parts.space(panel);
    const shapes = parts.shapes(panel).filter(({ layer: l }) => !l || layers.rank(l[0]) === l[1]);
    const drawing = {
      shapes: adjust ? adjust(this.slot, shapes) : shapes,
      lasting: parts.lasting(this.slot, panel),
      space,
      alpha: panel.alpha,
      apart: panel.pulls ? (player.apart ?? panel.apart) : panel.apart,
      scale: panel.scale,
      styles: deck.styles,
      palette: deck.palettes[theme],
      eyeKey: this.#board.eyeKey(this.slot),
      description: withoutFences(`${panel.title}. ${this.#caption.textContent}`),
    };
    this.plot.draw(drawing, glides);
  }

  #clear() {
    this.#shown = null;
    this.plot = null;
    this.body.replaceChildren();
    this.body.removeAttribute("tabindex");
    this.#caption.replaceChildren();
    delete this.node.dataset.slot;
  }

  /**
   * A tab that the viewer chose stays, until a frame brings another forward.
   * @param {Frame} frame
   * @param {string[]} present
   */
  #chooseSlot({ focus = [] }, present) {
    const { tabs } = this.#board.player;
    const usual = present.find((slot) => focus.includes(slot)) ?? present[0] ?? "";
    if (this.usual && usual !== this.usual) for (const slot of this.slots) tabs.delete(slot);
    this.usual = usual;
    this.slot = present.find((slot) => tabs.has(slot)) ?? usual;
  }

  /**
   * @param {Frame} frame
   * @param {string[]} present
   */
  #fillTitle(frame, present) {
    const { parts, typesetter, narrow } = this.#board;
    const shown = present.flatMap((slot) => parts.part(frame, slot) ?? []);
    const titles = JSON.stringify(shown.map(({ title }) => title));
    // Tabs that stay keep the keyboard's focus.
    if (titles !== this.#madeFor.tabs) {
      this.#madeFor.tabs = titles;
      const nodes = shown.map((part, k) => {
        const isVerbatim = part.kind === "prose" && part.verbatim;
        const name = isVerbatim ? [part.title] : typesetter.rich(part.title, { explains: false });
        if (shown.length === 1) return html("span", {}, name);
        const tab = button("", () => this.#chooseTab(present[k]), { class: "lc-tab" });
        const short = narrow?.tabs[present[k]];
        tab.append(...(short ? [short] : name));
        return tab;
      });
      this.#title.replaceChildren(...nodes);
    }
    for (const [k, tab] of this.#title.querySelectorAll(".lc-tab").entries()) {
      tab.setAttribute("aria-pressed", String(present[k] === this.slot));
    }
  }

  /** @param {Part} part */
  #fillTools(part) {
    const { layers, parts, player, enlarged, typesetter } = this.#board;
    const panel = part.kind === "panel" ? part : null;
    this.#stepper.hidden = !panel?.layers?.names.length;
    if (panel?.layers) {
      const { group, names, first } = panel.layers;
      const name = names[(layers.rank(group) ?? first) - first] ?? "";
      this.#layerName.replaceChildren(...typesetter.rich(name, { explains: false }));
      this.#stepper.children[0].setAttribute("aria-label", `The ${group} before`);
      this.#stepper.children[2].setAttribute("aria-label", `The ${group} after`);
    }
    this.#puller.hidden = !panel?.pulls;
    this.#turnHint.hidden = !panel || parts.space(panel).axes.length < 3;
    this.#pull.valueAsNumber = PULL_STOPS * (player.apart ?? panel?.apart ?? 0);
    const action = enlarged === this ? "Shrink" : "Enlarge";
    this.#enlarger.setAttribute("aria-label", `${action} ${withoutFences(part.title)}`.trim());
    this.#enlarger.title = action;
  }

  /** @param {Panel} panel */
  #mountPlot(panel) {
    const { player, parts, deck, typesetter, enlarged, pictured } = this.#board;
    this.plot = player.plotFor(this.slots[0]);
    if (this.plot.node.parentNode !== this.body) this.body.replaceChildren(this.plot.node);
    this.body.removeAttribute("tabindex");
    const nodesOf = (/** @type {Panel} */ of) =>
      of.sharesKey && enlarged !== this && pictured !== this
        ? []
        : keyNodes(of, deck.styles, typesetter);
    this.#caption.replaceChildren(...nodesOf(panel));
    // A picture of other things takes no room from this one.
    const kindOf = (/** @type {Panel} */ of) =>
      [this.slot, ...parts.space(of).axes.map(({ name }) => name)].join();
    const kind = kindOf(panel);
    if (this.#madeFor.key !== kind) {
      this.#madeFor.key = kind;
      const alike = parts.panelsIn(this.slot).filter((other) => kindOf(other) === kind);
      keepRoom(this.#caption, alike, keyLength, nodesOf);
    }
    const [across, up, deep] = parts.space(panel).axes;
    const isToScale = parts.space(panel).square && !deep;
    const proportion = isToScale ? (up.high - up.low) / (across.high - across.low) : 0;
    this.node.style.setProperty("--proportion", String(proportion || (deep ? 0.9 : 0.6)));
    this.#isDrawn = false;
  }

  #scrollToLitRow() {
    const lit = this.body.querySelector(".lc-lit");
    if (!lit) return;
    const overhang = lit.getBoundingClientRect().bottom - this.body.getBoundingClientRect().bottom;
    if (overhang > 0) this.body.scrollTop += overhang;
  }

  /** @param {1 | -1} by */
  #stepLayer(by) {
    const own = this.#shown?.kind === "panel" ? this.#shown.layers : null;
    if (!own) return;
    const { layers } = this.#board;
    const { group, names, first } = own;
    const rank =
      first + (((layers.rank(group) ?? first) - first + by + names.length) % names.length);
    this.#board.changeLayers(() => layers.choose(group, rank));
  }

  /** @param {number} apart */
  #pullApart(apart) {
    this.#board.player.apart = apart;
    this.invalidate();
    this.#board.drawSoon();
  }

  /** @param {string} slot */
  #chooseTab(slot) {
    const { tabs } = this.#board.player;
    for (const other of this.slots) tabs.delete(other);
    tabs.add(slot);
    this.#board.draw();
  }
}
