// Dragging on a panel shows the frame whose key is nearest to ⟨direction, pointer⟩.

import { dot, indexOfLeast } from "../numbers.js";
import { onDrag } from "./pointer.js";

/** @import { Board } from "../board.js" */

/**
 * @param {Board} board
 * @param {string} slot
 * @param {number[]} direction
 */
export function enableSlide(board, slot, direction) {
  onDrag(board, slot, {
    move({ at }) {
      const wanted = dot(direction, at);
      const distances = board.deck.frames.map(({ key = 0 }) => Math.abs(key - wanted));
      board.showSoon(indexOfLeast(distances));
    },
  });
}
