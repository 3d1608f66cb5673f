// The parameters in the page's address, and what is kept with its entry in the browser's history.

/** @typedef {Record<string, string | number | null | undefined>} Address A null is left out. */

// Safari allows 100 changes in 30 seconds, and Chrome 200 in 10. Both ignore the rest.
const MOST_WRITES_AT_ONCE = 30;
const MILLISECONDS_A_WRITE = 500;

/** @type {{path: string, query: string, kept: unknown} | null} It is not written yet. */
let pending = null;
let allowance = MOST_WRITES_AT_ONCE;
let isDragging = false;

export function readAddress(query = location.search) {
  return Object.fromEntries(new URLSearchParams(query));
}

/** @param {Address} address */
export function queryOf(address) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(address)) {
    if (value !== null && value !== undefined) query.set(name, String(value));
  }
  return String(query) && `?${query}`;
}

/**
 * With no trip to the server. During a drag it waits for the end.
 * @param {Address} address
 * @param {unknown} [kept] It becomes `history.state`.
 */
export function writeAddress(address, kept = null) {
  pending = { path: location.pathname, query: queryOf(address), kept };
  if (allowance > 0 && !isDragging) flush();
}

/** @param {Address} address */
export function goToAddress(address) {
  flush();
  history.pushState(null, "", location.pathname + queryOf(address));
}

/** What the address will be, once all is written. */
export function latestAddress() {
  return readAddress(pending?.query);
}

function flush() {
  const written = pending;
  pending = null;
  // Streamlit may have gone on to the next page meanwhile.
  if (written?.path !== location.pathname) return;
  const isKept = JSON.stringify(written.kept) === JSON.stringify(history.state);
  if (written.query === location.search && isKept) return;
  allowance -= 1;
  try {
    history.replaceState(written.kept, "", written.path + written.query);
  } catch {
    // A sandboxed iframe has no address of its own.
  }
}

setInterval(() => {
  allowance = Math.min(allowance + 1, MOST_WRITES_AT_ONCE);
  if (!isDragging) flush();
}, MILLISECONDS_A_WRITE);

const early = { capture: true };
addEventListener(
  "pointermove",
  ({ buttons }) => {
    isDragging = buttons !== 0;
  },
  early,
);
for (const name of ["pointerup", "pointercancel", "click", "beforeunload", "pagehide"]) {
  addEventListener(
    name,
    () => {
      isDragging = false;
      flush();
    },
    early,
  );
}
// It was meant for the entry that has just been left.
addEventListener("popstate", () => {
  pending = null;
});
