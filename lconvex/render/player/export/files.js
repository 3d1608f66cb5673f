// Turns a snapshot into an SVG or a PNG file, and hands that to the viewer.

import { html, svg } from "../dom.js";

const LEAST_PNG_PIXELS = 1600; // along its longer side
const KEEP_MILLISECONDS = 60_000;

/** @param {SVGSVGElement} picture */
export async function svgFile(picture) {
  picture.prepend(svg("style", {}, await fontsOf(picture)));
  return new Blob([new XMLSerializer().serializeToString(picture)], { type: "image/svg+xml" });
}

/**
 * @param {SVGSVGElement} picture
 * @returns {Promise<Blob>}
 */
export async function pngFile(picture) {
  const image = html("img", { src: await dataUrl(await svgFile(picture)) });
  await image.decode();
  const sides = ["width", "height"].map((name) => Number(picture.getAttribute(name)));
  const scale = Math.max(2, LEAST_PNG_PIXELS / Math.max(...sides));
  const [width, height] = sides.map((side) => Math.round(side * scale));
  const canvas = html("canvas", { width, height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return new Promise((resolve, reject) => {
    canvas.toBlob((file) => (file ? resolve(file) : reject(new Error("It is too large."))));
  });
}

/**
 * @param {Blob} file
 * @param {string} name
 */
export function download(file, name) {
  const href = URL.createObjectURL(file);
  html("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MILLISECONDS);
}

/** @param {string[]} parts */
export function fileName(...parts) {
  const words = parts.map(
    (part) =>
      part
        .normalize()
        .toLowerCase()
        .match(/[\p{L}\p{N}]+/gu) ?? [],
  );
  return words.flatMap((own) => own.join("-").slice(0, 50) || []).join("-") || "board";
}

/**
 * The page's own fonts, as far as the picture uses them. One that fails to come is left out.
 * @param {SVGSVGElement} picture
 */
async function fontsOf(picture) {
  const texts = [...picture.querySelectorAll("text")];
  const isUsed = (/** @type {CSSFontFaceRule} */ { style }) =>
    texts.some(
      (text) =>
        text.getAttribute("font-family")?.includes(style.getPropertyValue("font-family")) &&
        text.getAttribute("font-style") === (style.getPropertyValue("font-style") || "normal"),
    );
  const rules = [...document.styleSheets].flatMap(fontRulesOf).filter(isUsed);
  const faces = await Promise.allSettled(rules.map(withFontInside));
  return faces.map((face) => (face.status === "fulfilled" ? face.value : "")).join("\n");
}

/** @param {CSSStyleSheet} sheet */
function fontRulesOf(sheet) {
  try {
    return [...sheet.cssRules].filter((rule) => rule instanceof CSSFontFaceRule);
  } catch {
    return []; // It is another host's, such as an extension's.
  }
}

/** @param {CSSFontFaceRule} rule */
async function withFontInside({ cssText, parentStyleSheet }) {
  const [, path = "data:"] = /url\("(.*?)"\)/.exec(cssText) ?? [];
  if (path.startsWith("data:")) return cssText;
  const response = await fetch(new URL(path, parentStyleSheet?.href ?? location.href));
  return cssText.replace(path, await dataUrl(await response.blob()));
}

/**
 * @param {Blob} file
 * @returns {Promise<string>}
 */
export function dataUrl(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve(String(reader.result)));
    reader.addEventListener("error", reject);
    reader.readAsDataURL(file);
  });
}
