// Shapes as they stand at one instant: tilted, pulled apart, or on their way to the next step.

import { dot } from "../numbers.js";

/** @import { Position, Shape, Style } from "./shapes.js" */

/**
 * All that can change smoothly.
 * @typedef {object} Pose
 * @property {Shape[]} shapes From the lowest to the highest.
 * @property {number} alpha
 * @property {number[]} levels Of the colours. There are none where fields have no colour.
 */

const LEVEL = 1e-12;

/**
 * A shape that neither tilts nor shifts comes back as the same object.
 * @param {Shape} shape
 * @param {number} alpha
 * @param {number} apart
 * @returns {Shape}
 */
export function posed(shape, alpha, apart) {
  const { field, shift, paths } = shape;
  if (field) {
    const values = field.values.map((value, k) => value - alpha * field.slopes[k]);
    const heights = field.height === "share" ? shares(values) : values;
    const lifted = field.height ? paths[0].map((p, k) => [...p, heights[k]]) : paths[0];
    return { ...shape, paths: [lifted], field: { ...field, values } };
  }
  if (!shift) return shape;
  const moved = paths.map((path) => path.map((p) => p.map((c, k) => c + apart * shift[k])));
  return { ...shape, paths: moved };
}

/** @param {number[]} values */
function shares(values) {
  const least = Math.min(...values);
  const range = Math.max(...values) - least;
  // Floats must not blow up the noise on a level surface.
  const isLevel = range <= LEVEL * Math.abs(least);
  return values.map((value) => (isLevel ? 0 : (value - least) / range));
}

/**
 * Leaves out what faces away, and puts the pieces of a body in order, the furthest first.
 * @param {Shape[]} shapes
 * @param {Position | null} towardEye
 */
export function facing(shapes, towardEye) {
  if (!towardEye) return shapes;
  // Seen exactly edge-on, one of two opposite sides must show.
  const eye = towardEye.map((c) => c || Number.MIN_VALUE);
  const seen = shapes.filter(({ seenFrom = [] }) => seenFrom.every((side) => dot(side, eye) > 0));
  const nearness = (/** @type {Shape} */ { shift = [] }) => dot(shift, eye);
  const pieces = seen.filter(({ shift }) => shift).sort((a, b) => nearness(a) - nearness(b));
  return [...seen.filter(({ shift }) => !shift), ...pieces];
}

/**
 * The pose at a share of the way. Its shapes match those of `to`, one for one.
 * @param {Pose} from
 * @param {Pose} to
 * @param {number} share
 * @param {Record<string, Style>} styles
 * @returns {Pose}
 */
export function between(from, to, share, styles) {
  /** @type {(a: number[], b: number[]) => number[]} */
  const mixed = (a, b) => b.map((c, k) => c + (1 - share) * ((a[k] ?? c) - c));
  const shapes = to.shapes.map((shape) => {
    if (!styles[shape.name].glides || from.shapes.includes(shape)) return shape;
    const before = from.shapes.find((other) => isAlike(other, shape));
    if (!before) return { ...shape, opacity: share };
    const paths = shape.paths.map((path, j) => path.map((p, k) => mixed(before.paths[j][k], p)));
    return { ...shape, paths };
  });
  return {
    shapes,
    alpha: mixed([from.alpha], [to.alpha])[0],
    levels: mixed(from.levels, to.levels),
  };
}

/**
 * @param {Shape} a
 * @param {Shape} b
 */
function isAlike(a, b) {
  return (
    a.name === b.name &&
    a.kind === b.kind &&
    a.paths.length === b.paths.length &&
    a.paths.every((path, k) => path.length === b.paths[k].length)
  );
}
