// Draws a function that is linear on triangles, in bands of colour, flat or as a surface.

import { svg } from "../dom.js";
import { dot } from "../numbers.js";
import { colour, pathData } from "./pen.js";

/** @import { Field, Look, Pixel, Position, Shape } from "./shapes.js" */
/** @import { View } from "./view.js" */

/** @typedef {[x: number, y: number, value: number]} Corner Lower values are better. */

const MOST_OUTLINED_TRIANGLES = 900;
const TIE = 1e-9; // As a share of the range, so that floats do not split a flat top.

/**
 * @param {Shape} shape It is posed, so its values are the tilted ones.
 * @param {Field} field
 * @param {number[]} levels
 * @param {View} view
 * @param {Look} look
 */
export function fieldNode({ name, paths: [points] }, field, levels, view, look) {
  const { sign, limits } = bandLimits(levels);
  /** @type {Corner[]} */
  const corners = points.map((point, k) => [...view.pixel(point), sign * field.values[k]]);
  const group = svg("g", { opacity: look.styles[name].fill, "data-field": name });
  if (field.height && view.towardEye) {
    const triangles = farToNear(field.triangles, points, view.towardEye);
    const isOutlined = triangles.length <= MOST_OUTLINED_TRIANGLES;
    for (const triangle of triangles) {
      const polygon = triangle.map((k) => corners[k]);
      group.append(...bandNodes([polygon], limits));
      if (isOutlined) group.append(svg("path", { d: pathData([polygon], "Z"), class: "lc-wire" }));
    }
  } else {
    const polygons = field.triangles.map((triangle) => leftward(triangle.map((k) => corners[k])));
    group.append(...bandNodes(polygons, limits));
  }
  if (field.edges.length) {
    const d = pathData(field.edges.map((edge) => edge.map((k) => corners[k])));
    group.append(svg("path", { d, class: "lc-graph", "stroke-width": 1.8 * look.zoom }));
  }
  return group;
}

/**
 * The dots of a field. One that no triangle touches has to show its colour itself.
 * @param {Shape} shape
 * @param {Field} field
 * @param {number[]} levels
 * @param {View} view
 * @param {Look} look
 * @param {(k: number) => boolean} isCovered Whether its value is written there instead.
 */
export function vertexNodes({ paths: [points] }, field, levels, view, look, isCovered) {
  if (field.height && view.towardEye) return [];
  const inTriangles = new Set(levels.length ? field.triangles.flat() : points.keys());
  const spacing = Math.min(...spacingOf(points, view));
  const largest = !field.height && field.numbered ? 1.5 * look.em : 6 * look.zoom;
  const wide = Math.max(Math.min(0.46 * spacing, largest), 2);
  const small = Math.min(spacing / 18, 2.2 * look.zoom);
  const nodes = [];
  let specks = "";
  for (const [k, point] of points.entries()) {
    const [cx, cy] = view.pixel(point);
    if (!inTriangles.has(k)) {
      const fill = colour(bandOf(field.values[k], levels));
      nodes.push(svg("circle", { cx, cy, r: wide, fill, class: "lc-disc" }));
    } else if (!isCovered(k)) {
      specks += `M${cx},${cy}h0`;
    }
  }
  return [...nodes, svg("path", { d: specks, class: "lc-specks", "stroke-width": 2 * small })];
}

/**
 * The pixels between neighbouring lattice points, across and up.
 * @param {Position[]} points
 * @param {View} view
 */
export function spacingOf([first], view) {
  const here = view.pixel(first);
  const step = (/** @type {number} */ axis) => {
    const there = view.pixel(first.map((c, k) => c + Number(k === axis)));
    return Math.hypot(there[0] - here[0], there[1] - here[1]);
  };
  return [step(0), step(1)];
}

/**
 * The name of a value's colour.
 * @param {number} value
 * @param {number[]} levels
 */
function bandOf(value, levels) {
  const { sign, limits } = bandLimits(levels);
  return limits.length ? `band${limits.findIndex((limit) => sign * value <= limit)}` : "paper";
}

/**
 * The upper end of each band, with the sign that makes the best value the least.
 * @param {number[]} levels
 */
function bandLimits(levels) {
  const range = levels[levels.length - 1] - levels[0];
  const sign = range < 0 ? -1 : 1;
  const limits = levels.slice(1).map((level) => sign * level + TIE * (Math.abs(range) || 1));
  if (limits.length) limits[limits.length - 1] = Number.POSITIVE_INFINITY;
  return { sign, limits };
}

/**
 * The worst band lies lowest, and each reaches under the next, so that no seam shows.
 * @param {Corner[][]} polygons
 * @param {number[]} limits
 */
function bandNodes(polygons, limits) {
  const nodes = [];
  for (let band = limits.length - 1; band >= 0; band -= 1) {
    const hiddenBelow = limits[band - (polygons.length > 1 ? 2 : 1)] ?? Number.NEGATIVE_INFINITY;
    const parts = polygons
      .filter((polygon) => polygon.some(([, , value]) => value > hiddenBelow))
      .map((polygon) => partBelow(polygon, limits[band]))
      .filter((part) => part.length > 2);
    if (parts.length === 0) continue;
    const fill = colour(`band${band}`);
    nodes.push(svg("path", { d: pathData(parts, "Z"), fill, "data-band": band }));
  }
  return nodes;
}

/**
 * @param {Corner[]} polygon
 * @param {number} limit
 * @returns {number[][]}
 */
function partBelow(polygon, limit) {
  return polygon.flatMap((a, k) => {
    const b = polygon[(k + 1) % polygon.length];
    const kept = a[2] <= limit ? [a] : [];
    if (a[2] <= limit === b[2] <= limit) return kept;
    const share = (limit - a[2]) / (b[2] - a[2]);
    return [...kept, [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])]];
  });
}

/**
 * Polygons that go round the same way merge without seams.
 * @param {Corner[]} triangle
 */
function leftward(triangle) {
  return signedArea(triangle) < 0 ? triangle : [...triangle].reverse();
}

/**
 * Twice the area. It is negative for a polygon that goes round to the left on the screen.
 * @param {(Pixel | Corner)[]} polygon
 */
export function signedArea(polygon) {
  return polygon.reduce((sum, a, k) => {
    const b = polygon[(k + 1) % polygon.length];
    return sum + a[0] * b[1] - a[1] * b[0];
  }, 0);
}

/**
 * On a graph, what hides what depends only on the positions over the floor.
 * @param {number[][]} triangles
 * @param {Position[]} points
 * @param {Position} towardEye
 */
function farToNear(triangles, points, towardEye) {
  const ground = towardEye.slice(0, 2);
  const nearness = (/** @type {number[]} */ triangle) =>
    triangle.reduce((sum, k) => sum + dot(ground, points[k]), 0);
  return [...triangles].sort((a, b) => nearness(a) - nearness(b));
}
