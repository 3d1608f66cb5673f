// What is typed in the page's text fields, until the server's copy has it.

import { shownPath } from "./streamlit-page.js";

/** @import { Place } from "./keeper.js" */

/** @typedef {Record<string, string>} Texts By the keys of their widgets. */

export class TypedTexts {
  /** @type {Map<string, {text: string, path: string}>} With the page that each was typed on. */
  #entries = new Map();

  /**
   * Returns whether the field is one of the place's.
   * @param {EventTarget | null} field
   * @param {Place} place
   */
  note(field, place) {
    if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return false;
    const values = Object.entries(valuesOf(place));
    const [key] =
      values.find(([k, text]) => typeof text === "string" && fieldOf(k) === field) ?? [];
    if (key) this.#entries.set(key, { text: field.value, path: location.pathname });
    return Boolean(key);
  }

  all() {
    return this.#where(() => true);
  }

  /** Those that no field will send. Another page's field of the same key is not theirs. */
  stranded() {
    return this.#where((field, _, isHere) => !field || !isHere);
  }

  strandAll() {
    for (const entry of this.#entries.values()) entry.path = "";
  }

  /** Those of this page that no field shows: the server has written over them, or used them up. */
  replaced() {
    return this.#where((field, text, isHere) => isHere && field?.value !== text);
  }

  /**
   * Whether a copy lacks a text that is due to be sent. One in a form waits for a button. What the
   * field shows does not matter, since a new session writes over it.
   * @param {Place} copy
   */
  isAwaitedBy(copy) {
    const sent = this.#where((field) => !field?.closest(".stForm"));
    const values = valuesOf(copy);
    return Object.entries(sent).some(([key, text]) => (values[key] ?? text) !== text);
  }

  /** @param {Record<string, unknown>} values A text that has changed since then stays. */
  forget(values) {
    for (const [key, { text }] of this.#entries) {
      if (values[key] === text) this.#entries.delete(key);
    }
  }

  /**
   * @param {(field: ReturnType<typeof fieldOf>, text: string, isHere: boolean) => boolean} test
   * @returns {Texts}
   */
  #where(test) {
    const passed = [...this.#entries].filter(([key, { text, path }]) =>
      test(fieldOf(key), text, path === shownPath()),
    );
    return Object.fromEntries(passed.map(([key, { text }]) => [key, text]));
  }
}

/** @param {Place} place */
export function valuesOf({ settings, drafts }) {
  return { ...settings, ...drafts };
}

/**
 * @param {string} key That of a Streamlit widget.
 * @returns {HTMLInputElement | HTMLTextAreaElement | null}
 */
function fieldOf(key) {
  return document.querySelector(`.st-key-${CSS.escape(key)} :is(input[type=text], textarea)`);
}
