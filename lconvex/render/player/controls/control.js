// A control is the way to move among a board's frames. The deck names which one it has.

import { descentControl } from "./descent.js";
import { pairControl } from "./pair.js";
import { pickControl } from "./pick.js";
import { plansControl } from "./plans.js";
import { pointControl } from "./point.js";
import { sequenceControl } from "./sequence.js";
import { sliderControl } from "./slider.js";
import { tourControl } from "./tour.js";
import { valuesControl } from "./values.js";

/** @import { Board } from "../board.js" */
/** @import { Deck, Frame } from "../deck.js" */
/** @import { State } from "../hosts/host.js" */

/**
 * @typedef {object} Control
 * @property {HTMLElement[]} nodes
 * @property {HTMLElement[]} [extras] They stand apart, where a phone has room for them.
 * @property {() => void} sync Makes the nodes agree with the board, at each drawing.
 * @property {(by: 1 | -1) => boolean} advance What a clicker does. It is false at an end.
 * @property {number} [roams] If clicks lead to no conclusion, the most that a lesson spends.
 * @property {Partial<Record<string, () => void>>} [keys] What other keys do.
 * @property {(frame: Frame) => Frame} [rewrite] Changes a frame just before it is drawn.
 * @property {() => State} [state] What it adds to the address.
 * @property {() => void} [stop] Ends its timers.
 */

/** @type {Record<Deck["control"], (board: Board) => Control>} */
const CONTROLS = {
  sequence: sequenceControl,
  slider: sliderControl,
  pick: pickControl,
  point: pointControl,
  plans: plansControl,
  pair: pairControl,
  descent: descentControl,
  values: valuesControl,
  none: tourControl,
};

/**
 * @param {Board} board
 * @returns {Control}
 */
export function makeControl(board) {
  return CONTROLS[board.deck.control](board);
}
