// Draws the shapes that change from frame to frame, as plain SVG over or under a Plotly plot.
// Plotly redraws a whole plot for any change, which takes several screen refreshes.
// Each element carries its shape's name in a data attribute, by which tests find it.

import { svg } from "../dom.js";
import { fieldNode, signedArea } from "./field.js";
import { dotNode, fillNodes, lineNode } from "./pen.js";
import { holds } from "./view.js";

/** @import { Box, Look, Pixel, Shape, Style } from "./shapes.js" */
/** @import { View } from "./view.js" */

const ARROW_HEAD = 15;

/**
 * Lines, fills and fields, cut off at the plot's border.
 * @param {Shape[]} shapes
 * @param {number[]} levels
 * @param {View} view
 * @param {Look} look
 */
export function sketchAreas(shapes, levels, view, look) {
  const clipped = clippedTo(view.area);
  for (const shape of shapes) {
    const nodes = shape.field
      ? [fieldNode(shape, shape.field, levels, view, look)]
      : areaNodes(shape, view, look);
    clipped.append(...faded(nodes, shape));
  }
  return clipped;
}

/**
 * @param {Shape[]} shapes
 * @param {View} view
 * @param {Look} look
 */
export function sketchDots(shapes, view, look) {
  return shapes.flatMap((shape) => {
    const style = look.styles[shape.name];
    if (shape.kind !== "dots" || !style.size) return [];
    const pixels = shape.paths[0].map(view.pixel).filter((pixel) => holds(view.area, pixel));
    const nodes = pixels.map((at) => dotNode(at, style, look.zoom, { "data-name": shape.name }));
    return faded(nodes, shape);
  });
}

/**
 * @param {SVGElement[]} nodes
 * @param {Shape} shape
 */
function faded(nodes, { opacity }) {
  return opacity === undefined ? nodes : [svg("g", { opacity }, ...nodes)];
}

/**
 * An inner <svg> cuts off what leaves it.
 * @param {Box} box
 */
function clippedTo({ left: x, top: y, right, bottom }) {
  const [width, height] = [right - x, bottom - y];
  return svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` });
}

/**
 * @param {Shape} shape
 * @param {View} view
 * @param {Look} look
 * @returns {SVGElement[]}
 */
function areaNodes({ kind, name, paths }, view, { styles, zoom }) {
  if (kind === "dots" || kind === "labels") return [];
  const style = styles[name];
  const pixels = paths.map((path) => path.map(view.pixel));
  if (kind === "fill") return fillNodes(pixels, style, { "data-fill": name });
  if (kind === "solid") return solidNodes(name, pixels, style, zoom);
  if (kind === "arrow") return arrowNodes(name, pixels[0], style, zoom);
  return [lineNode(pixels, style, zoom, { "data-line": name })];
}

/**
 * The far faces show as dashed outlines, through near ones whose shades differ.
 * @param {string} name
 * @param {Pixel[][]} faces
 * @param {Style} style
 * @param {number} zoom
 */
function solidNodes(name, faces, style, zoom) {
  const closed = (/** @type {Pixel[]} */ face) => [...face, face[0]];
  const near = faces.filter((face) => signedArea(face) <= 0);
  const far = faces.filter((face) => !near.includes(face));
  const behind = { ...style, width: 1, opacity: 0.6 * style.opacity };
  const shaded = near.flatMap((face, k) => {
    const fill = style.fill * (1.25 - (0.7 * k) / near.length);
    return fillNodes([face], { ...style, fill }, { "data-fill": name });
  });
  return [
    ...fillNodes(near, { ...style, colour: "paper", fill: 1.5 * style.fill }),
    lineNode(far.map(closed), { ...behind, dash: "dash" }, zoom),
    ...shaded,
    lineNode(near.map(closed), style, zoom, { "data-line": name }),
  ];
}

/**
 * @param {string} name
 * @param {Pixel[]} ends
 * @param {Style} style
 * @param {number} zoom
 */
function arrowNodes(name, [start, end], style, zoom) {
  const angle = Math.atan2(end[1] - start[1], end[0] - start[0]);
  const length = Math.hypot(end[1] - start[1], end[0] - start[0]);
  /** @type {(back: number) => Pixel} */
  const before = (back) => [end[0] - back * Math.cos(angle), end[1] - back * Math.sin(angle)];
  const clear = Math.min(8 * zoom, length / 6); // of the marker that it points at
  const size = Math.min(ARROW_HEAD, length / 2 / zoom);
  const head = { ...style, symbol: "arrow", size };
  const degrees = (angle * 180) / Math.PI;
  return [
    lineNode([[start, before(clear + size * zoom * 0.8)]], style, zoom, { "data-line": name }),
    dotNode(before(clear), head, zoom, { "stroke-width": 0 }, degrees),
  ];
}
