// Makes elements. Nothing in the player sets HTML, so text always stays text.

/** @import { Palette, Theme } from "./deck.js" */

/** @typedef {Node | string} Child */
/** @typedef {Record<string, string | number>} Attributes */

/**
 * @param {Element} node
 * @param {Attributes} attributes
 */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  setAttributes(node, attributes);
  node.append(...children.flat());
  return node;
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  setAttributes(node, attributes);
  node.append(...children);
  return node;
}

/**
 * As `replaceChildren`, but those that stay are not moved. They keep their layout and the focus.
 * @param {Element} parent
 * @param {Element[]} nodes
 */
export function setChildren(parent, nodes) {
  for (const child of [...parent.childNodes]) if (!nodes.some((n) => n === child)) child.remove();
  for (const [k, node] of nodes.entries()) {
    if (parent.children[k] !== node) parent.insertBefore(node, parent.children[k] ?? null);
  }
}

/**
 * @param {string} name
 * @param {() => void} onClick
 * @param {Attributes} [attributes]
 */
export function button(name, onClick, attributes = {}) {
  const node = html("button", { type: "button", ...attributes }, name);
  node.addEventListener("click", () => onClick());
  return node;
}

/**
 * @param {(file: File) => void} take
 * @param {Attributes} [attributes]
 */
export function fileInput(take, attributes = {}) {
  const node = html("input", { type: "file", ...attributes });
  node.addEventListener("change", () => {
    const [file] = node.files ?? [];
    node.value = ""; // The same file can then be chosen again.
    if (file) take(file);
  });
  return node;
}

/**
 * The style sheet knows each colour by its name.
 * @param {HTMLElement} root
 * @param {Record<Theme, Palette>} palettes
 * @param {Theme} theme
 */
export function setColours(root, palettes, theme) {
  for (const [name, colour] of Object.entries(palettes[theme])) {
    root.style.setProperty(`--${name}`, colour);
  }
  root.style.colorScheme = theme;
}

/**
 * @param {string} src
 * @returns {Promise<unknown>}
 */
export function runScript(src) {
  const script = html("script", { src });
  document.head.append(script);
  return new Promise((resolve, reject) => {
    script.addEventListener("load", resolve);
    script.addEventListener("error", () => reject(new Error("Its file did not load.")));
  }).finally(() => script.remove());
}

/**
 * Such a key is the browser's.
 * @param {KeyboardEvent} event
 */
export function isChord({ ctrlKey, metaKey, altKey }) {
  return ctrlKey || metaKey || altKey;
}

/** @param {MouseEvent} event */
export function asksForNewTab({ ctrlKey, metaKey, shiftKey }) {
  return ctrlKey || metaKey || shiftKey;
}
