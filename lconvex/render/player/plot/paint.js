// Gives traces and layouts the theme's colours, and enlarges them for presenting.

/** @import { Palette } from "../deck.js" */

/** @typedef {{palette: Palette, scale: number}} Look */

/**
 * A copy of a trace or a layout. Its arrays hold data, and are shared.
 * @param {unknown} item
 * @param {Look} look
 * @returns {unknown}
 */
export function painted(item, look) {
  if (!isRecord(item)) return item;
  return mapValues(item, (value, key) => {
    if (key.endsWith("color") && typeof value === "string") return rgba(value, look.palette);
    if (key === "size" && typeof value === "number") return value * look.scale;
    if (key === "margin" && isRecord(value)) {
      return mapValues(value, (pixels) => Number(pixels) * look.scale);
    }
    return painted(value, look);
  });
}

/**
 * @param {string} colour As Python writes it: "name/opacity".
 * @param {Palette} palette
 */
function rgba(colour, palette) {
  const [name, opacity] = colour.split("/");
  const channels = [1, 3, 5].map((k) => Number.parseInt(palette[name].slice(k, k + 2), 16));
  return `rgba(${channels.join(",")},${opacity})`;
}

/**
 * @param {unknown} item
 * @returns {item is Record<string, unknown>}
 */
function isRecord(item) {
  return typeof item === "object" && item !== null && !Array.isArray(item);
}

/**
 * @param {Record<string, unknown>} record
 * @param {(value: unknown, key: string) => unknown} change
 */
function mapValues(record, change) {
  const entries = Object.entries(record).map(([key, value]) => [key, change(value, key)]);
  return Object.fromEntries(entries);
}
