// Fetches plotly.js as a gzip file from the page's own server, and runs it.

import { html } from "../dom.js";

/** @type {Promise<void> | null} */
let loading = null;

/**
 * It is fetched once for a page, or again after a failure.
 * @param {string} path
 */
export function loadPlotly(path) {
  loading ??= fetchAndRun(path).catch((error) => {
    loading = null;
    throw error;
  });
  return loading;
}

/** @param {string} path */
async function fetchAndRun(path) {
  const response = await fetch(new URL(path, location.href));
  if (!response.ok || !response.body) throw new Error(`plotly.js: ${response.status}`);
  const unpacked = response.body.pipeThrough(new DecompressionStream("gzip"));
  const code = await new Response(unpacked).blob();
  const src = URL.createObjectURL(new Blob([code], { type: "text/javascript;charset=utf-8" }));
  await new Promise((resolve, reject) => {
    const script = html("script", { src });
    script.addEventListener("load", resolve);
    script.addEventListener("error", reject);
    document.head.append(script);
  });
  URL.revokeObjectURL(src);
}
