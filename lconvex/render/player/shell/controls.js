// The controls of a form. One whose action is not answered yet shows what the visitor gave it.

import { fileInput, html, setAttributes } from "../dom.js";
import { dataUrl } from "../export/files.js";
import { handKeysBack } from "../keyboard.js";

/** @import { Form, Kind } from "./form.js" */
/** @import { Action, FormNode } from "./messages.js" */

const SEEDS = 10_000;

/** @type {Action | null} */
let lastPress = null;

/** @type {Kind} */
export function text(now, { talk }) {
  const type = now.numbers ? "number" : "text";
  const field = now.lines ? html("textarea", { rows: now.lines }) : html("input", { type });
  setAttributes(field, { "aria-label": now.label, autocomplete: "off", spellcheck: "false" });
  field.autocapitalize = "off";
  /** @type {HTMLElement} */
  const element = field;
  element.addEventListener("input", () => {
    talk.edit({ name: now.name, value: field.value, isHeld: !now.is_live });
  });
  for (const name of ["change", "blur"]) element.addEventListener(name, () => talk.endBurst());
  element.addEventListener("keydown", ({ key, isComposing }) => {
    if (key !== "Enter" || isComposing) return;
    talk.endBurst();
    if (now.submits) talk.act({ name: now.submits });
  });
  const update = () => {
    const value = String(talk.unanswered(now.name).at(-1) ?? now.text);
    if (field.value !== value) field.value = value;
    field.placeholder = now.placeholder ?? "";
    field.disabled = Boolean(now.is_disabled);
    field.style.width = now.width ? `${now.width}em` : "";
    if (!now.numbers) return;
    // A browser counts its steps from `min`, so that is the lowest which they can reach.
    const [low, max, step] = now.numbers;
    setAttributes(field, { min: low + ((Number(now.text) - low) % step), max, step });
  };
  return [labelled("label", now, field), update];
}

/** @type {Kind} */
export function choice(now, { talk }) {
  const list = now.width ? html("select") : null;
  const element = list ?? html("div", { role: "radiogroup", class: "lc-segments" });
  const name = String(Math.random());
  element.setAttribute("aria-label", now.label);
  element.addEventListener("change", ({ target }) => {
    talk.act({ name: now.name, value: /** @type {HTMLInputElement} */ (target).value });
    if (list) handKeysBack(list);
  });
  const option = (/** @type {string[]} */ [value, label]) =>
    list
      ? html("option", { value }, label)
      : html("label", {}, html("input", { type: "radio", name, value }), label);
  let shown = "";
  const update = () => {
    if (shown !== JSON.stringify(now.options)) element.replaceChildren(...now.options.map(option));
    shown = JSON.stringify(now.options);
    const chosen = String(talk.unanswered(now.name).at(-1) ?? now.chosen);
    for (const radio of element.querySelectorAll("input")) radio.checked = radio.value === chosen;
    if (!list) return;
    if (list.value !== chosen) list.value = chosen;
    list.style.width = `${now.width}em`;
  };
  return [labelled("div", now, element), update];
}

/** @type {Kind} */
export function slider(now, { talk }) {
  const field = html("input", { type: "range", "aria-label": now.label });
  const value = html("b");
  field.addEventListener("input", () => {
    value.textContent = field.value;
    talk.edit({ name: now.name, value: field.valueAsNumber });
  });
  field.addEventListener("change", () => talk.endBurst());
  const update = () => {
    setAttributes(field, { min: now.low, max: now.high });
    field.value = value.textContent = String(talk.unanswered(now.name).at(-1) ?? now.value);
  };
  return [html("label", { class: "lc-knob" }, html("span", {}, now.label), value, field), update];
}

/** @type {Kind} A button, a die or a download. */
export function pushButton(now, form) {
  const element = html("button", { type: "button" }, now.label);
  element.addEventListener("click", ({ detail }) => {
    // The second click of a double click means what the first did, whatever has taken its place.
    if (detail < 2 || !lastPress) lastPress = pressOf(now, form);
    else if (lastPress.wantsFile) return;
    form.talk.act({ ...lastPress });
  });
  return [element, () => element.toggleAttribute("disabled", Boolean(now.is_disabled))];
}

/**
 * @param {FormNode} node
 * @param {Form} form
 * @returns {Action}
 */
function pressOf({ kind, name }, form) {
  if (kind === "download") return { name, value: form.stand(), wantsFile: true };
  return { name, value: kind === "die" ? Math.floor(Math.random() * SEEDS) : null };
}

/** @type {Kind} */
export function upload(now, { talk }) {
  const field = fileInput(async (file) => {
    const content = file.size > now.most ? null : (await dataUrl(file)).replace(/^.*(,|:$)/, "");
    talk.act({ name: now.name, value: [file.name, content] });
  });
  return [html("label", { class: "lc-upload" }, html("span", {}, now.label), field), () => {}];
}

/**
 * @param {"label" | "div"} tag
 * @param {FormNode} now
 * @param {HTMLElement} control
 */
function labelled(tag, now, control) {
  const caption = html("span", { "aria-hidden": "true" }, now.labelling ? now.label : "");
  const element = html(tag, { class: "lc-field" }, caption, control);
  element.classList.toggle("lc-label-above", now.labelling === "above");
  element.classList.toggle("lc-stretched", now.kind === "text" && !now.width);
  return element;
}
