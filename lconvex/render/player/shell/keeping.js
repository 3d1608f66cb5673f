// Finds the document that belongs to an address, in its entry of the history or the tab's storage.

import { keptHere, queryOf, readAddress } from "../hosts/address.js";

/** @import { Kept } from "./conversation.js" */
/** @import { Stands } from "./display.js" */

/** @typedef {Kept & {stands: Stands}} Document */

const IS_FRAMED = window.parent !== window;
const PREFIX = IS_FRAMED ? "lconvex frame " : "lconvex tab ";

/** @type {Set<string>} The queries with which an outer page may make this frame again. */
const told = new Set();

/** The outer page of a frame may now hold this address. */
export function noteAddress() {
  const { embed, embed_options, ...own } = readAddress();
  told.add(queryOf(own));
}

/**
 * The history may lack the last keys before a reload, and a frame is made anew with no history.
 * So a page that goes leaves its document in the tab's storage too.
 * @param {() => [Document, Record<string, string>]} latest With its address.
 * @returns {[Document | null, Record<string, string>]}
 */
export function arrive(latest) {
  noteAddress();
  const [[first], own] = [told, checked(keptHere())];
  const isReload = Object(performance.getEntriesByType("navigation")[0]).type === "reload";
  addEventListener("pagehide", () => {
    try {
      sessionStorage.removeItem(PREFIX + first);
      sessionStorage.setItem(PREFIX + first, JSON.stringify([[...told], ...latest()]));
    } catch {
      // It is full, or closed to frames.
    }
  });
  try {
    for (const key of Object.keys(sessionStorage).filter((key) => key.startsWith(PREFIX))) {
      const [queries, kept, address] = JSON.parse(sessionStorage[key]);
      if (IS_FRAMED && !queries.includes(first)) continue; // It is another frame's.
      sessionStorage.removeItem(key);
      if (!isReload && (own || !IS_FRAMED)) continue;
      for (const query of queries) told.add(query);
      return [checked(kept), address];
    }
  } catch {
    // The history and the address are still there.
  }
  return [own, readAddress()];
}

/**
 * `respond` checks the state itself.
 * @param {unknown} found
 * @returns {Document | null}
 */
export function checked(found) {
  const kept = Object(found);
  if (!kept.state) return null;
  const listed = (/** @type {unknown} */ list) => (Array.isArray(list) ? list : []);
  const edits = listed(kept.edits).filter((action) => typeof action?.name === "string");
  return { state: kept.state, past: listed(kept.past), edits, stands: { ...kept.stands } };
}
