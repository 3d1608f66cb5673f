// The parameters in the page's address, and what is kept with its entry in the browser's history.

/** @typedef {Record<string, string | number | null | undefined>} Address A null is left out. */
/** @typedef {{entry: string, path: string, query: string, kept: unknown}} Write */

// Safari allows 100 changes in 30 seconds, and Chrome 200 in 10. Both ignore the rest.
const MOST_WRITES_AT_ONCE = 30;
const MILLISECONDS_A_WRITE = 500;

/** @type {Write | null} It is not written yet. */
let pending = null;
/** @type {Map<string, Write>} By entry: what was still pending when Back or Forward left it. */
const missed = new Map();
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
  pending = { entry: presentEntry(), path: location.pathname, query: queryOf(address), kept };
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

/** Entries of the history have no names, so they are known by what they hold. */
function presentEntry() {
  return location.href + JSON.stringify(history.state);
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
// Only the present entry can be written. This runs before the listeners that read it.
addEventListener("popstate", () => {
  if (pending) missed.set(pending.entry, pending);
  const entry = presentEntry();
  pending = missed.get(entry) ?? null;
  missed.delete(entry);
  flush();
});
