// Pointing at a point previews its frame, and leaving goes back to the one that was last clicked.

import { nearestOf, onClickNear } from "./pointer.js";

/** @import { Board } from "../board.js" */

/**
 * @param {Board} board
 * @param {Record<number, number>} frames The index of each subject's frame.
 */
export function enablePick(board, frames) {
  /** @type {{before: number, index: number} | null} */
  let preview = null;

  const endPreview = () => {
    if (preview?.index === board.index) board.showSoon(preview.before);
    preview = null;
  };

  /** @param {PointerEvent} event */
  const follow = (event) => {
    const plot = board.plotAt(event);
    // A 3D panel may itself change with the frame, and would then move under the pointer.
    if (!plot || plot.is3d || event.pointerType === "touch") {
      endPreview();
      return;
    }
    const subject = nearestOf(board, event, frames);
    if (subject === null || frames[subject] === board.index) return;
    const before = preview?.index === board.index ? preview.before : board.index;
    preview = { before, index: frames[subject] };
    board.showSoon(preview.index);
  };

  const { signal, player } = board;
  player.root.addEventListener("pointermove", follow, { signal });
  player.root.addEventListener("pointerleave", endPreview, { signal });
  onClickNear(board, frames, (index) => {
    preview = null;
    board.showSoon(index);
  });
}
