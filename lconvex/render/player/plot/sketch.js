// Draws the 2D traces that change from frame to frame, as plain SVG over or under a Plotly plot.
// Plotly redraws a whole plot for any change, which takes several screen refreshes.
// Each element carries its mark's role in a data attribute, by which tests find it.

import { svg } from "../dom.js";

/** @import { Coordinates, Font, Line, Marker, Trace } from "./figure.js" */
/** @import { PixelAxis } from "./plotly-private.js" */

/** @typedef {Trace & {x: Coordinates, y: Coordinates}} Sketchable */
/** @typedef {[x: number, y: number]} Pixel */

const DASHES = { solid: "", dot: "3 3", dash: "9 9" };

/** @type {Record<string, string>} Plotly's symbols, with a radius of 1. */
const GLYPHS = {
  square: "M-1,-1H1V1H-1Z",
  diamond: "M1.3,0L0,1.3L-1.3,0L0,-1.3Z",
  cross: "M1.2,.4H.4V1.2H-.4V.4H-1.2V-.4H-.4V-1.2H.4V-.4H1.2Z",
  x: "M0,.57L.57,1.13L1.13,.57L.57,0L1.13,-.57L.57,-1.13L0,-.57L-.57,-1.13L-1.13,-.57L-.57,0L-1.13,.57L-.57,1.13Z",
  circle: "M1,0A1,1 0 1,1 -1,0A1,1 0 1,1 1,0Z",
  arrow: "M0,0L-2,1V-1Z",
};

/** @type {Record<string, number>} The way that each word of a label's side points, on screen. */
const DIRECTIONS = { left: -1, center: 0, right: 1, top: -1, middle: 0, bottom: 1 };

/** @type {Record<string, string>} */
const TEXT_ANCHORS = { left: "end", center: "middle", right: "start" };

/**
 * @param {Trace} trace
 * @returns {trace is Sketchable}
 */
export function canSketch(trace) {
  return trace.type === "scatter" && Boolean(trace.x);
}

/**
 * The content of a layer: lines and fills lowest, then dots, then labels.
 * @param {Sketchable[]} traces
 * @param {[across: PixelAxis, up: PixelAxis]} axes
 */
export function sketch(traces, [across, up]) {
  const paths = clippedTo(across, up);
  const dots = [];
  const labels = [];
  for (const trace of traces) {
    const pixels = pixelsOf(trace, across, up);
    const { name, mode, fillcolor, line, marker, text, textfont } = trace;
    if (fillcolor) paths.append(fillNode(name, pixels, fillcolor));
    else if (line && mode?.includes("lines")) paths.append(lineNode(name, pixels, line));
    for (const [k, pixel] of pixels.entries()) {
      if (!pixel || !isOn(across, pixel[0]) || !isOn(up, pixel[1])) continue;
      if (marker) dots.push(dotNode(trace, marker, k, pixel, pixels[k - 1] ?? pixel));
      if (text?.[k] && textfont) labels.push(labelNode(trace, textfont, k, pixel, text[k]));
    }
  }
  return [paths, ...dots, ...labels];
}

/**
 * An inner <svg> cuts off what leaves it.
 * @param {PixelAxis} across
 * @param {PixelAxis} up
 */
function clippedTo({ start: x, length: width }, { start: y, length: height }) {
  return svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` });
}

/**
 * @param {Sketchable} trace
 * @param {PixelAxis} across
 * @param {PixelAxis} up
 * @returns {(Pixel | null)[]}
 */
function pixelsOf(trace, across, up) {
  return trace.x.map((x, k) => {
    const y = trace.y[k];
    if (x === null || y === null) return null;
    return [across.zero + across.perUnit * x, up.zero + up.perUnit * y];
  });
}

/**
 * A point at the very end of an axis counts, however it was rounded.
 * @param {PixelAxis} axis
 * @param {number} pixel
 */
function isOn({ start, length }, pixel) {
  return start - 1 <= pixel && pixel <= start + length + 1;
}

/**
 * @param {(Pixel | null)[]} pixels
 * @param {"Z" | ""} ending What ends each path: "Z" closes it.
 */
function pathData(pixels, ending) {
  const commands = pixels.map((pixel, k) => {
    if (!pixel) return ending;
    return `${pixels[k - 1] ? "L" : "M"}${pixel.join(",")}`;
  });
  return commands.join("") + ending;
}

/**
 * @param {string} role
 * @param {(Pixel | null)[]} pixels
 * @param {string} colour
 */
function fillNode(role, pixels, colour) {
  return svg("path", { d: pathData(pixels, "Z"), fill: colour, "data-fill": role });
}

/**
 * @param {string} role
 * @param {(Pixel | null)[]} pixels
 * @param {Line} line
 */
function lineNode(role, pixels, line) {
  return svg("path", {
    d: pathData(pixels, ""),
    fill: "none",
    stroke: line.color,
    "stroke-width": line.width,
    "stroke-dasharray": DASHES[line.dash],
    "data-line": role,
  });
}

/**
 * @param {Trace} trace
 * @param {Marker} marker
 * @param {number} k The point's index in the trace.
 * @param {Pixel} pixel
 * @param {Pixel} previous An arrow's head points away from it.
 */
function dotNode({ name, hovertext }, marker, k, [x, y], [fromX, fromY]) {
  const [shape, variant] = marker.symbol.split("-");
  const isOpen = variant === "open";
  const degrees = shape === "arrow" ? (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI : 0;
  const node = svg("path", {
    d: GLYPHS[shape],
    transform: `translate(${x},${y}) rotate(${degrees}) scale(${valueAt(marker.size, k) / 2})`,
    fill: isOpen ? "none" : marker.color,
    stroke: isOpen ? marker.color : (marker.line?.color ?? "none"),
    "stroke-width": marker.line?.width ?? 0,
    "vector-effect": "non-scaling-stroke",
    "data-name": name,
  });
  if (hovertext) node.append(svg("title", {}, unescaped(hovertext[k])));
  return node;
}

/**
 * @param {Trace} trace
 * @param {Font} font
 * @param {number} k The point's index in the trace.
 * @param {Pixel} pixel
 * @param {string} text
 */
function labelNode({ name, marker, textposition = "middle center" }, font, k, [x, y], text) {
  const [vertical, horizontal] = valueAt(textposition, k).split(" ");
  const dx = DIRECTIONS[horizontal];
  const dy = DIRECTIONS[vertical];
  // A label at a corner is moved along both axes, so it needs less on each to clear the dot.
  const clearance = dx && dy ? 0.45 : 0.62;
  const gap = marker ? valueAt(marker.size, k) * clearance + 1 : 2;
  // SVG places text by its baseline, which is about a third of the size under its middle.
  const toBaseline = font.size * (0.35 + 0.45 * dy);
  const attributes = {
    x: x + dx * gap,
    y: y + dy * gap + toBaseline,
    "text-anchor": TEXT_ANCHORS[horizontal],
    "font-size": font.size,
    "font-weight": font.weight,
    fill: font.color,
    "data-label": name,
  };
  return svg("text", attributes, unescaped(text));
}

/**
 * Plotly takes one value for all points, or one for each.
 * @template {string | number} Value
 * @param {Value | Value[]} values
 * @param {number} k
 */
function valueAt(values, k) {
  return Array.isArray(values) ? values[k] : values;
}

/**
 * Labels come escaped for Plotly.
 * @param {string} text
 */
function unescaped(text) {
  return text
    .replace(/<\/?sub>/g, "")
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}
