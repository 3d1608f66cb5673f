// All the text over a plot: names of marks, ticks in 3D, and the values on the points.

import { svg } from "../dom.js";
import { clamp } from "../numbers.js";
import { HAT } from "../text/formulas.js";
import { spacingOf } from "./field.js";
import { around, fitLabels, markersAt, nearestIn } from "./fitting.js";
import { BASE_EM, measured } from "./measure.js";
import { colour, pathData } from "./pen.js";
import { holds } from "./view.js";

/** @import { Fit, Request } from "./fitting.js" */
/** @import { Box, Field, Look, Pixel, Position, Scale, Shape, Style } from "./shapes.js" */
/** @import { View } from "./view.js" */

/** @typedef {{text: string, size: number, isBold: boolean}} Line */

/**
 * @typedef {object} Owner
 * @property {number} shape Its index among the shapes.
 * @property {number} point Its index in that shape.
 */

/** @typedef {Request & Owner & {name: string, lines: Line[], ink: string}} Wish */
/** @typedef {Owner & {node: SVGElement, anchor: Pixel, isOnPoint: boolean}} Label */

const SMALLEST_MARKER = 9; // Labels may cover smaller dots.
const VALUE_SPACING = 1.9; // in lines of text
const LEADING = 1.2;

/** @type {Record<string, number>} The way that each word of a side points, on the screen. */
const DIRECTIONS = { left: -1, center: 0, right: 1, top: -1, middle: 0, bottom: 1 };

/**
 * @param {Shape[]} shapes They are posed.
 * @param {Scale | null} scale
 * @param {View} view
 * @param {Look} look
 * @returns {{labels: Label[], unfitted: string[]}} The second holds the names that had no room.
 */
export function labelsOf(shapes, scale, view, look) {
  const wishes = shapes
    .flatMap((shape, k) =>
      shape.field ? values(shape, k, shape.field, scale, view, look) : names(shape, k, view, look),
    )
    .filter(({ anchor }) => holds(view.area, anchor));
  // The highest marks matter most, so they choose first.
  wishes.sort((a, b) => b.shape - a.shape);
  const obstacles = obstaclesOf(shapes, view, look);
  const fits = fitLabels(wishes, { ...obstacles, room: view.room });
  const unfitted = wishes.filter(({ rank }, k) => ["axis", "name"].includes(rank) && !fits[k]);
  const labels = wishes.flatMap((wish, k) => {
    const found = fits[k];
    if (!found) return [];
    const { shape, point, anchor } = wish;
    const isOnPoint = holds(found.box, anchor);
    // A value that stands beside a marker takes its colour, or it could pass for a neighbour's.
    const owner =
      wish.rank === "value"
        ? markersAt(anchor, obstacles.markers)
            .filter((m) => isCentre(anchor, m))
            .at(-1)
        : null;
    const node = labelNode({ ...wish, ink: owner?.ink ?? wish.ink }, found, look);
    return [{ shape, point, anchor, isOnPoint, node }];
  });
  return { labels, unfitted: unfitted.map(({ lines }) => lines[0].text) };
}

/**
 * A marker that only reaches over a point, as x* may, does not have that point's value.
 * @param {Pixel} pixel
 * @param {Box} marker
 */
function isCentre([x, y], { left, top, right, bottom }) {
  return Math.hypot(left + right - 2 * x, top + bottom - 2 * y) < 1;
}

/**
 * @param {Shape[]} shapes
 * @param {View} view
 * @param {Look} look
 */
function obstaclesOf(shapes, view, { styles, zoom }) {
  const markers = [];
  const lines = [];
  for (const { kind, name, paths } of shapes) {
    const { size, avoided, encircles, colour: ink } = styles[name];
    if (kind === "dots" && size >= SMALLEST_MARKER && !encircles) {
      const square = { width: size * zoom, height: size * zoom };
      markers.push(...paths[0].map((point) => ({ ...around(view.pixel(point), square), ink })));
    } else if (avoided && kind !== "fill" && kind !== "dots" && kind !== "labels") {
      for (const path of paths) {
        lines.push(...path.slice(1).map((end, k) => [view.pixel(path[k]), view.pixel(end)]));
      }
    }
  }
  return { markers, lines };
}

/**
 * @param {Shape} shape
 * @param {number} index
 * @param {View} view
 * @param {Look} look
 * @returns {Wish[]}
 */
function names({ kind, name, paths, labels = [], side = "middle center" }, index, view, look) {
  const style = look.styles[name];
  const gap = kind === "dots" ? (style.size * look.zoom) / 2 + 2 : style.gap * look.em;
  return labels.flatMap((text, point) => {
    if (!text) return [];
    const at = paths[0][point];
    const lines = linesOf(text, style, look);
    const request = { anchor: view.pixel(at), size: sizeOf(lines, look), gap };
    const way = wayOf(side, at, view);
    const { rank } = style;
    return [{ ...request, way, rank, shape: index, point, name, lines, ink: style.colour }];
  });
}

/**
 * A field's values show only if all of them fit between the points.
 * @param {Shape} shape
 * @param {number} index
 * @param {Field} field
 * @param {Scale | null} scale
 * @param {View} view
 * @param {Look} look
 * @returns {Wish[]}
 */
function values({ name, paths: [points], labels = [] }, index, field, scale, view, look) {
  const isGraph = field.height !== null;
  const [across, up] = spacingOf(points, view);
  if (!field.numbered || across < (VALUE_SPACING + look.styles[name].gap) * look.em) return [];
  const size = clamp((isGraph ? across : Math.min(across, up)) / 5, look.em, look.em + 5);
  /** @type {Wish[]} */
  const wishes = points.map((at, point) => {
    const text = labels[point] ?? rounded(field.values[point], scale?.decimals ?? 0);
    const lines = [{ text, size, isBold: false }];
    const request = { anchor: view.pixel(at), size: sizeOf(lines, look), gap: 9 * look.zoom };
    const owner = { shape: index, point, name: "value" };
    return { ...request, ...owner, way: [0, isGraph ? -1 : 0], rank: "value", lines, ink: "ink" };
  });
  const fit = wishes.every(({ anchor: [x], size: { width, height } }) => {
    // One at the edge is pushed in, towards its neighbour.
    const pushed = Math.max(0, view.room.left + width / 2 - x, x + width / 2 - view.room.right);
    return width + Math.max(8, 7 + pushed) <= across && (isGraph || height <= up);
  });
  return fit ? wishes : [];
}

/**
 * @param {number} value
 * @param {number} decimals
 */
function rounded(value, decimals) {
  return String(Number(value.toFixed(decimals)) + 0).replace("-", "−");
}

/**
 * @param {string | Position} side
 * @param {Position} at
 * @param {View} view
 * @returns {Pixel}
 */
function wayOf(side, at, view) {
  if (typeof side === "string") {
    const [upright, sideways] = side.split(" ");
    return [DIRECTIONS[sideways], DIRECTIONS[upright]];
  }
  const [x, y] = view.pixel(at);
  const [toX, toY] = view.pixel(at.map((c, k) => c + side[k]));
  const length = Math.hypot(toX - x, toY - y) || 1;
  return [(toX - x) / length, (toY - y) / length];
}

/**
 * @param {string} text
 * @param {Style} style
 * @param {Look} look
 * @returns {Line[]}
 */
function linesOf(text, style, { em }) {
  const [first, ...rest] = text.split("\n");
  return [
    { text: first, size: style.text - BASE_EM + em, isBold: style.bold },
    ...rest.map((line) => ({ text: line, size: em, isBold: false })),
  ];
}

/**
 * @param {Line} line
 * @param {Look} look
 */
function metricsOf({ text, size, isBold }, look) {
  return measured(text.replaceAll(HAT, ""), size, look, isBold);
}

/**
 * @param {Line[]} lines
 * @param {Look} look
 */
function sizeOf(lines, look) {
  const metrics = lines.map((line) => metricsOf(line, look));
  const below = lines.slice(1).reduce((sum, { size }) => sum + LEADING * size, 0);
  return {
    width: Math.max(...metrics.map(({ width }) => width)),
    height: metrics[0].height + below,
  };
}

/**
 * @param {Wish} wish
 * @param {Fit} fit
 * @param {Look} look
 */
function labelNode({ name, lines, ink, anchor, gap }, { box, isFar }, look) {
  const x = (box.left + box.right) / 2;
  let y = box.top + metricsOf(lines[0], look).ascent;
  const paint = { fill: colour(ink), stroke: colour("paper") };
  const text = svg("text", { class: "lc-label-text", ...paint, "data-label": name });
  const strokes = [];
  for (const [k, line] of lines.entries()) {
    if (k > 0) y += LEADING * line.size;
    const font = { "font-size": line.size, "font-weight": line.isBold ? 700 : 400 };
    // The space keeps the lines apart for whoever reads the text alone.
    if (k > 0) text.append(svg("tspan", { x, y, ...font }, " "));
    text.append(svg("tspan", { x, y, ...font }, line.text.replaceAll(HAT, "")));
    strokes.push(...hatsOf(line, x, y, look));
  }
  if (isFar) {
    const end = nearestIn(anchor, box);
    const length = Math.hypot(end[0] - anchor[0], end[1] - anchor[1]);
    const along = (/** @type {number} */ far) =>
      anchor.map((c, k) => c + (far / length) * (end[k] - c));
    if (gap < length - 3) strokes.push([along(gap), along(length - 3)]);
  }
  if (strokes.length === 0) return text;
  const pen = { fill: "none", stroke: colour(ink), "stroke-width": 1.3 * look.zoom };
  return svg("g", {}, text, svg("path", { d: pathData(strokes), ...pen }));
}

/**
 * Fonts set a combining hat unevenly, so it is drawn.
 * @param {Line} line
 * @param {number} centre
 * @param {number} baseline
 * @param {Look} look
 */
function hatsOf(line, centre, baseline, look) {
  const { text, size } = line;
  const widthTo = (/** @type {number} */ end) =>
    metricsOf({ ...line, text: text.slice(0, end) }, look).width;
  return [...text.matchAll(new RegExp(HAT, "g"))].map(({ index }) => {
    const x = centre + (widthTo(index - 1) + widthTo(index) - widthTo(text.length)) / 2;
    const y = baseline - size * (text[index - 1] === "μ" ? 0.62 : 0.82);
    return [-1, 0, 1].map((side) => [x + 0.18 * size * side, side ? y : y - 0.16 * size]);
  });
}
