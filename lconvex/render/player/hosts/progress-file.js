// A student's progress as a file. A browser keeps it for one host and port, and Safari for a week.

import { button, fileInput, html } from "../dom.js";
import { download } from "../export/files.js";
import { store, stored, storedKeys } from "./storage.js";

const FORMAT = 1;
const MOST_BYTES = 5_000_000; // A browser stores no more.
const OF_PROGRESS = /^(practice|progress in) /;

/** @param {() => void} onOpened */
export function progressFile(onOpened) {
  const remark = html("span", { role: "status" });
  const input = fileInput(async (file) => {
    remark.textContent =
      file.size > MOST_BYTES ? "That file is too large." : take(await file.text());
    if (!remark.textContent) onOpened();
  });
  input.hidden = true;
  const opener = button("Open saved progress", () => input.click());
  return html("p", { class: "lc-saving" }, button("Save my progress", save), opener, input, remark);
}

function save() {
  const keys = storedKeys().filter((key) => OF_PROGRESS.test(key));
  const progress = Object.fromEntries(keys.map((key) => [key, parsed(stored(key))]));
  download(new Blob([JSON.stringify({ format: FORMAT, progress })]), "lconvex-progress.json");
}

/**
 * Returns why it was not taken, if it was not.
 * @param {string} text
 */
function take(text) {
  const { format, progress } = parsed(text) ?? {};
  if (progress && format > FORMAT) return "That file comes from a newer lconvex.";
  if (!progress || format !== FORMAT) return "That file was not made by “Save my progress”.";
  for (const [key, saved] of Object.entries(progress)) {
    if (OF_PROGRESS.test(key)) store(key, JSON.stringify(further(parsed(stored(key)), saved)));
  }
  return "";
}

/**
 * Of a run, and of each question in a lesson, the longer list stays.
 * @param {unknown} own
 * @param {unknown} saved
 * @returns {unknown}
 */
function further(own, saved) {
  if (!own || !saved || typeof saved !== "object") return own ?? saved;
  const [ours, theirs] = [Object(own), Object(saved)];
  if (Array.isArray(own)) return theirs.length > own.length ? saved : own;
  const names = Object.keys({ ...ours, ...theirs });
  return Object.fromEntries(names.map((name) => [name, further(ours[name], theirs[name])]));
}

/** @param {string | null} text */
function parsed(text) {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return null;
  }
}
