// The parts that are not panels: paragraphs, tables and pseudocode.

import { html } from "../dom.js";

/** @import { Listing, Prose } from "../deck.js" */
/** @import { Typesetter } from "./typesetter.js" */

/**
 * @param {Prose} prose
 * @param {Typesetter} typesetter
 */
export function proseNodes({ paragraphs, verbatim }, typesetter) {
  return paragraphs.map((text) => html("p", {}, verbatim ? text : typesetter.rich(text)));
}

/**
 * @param {Listing} listing
 * @param {Typesetter} typesetter
 */
export function listingNodes(listing, typesetter) {
  const body = tableBody(listing, typesetter);
  const table = listing.head.length
    ? html("table", {}, tableHead(listing, typesetter), body)
    : html("table", { class: "lc-code", role: "presentation" }, body);
  if (!listing.note) return [table];
  return [table, html("p", { class: "lc-note" }, typesetter.rich(listing.note))];
}

/**
 * @param {Listing} listing
 * @param {Typesetter} typesetter
 */
function tableHead({ head }, typesetter) {
  const cells = head.map((text) =>
    text ? html("th", { scope: "col" }, typesetter.rich(text)) : html("td"),
  );
  return html("thead", {}, html("tr", {}, cells));
}

/**
 * @param {Listing} listing
 * @param {Typesetter} typesetter
 */
function tableBody({ rows, lit, verbatim }, typesetter) {
  const body = html("tbody");
  for (const [k, texts] of rows.entries()) {
    const cells = texts.map((text, column) =>
      html("td", {}, verbatim && column === 0 ? text : typesetter.rich(text)),
    );
    body.append(html("tr", k === lit ? { class: "lc-lit", "aria-current": "true" } : {}, cells));
  }
  return body;
}
