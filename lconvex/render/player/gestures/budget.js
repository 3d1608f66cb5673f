// Dragging H moves it and its hatched side, and letting go sends the new budget to the host.

import { dot } from "../numbers.js";
import { onDrag } from "./pointer.js";

/** @import { Board } from "../board.js" */
/** @import { Send } from "../hosts/host.js" */
/** @import { Shape } from "../plot/shapes.js" */

/**
 * @typedef {object} Budget
 * @property {string} slot
 * @property {[number, number]} weights
 * @property {number} budget
 * @property {number} exponent A new budget is a multiple of 10 to this power.
 */

const NEEDS_THE_APP = "Another budget needs the solver. Open the problem in the lconvex app.";
const GRIP_PIXELS = 10;
const MOVING_ROLES = ["plane", "infeasible"];

/**
 * @param {Board} board
 * @param {Budget} gesture
 * @param {Send} [send]
 */
export function enableBudget(board, gesture, send) {
  const { slot, weights, budget, exponent } = gesture;
  let multiple = 0;

  const redraw = () => {
    board.rowOf(slot)?.invalidate();
    board.drawSoon();
  };

  const cancel = () => {
    board.adjust = null;
    redraw();
  };

  onDrag(board, slot, {
    grips({ at, unit }) {
      const spendingPerPixel = Math.hypot(weights[0] / unit[0], weights[1] / unit[1]);
      return Math.abs(dot(weights, at) - budget) < GRIP_PIXELS * spendingPerPixel;
    },
    move({ at }) {
      multiple = Math.round(dot(weights, at) / 10 ** exponent);
      const dragged = multiple * 10 ** exponent;
      board.adjust = (drawnSlot, shapes) =>
        drawnSlot === slot ? shapes.map((shape) => atBudget(shape, gesture, dragged)) : shapes;
      redraw();
    },
    release() {
      send?.("budget", `${multiple}e${exponent}`); // As text, which Python reads exactly.
      if (send) return;
      cancel();
      board.player.tip.open(["This board is ready-made"], [NEEDS_THE_APP], board.player.say);
    },
    cancel,
  });
}

/**
 * A shape of H or of its side, moved along the weights. Any other comes back as the same object.
 * @param {Shape} shape
 * @param {Budget} gesture
 * @param {number} dragged The new budget.
 * @returns {Shape}
 */
function atBudget(shape, { weights, budget }, dragged) {
  if (!MOVING_ROLES.includes(shape.name)) return shape;
  const share = (dragged - budget) / Math.hypot(...weights) ** 2;
  const paths = shape.paths.map((path) => path.map((p) => p.map((c, k) => c + share * weights[k])));
  if (!shape.labels) return { ...shape, paths };
  // Twelve digits hide the error of the floats.
  return { ...shape, paths, labels: [`β = ${Number(dragged.toPrecision(12))}`] };
}
