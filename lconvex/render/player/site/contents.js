// A static site's table of contents, as publish/site.py writes it, and the files that it names.

import { runScript } from "../dom.js";

/** @import { Deck, Palette, Theme } from "../deck.js" */

/**
 * @typedef {object} Contents
 * @property {SiteLesson[]} lessons
 * @property {SiteProblem[]} problems
 * @property {Record<string, Entry>} fixed By view, those that take no problem.
 * @property {{name: string, title: string, chapter: [number, number]}[]} views
 * @property {boolean} hasCourse It is the lesson named "course", whose chapters the views cite.
 * @property {Record<string, string>} pages Titles, by name.
 * @property {Record<string, string>} cells The same for the kinds of cell.
 * @property {Record<string, string>} linked The files of the lessons' boards, by their keys.
 * @property {string} plotly Its file.
 * @property {string} folder That of all files.
 * @property {string} appUrl Where the app can be had. It may be empty.
 * @property {Record<Theme, Palette>} palettes
 */

/**
 * @typedef {object} SiteLesson
 * @property {string} name
 * @property {string} title
 * @property {string} file
 * @property {Partial<Record<string, string>>} links For each link to the app, the site's query.
 */

/** @typedef {{name: string, label: string, source: string, boards: Record<string, Entry>}} SiteProblem */

/**
 * One view of one problem.
 * @typedef {object} Entry
 * @property {Record<string, string>} [decks] Files, by the kind of cell.
 * @property {string} [introduction]
 * @property {string} [suggestion]
 * @property {string} [error] Why there is no board.
 */

const MOST_KEPT = 40;

/** Loads each file when it is first needed. */
export class Shelf {
  #contents;
  /** @type {Map<string, Promise<unknown>>} */
  #loaded = new Map();
  /** @type {Map<string, unknown>} By file, from its script's call until its promise settles. */
  #delivered = new Map();
  /** @type {Promise<unknown> | null} */
  #plotly = null;

  /** @param {Contents} contents */
  constructor(contents) {
    this.#contents = contents;
    const lconvexData = (/** @type {unknown} */ data) => {
      this.#delivered.set(document.currentScript?.getAttribute("src") ?? "", data);
    };
    Object.assign(window, { lconvexData });
  }

  /** @param {string} file */
  data(file) {
    const found = this.#loaded.get(file) ?? this.#load(file);
    this.#loaded.set(file, found);
    if (this.#loaded.size > MOST_KEPT) this.#loaded.delete([...this.#loaded.keys()][0]);
    return found;
  }

  /**
   * It loads plotly.js too.
   * @param {string} file
   */
  async deck(file) {
    const { folder, plotly } = this.#contents;
    this.#plotly ??= runScript(`${folder}/${plotly}`).catch((error) => {
      this.#plotly = null;
      throw error;
    });
    const [deck] = await Promise.all([this.data(file), this.#plotly]);
    return /** @type {Deck} */ (deck);
  }

  /** @param {string} file */
  async #load(file) {
    const path = `${this.#contents.folder}/${file}`;
    try {
      await runScript(path);
    } catch {
      this.#loaded.delete(file); // The next visit tries again.
      throw new Error(`${path} did not load. Check the network, and reload the page.`);
    }
    const data = this.#delivered.get(path);
    this.#delivered.delete(path);
    return data;
  }
}
