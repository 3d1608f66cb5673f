// Joins a lesson's reader to Streamlit, which sends each deck when it is asked for.

import { Reader } from "../reader/reader.js";
import { readAddress } from "./address.js";
import { loadPlotly } from "./load-plotly.js";
import { theme } from "./streamlit-page.js";

/** @import { Deck } from "../deck.js" */
/** @import { Address } from "./address.js" */

/** @typedef {{json?: string, error?: string}} Delivery */
/** @typedef {{json: string, decks: Record<string, Delivery>}} LessonData */

/**
 * @typedef {object} Surroundings
 * @property {string} plotly Its path on the server.
 * @property {HTMLElement[]} buttons
 * @property {(keys: string[]) => void} ask
 * @property {(place: Address) => void} remember
 */

export class LessonHost {
  /** @type {Reader | null} */
  reader = null;
  #root;
  #around;
  #json = "";
  /** @type {Map<string, Promise<Deck>>} */
  #decks = new Map();
  /** @type {Map<string, (delivery: Delivery) => void>} */
  #awaited = new Map();

  /**
   * @param {HTMLElement} root
   * @param {Surroundings} around
   */
  constructor(root, around) {
    this.#root = root;
    this.#around = around;
  }

  /**
   * @param {LessonData} data
   * @param {Record<string, string> | null} arrival The address, after a reload, Back or Forward.
   */
  update({ json, decks }, arrival) {
    for (const [key, delivery] of Object.entries(decks)) {
      this.#awaited.get(key)?.(delivery);
      this.#awaited.delete(key);
    }
    if (json === this.#json) {
      if (arrival) this.reader?.goTo(arrival);
      this.#askAgain(); // Streamlit drops a message that another overtakes.
      return;
    }
    // The address speaks of the lesson that the visitor came for.
    const start = arrival ?? (this.reader ? {} : readAddress());
    this.reader?.destroy();
    this.#awaited.clear();
    this.#decks.clear();
    this.#json = json;
    const { buttons, remember } = this.#around;
    const deck = (/** @type {string} */ key) => this.#deck(key);
    this.reader = new Reader(this.#root, JSON.parse(json), {
      start,
      theme,
      deck,
      remember,
      buttons,
    });
  }

  /** @param {string} key */
  #deck(key) {
    const deck = this.#decks.get(key) ?? this.#fetch(key);
    this.#decks.set(key, deck);
    return deck;
  }

  /**
   * @param {string} key
   * @returns {Promise<Deck>}
   */
  async #fetch(key) {
    /** @type {Promise<Delivery>} */
    const delivery = new Promise((resolve) => this.#awaited.set(key, resolve));
    this.#askAgain();
    try {
      const [{ json, error }] = await Promise.all([delivery, loadPlotly(this.#around.plotly)]);
      if (!json) throw new Error(error);
      return JSON.parse(json);
    } catch (error) {
      this.#decks.delete(key); // The next visit to its page tries again.
      throw error;
    }
  }

  #askAgain() {
    if (this.#awaited.size) this.#around.ask([...this.#awaited.keys()].reverse());
  }
}
