// The parameters in the page's address.

/** @typedef {Record<string, string | number | null>} Address A null leaves a parameter out. */

export function readAddress(query = location.search) {
  return Object.fromEntries(new URLSearchParams(query));
}

/**
 * Gives the function that changes them for the present page, with no trip to the server.
 * Streamlit goes to the next page's address first, so a board may still draw after it is left.
 */
export function addressWriter() {
  const { pathname } = location;
  return (/** @type {Address} */ address) => {
    if (location.pathname === pathname) writeAddress(address);
  };
}

/** @param {Address} address */
function writeAddress(address) {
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
