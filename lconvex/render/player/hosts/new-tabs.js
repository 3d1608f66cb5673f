// A page link opens in a new tab as any link does, and with the problem. Streamlit's own has a
// bare address, and takes a click with Ctrl for a plain one.

import { asksForNewTab } from "../dom.js";
import { latestAddress, queryOf, readAddress } from "./address.js";
import { PAGE_LINK } from "./streamlit-page.js";

/** @param {MouseEvent} event One that may lead the browser to read the link's address. */
function prepare(event) {
  const link = event.target instanceof Element && event.target.closest(PAGE_LINK);
  if (!link) return;
  const [path, query = ""] = (link.getAttribute("href") ?? "").split("?");
  const address = { ...readAddress(query), p: latestAddress().p };
  // The first page's path is empty, which a browser reads as the present page.
  link.setAttribute("href", (path || ".") + queryOf(address));
  if (event.type === "click" && asksForNewTab(event)) event.stopPropagation();
}

export function openNewTabsWithTheProblem() {
  for (const name of /** @type {const} */ (["pointerdown", "contextmenu", "click"])) {
    addEventListener(name, prepare, { capture: true });
  }
}
