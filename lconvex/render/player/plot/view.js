// Where a panel's coordinates lie on the screen. In 3D there is no perspective.

import { clamp, dot } from "../numbers.js";
import { measured } from "./measure.js";

/** @import { Axis, Box, Eye, Look, Pixel, Position, Shape, Size, Space } from "./shapes.js" */

/**
 * @typedef {object} View
 * @property {(position: Position) => Pixel} pixel
 * @property {Box} area What lies outside is cut off.
 * @property {Box} room Where labels may stand.
 * @property {Position | null} towardEye In 3D, and in the panel's coordinates.
 */

const LOWEST_EYE = 3;
const HIGHEST_EYE = 87;
const MOST_STRETCH = 1.7; // Of a box whose axes have no common unit.
const SLANT = Math.SQRT1_2; // Names that do not fit side by side stand at 45°.

/**
 * @param {Space} space
 * @param {Size} size
 * @param {Look} look
 * @returns {View}
 */
export function flatView({ axes: [across, up], square }, { width, height }, look) {
  const { em } = look;
  const titled = (/** @type {Axis} */ axis) => (axis.name ? 1.5 * em : 0);
  const right = across.hidden ? 2 : Math.max(em, across.isNamed ? 0 : widestTick(across, look) / 2);
  const beside = up.hidden ? right : Math.max(widestTick(up, look) + 11 + titled(up), right);
  const top = up.hidden ? 2 : 0.7 * em;
  const isSlanted = hasSlantedNames(across, width - beside - right, look);
  // The first slanted name reaches out to the left, and Plotly drops one that does not fit.
  const left = isSlanted ? Math.max(beside, SLANT * widestTick(across, look)) : beside;
  const ticks = isSlanted ? SLANT * (widestTick(across, look) + 1.5 * em) : 1.4 * em;
  const bottom = across.hidden ? 2 : ticks + 6 + (titled(across) || 0.25 * em);

  const free = [Math.max(width - left - right, 10), Math.max(height - top - bottom, 10)];
  const spans = [across.high - across.low, up.high - up.low];
  const fitting = free.map((pixels, k) => pixels / spans[k]);
  const [unitAcross, unitUp] = square ? fitting.map(() => Math.min(...fitting)) : fitting;
  const spare = [free[0] - unitAcross * spans[0], free[1] - unitUp * spans[1]];
  // Plotly rounds its margins, and both layers must agree.
  const area = {
    left: Math.round(left + spare[0] / 2),
    right: Math.round(left + free[0] - spare[0] / 2),
    top: Math.round(top + spare[1] / 2),
    bottom: Math.round(top + free[1] - spare[1] / 2),
  };
  return {
    pixel: ([x, y]) => [
      area.left + ((x - across.low) / spans[0]) * (area.right - area.left),
      area.bottom - ((y - up.low) / spans[1]) * (area.bottom - area.top),
    ],
    area,
    room: {
      left: up.hidden ? 0 : area.left + 1,
      top: 0,
      right: width,
      bottom: across.hidden ? height : area.bottom,
    },
    towardEye: null,
  };
}

/**
 * @param {Axis} axis
 * @param {Look} look
 */
export function widestTick({ ticks }, look) {
  return Math.max(0, ...ticks.map(([, text]) => measured(text, look.em, look).width));
}

/**
 * @param {Axis} axis
 * @param {number} length In pixels.
 * @param {Look} look
 */
export function hasSlantedNames(axis, length, look) {
  return axis.isNamed && widestTick(axis, look) + 4 > length / (axis.high - axis.low);
}

/**
 * Fits the box, or the shapes where all axes are hidden.
 * @param {Space} space
 * @param {Size} size
 * @param {Look} look
 * @param {Eye} eye
 * @param {Shape[]} shapes
 * @returns {View}
 */
export function solidView({ axes, square }, { width, height }, look, eye, shapes) {
  const [around, above] = eye.map((degrees) => (degrees * Math.PI) / 180);
  const [cos, sin] = [Math.cos(around), Math.sin(around)];
  const units = axes.map(({ low, high }) => (square ? 1 : high - low));
  const perUnit = (/** @type {Position} */ vector) => vector.map((c, k) => c / units[k]);
  const rightward = perUnit([-sin, cos, 0]);
  const downward = perUnit([Math.sin(above) * cos, Math.sin(above) * sin, -Math.cos(above)]);
  const toward = [Math.cos(above) * cos, Math.cos(above) * sin, Math.sin(above)];
  const flattened = (/** @type {Position} */ position) => {
    const offset = position.map((c, k) => c - axes[k].low);
    return [dot(offset, rightward), dot(offset, downward)];
  };

  const hasWalls = axes.some((axis) => !axis.hidden);
  const held = hasWalls ? cornersOf(axes) : shapes.flatMap((shape) => shape.paths.flat());
  const [xs, ys] = [0, 1].map((k) => held.map((position) => flattened(position)[k]));
  const spans = [xs, ys].map((cs) => Math.max(...cs) - Math.min(...cs) || 1);
  const { em } = look;
  const side = Math.min(hasWalls ? widestTick(axes[2], look) + 1.6 * em : 2.5 * em, width / 6);
  // The upright axis has its name over its top, which may lie well under the box's.
  const axisTop = Math.min(...ys.filter((_, k) => hasWalls && xs[k] === Math.min(...xs)));
  const drop = hasWalls ? (0.7 * height * (axisTop - Math.min(...ys))) / spans[1] : 0;
  const top = Math.max(1.1 * em, 2.2 * em - drop);
  const margin = { left: side, right: Math.min(3 * em, width / 7), top };
  const bottom = hasWalls ? 2.6 * em : 1.6 * em;
  const free = [width - margin.left - margin.right, height - margin.top - bottom];
  const fitting = free.map((pixels, k) => Math.max(pixels, 10) / spans[k]);
  const most = Math.min(...fitting) * (square ? 1 : MOST_STRETCH);
  const scales = fitting.map((scale) => Math.min(scale, most));
  const origin = [
    margin.left + (free[0] - scales[0] * spans[0]) / 2 - scales[0] * Math.min(...xs),
    margin.top + (free[1] - scales[1] * spans[1]) / 2 - scales[1] * Math.min(...ys),
  ];
  const area = { left: 0, top: 0, right: width, bottom: height };
  return {
    pixel(position) {
      const [x, y] = flattened(position);
      return [origin[0] + scales[0] * x, origin[1] + scales[1] * y];
    },
    area,
    room: area,
    towardEye: toward.map((c, k) => c * units[k]),
  };
}

/** @param {Axis[]} axes */
function cornersOf([a, b, c]) {
  const ends = (/** @type {Axis} */ { low, high }) => [low, high];
  return ends(a).flatMap((x) => ends(b).flatMap((y) => ends(c).map((z) => [x, y, z])));
}

/**
 * @param {Eye} eye
 * @param {number} around In degrees.
 * @param {number} upward
 * @returns {Eye}
 */
export function turned(eye, around, upward) {
  // In tenths of a degree, so that an address holds it exactly.
  const rounded = (/** @type {number} */ degrees) => Math.round(10 * degrees) / 10;
  return [rounded(eye[0] + around), rounded(clamp(eye[1] + upward, LOWEST_EYE, HIGHEST_EYE))];
}

/**
 * A point at the very end of an axis counts, however it was rounded.
 * @param {Box} box
 * @param {Pixel} pixel
 */
export function holds({ left, top, right, bottom }, [x, y]) {
  return left - 1 <= x && x <= right + 1 && top - 1 <= y && y <= bottom + 1;
}
