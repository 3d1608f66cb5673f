// The parameters in the page's address, and what is kept with its entry in the browser's history.

/** @typedef {Record<string, string | number | null | undefined>} Address A null is left out. */
/** @typedef {{entry: string, path: string, query: string, kept: unknown}} Write */

// Safari allows 100 changes in 30 seconds, and Chrome 200 in 10. Both ignore the rest.
const MOST_WRITES_AT_ONCE = 30;
const MILLISECONDS_A_WRITE = 500;
const TYPING_MILLISECONDS = 120;

/** @type {Write | null} It is not written yet. */
let pending = null;
/** @type {Map<string, Write>} By entry: what was still pending when Back or Forward left it. */
const missed = new Map();
let allowance = MOST_WRITES_AT_ONCE;
let isDragging = false;
let timer = 0;
/** @type {unknown} */
let lastKept = null;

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
 * With no trip to the server. During a drag it waits for the end, and during typing for a pause.
 * @param {Address} address
 * @param {unknown} [kept] `keptHere` gives it back.
 */
export function writeAddress(address, kept = null) {
  const query = queryOf(address);
  if (query === (pending?.query ?? location.search) && kept === lastKept) return;
  lastKept = kept;
  pending = { entry: presentEntry(), path: location.pathname, query, kept };
  const write = () => allowance > 0 && !isDragging && flush();
  clearTimeout(timer);
  // A write keeps the browser busy for as long as an edit keeps the server.
  if (document.activeElement?.matches(".lc-region [type=text]"))
    timer = setTimeout(write, TYPING_MILLISECONDS);
  else write();
}

/** @param {Address} address */
export function goToAddress(address, path = location.pathname) {
  flush();
  allowance -= 1;
  lastKept = undefined;
  history.pushState(null, "", path + queryOf(address));
}

/**
 * For a page of a lesson. A drag over many, or a key that is held down, adds no entry for each.
 * @param {Address} address
 */
export function turnToAddress(address) {
  if (!isDragging && allowance > 0) goToAddress(address);
}

/** @returns {unknown} It is input: it may be from another release, or damaged. */
export function keptHere() {
  return history.state?.lconvex;
}

export function isAddressWritten() {
  return pending === null;
}

/** What the address will be, once all is written. */
export function latestAddress() {
  return readAddress(pending?.query);
}

function presentEntry() {
  return location.href + history.state?.stamp;
}

function flush() {
  const written = pending;
  pending = null;
  if (written?.path !== location.pathname) return;
  allowance -= 1;
  try {
    const state = { lconvex: written.kept, stamp: Math.random() }; // Entries have no names.
    history.replaceState(state, "", written.path + written.query);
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
addEventListener("popstate", ({ isTrusted }) => {
  if (!isTrusted) return;
  lastKept = undefined;
  if (pending) missed.set(pending.entry, pending);
  const entry = presentEntry();
  pending = missed.get(entry) ?? null;
  missed.delete(entry);
  flush();
});
