// What the pointer does on the panels. A deck asks for these in `gestures`.

import { enableAnswer } from "./answer.js";
import { enableBudget } from "./budget.js";
import { enablePick } from "./pick.js";
import { enableSlide } from "./slide.js";

/** @import { Board } from "../board.js" */
/** @import { Cells } from "../cells/cell.js" */
/** @import { Answer } from "./answer.js" */
/** @import { Budget } from "./budget.js" */
/** @import { Targets } from "./pick.js" */

/**
 * @typedef {object} Gestures
 * @property {Record<string, number[]>} [slide] For each slot, the direction to slide in.
 * @property {Record<string, Targets>} [pick] For each slot, the points that stand for frames.
 * @property {Budget} [budget]
 * @property {Answer} [answer]
 * @property {Cells} [point] What controls/point.js needs. It listens to the pointer itself.
 */

/** @param {Board} board */
export function enableGestures(board) {
  const { slide = {}, pick = {}, budget, answer } = board.deck.gestures;
  for (const [slot, direction] of Object.entries(slide)) enableSlide(board, slot, direction);
  for (const [slot, targets] of Object.entries(pick)) enablePick(board, slot, targets);
  // The others ask Python for a new board, which not every host can do.
  const { send } = board.host;
  if (send && budget) enableBudget(board, budget, send);
  if (send && answer) enableAnswer(board, answer, send);
}
