// One deck on the screen: lays out its rows, and draws one frame at a time.

import { makeControl } from "./controls/control.js";
import { html, setChildren, setColours } from "./dom.js";
import { enableGestures } from "./gestures/gestures.js";
import { enableKeyboard } from "./keyboard.js";
import { Layers } from "./layers.js";
import { columnNodes, columnsOf, keepRoom, narrowColumns, phone } from "./layout.js";
import { clamp } from "./numbers.js";
import { Parts } from "./parts.js";
import { Pointing } from "./pointing.js";
import { presenter } from "./presenter.js";
import { Row } from "./row.js";
import { Typesetter } from "./text/typesetter.js";
import { Typing, takeViewpoint, viewpointOf } from "./viewpoint.js";

/** @import { Deck, Frame } from "./deck.js" */
/** @import { Host, State } from "./hosts/host.js" */
/** @import { Player } from "./player.js" */
/** @import { Shape } from "./plot/shapes.js" */

const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");

export class Board {
  /** @type {Row[]} */
  rows = [];
  /**
   * A control or a gesture sets this to move marks just before they are drawn.
   * @type {((slot: string, shapes: Shape[]) => Shape[]) | null}
   */
  adjust = null;
  /** @type {Row | null} */
  enlarged = null;
  /** @type {Row | null} It shows its own key, while a picture is taken of it. */
  pictured = null;
  #width = 0;
  #resizes = new ResizeObserver(() => this.#followWidth());
  #listeners = new AbortController();
  #pendingDraw = 0;
  #typing;
  /** @type {HTMLElement} */
  #pictures;
  #layout = "";

  /**
   * Puts the board in the player's root. Nothing is drawn until `start`.
   * @param {Player} player
   * @param {Deck} deck
   * @param {Host} host
   */
  constructor(player, deck, host) {
    this.player = player;
    this.deck = deck;
    this.host = host;
    /** Ends the listeners that are given it, when the board stops. */
    this.signal = this.#listeners.signal;
    this.theme = host.theme();
    this.isFrozen = host.framing?.isStill ?? false;
    const isWholeBesideText = host.framing?.panels.length === 0 && !phone.matches;
    this.narrow = isWholeBesideText ? deck.narrow : null;
    this.parts = new Parts(deck);
    this.layers = new Layers(this.parts);
    this.typesetter = new Typesetter(deck, player.tip);
    /** The index of the current frame. */
    this.index = startIndex(deck, host.state);
    /** The index of the frame that is open inside it, if one is. */
    this.inner = startInner(deck, this.index, host.state);

    this.#pictures = this.#makeColumns();
    this.control = makeControl(this);
    this.#typing = new Typing(this.control.nodes, () => this.remember());
    takeViewpoint(this, host.state);
    player.root.classList.toggle("lc-rewritten", Boolean(this.control.rewrite));
    player.root.classList.toggle("lc-narrow", Boolean(this.narrow));
    this.pointing = new Pointing(this);
    setChildren(player.root, [
      this.#makeHeading(),
      ...this.#withControls(this.#pictures),
      this.pointing.card,
      player.tip.node,
    ]);
    this.#resizes.observe(player.root);

    enableGestures(this);
    enableKeyboard(this);
    presenter.addEventListener("change", () => this.restyle(), { signal: this.signal });
    const followFont = () => player.remeasureText();
    document.fonts.addEventListener("loadingdone", followFont, { signal: this.signal });
  }

  /** @param {boolean} glides */
  start(glides) {
    this.restyle(glides);
    this.#typing.retype(this.host.state.typed);
  }

  #makeColumns() {
    const { framing, state } = this.host;
    const isPanel = (/** @type {string} */ slot) => this.parts.panelsIn(slot).length > 0;
    const whole = this.narrow ? narrowColumns(this.narrow) : this.deck.columns;
    const columns = framing?.panels.length ? columnsOf(framing.panels, isPanel) : whole;
    const before = this.player.board;
    this.#layout = JSON.stringify(columns);
    let node;
    // After an edit the rows mostly stay, which spares the browser most of its work.
    if (before && before.#layout === this.#layout) {
      node = before.#pictures;
      this.rows = before.rows;
      for (const row of this.rows) row.join(this);
    } else {
      const nodes = columnNodes(columns, (slots, height) => {
        this.rows.push(new Row(this, slots, height));
        return this.rows[this.rows.length - 1].node;
      });
      node = html("div", { class: "lc-columns lc-stage" }, nodes);
    }
    this.enlarged = this.rowOf(state.enlarged ?? "") ?? null;
    return node;
  }

  #makeHeading() {
    const { title, statement, heading } = this.deck;
    /** @type {(text: string, kind: string) => HTMLElement[]} */
    const entries = (text, kind) =>
      (text ? text.split("\u2003") : []).map((piece) =>
        html("span", { class: `lc-entry ${kind}` }, this.typesetter.rich(piece)),
      );
    const { framing } = this.host;
    const notes = framing?.isSilent ? "" : heading;
    // A lesson's text tells what the board is of, so a line is not spent on the formula alone.
    return html(
      "p",
      { class: framing && !notes ? "lc-heading lc-told" : "lc-heading" },
      html("strong", { class: "lc-title" }, title),
      entries(statement, "lc-statement"),
      entries(notes, ""),
    );
  }

  /**
   * The sentence goes over the panels, and the control under them.
   * @param {HTMLElement} columns
   */
  #withControls(columns) {
    const { say } = this.player;
    const { nodes, extras = [] } = this.control;
    const buttons = this.host.framing
      ? this.host.buttons
      : [...extras, ...this.host.buttons, presenter.toggle(this.signal)];
    const end = html("div", { class: "lc-controls lc-end" }, buttons);
    say.hidden = this.host.framing?.isSilent ?? false;
    if (this.deck.control === "none" && !this.host.framing)
      return [html("div", { class: "lc-still" }, say, end), columns];
    const shown = this.isFrozen ? [] : nodes;
    const controls = html("div", { class: "lc-controls lc-main-controls" }, shown);
    return [say, columns, html("div", { class: "lc-bar" }, controls, end)];
  }

  /** The current frame, whether or not another is open inside it. */
  get frame() {
    return this.deck.frames[this.index];
  }

  /** The frame on the screen. */
  get shown() {
    return this.inner === null ? this.frame : (this.frame.inner?.[this.inner] ?? this.frame);
  }

  /** @param {string} slot */
  eyeKey(slot) {
    return `${slot} ${this.host.series}`;
  }

  /**
   * The index of the frame at which a clicker stops next, if there is one.
   * @param {1 | -1} by
   */
  stopAfter(by) {
    const { stops, frames, start } = this.deck;
    const all = stops.length ? [...stops, start].sort((a, b) => a - b) : [...frames.keys()];
    const beyond = all.filter((index) => by * index > by * this.index);
    return beyond.at(by > 0 ? 0 : -1) ?? null;
  }

  /** @param {Event} event */
  plotAt({ target }) {
    const isOn = (/** @type {Row} */ { body }) => target instanceof Node && body.contains(target);
    return this.rows.find(isOn)?.plot ?? null;
  }

  /**
   * A lesson may have left it out.
   * @param {string} slot
   */
  rowOf(slot) {
    return this.rows.find(({ slots }) => slots.includes(slot));
  }

  /**
   * An index past either end changes nothing.
   * @param {number} index
   * @param {number | null} [inner]
   */
  show(index, inner = null) {
    if (!this.deck.frames[index]) return;
    this.index = index;
    this.inner = inner;
    this.pointing.light(null);
    this.draw(!lessMotion.matches);
  }

  /** @param {number} index */
  showSoon(index) {
    this.index = index;
    this.drawSoon();
  }

  /** A drag makes more events than there are screen refreshes. */
  drawSoon() {
    this.#atNextRefresh(() => this.draw());
  }

  /** @param {() => void} draw It replaces one that is waiting. */
  #atNextRefresh(draw) {
    cancelAnimationFrame(this.#pendingDraw);
    this.#pendingDraw = requestAnimationFrame(() => {
      this.#pendingDraw = 0;
      draw();
    });
  }

  /** Whether the screen has caught up with the frame, the size and the fonts. Tests wait for it. */
  get isDrawn() {
    if (this.signal.aborted) return true;
    const isFitted = this.player.root.clientWidth === this.#width;
    const isIdle = !this.#pendingDraw && document.fonts.status === "loaded";
    return isFitted && isIdle && this.rows.every(({ plot }) => plot?.isDrawn ?? true);
  }

  draw(glides = false) {
    let frame = this.shown;
    this.layers.enter(frame);
    if (this.control.rewrite) {
      frame = this.control.rewrite(frame);
      for (const row of this.rows) row.invalidate();
    }
    this.#say(frame);
    this.control.sync();
    // All text goes in first, so that the plots measure a layout that is final.
    for (const row of this.rows) row.fill(frame);
    if (this.enlarged && !this.enlarged.slot) this.enlarge(this.enlarged);
    for (const row of this.rows) row.drawPlot(glides);
    this.pointing.refresh();
    this.#typing.forgetIfTaken(this.player.root);
    this.remember();
  }

  remember() {
    this.host.remember(this.state);
  }

  /**
   * Draws again, if the change brings another layer forward.
   * @param {() => void} change
   */
  changeLayers(change) {
    const before = this.layers.key;
    change();
    if (this.layers.key === before) return;
    for (const row of this.rows) row.invalidate();
    this.drawSoon();
  }

  /**
   * Gives a row the room of all, or takes it back.
   * @param {Row} row
   */
  enlarge(row) {
    this.enlarged = this.enlarged === row ? null : row;
    this.restyle();
  }

  /** @param {Frame} frame */
  #say({ say, letters }) {
    this.typesetter.letters = letters;
    const said = JSON.stringify([say, letters]);
    if (said === this.player.said) return;
    this.player.said = said;
    this.player.say.replaceChildren(...this.typesetter.rich(say, { isSentence: true }));
  }

  /** Beside the first picture, it leaves that the height which its values need. */
  #moveSentence() {
    const { say } = this.player;
    if (this.enlarged || phone.matches) this.#pictures.before(say);
    else this.#pictures.lastElementChild?.prepend(say);
  }

  #followWidth() {
    if (this.player.root.clientWidth === this.#width) return;
    // Not at once, since a change of height inside a resize is reported as an error.
    this.#atNextRefresh(() => this.restyle());
  }

  /** @returns {State} */
  get state() {
    return {
      step: this.deck.frames.length > 1 ? this.index + 1 : null,
      inside: this.inner === null ? null : this.inner + 1,
      ...viewpointOf(this),
      typed: this.#typing.text,
      present: presenter.isOn ? 1 : null,
      ...this.control.state?.(),
    };
  }

  /** Draws everything again, in the host's theme and at the size for presenting or not. */
  restyle(glides = false) {
    const { root } = this.player;
    this.theme = this.host.theme();
    setColours(root, this.deck.palettes, this.theme);
    root.classList.toggle("lc-presenting", presenter.isOn);
    root.classList.toggle("lc-has-enlarged", this.enlarged !== null);
    for (const row of this.rows) row.node.classList.toggle("lc-enlarged", row === this.enlarged);
    this.#width = root.clientWidth;
    if (this.narrow) this.#moveSentence();
    const sentences = this.isFrozen ? [] : [...new Set(this.parts.frames.map(({ say }) => say))];
    const lengthOf = (/** @type {string} */ sentence) => sentence.length;
    keepRoom(this.player.say, sentences, lengthOf, (sentence) => this.typesetter.rich(sentence));
    for (const row of this.rows) row.remeasure();
    this.draw(glides && !lessMotion.matches);
  }

  /** Ends the board's listeners and timers. What it drew stays. */
  stop() {
    cancelAnimationFrame(this.#pendingDraw);
    this.#resizes.disconnect();
    this.#listeners.abort();
    this.control.stop?.();
  }
}

/**
 * @param {Deck} deck
 * @param {State} state
 */
function startIndex(deck, state) {
  const asked = Number.parseInt(String(state.step), 10) - 1;
  return Number.isNaN(asked) ? deck.start : clamp(asked, 0, deck.frames.length - 1);
}

/**
 * @param {Deck} deck
 * @param {number} index
 * @param {State} state
 */
function startInner(deck, index, state) {
  const asked = Number(state.inside) - 1;
  return deck.frames[index].inner?.[asked] ? asked : null;
}
