// Clicking near a point sends it to the host, as the answer to a question.

import { nearestOf, onClick } from "./pointer.js";

/** @import { Board } from "../board.js" */
/** @import { Send } from "../hosts/host.js" */

/**
 * @param {Board} board
 * @param {Record<number, number[]>} points By subject.
 * @param {Send} send
 */
export function enableAnswer(board, points, send) {
  onClick(board, (event) => {
    const subject = nearestOf(board, event, points);
    if (subject !== null) send("point", points[subject]);
  });
}
