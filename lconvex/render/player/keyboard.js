// The keys of a board. They work without a first click, so they are heard on the whole window.
// A clicker's keys move every board, and a control may add keys of its own.

import { isChord } from "./dom.js";
import { presenter } from "./presenter.js";

/** @import { Board } from "./board.js" */

/** @type {Partial<Record<string, [around: number, upward: number]>>} In degrees. */
const TURNS = {
  ArrowLeft: [12, 0],
  ArrowRight: [-12, 0],
  ArrowUp: [0, 8],
  ArrowDown: [0, -8],
};

/** @type {Partial<Record<string, 1 | -1>>} Clickers send one pair or another. */
const CLICKS = {
  PageDown: 1,
  ArrowRight: 1,
  ArrowDown: 1,
  PageUp: -1,
  ArrowLeft: -1,
  ArrowUp: -1,
};

const SLIDERS = ":not(.lc-progress) > [type=range]";
const WIDGETS_WITH_KEYS = [
  "input:not([type=range], [type=radio])",
  ".lc-puller input:focus-visible",
  "textarea",
  "select",
  "[role=dialog]",
  "[role=menu]",
].join(", ");

// A row of choices keeps the focus after a click, but only one reached by Tab needs the arrows.
let focusCameByTab = true;

window.addEventListener(
  "keydown",
  ({ key }) => {
    focusCameByTab ||= key === "Tab";
  },
  { capture: true },
);
window.addEventListener(
  "pointerdown",
  () => {
    focusCameByTab = false;
  },
  { capture: true },
);

/** @param {HTMLElement} list After a choice with the pointer, the arrows are the board's again. */
export function handKeysBack(list) {
  if (!focusCameByTab) list.blur();
}

/** @param {Board} board */
export function enableKeyboard(board) {
  const options = { signal: board.signal, capture: true };
  window.addEventListener("keydown", (event) => onKey(board, event), options);
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function onKey(board, event) {
  const { player } = board;
  if (isChord(event) || player.root.hidden) return;
  const act = event.key === "Escape" ? closing(board) : actionFor(board, event);
  if (!act) return;
  event.preventDefault();
  event.stopPropagation();
  player.tip.close();
  act();
}

/** @param {Board} board */
function closing(board) {
  const { player, enlarged } = board;
  if (player.tip.isOpen) return () => player.tip.close();
  const isInMenu = document.querySelector("[role=dialog]") !== null;
  return enlarged && !isInMenu ? () => board.enlarge(enlarged) : null;
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function actionFor(board, event) {
  const { control, host, player } = board;
  if (isMeantElsewhere(event, player.root)) return null;
  const by = clickIn(event);
  if (event.shiftKey && !by) return turning(board, event.key);
  if (board.isFrozen) return null;
  const own = control.keys?.[event.key];
  if (own && !(by && presenter.isOn)) return own;
  // In a lesson these keys turn the pages.
  return by && !host.framing ? () => control.advance(by) : null;
}

/**
 * Whether this key goes on or back, as a clicker's. Space does while presenting.
 * @param {KeyboardEvent} event
 */
export function clickIn(event) {
  const { key, target, shiftKey } = event;
  const isOn = (/** @type {string} */ selector) =>
    target instanceof Element && target.matches(selector);
  if (isChord(event) || (key.startsWith("Arrow") && isOn(SLIDERS))) return null;
  if (key !== " ") return shiftKey ? null : (CLICKS[key] ?? null);
  const isPressing = focusCameByTab && isOn("button, [role=button], summary");
  if (!presenter.isOn || isPressing) return null;
  // Firefox would press the button that was last clicked, when the key comes up.
  if (target instanceof HTMLButtonElement) target.blur();
  return shiftKey ? -1 : 1;
}

/**
 * Whether the key belongs to another player on the page, or to a widget that has the focus.
 * @param {KeyboardEvent} event
 * @param {HTMLElement} root
 */
export function isMeantElsewhere({ key, target }, root) {
  if (!(target instanceof Element)) return false;
  const focusedRoot = target.closest(".lc-board");
  if (focusedRoot && !root.contains(focusedRoot)) return true;
  // A clicker sends PageUp and PageDown, which mean nothing to choices or to a one-line field.
  const isClicker = key.startsWith("Page");
  const widget = target.closest(WIDGETS_WITH_KEYS);
  if (widget) return !(isClicker && widget.matches("input, select"));
  return focusCameByTab && !isClicker && target.closest("[role=radiogroup]") !== null;
}

/**
 * What Shift and this key do: an arrow turns the 3D panels, for those who have no pointer.
 * @param {Board} board
 * @param {string} key
 */
function turning(board, key) {
  const turn = TURNS[key];
  const plots = board.rows.flatMap(({ plot }) => (plot?.is3d ? [plot] : []));
  if (!turn || plots.length === 0) return null;
  return () => {
    for (const plot of plots) plot.turn(...turn);
  };
}
