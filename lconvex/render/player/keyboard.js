// The keys of a board. They work without a first click, so they are heard on the whole window.
// Each control adds its own: controls/sequence.js has those that change the frame.

/** @import { Board } from "./board.js" */

/** @type {Partial<Record<string, [around: number, upward: number]>>} In degrees. */
const TURNS = {
  ArrowLeft: [12, 0],
  ArrowRight: [-12, 0],
  ArrowUp: [0, 8],
  ArrowDown: [0, -8],
};

const WIDGETS_WITH_KEYS = [
  "input:not([type=range])",
  ".lc-puller input:focus-visible",
  "textarea",
  "select",
  "[role=slider]",
  "[role=listbox]",
  "[role=dialog]",
  "[role=menu]",
].join(", ");

// A row of choices keeps the focus after a click, but only one reached by Tab needs the arrows.
let focusCameByTab = true;

/** @param {Board} board */
export function enableKeyboard(board) {
  const options = { signal: board.signal, capture: true };
  const onPointer = () => {
    focusCameByTab = false;
  };
  window.addEventListener("keydown", (event) => onKey(board, event), options);
  window.addEventListener("pointerdown", onPointer, options);
}

/**
 * @param {Board} board
 * @param {KeyboardEvent} event
 */
function onKey(board, event) {
  const { player, control } = board;
  if (event.key === "Tab") focusCameByTab = true;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key === "Escape" && !player.tip.isOpen) {
    if (board.enlarged) board.enlarge(board.enlarged);
    else player.present(false);
  }
  if (isMeantElsewhere(event, player.root)) return;
  const keys = board.isStill ? {} : control.keys;
  const act = event.shiftKey ? turning(board, event.key) : keys?.[event.key];
  if (!act) return;
  event.preventDefault();
  event.stopPropagation();
  player.tip.close();
  act();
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
  if (widget) return !(isClicker && widget.matches("input:not([aria-expanded=true])"));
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
