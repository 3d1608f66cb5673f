// Fetches plotly.js from the page's own server, and runs it.

import { html } from "../dom.js";

/** @type {Promise<unknown> | null} */
let loading = null;

/**
 * It is fetched once for a page, or again after a failure.
 * @param {string} path It names the version.
 */
export function loadPlotly(path) {
  loading ??= Promise.all([fetchAndRun(path), loadFormulaFont()]).catch((error) => {
    loading = null;
    throw error;
  });
  return loading;
}

/** A font that came after the first board would make the player draw it again. */
function loadFormulaFont() {
  const styles = ["normal", "italic"];
  return Promise.allSettled(styles.map((s) => document.fonts.load(`${s} 1em "lconvex math"`)));
}

/** @param {string} path */
async function fetchAndRun(path) {
  // Under `streamlit run` it comes with no date, so a plain script tag would fetch it each time.
  const response = await fetch(new URL(path, location.href), { cache: "force-cache" });
  if (!response.ok) throw new Error(`plotly.js: ${response.status}`);
  // A reload finds it already compiled if its text and its base are the same. The page's own
  // address changes with every step, and that of a blob would change each time.
  const base = html("base", { href: response.url });
  const script = html("script", {}, await response.text());
  for (const node of [base, script]) document.head.append(node);
  for (const node of [base, script]) node.remove();
}
