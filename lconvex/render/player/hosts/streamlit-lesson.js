// Joins a lesson's reader to Streamlit, which sends each deck when it is asked for.

import { Reader } from "../reader/reader.js";
import { addressWriter, readAddress } from "./address.js";
import { loadPlotly } from "./packed-plotly.js";
import { pageTheme } from "./streamlit-page.js";

/** @import { Deck } from "../deck.js" */
/** @import { Address } from "./address.js" */

/** @typedef {{json?: string, error?: string}} Delivery */
/** @typedef {{json: string, decks: Record<string, Delivery>}} LessonData */

export class LessonHost {
  /** @type {Reader | null} */
  reader = null;
  #root;
  #plotly;
  #ask;
  #writeAddress = addressWriter();
  #json = "";
  /** @type {Address} What Python puts in it. */
  #address = {};
  /** @type {Address} What the reader does. */
  #place = {};
  /** @type {Map<string, Promise<Deck>>} */
  #decks = new Map();
  /** @type {Map<string, (delivery: Delivery) => void>} */
  #awaited = new Map();

  /**
   * @param {HTMLElement} root
   * @param {string} plotly Its path on the server.
   * @param {(keys: string[]) => void} ask
   */
  constructor(root, plotly, ask) {
    this.#root = root;
    this.#plotly = plotly;
    this.#ask = ask;
  }

  /**
   * @param {LessonData} data
   * @param {Address} address
   */
  update({ json, decks }, address) {
    this.#address = address;
    for (const [key, delivery] of Object.entries(decks)) {
      this.#awaited.get(key)?.(delivery);
      this.#awaited.delete(key);
    }
    if (json === this.#json) {
      this.#writeAddress({ ...address, ...this.#place });
      this.#askAgain(); // Streamlit drops a message that another overtakes.
      return;
    }
    // The address speaks of the lesson that the visitor came for.
    const start = this.reader ? {} : readAddress();
    this.reader?.destroy();
    this.#awaited.clear();
    this.#decks.clear();
    this.#json = json;
    this.reader = new Reader(this.#root, JSON.parse(json), {
      start,
      theme: pageTheme,
      deck: (key) => this.#deck(key),
      remember: (place) => {
        this.#place = place;
        this.#writeAddress({ ...this.#address, ...place });
      },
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
      const [{ json, error }] = await Promise.all([delivery, loadPlotly(this.#plotly)]);
      if (!json) throw new Error(error);
      return JSON.parse(json);
    } catch (error) {
      this.#decks.delete(key); // The next visit to its page tries again.
      throw error;
    }
  }

  #askAgain() {
    if (this.#awaited.size) this.#ask([...this.#awaited.keys()].reverse());
  }
}
