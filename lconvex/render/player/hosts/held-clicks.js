// A click that takes the problem away, as a file or a link, waits for the edit before it. Leaving a
// field sends its text, so that edit may be as young as the click's own press.

import { isConnected, isRunning } from "./streamlit-page.js";

/** @import { Keeper } from "./keeper.js" */

const TAKERS = ".stDownloadButton button, .lc-copier";
const LOOK_MILLISECONDS = 50;

/** @param {Keeper} keeper */
export function holdClicksDuringEdits(keeper) {
  /** @type {Set<HTMLElement>} */
  const held = new Set();
  const isEditing = () => isConnected() && (isRunning() || keeper.awaitsEdit);

  /** @param {Event} event */
  const hold = async (event) => {
    const taker = event.target instanceof Element && event.target.closest(TAKERS);
    if (!(taker instanceof HTMLElement) || !isEditing()) return;
    event.stopPropagation();
    if (held.has(taker)) return;
    held.add(taker);
    while (isEditing()) await new Promise((resolve) => setTimeout(resolve, LOOK_MILLISECONDS));
    held.delete(taker);
    taker.click();
  };

  addEventListener("click", hold, { capture: true });
}
