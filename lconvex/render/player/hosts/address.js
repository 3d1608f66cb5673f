// The parameters in the page's address.

/** @typedef {Record<string, string | number | null>} Address A null leaves a parameter out. */

export function readAddress() {
  return Object.fromEntries(new URLSearchParams(location.search));
}

/**
 * Changes them in place, with no trip to the server.
 * @param {Address} address
 */
export function writeAddress(address) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(address)) {
    if (value !== null) query.set(name, String(value));
  }
  const search = query.size ? `?${query}` : "";
  try {
    history.replaceState(history.state, "", location.pathname + search);
  } catch {
    // Safari allows only so many changes a second, and a sandboxed iframe none.
  }
}
