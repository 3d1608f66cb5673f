// Makes a unit as long on both axes. Plotly's own `scaleanchor` keeps the old range when a plot is
// given a new one.

/** @import { Axis, Layout2d, Size } from "./figure.js" */

/**
 * Shortens the axis that has room to spare, in place.
 * @param {Layout2d & Size} layout
 */
export function makeSquare({ width, height, margin, xaxis, yaxis }) {
  const unitAcross = (width - margin.l - margin.r) / span(xaxis);
  const unitUp = (height - margin.t - margin.b) / span(yaxis);
  const unit = Math.min(unitAcross, unitUp);
  xaxis.domain = centred(unit / unitAcross);
  yaxis.domain = centred(unit / unitUp);
}

/** @param {Axis} axis */
function span({ range: [low, high] }) {
  return high - low;
}

/**
 * @param {number} share
 * @returns {[number, number]}
 */
function centred(share) {
  const spare = (1 - share) / 2;
  return [spare, 1 - spare];
}
