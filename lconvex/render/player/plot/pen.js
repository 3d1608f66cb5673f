// Single SVG marks in a style. Colours are variables of the style sheet.

import { svg } from "../dom.js";

/** @import { Attributes } from "../dom.js" */
/** @import { Pixel, Style } from "./shapes.js" */

// In widths of the line.
const DASHES = {
  solid: [],
  dot: [1.5, 2],
  dash: [3, 2.2],
  dashdot: [4, 1.3, 1, 1.3],
  long: [5, 1],
  dashdotdot: [2.5, 1, 1, 1, 1, 1],
};
const HATCH_PIXELS = 10;
const SMALLEST_OUTLINED = 10;

/** @type {Record<string, string>} With a radius of 1. */
const GLYPHS = {
  square: "M-1,-1H1V1H-1Z",
  diamond: "M1.35,0L0,1.35L-1.35,0L0,-1.35Z",
  cross: "M1.2,.4H.4V1.2H-.4V.4H-1.2V-.4H-.4V-1.2H.4V-.4H1.2Z",
  x: "M0,.57L.57,1.13L1.13,.57L.57,0L1.13,-.57L.57,-1.13L0,-.57L-.57,-1.13L-1.13,-.57L-.57,0L-1.13,.57L-.57,1.13Z",
  circle: "M1,0A1,1 0 1,1 -1,0A1,1 0 1,1 1,0Z",
  arrow: "M0,0L-2,1V-1Z",
};

let hatchings = 0;

/** @param {string} name */
export function colour(name) {
  return `var(--${name})`;
}

/**
 * @param {number[][][]} paths Of pixels.
 * @param {"Z" | ""} [ending] What ends each path: "Z" closes it.
 */
export function pathData(paths, ending = "") {
  const written = (/** @type {number[]} */ [x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`;
  return paths.map((path) => `M${path.map(written).join("L")}${ending}`).join("");
}

/**
 * @param {Style} style
 * @param {number} zoom
 */
export function dashesOf({ dash, width }, zoom) {
  return DASHES[dash].map((length) => length * width * zoom);
}

/**
 * @param {Pixel[][]} paths
 * @param {Style} style
 * @param {number} zoom
 * @param {Attributes} [attributes]
 */
export function lineNode(paths, style, zoom, attributes = {}) {
  return svg("path", {
    d: pathData(paths),
    fill: "none",
    stroke: colour(style.colour),
    "stroke-opacity": style.opacity,
    "stroke-width": style.width * zoom,
    "stroke-linejoin": "round",
    "stroke-dasharray": dashesOf(style, zoom).join(" "),
    ...attributes,
  });
}

/**
 * @param {Pixel[][]} polygons
 * @param {Style} style
 * @param {Attributes} [attributes]
 * @returns {SVGElement[]}
 */
export function fillNodes(polygons, style, attributes = {}) {
  if (!style.hatched) {
    const paint = { fill: colour(style.colour), "fill-opacity": style.fill, ...attributes };
    return polygons.map((polygon) => svg("path", { d: pathData([polygon], "Z"), ...paint }));
  }
  hatchings += 1;
  const id = `lc-hatching-${hatchings}-${Math.random().toString(36).slice(2)}`;
  const tile = { width: HATCH_PIXELS, height: HATCH_PIXELS, patternUnits: "userSpaceOnUse" };
  /** @type {Pixel[]} */
  const stripe = [
    [1, 0],
    [1, HATCH_PIXELS],
  ];
  // Its slope is that of no edge of a cell.
  const pattern = svg("pattern", { id, ...tile, patternTransform: "rotate(20)" });
  pattern.append(lineNode([stripe], style, 1));
  const d = pathData(polygons, "Z");
  return [pattern, svg("path", { d, fill: `url(#${id})`, ...attributes })];
}

/**
 * @param {Pixel} pixel
 * @param {Style} style
 * @param {number} zoom
 * @param {Attributes} [attributes]
 */
export function dotNode([x, y], style, zoom, attributes = {}, degrees = 0) {
  const [glyph, variant] = style.symbol.split("-");
  const isOpen = variant === "open";
  const outline = style.size >= SMALLEST_OUTLINED ? 1.5 : 0;
  return svg("path", {
    d: GLYPHS[glyph],
    transform: `translate(${x},${y}) rotate(${degrees}) scale(${(style.size * zoom) / 2})`,
    fill: isOpen ? "none" : colour(style.colour),
    "fill-opacity": style.opacity,
    stroke: colour(isOpen ? style.colour : "paper"),
    "stroke-width": isOpen ? style.width * zoom : outline,
    "vector-effect": "non-scaling-stroke",
    ...attributes,
  });
}
