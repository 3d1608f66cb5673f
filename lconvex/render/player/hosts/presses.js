// A press on a button sends the text of the field that it leaves. If the board that answers this
// took the button's place before the release, the click would be lost.

const ENDINGS = ["pointerup", "pointercancel", "contextmenu"];

/** @type {Promise<unknown>} */
let release = Promise.resolve();

/** Waits until no button of a board is pressed, and its click has been handled. */
export function buttonsReleased() {
  return release;
}

/** @param {PointerEvent} event */
function notePress({ target }) {
  if (!(target instanceof Element) || !target.closest(".lc-board button")) return;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  release = new Promise((resolve) => {
    for (const name of ENDINGS) addEventListener(name, () => setTimeout(resolve), options);
  }).then(() => listening.abort());
}

addEventListener("pointerdown", notePress, { capture: true });
