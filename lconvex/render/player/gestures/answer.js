// Clicking near a point sends it to the host, as the answer to a question.

import { nearestPoint, onClick } from "./pointer.js";

/** @import { Board } from "../board.js" */
/** @import { Send } from "../hosts/host.js" */

/** @typedef {{slot: string, points: number[][]}} Answer */

/**
 * @param {Board} board
 * @param {Answer} answer
 * @param {Send} send
 */
export function enableAnswer(board, { slot, points }, send) {
  onClick(board, slot, (spot) => send("point", points[nearestPoint(points, spot)]));
}
