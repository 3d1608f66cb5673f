// What the browser keeps from one visit to the next. A private window may refuse, and forgets.

const PREFIX = "lconvex ";

/** @param {string} key */
export function stored(key) {
  try {
    return localStorage.getItem(PREFIX + key);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string} text
 */
export function store(key, text) {
  try {
    localStorage.setItem(PREFIX + key, text);
  } catch {
    // It then lasts as long as the page.
  }
}
