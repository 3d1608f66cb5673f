// What the browser keeps from one visit to the next. If it refuses, that lasts as long as the page.

const PREFIX = "lconvex ";

/** @type {Map<string, string>} */
const refused = new Map();

/** @param {string} key */
export function stored(key) {
  try {
    return refused.get(key) ?? localStorage.getItem(PREFIX + key);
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
    refused.delete(key);
  } catch {
    refused.set(key, text);
  }
}

export function storedKeys() {
  try {
    const own = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return [...own.map((key) => key.slice(PREFIX.length)), ...refused.keys()];
  } catch {
    return [...refused.keys()];
  }
}
