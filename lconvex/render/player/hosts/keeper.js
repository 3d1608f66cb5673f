// The owner of a visitor's place. The server has only a copy, which a new session lacks, and which
// is the wrong one after Back or Forward. ui/place.py is the other half.
//
// Each entry of the browser's history keeps the place that goes with its address.

import { readAddress, writeAddress } from "./address.js";
import { GridCell } from "./grid-cell.js";
import { store, stored } from "./storage.js";
import { TypedTexts, valuesOf } from "./typed-texts.js";

/** @import { Address } from "./address.js" */
/** @import { Texts } from "./typed-texts.js" */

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
 * @property {Texts} typed Edits that the server's copy lacks, and that no field will send.
 * @property {Record<string, string>} memory
 */

/**
 * What the server says at the end of each run.
 * @typedef {object} Report
 * @property {Place} place
 * @property {string} receipt That of the last `Given` that it took.
 * @property {Record<string, string | null>} memory Texts that outlast a visit. A null asks for one.
 */

/**
 * What the server lacks. It is given at each report, until one has the receipt.
 * @typedef {object} Debt
 * @property {string} receipt
 * @property {boolean} isWhole The server's copy is wrong. Else it only lacks some typed texts.
 * @property {Texts} typed Those texts, as they were last given.
 */

const SETTLING_MILLISECONDS = 300;

export class Keeper {
  /** @type {Record<string, string> | null} The address that was come to, until a board uses it. */
  arrival = null;
  /** @type {Place | null} */
  #place = null;
  #typed = new TypedTexts();
  #cell = new GridCell(() => this.write(this.#address));
  /** @type {Debt | null} */
  #debt = null;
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
    if (receipt === this.#debt?.receipt) {
      // The place has been written over the fields, and is older than what was typed meanwhile.
      if (this.#debt.isWhole) this.#typed.strandAll();
      else this.#typed.forget(this.#debt.typed);
      this.#debt = null;
    } else if (this.#place && place.session !== this.#place.session && !this.#debt?.isWhole) {
      this.#owe({ isWhole: true });
    }
    if (!this.#debt?.isWhole) this.#follow(place);
    const debt = this.#debt;
    if (debt && !debt.isWhole) debt.typed = this.#typed.stranded();
    const asked = Object.keys(memory).filter((key) => memory[key] === null && stored(key) !== null);
    if (debt || asked.length) {
      give({
        receipt: debt?.receipt ?? receipt,
        place: debt?.isWhole ? this.#withTyped() : null,
        typed: debt?.typed ?? {},
        memory: Object.fromEntries(asked.map((key) => [key, stored(key) ?? ""])),
      });
      return false;
    }
    this.#cell.forgetEntered();
    this.#keep(memory);
    setTimeout(() => this.#forgetReplaced(), SETTLING_MILLISECONDS);
    return true;
  }

  /** Whether the server has yet to answer a text, or a cell of the grid. */
  get awaitsEdit() {
    if (this.#cell.typed) return true;
    return this.#place !== null && this.#typed.isAwaitedBy(this.#place);
  }

  /** @param {Address} address */
  write(address) {
    this.#address = address;
    if (!this.#debt) writeAddress(address, { lconvex: this.#withTyped() });
  }

  #arrive() {
    this.arrival = readAddress();
    const own = history.state?.lconvex;
    if (!own?.settings || !own.drafts) return;
    this.#place = own;
    this.#typed = new TypedTexts();
    this.#cell.typed = "";
    this.#owe({ isWhole: true });
  }

  /** @param {{isWhole: boolean}} kind */
  #owe({ isWhole }) {
    this.#debt = { receipt: String(Math.random()), isWhole, typed: {} };
  }

  /** @param {Place} place The server's copy, which is right but for texts that never reached it. */
  #follow(place) {
    this.#place = place;
    this.#typed.forget(valuesOf(place));
    if (!this.#debt && Object.keys(this.#typed.stranded()).length) this.#owe({ isWhole: false });
  }

  #withTyped() {
    if (!this.#place) return null;
    const [settings, drafts] = [{ ...this.#place.settings }, { ...this.#place.drafts }];
    for (const [key, text] of Object.entries(this.#typed.all())) {
      (key in drafts ? drafts : settings)[key] = text;
    }
    if (this.#cell.typed) drafts["grid-typing"] = this.#cell.typed;
    return { ...this.#place, settings, drafts };
  }

  /** @param {EventTarget | null} field */
  #noteTyping(field) {
    if (this.#place && this.#typed.note(field, this.#place)) this.write(this.#address);
  }

  #forgetReplaced() {
    const replaced = this.#typed.replaced();
    if (this.#debt || !Object.keys(replaced).length) return;
    this.#typed.forget(replaced);
    this.write(this.#address);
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
