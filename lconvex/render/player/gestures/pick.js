// Pointing at a point previews its frame, and leaving goes back to the one that was last clicked.

import { HOVER_EVENT } from "../plot/plot.js";
import { hoveredSpot, nearestPoint, onClick } from "./pointer.js";

/** @import { Board } from "../board.js" */
/** @import { Spot } from "../plot/plot.js" */

/**
 * @typedef {object} Targets
 * @property {number[][]} points
 * @property {number[]} frames The index of each point's frame.
 */

/**
 * @param {Board} board
 * @param {string} slot
 * @param {Targets} targets
 */
export function enablePick(board, slot, { points, frames }) {
  const row = board.rowOf(slot);
  /** @type {number | null} */
  let beforePreview = null;

  /** @param {Spot} spot */
  const indexAt = (spot) => frames[nearestPoint(points, spot)];

  /** @param {Spot | null | undefined} spot */
  const preview = (spot) => {
    const index = spot ? indexAt(spot) : board.index;
    if (index === board.index) return;
    beforePreview ??= board.index;
    board.showSoon(index);
  };

  const endPreview = () => {
    if (beforePreview !== null && !row.plot?.is3d) board.showSoon(beforePreview);
    beforePreview = null;
  };

  const { signal } = board;
  row.body.addEventListener("pointermove", (event) => preview(row.plot?.locate(event)), { signal });
  row.body.addEventListener(HOVER_EVENT, () => preview(hoveredSpot(row.plot)), { signal });
  row.body.addEventListener("pointerleave", endPreview, { signal });
  onClick(board, slot, (spot) => {
    beforePreview = null;
    board.showSoon(indexAt(spot));
  });
}
