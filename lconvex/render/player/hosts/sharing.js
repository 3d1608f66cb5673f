// The link for the students: a button that copies it, and its QR code.

import { button, html, svg } from "../dom.js";
import { presenter } from "../presenter.js";
import { latestAddress, queryOf } from "./address.js";

/** @import { Address } from "./address.js" */

const CONFIRMATION_MILLISECONDS = 1500;
const QUIET_SQUARES = 4; // The margin that the standard asks for.
const THIS_COMPUTER = /^(localhost|.*\.localhost|127\.[\d.]+|\[::1?\]|0\.0\.0\.0)$/;

/**
 * What is on the screen, without the presenter view.
 * @param {string | null} [roomHost] By which others reach this computer.
 * @param {Address} [changes]
 */
export function sharedLink(roomHost = null, changes = {}) {
  const link = new URL(location.href);
  link.search = queryOf({ ...latestAddress(), present: null, answered: null, ...changes });
  if (roomHost && THIS_COMPUTER.test(link.hostname)) link.hostname = roomHost;
  return link.href;
}

/** @param {string} link */
export function isForThisComputer(link) {
  return THIS_COMPUTER.test(new URL(link).hostname);
}

/** @param {() => string | Promise<string>} textOf */
export function copyButton(textOf, name = "Copy link") {
  const node = button(name, async () => {
    await copy(await textOf(), node);
    node.textContent = "Copied";
    setTimeout(() => {
      node.textContent = name;
    }, CONFIRMATION_MILLISECONDS);
  });
  return node;
}

/**
 * Covers the screen with a link's code. The card fills as `rows` arrive.
 * @param {string} link
 * @param {Promise<string[]>} rows A 1 for each dark square. A link that is too long has none.
 * @param {string} warning
 */
export async function showCode(link, rows, warning) {
  const { host, pathname } = new URL(link);
  const picture = html("div", { class: "lc-code-picture" }, "The code is on its way…");
  const words = html(
    "div",
    {},
    html("h2", {}, "Scan to open this"),
    html("p", {}, "The app is at ", html("strong", {}, host + pathname.replace(/\/[^/]*$/, ""))),
    html("p", { class: "lc-warning" }, warning),
    copyButton(() => link),
    html("p", {}, html("small", {}, "Any key goes back.")),
  );
  presenter.cover("QR code", html("div", { class: "lc-code-card" }, picture, words));
  const squares = await rows;
  picture.replaceChildren(squares.length ? codeNode(squares) : "This link is too long for a code.");
}

/** @param {string[]} rows */
function codeNode(rows) {
  const runs = rows.flatMap((row, y) =>
    [...row.matchAll(/1+/g)].map(({ 0: { length }, index }) => `M${index},${y + 0.5}h${length}`),
  );
  const side = rows.length + 2 * QUIET_SQUARES;
  const viewBox = `${-QUIET_SQUARES} ${-QUIET_SQUARES} ${side} ${side}`;
  const path = svg("path", { d: runs.join(""), stroke: "#000", "shape-rendering": "crispEdges" });
  return svg("svg", { viewBox, role: "img", "aria-label": "QR code" }, path);
}

/**
 * @param {string} text
 * @param {HTMLElement} source The element that was clicked.
 */
async function copy(text, source) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A class's server is plain HTTP, where browsers have only the old way.
    const field = html("textarea", {}, text);
    source.after(field);
    field.select();
    document.execCommand("copy");
    field.remove();
  }
}
