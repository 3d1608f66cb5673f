// A click that takes the problem away, as a file, as a link or to another page, waits for the edit
// before it. Leaving a field sends its text, but only after a quick click has been handled.

import { asksForNewTab } from "../dom.js";
import { isConnected, isRunning, PAGE_LINK } from "./streamlit-page.js";

/** @import { Keeper } from "./keeper.js" */

const TAKERS = `.stDownloadButton button, .lc-copier, ${PAGE_LINK}`;
const LOOK_MILLISECONDS = 50;
// A page need not be drawn in order to be left. The keeper sends a text again if it has to.
const PAGE_LINK_MILLISECONDS = 3000;

/** @param {Keeper} keeper */
export function holdClicksDuringEdits(keeper) {
  /** @type {Map<HTMLElement, number>} With the time of the click. */
  const held = new Map();
  /** @type {HTMLElement | null} */
  let lastLink = null;

  /** @param {HTMLElement} taker */
  const mustWait = (taker) => {
    if (!isConnected()) return false;
    if (!taker.matches(PAGE_LINK)) return isRunning() || keeper.awaitsEdit;
    const now = performance.now();
    return keeper.awaitsEdit && now < (held.get(taker) ?? now) + PAGE_LINK_MILLISECONDS;
  };

  /** @param {MouseEvent} event */
  const hold = async (event) => {
    const taker = event.target instanceof Element && event.target.closest(TAKERS);
    if (!(taker instanceof HTMLElement) || !mustWait(taker)) return;
    const isLink = taker.matches(PAGE_LINK);
    if (isLink && asksForNewTab(event)) return;
    if (isLink) lastLink = taker;
    event.stopPropagation();
    event.preventDefault();
    if (held.has(taker)) return;
    held.set(taker, performance.now());
    taker.setAttribute("aria-busy", "true");
    while (mustWait(taker)) await new Promise((resolve) => setTimeout(resolve, LOOK_MILLISECONDS));
    taker.removeAttribute("aria-busy");
    // A link that has left the page would load its address anew, without the problem.
    if (!isLink || (taker === lastLink && taker.isConnected)) taker.click();
    held.delete(taker);
  };

  addEventListener("click", hold, { capture: true });
}
