// Runs the player's modules from their text, so that a host needs no server and no bundler.
// render/assets.py puts this file first in a script, and the modules after it. It imports nothing.

/**
 * @typedef {object} Module
 * @property {string} name Its path in this folder.
 * @property {(string | {module: string})[]} pieces Its text, cut where it names another module.
 */

/**
 * Imports the last module. Each one must come after those that it imports.
 * @param {Module[]} modules
 * @returns {Promise<{default: (...parameters: unknown[]) => unknown}>}
 */
async function importLast(modules) {
  /** @type {Record<string, string>} */
  const urls = {};
  for (const { name, pieces } of modules) {
    const text = pieces.map((piece) => (typeof piece === "string" ? piece : urls[piece.module]));
    text.push(`\n//# sourceURL=lconvex/player/${name}`); // Stack traces then name the file.
    urls[name] = URL.createObjectURL(new Blob(text, { type: "text/javascript;charset=utf-8" }));
  }
  try {
    return await import(urls[modules[modules.length - 1].name]);
  } finally {
    for (const url of Object.values(urls)) URL.revokeObjectURL(url);
  }
}

/**
 * A function that waits for the modules, and then calls the last one's default export.
 * @param {Module[]} modules
 * @returns {(...parameters: unknown[]) => Promise<unknown>}
 */
export function load(modules) {
  const loading = importLast(modules);
  return async (...parameters) => {
    const host = await loading;
    return host.default(...parameters);
  };
}
