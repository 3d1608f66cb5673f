// Every read of Plotly's private fields. Look here first when a new Plotly breaks the player.

/** @import { Camera } from "./figure.js" */

/** @typedef {{_offset: number, _length: number, _m: number, _b: number}} FullAxis */

/**
 * @typedef {object} FullLayout
 * @property {FullAxis} [xaxis]
 * @property {FullAxis} [yaxis]
 * @property {{_scene?: {getCamera(): Camera}}} [scene]
 */

/** @typedef {PlotlyElement & {_fullLayout?: FullLayout}} DrawnElement */

/**
 * Where a linear axis lies, in pixels from the plot's top left corner.
 * @typedef {object} PixelAxis
 * @property {number} start
 * @property {number} length
 * @property {number} zero The pixel of the coordinate 0.
 * @property {number} perUnit It is negative on an axis that points up.
 */

/**
 * The two axes of a 2D plot, or null if none is drawn.
 * @param {DrawnElement} node
 * @returns {[across: PixelAxis, up: PixelAxis] | null}
 */
export function pixelAxes(node) {
  const { xaxis, yaxis } = node._fullLayout ?? {};
  return xaxis && yaxis ? [pixelAxis(xaxis), pixelAxis(yaxis)] : null;
}

/**
 * @param {FullAxis} axis
 * @returns {PixelAxis}
 */
function pixelAxis(axis) {
  return {
    start: axis._offset,
    length: axis._length,
    zero: axis._offset + axis._b,
    perUnit: axis._m,
  };
}

/**
 * The camera of a 3D plot as it is now. The public `uirevision` loses it after a wheel zoom, or a
 * drag that ends outside the plot.
 * @param {DrawnElement} node
 */
export function liveCamera(node) {
  return node._fullLayout?.scene?._scene?.getCamera();
}
