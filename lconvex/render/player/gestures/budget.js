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
 * @property {string} tag That of its shapes: the constraint's number, where there are several.
 */

const NEEDS_THE_APP = "Another budget needs the solver. Open the problem in the lconvex app.";
const GRIP_PIXELS = 10;
const MOVING_ROLES = ["plane", "infeasible"];

/**
 * @param {Board} board
 * @param {Budget[]} gestures One for each H, all in one slot.
 * @param {Send} [send]
 */
export function enableBudget(board, gestures, send) {
  const [{ slot }] = gestures;
  /** @type {Budget | null} */
  let held = null;
  let multiple = 0;

  const redraw = () => {
    board.rowOf(slot)?.invalidate();
    board.drawSoon();
  };

  const cancel = () => {
    board.adjust = null;
    held = null;
    redraw();
  };

  onDrag(board, slot, {
    grips: (spot) => gestures.some((gesture) => pixelsTo(gesture, spot) < GRIP_PIXELS),
    move(spot) {
      held ??= gestures.reduce((a, b) => (pixelsTo(b, spot) < pixelsTo(a, spot) ? b : a));
      const gesture = held;
      const { weights, exponent } = gesture;
      multiple = Math.round(dot(weights, spot.at) / 10 ** exponent);
      const dragged = multiple * 10 ** exponent;
      board.adjust = (drawnSlot, shapes) =>
        drawnSlot === slot ? shapes.map((shape) => atBudget(shape, gesture, dragged)) : shapes;
      redraw();
    },
    release() {
      // As text, which Python reads exactly.
      if (held) send?.("budget", [`${multiple}e${held.exponent}`, held.tag]);
      held = null;
      if (send) return;
      cancel();
      board.player.tip.open(["This board is ready-made"], [NEEDS_THE_APP], board.player.say);
    },
    cancel,
  });
}

/**
 * @param {Budget} gesture
 * @param {{at: number[], unit: number[]}} spot
 */
function pixelsTo({ weights, budget }, { at, unit }) {
  const spendingPerPixel = Math.hypot(weights[0] / unit[0], weights[1] / unit[1]);
  return Math.abs(dot(weights, at) - budget) / spendingPerPixel;
}

/**
 * A shape of H or of its side, moved along the weights. Any other comes back as the same object.
 * @param {Shape} shape
 * @param {Budget} gesture
 * @param {number} dragged The new budget.
 * @returns {Shape}
 */
function atBudget(shape, { weights, budget, tag }, dragged) {
  if (!MOVING_ROLES.some((role) => shape.name === (tag ? `${role}:${tag}` : role))) return shape;
  const share = (dragged - budget) / Math.hypot(...weights) ** 2;
  const paths = shape.paths.map((path) => path.map((p) => p.map((c, k) => c + share * weights[k])));
  if (!shape.labels) return { ...shape, paths };
  // Twelve digits hide the error of the floats.
  return { ...shape, paths, labels: [`β = ${Number(dragged.toPrecision(12))}`] };
}
