// A part of the page as plain SVG, which slide programs read: no HTML, and no style sheet.

import { svg } from "../dom.js";
import { measured } from "../plot/measure.js";
import { copyOfDrawing, paint } from "./drawings.js";

const MARGIN_PIXELS = 14;
const SIDES = /** @type {const} */ (["Top", "Right", "Bottom", "Left"]);

/** @param {HTMLElement} node */
export function snapshot(node) {
  const box = node.getBoundingClientRect();
  const [x, y] = [box.left, box.top].map((edge) => Math.floor(edge) - MARGIN_PIXELS);
  const [width, height] = [box.width, box.height].map((n) => Math.ceil(n) + 2 * MARGIN_PIXELS);
  const paper = getComputedStyle(node).getPropertyValue("--paper");
  return svg(
    "svg",
    { width, height, viewBox: `${x} ${y} ${width} ${height}` },
    svg("rect", { x, y, width, height, fill: paper }),
    ...copies(node, box),
  );
}

/**
 * @param {Element} node
 * @param {DOMRect} clip What lies outside it has been scrolled away.
 * @returns {SVGElement[]}
 */
function copies(node, clip) {
  const style = getComputedStyle(node);
  if (style.display === "none" || style.opacity === "0") return [];
  const [box, shows] = [node.getBoundingClientRect(), style.visibility === "visible"];
  if (node instanceof SVGSVGElement) return shows ? [copyOfDrawing(node)] : [];
  const inside = style.overflowY === "auto" ? box : clip;
  const own = shows && isIn(box, clip) ? decorations(node, style, box) : [];
  const children = [...node.childNodes].flatMap((child) => {
    if (child instanceof Element) return copies(child, inside);
    return shows && child instanceof Text ? lines(child, style, inside) : [];
  });
  return [...own, ...children];
}

/** @type {(box: DOMRect, clip: DOMRect) => boolean} */
const isIn = (box, clip) => box.top >= clip.top - 4 && box.bottom <= clip.bottom + 4;

/**
 * Its background, its borders and its hat.
 * @param {Element} node
 * @param {CSSStyleDeclaration} style
 * @param {DOMRect} box
 */
function decorations(node, style, { left, top, right, bottom, width, height }) {
  const nodes = [];
  const fill = paint("fill", style.backgroundColor);
  if (fill.fill !== "none") nodes.push(svg("rect", { x: left, y: top, width, height, ...fill }));
  const corners = [`${left},${top}`, `${right},${top}`, `${right},${bottom}`, `${left},${bottom}`];
  for (const [k, side] of SIDES.entries()) {
    const thickness = Number.parseFloat(style[`border${side}Width`]);
    const pen = { ...paint("stroke", style[`border${side}Color`]), "stroke-width": thickness };
    if (thickness) nodes.push(svg("path", { d: `M${corners[k]}L${corners[(k + 1) % 4]}`, ...pen }));
  }
  if (node.matches(".lc-hat")) {
    const em = Number.parseFloat(style.fontSize);
    const isLow = node.matches(".lc-low");
    const x = (left + right) / 2 + (isLow ? 0.02 : 0.09) * em;
    const y = (top + bottom) / 2 - (isLow ? 0.25 : 0.45) * em;
    const d = `M${x - 0.14 * em},${y}L${x},${y - 0.13 * em}L${x + 0.14 * em},${y}`;
    const pen = { ...paint("stroke", style.color), "stroke-width": 0.06 * em };
    nodes.push(svg("path", { d, fill: "none", ...pen }));
  }
  return nodes;
}

/**
 * Each line keeps its width, so that the text fits in whatever font stands in.
 * @param {Text} text
 * @param {CSSStyleDeclaration} style
 * @param {DOMRect} clip
 */
function lines(text, style, clip) {
  const { fontFamily: family, fontWeight, fontStyle, fontSize, transform } = style;
  const size =
    Number.parseFloat(fontSize) * (transform === "none" ? 1 : new DOMMatrix(transform).a);
  const { ascent, height } = measured("x", size, { family }, false);
  const font = { "font-family": family, "font-weight": fontWeight, "font-style": fontStyle };
  return runsOf(text)
    .filter(({ box }) => isIn(box, clip))
    .map(({ words, box }) => {
      const at = { x: box.left, y: box.top + (box.height - height) / 2 + ascent };
      const fit = { "font-size": size, textLength: box.width, lengthAdjust: "spacingAndGlyphs" };
      return svg("text", { ...at, ...fit, ...font, ...paint("fill", style.color) }, words);
    });
}

/**
 * The pieces of a text that the browser has put on one line each.
 * @param {Text} text
 */
function runsOf(text) {
  const range = document.createRange();
  /** @type {(start: number, end: number) => DOMRect} */
  const boxOf = (start, end) => {
    range.setStart(text, start);
    range.setEnd(text, end);
    return range.getBoundingClientRect();
  };
  /** @type {{start: number, end: number, top: number}[]} */
  const runs = [];
  for (const { 0: letter, index } of text.data.matchAll(/\S\p{M}*/gu)) {
    const end = index + letter.length;
    const { top, height } = boxOf(index, end);
    const last = runs.at(-1);
    if (last && Math.abs(top - last.top) < height / 2) last.end = end;
    else if (height) runs.push({ start: index, end, top });
  }
  return runs.map(({ start, end }) => ({
    // XML does not allow control characters.
    words: text.data.slice(start, end).replace(/\p{Cc}/gu, " "),
    box: boxOf(start, end),
  }));
}
