// Draws any form of app/forms.py with the browser's own elements, and keeps those that stay.

import { asksForNewTab, button, html, setChildren } from "../dom.js";
import { copyButton } from "../hosts/sharing.js";
import { Tip } from "../text/tip.js";
import { Typesetter } from "../text/typesetter.js";
import { choice, pushButton, slider, text, upload } from "./controls.js";
import { grid } from "./grid.js";

/** @import { Address } from "../hosts/address.js" */
/** @import { Conversation } from "./conversation.js" */
/** @import { FormNode } from "./messages.js" */

/**
 * @typedef {object} Form What its nodes need of the shell.
 * @property {Conversation} talk
 * @property {(name: string) => HTMLElement} slot
 * @property {(page: string, address: Address) => string} hrefOf
 * @property {(page: string, address: Address) => void} open
 * @property {() => unknown} stand Where the viewer stands on the board.
 */

/**
 * Makes the element of a kind of node. It reads the node's newest fields from `now`.
 * @typedef {(now: FormNode, form: Form) => [element: HTMLElement, update: () => void]} Kind
 */

/** @typedef {{now: FormNode, element: HTMLElement, update: () => void}} Drawn */

/** @type {Partial<Record<string, string>>} By look. */
const ROLES = { bad: "alert", good: "status", neutral: "status", loud: "status" };
/** @type {Partial<Record<string, Kind>>} A gesture is not drawn. */
const KINDS = {
  ...{ text, choice, slider, upload, grid, link, paragraph, group, menu, slot },
  ...{ button: pushButton, die: pushButton, download: pushButton },
};

/** @type {WeakMap<HTMLElement, Map<string, Drawn>>} */
const drawnIn = new WeakMap();
const typesetter = new Typesetter({ glossary: [], styles: {} }, new Tip());

/**
 * @param {HTMLElement} parent
 * @param {FormNode[]} nodes
 * @param {Form} form
 */
export function draw(parent, nodes, form) {
  const [before, after] = [drawnIn.get(parent), /** @type {Map<string, Drawn>} */ (new Map())];
  for (const node of nodes) {
    const kind = KINDS[node.kind];
    if (!kind) continue;
    let key = [node.kind, node.label, node.look, node.key, !node.width, node.labelling].join();
    while (after.has(key)) key += "+";
    let drawn = before?.get(key);
    if (drawn) {
      for (const field of Object.keys(drawn.now)) Reflect.deleteProperty(drawn.now, field);
      Object.assign(drawn.now, node);
    } else {
      const now = { ...node };
      const [element, update] = kind(now, form);
      if (now.look) element.dataset.look = now.look;
      drawn = { now, element, update };
    }
    drawn.update();
    after.set(key, drawn);
  }
  drawnIn.set(parent, after);
  const elements = [...after.values()].map(({ element }) => element);
  setChildren(parent, elements);
}

/** @type {Kind} */
function group(now, form) {
  const element = now.label ? html("nav", { "aria-label": now.label }) : html("div");
  element.className = "lc-group";
  return [element, () => draw(element, now.nodes, form)];
}

/** @type {Kind} */
function menu(now, form) {
  const attributes = { role: "dialog", "aria-label": now.label, tabindex: 0 };
  const sheet = html("div", { class: "lc-menu-sheet", ...attributes });
  const opener = button(now.label, () => show(!sheet.isConnected), { "aria-expanded": "false" });
  const element = html("div", { class: "lc-menu" }, opener);
  const update = () => draw(sheet, sheet.isConnected ? now.nodes : [], form);
  const closeIfOutside = (/** @type {Event} */ { target }) =>
    target instanceof Node && !element.contains(target) && show(false);
  /** @param {boolean} wanted */
  function show(wanted) {
    opener.setAttribute("aria-expanded", String(wanted));
    if (wanted) element.append(sheet);
    else sheet.remove();
    for (const name of ["pointerdown", "focusin"]) {
      (wanted ? addEventListener : removeEventListener)(name, closeIfOutside);
    }
    update();
  }
  element.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    show(false);
    opener.focus();
  });
  // It would cover what is said about the file.
  element.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && target.type === "file") show(false);
  });
  return [element, update];
}

/** @type {Kind} */
function link(now, form) {
  const element = html("a", { class: "lc-link" }, now.label);
  if (now.look === "current") element.setAttribute("aria-current", "page");
  element.addEventListener("click", (event) => {
    if (asksForNewTab(event)) return;
    event.preventDefault();
    form.open(now.page, now.address ?? {});
  });
  return [element, () => element.setAttribute("href", form.hrefOf(now.page, now.address ?? {}))];
}

/** @type {Kind} */
function paragraph(now) {
  const role = ROLES[now.look];
  const element = html("p", { class: "lc-paragraph", ...(role && { role }) });
  const copier = now.look === "code" ? [copyButton(() => now.text, "Copy")] : [];
  let shown = "";
  const update = () => {
    if (shown === now.text) return; // A screen reader would announce it again.
    shown = now.text;
    element.replaceChildren(...copier, ...typesetter.rich(shown, { explains: false }));
  };
  return [element, update];
}

/** @type {Kind} */
function slot(now, form) {
  return [form.slot(now.label), () => {}];
}
