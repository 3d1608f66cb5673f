// Dragging H moves it and its feasible side, and letting go sends the new budget to the host.

import { dot } from "../numbers.js";
import { onDrag } from "./pointer.js";

/** @import { Board } from "../board.js" */
/** @import { Send } from "../hosts/host.js" */
/** @import { Coordinates, Trace } from "../plot/figure.js" */

/**
 * @typedef {object} Budget
 * @property {string} slot
 * @property {[number, number]} weights
 * @property {number} budget
 * @property {number} exponent A new budget is a multiple of 10 to this power.
 */

const GRIP_PIXELS = 10;
const MOVING_ROLES = ["plane", "feasible"];

/**
 * @param {Board} board
 * @param {Budget} gesture
 * @param {Send} send
 */
export function enableBudget(board, gesture, send) {
  const { slot, weights, budget, exponent } = gesture;
  let multiple = 0;

  const redraw = () => {
    board.rowOf(slot).invalidate();
    board.drawSoon();
  };

  onDrag(board, slot, {
    grips({ at, unit }) {
      const spendingPerPixel = Math.hypot(weights[0] / unit[0], weights[1] / unit[1]);
      return Math.abs(dot(weights, at) - budget) < GRIP_PIXELS * spendingPerPixel;
    },
    move({ at }) {
      multiple = Math.round(dot(weights, at) / 10 ** exponent);
      const dragged = multiple * 10 ** exponent;
      board.adjust = (drawnSlot, traces) =>
        drawnSlot === slot ? traces.map((trace) => atBudget(trace, gesture, dragged)) : traces;
      redraw();
    },
    release() {
      send("budget", `${multiple}e${exponent}`); // As text, which Python reads exactly.
    },
    cancel() {
      board.adjust = null;
      redraw();
    },
  });
}

/**
 * A trace of H or of its side, moved along the weights. Any other comes back as the same object.
 * @param {Trace} trace
 * @param {Budget} gesture
 * @param {number} dragged The new budget.
 * @returns {Trace}
 */
function atBudget(trace, { weights, budget }, dragged) {
  if (!MOVING_ROLES.includes(trace.name) || !trace.x || !trace.y) return trace;
  const share = (dragged - budget) / Math.hypot(...weights) ** 2;
  const x = shifted(trace.x, share * weights[0]);
  const y = shifted(trace.y, share * weights[1]);
  if (!trace.text) return { ...trace, x, y };
  // Twelve digits hide the error of the floats.
  return { ...trace, x, y, text: [`β = ${Number(dragged.toPrecision(12))}`] };
}

/**
 * @param {Coordinates} coordinates
 * @param {number} by
 */
function shifted(coordinates, by) {
  return coordinates.map((c) => (c === null ? null : c + by));
}
