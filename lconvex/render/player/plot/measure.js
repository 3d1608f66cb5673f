// The size of text, found without laying out the page.

/** @import { Look, Size } from "./shapes.js" */

export const BASE_EM = 13; // Styles give their sizes beside text of this size.

/** @type {CanvasRenderingContext2D | null | undefined} */
let context;
/** @type {Map<string, Size & {ascent: number}>} */
const known = new Map();
const MOST_KNOWN = 20_000;

/**
 * The box that the browser gives this text in SVG.
 * @param {string} text
 * @param {number} size
 * @param {Pick<Look, "family">} look
 */
export function measured(text, size, look, isBold = false) {
  const font = `${isBold ? 700 : 400} ${size}px ${look.family}`;
  const key = `${font}\n${text}`;
  const found = known.get(key) ?? measure(text, size, font);
  if (known.size > MOST_KNOWN) known.clear();
  known.set(key, found);
  return found;
}

/** A font that arrives late has other widths than the one that stood in for it. */
export function forgetMeasures() {
  known.clear();
}

/**
 * @param {string} text
 * @param {number} size
 * @param {string} font
 */
function measure(text, size, font) {
  context ??= document.createElement("canvas").getContext("2d");
  if (!context) return { width: 0.62 * size * text.length, height: 1.4 * size, ascent: size };
  context.font = font;
  const metrics = context.measureText(text);
  const ascent = metrics.fontBoundingBoxAscent ?? size;
  const descent = metrics.fontBoundingBoxDescent ?? 0.3 * size;
  return { width: metrics.width, height: ascent + descent, ascent };
}
