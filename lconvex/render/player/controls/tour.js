// For a board with nothing to move: a clicker enlarges each of its panels in turn.

import { presenter } from "../presenter.js";

/** @import { Board } from "../board.js" */
/** @import { Control } from "./control.js" */

/**
 * @param {Board} board
 * @returns {Control}
 */
export function tourControl(board) {
  const isPanel = (/** @type {string} */ slot) =>
    board.parts.part(board.frame, slot)?.kind === "panel";
  const stops = board.rows.flatMap((row) =>
    row.slots.filter(isPanel).map((slot) => ({ row, slot })),
  );

  /** @param {1 | -1} by */
  const advance = (by) => {
    const at = stops.findIndex(({ row, slot }) => row === board.enlarged && slot === row.slot);
    const next = stops[at + by];
    if (!next && at < 0) return false;
    board.player.tabs.clear();
    if (next) board.player.tabs.add(next.slot);
    board.enlarged = next?.row ?? null;
    board.restyle();
    return true;
  };

  // What a talk enlarged would hide the other panels from whoever works here next.
  const end = () => {
    if (presenter.isOn || !board.enlarged) return;
    board.player.tabs.clear();
    board.enlarged = null;
  };
  presenter.addEventListener("change", end, { signal: board.signal });

  const onward = (/** @type {1 | -1} */ by) => board.host.onward?.(by) || advance(by);
  return { nodes: [], advance: onward, roams: 0, sync() {} };
}
