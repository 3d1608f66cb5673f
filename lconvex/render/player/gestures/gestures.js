// What the pointer does on the panels. A deck asks for these in `gestures`.

import { enableBudget } from "./budget.js";
import { enablePick } from "./pick.js";
import { enableTurning, onClickNear } from "./pointer.js";
import { enableSlide } from "./slide.js";

/** @import { Board } from "../board.js" */
/** @import { Cells } from "../cells/cell.js" */
/** @import { ByHand } from "../hand/table.js" */
/** @import { Budget } from "./budget.js" */

/**
 * @typedef {object} Gestures
 * @property {Record<string, number[]>} [slide] For each slot, the direction to slide in.
 * @property {Record<number, number>} [pick] The frame that each subject stands for.
 * @property {Budget[]} [budgets]
 * @property {Record<number, number[]>} [answer] The point that each subject stands for.
 * @property {Cells} [point] What controls/point.js needs. It listens to the pointer itself.
 * @property {ByHand} [hand] The same for the controls that mark lattice points.
 */

/** @param {Board} board */
export function enableGestures(board) {
  const { slide = {}, pick, budgets = [], answer } = board.deck.gestures;
  for (const [slot, direction] of Object.entries(slide)) enableSlide(board, slot, direction);
  if (pick) enablePick(board, pick);
  enableTurning(board);
  // The others ask Python for a new board, which not every host can do.
  const { send } = board.host;
  if (budgets.length) enableBudget(board, budgets, send);
  if (send && answer) onClickNear(board, answer, (point) => send("point", point));
}
