// A press sends the text of the field that it leaves. If the answer moved the button before the
// release, the click would be lost.

const ENDINGS = ["pointerup", "pointercancel", "contextmenu", "dragstart"];

/** @type {Promise<unknown>} */
let release = Promise.resolve();

/** Waits until no button is pressed, and its click has been handled. */
export function buttonsReleased() {
  return release;
}

/** @param {PointerEvent} event */
function notePress({ target }) {
  if (!(target instanceof Element) || !target.closest("button, a, [type=radio]")) return;
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  release = new Promise((resolve) => {
    for (const name of ENDINGS) addEventListener(name, () => setTimeout(resolve), options);
  }).then(() => listening.abort());
}

addEventListener("pointerdown", notePress, { capture: true });
