// The owner of a visitor's place. The server has only a copy, which a new session lacks, and which
// is the wrong one after Back or Forward. ui/place.py is the other half.
//
// Each entry of the browser's history keeps the place that goes with its address.

import { readAddress, writeAddress } from "./address.js";
import { GridCell } from "./grid-cell.js";
import { store, stored } from "./storage.js";

/** @import { Address } from "./address.js" */

/**
 * @typedef {object} Place
 * @property {string} session The one that it comes from.
 * @property {string | null} problem Packed as in a link. It is null past the limit for keeping.
 * @property {Record<string, unknown>} settings The values of widgets, by their keys.
 * @property {Record<string, string>} drafts The same for the forms that show this problem.
 */

/**
 * @typedef {object} Given
 * @property {string} receipt
 * @property {Place | null} place
 * @property {Record<string, string>} typed Those of the place's texts that no run has taken.
 * @property {Record<string, string>} memory
 */

/**
 * What the server says at the end of each run.
 * @typedef {object} Report
 * @property {Place} place
 * @property {string} receipt That of the last `Given` that it took.
 * @property {Record<string, string | null>} memory Texts that outlast a visit. A null asks for one.
 */

const SETTLING_MILLISECONDS = 300;

export class Keeper {
  /** @type {Record<string, string> | null} The address that was come to, until a board uses it. */
  arrival = null;
  /** @type {Place | null} */
  #place = null;
  /** @type {Map<string, string>} What is in fields, and has not reached the server. */
  #typed = new Map();
  #cell = new GridCell(() => this.write(this.#address));
  /** @type {string | null} While this is awaited, the server's copy is wrong. */
  #receipt = null;
  /** @type {Address} */
  #address = {};
  /** @type {Map<string, string>} The memory, as the server last sent it. */
  #synced = new Map();

  constructor() {
    this.#arrive();
    addEventListener("popstate", () => this.#arrive());
    addEventListener("input", ({ target }) => this.#noteTyping(target), { capture: true });
  }

  /**
   * Whether the server's copy is right. If not, `give` gets what it lacks.
   * @param {Report} report
   * @param {(given: Given) => void} give
   */
  accepts({ place, receipt, memory }, give) {
    const isAnswered = receipt === this.#receipt;
    if (isAnswered) this.#receipt = null;
    else if (this.#place && place.session !== this.#place.session) this.#owe();
    else if (!this.#receipt && this.#unsent(place).some(([key]) => !fieldOf(key))) {
      // A field has gone before it sent what was typed in it.
      this.#place = place;
      this.#owe();
    }
    const asked = Object.keys(memory).filter((key) => memory[key] === null && stored(key) !== null);
    if (this.#receipt || asked.length) {
      give({
        receipt: this.#receipt ?? receipt,
        place: this.#receipt ? this.#withTyped() : null,
        typed: Object.fromEntries(this.#typed),
        memory: Object.fromEntries(asked.map((key) => [key, stored(key) ?? ""])),
      });
      return false;
    }
    if (isAnswered) this.#typed.clear();
    this.#cell.forgetEntered();
    this.#place = place;
    this.#keep(memory);
    setTimeout(() => this.#forgetTaken(), SETTLING_MILLISECONDS);
    return true;
  }

  /** Whether the server has yet to answer a text. One in a form waits for the form's button. */
  get awaitsEdit() {
    const unsent = this.#place ? this.#unsent(this.#place) : [];
    return unsent.some(([key, text]) => {
      const field = fieldOf(key);
      return field?.value === text && !field.closest(".stForm");
    });
  }

  /** @param {Address} address */
  write(address) {
    this.#address = address;
    if (!this.#receipt) writeAddress(address, { lconvex: this.#withTyped() });
  }

  #arrive() {
    this.arrival = readAddress();
    const own = history.state?.lconvex;
    if (!own?.settings || !own.drafts) return;
    this.#place = own;
    this.#typed.clear();
    this.#cell.typed = "";
    this.#receipt = String(Math.random());
  }

  #owe() {
    this.#receipt ??= String(Math.random());
  }

  /**
   * The typed texts that a copy lacks, with their keys.
   * @param {Place} copy
   */
  #unsent({ settings, drafts }) {
    return [...this.#typed].filter(
      ([key, text]) => (drafts[key] ?? settings[key] ?? text) !== text,
    );
  }

  #withTyped() {
    if (!this.#place) return null;
    const [settings, drafts] = [{ ...this.#place.settings }, { ...this.#place.drafts }];
    for (const [key, text] of this.#typed) (key in drafts ? drafts : settings)[key] = text;
    if (this.#cell.typed) drafts["grid-typing"] = this.#cell.typed;
    return { ...this.#place, settings, drafts };
  }

  /** @param {EventTarget | null} field */
  #noteTyping(field) {
    if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
    const { settings, drafts } = this.#place ?? {};
    const texts = Object.entries({ ...settings, ...drafts });
    const [key] = texts.find(([k, text]) => typeof text === "string" && fieldOf(k) === field) ?? [];
    if (!key) return;
    this.#typed.set(key, field.value);
    this.write(this.#address);
  }

  /** The server has taken the text, or has written over it. */
  #forgetTaken() {
    if (this.#receipt || !this.#place) return;
    const known = { ...this.#place.settings, ...this.#place.drafts };
    const { size } = this.#typed;
    for (const [key, text] of this.#typed) {
      if (known[key] === text || fieldOf(key)?.value !== text) this.#typed.delete(key);
    }
    if (this.#typed.size < size) this.write(this.#address);
  }

  /** @param {Report["memory"]} memory */
  #keep(memory) {
    for (const [key, text] of Object.entries(memory)) {
      // Only a change is written, or an idle tab would undo the work of another.
      if (text === null || this.#synced.get(key) === text) continue;
      this.#synced.set(key, text);
      store(key, text);
    }
  }
}

/**
 * @param {string} key That of a Streamlit widget.
 * @returns {HTMLInputElement | HTMLTextAreaElement | null}
 */
function fieldOf(key) {
  return document.querySelector(`.st-key-${CSS.escape(key)} :is(input[type=text], textarea)`);
}
