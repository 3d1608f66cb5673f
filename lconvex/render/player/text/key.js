// The line under a panel: its colour scale, what its marks mean, and its caption.

import { html, svg } from "../dom.js";
import { colour, dotNode, fillNodes, lineNode } from "../plot/pen.js";

/** @import { Panel } from "../deck.js" */
/** @import { Pixel, Scale, Style } from "../plot/shapes.js" */
/** @import { Typesetter } from "./typesetter.js" */

const SIDE = 20;
/** @type {Pixel[][]} */
const STRIPES = [-3, 3, 9, 15].map((x) => [
  [x, SIDE],
  [x + 7, 0],
]);
// A slanted sample would contradict "slope α" for one sign of α.
/** @type {Pixel[]} */
const LEVEL = [
  [0, SIDE / 2],
  [SIDE, SIDE / 2],
];

/**
 * A small picture of a mark.
 * @param {"dots" | "lines" | "fill"} kind
 * @param {Style} style
 */
export function swatch(kind, style) {
  const attributes = { class: "lc-swatch", viewBox: `0 0 ${SIDE} ${SIDE}`, "aria-hidden": "true" };
  /** @type {Pixel[]} */
  const square = [
    [0, 0],
    [SIDE, 0],
    [SIDE, SIDE],
    [0, SIDE],
  ];
  if (kind === "fill") {
    const inside = style.hatched
      ? [lineNode(STRIPES, { ...style, opacity: 0.8 }, 1.3)]
      : fillNodes([square], style);
    const border = lineNode([[...square, square[0]]], { ...style, opacity: 0.5, width: 2 }, 1);
    return svg("svg", attributes, ...inside, border);
  }
  if (kind === "lines") return svg("svg", attributes, lineNode([LEVEL], style, 1));
  const fitting = { ...style, size: Math.min(1.3 * style.size, 14), width: 2 };
  return svg("svg", attributes, dotNode([SIDE / 2, SIDE / 2], fitting, 1));
}

/**
 * @param {Panel} panel
 * @param {Record<string, Style>} styles
 * @param {Typesetter} typesetter
 */
export function keyNodes({ scale, key, caption }, styles, typesetter) {
  const entries = key.map(([kind, name, text]) => [
    swatch(kind, styles[name]),
    ...typesetter.rich(text),
  ]);
  if (scale?.where) entries.unshift(typesetter.rich(scale.where));
  if (scale) entries.unshift(scaleNodes(scale, typesetter));
  if (caption) entries.push(typesetter.rich(caption));
  return entries.flatMap((entry) => [html("span", { class: "lc-entry" }, entry), " "]);
}

/**
 * About as many characters as the line is long.
 * @param {Panel} panel
 */
export function keyLength({ scale, key, caption }) {
  return [scale?.name, scale?.where, ...(scale?.texts ?? []), ...key.flat(), caption].join("")
    .length;
}

/**
 * @param {Scale} scale
 * @param {Typesetter} typesetter
 */
function scaleNodes({ name, levels, texts: [best, worst] }, typesetter) {
  const bands = levels.slice(1).map((level, k) => {
    const ends = [levels[k], level].map((end) => Number(end.toPrecision(4)));
    return html("span", { style: `background: ${colour(`band${k}`)}`, title: ends.join(" to ") });
  });
  const ramp = html("span", { class: "lc-ramp" }, best === worst ? bands[0] : bands);
  const range = [`${best} `, ramp, best === worst ? "" : ` ${worst}`];
  return [...typesetter.rich(name), " ", html("span", { class: "lc-whole" }, range)];
}
