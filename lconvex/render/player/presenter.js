// The presenter view. It belongs to the page and not to a board, so it outlasts a change of board.

import { button, html, isChord } from "./dom.js";

const BLANKING_KEYS = ["b", "B", "."]; // A clicker's button sends one of these.
const TEXT_FIELDS = "input[type=text], textarea";

/** It sends the event "change". */
class Presenter extends EventTarget {
  isOn = false;
  #curtain = html("div", { class: "lc-curtain", role: "dialog" });
  /** A browser goes to full screen only at a key or a click. */
  #owesFullScreen = false;

  constructor() {
    super();
    window.addEventListener("keydown", (event) => this.#onKey(event), { capture: true });
    window.addEventListener("keydown", ({ key, defaultPrevented }) => {
      if (key === "Escape" && !defaultPrevented) this.set(false);
    });
    document.addEventListener("fullscreenchange", () => {
      if (!document.fullscreenElement) this.set(false);
    });
    this.#curtain.addEventListener("click", ({ target }) => {
      if (!(target instanceof HTMLButtonElement)) this.#curtain.remove();
    });
  }

  /** @param {boolean} wanted */
  set(wanted) {
    if (wanted === this.isOn) return;
    this.isOn = wanted;
    this.#curtain.remove();
    if (wanted) this.#fillScreen();
    else if (document.fullscreenElement) document.exitFullscreen();
    this.dispatchEvent(new Event("change"));
  }

  /**
   * Goes on presenting after a reload.
   * @param {Record<string, string>} address
   */
  resume({ present }) {
    this.isOn = present === "1";
    this.#owesFullScreen = this.isOn;
  }

  /**
   * Covers the screen until the next key or click. With no content it is black.
   * @param {string} name
   * @param {Node[]} content
   */
  cover(name, ...content) {
    this.#curtain.setAttribute("aria-label", name);
    this.#curtain.replaceChildren(...content);
    document.body.append(this.#curtain);
  }

  /**
   * The button that starts and ends it.
   * @param {AbortSignal} signal
   */
  toggle(signal) {
    const node = button("", () => {
      this.set(!this.isOn);
      if (this.isOn) node.blur(); // Else Enter, which some clickers send, would end it.
    });
    const name = () => node.replaceChildren(this.isOn ? "Leave" : "Present");
    this.addEventListener("change", name, { signal });
    name();
    return node;
  }

  #fillScreen() {
    this.#owesFullScreen = false;
    // Where full screen is refused, the style sheet fills the window.
    document.documentElement.requestFullscreen?.().catch(() => {});
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const { key, target } = event;
    if (!this.isOn || isChord(event) || key === "Shift") return;
    if (this.#owesFullScreen && key !== "Escape") this.#fillScreen();
    const isTyped = target instanceof Element && target.matches(TEXT_FIELDS);
    if (this.#curtain.isConnected) this.#curtain.remove();
    else if (BLANKING_KEYS.includes(key) && !isTyped) this.cover("The screen is blank");
    else return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
}

export const presenter = new Presenter();
