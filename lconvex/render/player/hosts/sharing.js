// The button that copies the page's address.

import { button, html } from "../dom.js";

const NAME = "Copy link";
const CONFIRMATION_MILLISECONDS = 1500;

export function copyLinkButton() {
  const node = button(NAME, async () => {
    await copy(location.href, node);
    node.textContent = "Copied";
    setTimeout(() => {
      node.textContent = NAME;
    }, CONFIRMATION_MILLISECONDS);
  });
  return node;
}

/**
 * @param {string} text
 * @param {HTMLElement} source The element that was clicked.
 */
async function copy(text, source) {
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    // A class's server is plain HTTP, where browsers have only the old way.
    const field = html("textarea", {}, text);
    source.after(field);
    field.select();
    document.execCommand("copy");
    field.remove();
  }
}
