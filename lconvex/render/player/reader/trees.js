// Makes the elements of a lesson's text. lessons/prose.py and mathml.py allow only known tags.

import { html, setAttributes } from "../dom.js";
import { formulaNodes, HAT } from "../text/formulas.js";

/** @import { Child } from "../dom.js" */
/** @import { Tree } from "./lesson.js" */

const MATHML = "http://www.w3.org/1998/Math/MathML";
const BETWEEN_TERMS = /^[+−=<>≤≥]$/;
const POINT = /(\([−\d./-]{1,8}(?:, [−\d./-]{1,8}){1,3}\))/;
const TRAILING = /^[.,:;?!)]+/;

/**
 * @param {Tree[]} trees
 * @returns {Child[]}
 */
export function nodesOf(trees) {
  const isInline = (/** @type {Tree | undefined} */ tree) =>
    typeof tree === "object" && tree[0] === "math" && !tree[2].display;
  return trees.flatMap((tree, k) => {
    if (typeof tree === "string")
      return withPointsTied(isInline(trees[k - 1]) ? tree.replace(TRAILING, "") : tree);
    if (!isInline(tree)) return tree[0] === "math" ? displayed(tree[1]) : elementOf(tree);
    // A formula takes its full stop along to the next line.
    const next = trees[k + 1];
    const ending = (typeof next === "string" && TRAILING.exec(next)?.[0]) || "";
    return html("span", { class: "lc-tied" }, elementOf(tree), ending);
  });
}

/**
 * @param {Tree[]} trees
 * @returns {string}
 */
function textOf(trees) {
  return trees.map((tree) => (typeof tree === "string" ? tree : textOf(tree[1]))).join("");
}

/**
 * No line ends inside a point, such as (3, 5).
 * @param {string} text
 * @returns {Child[]}
 */
function withPointsTied(text) {
  return text
    .split(POINT)
    .map((part, k) => (k % 2 ? html("span", { class: "lc-tied" }, part) : part));
}

/**
 * MathML never breaks a line, so each term of a formula on its own line is a formula of its own.
 * @param {Tree[]} parts
 */
function displayed(parts) {
  const [first] = parts;
  const isRow = parts.length === 1 && typeof first === "object" && first[0] === "mrow";
  /** @type {Tree[][]} */
  const terms = [[]];
  let depth = 0;
  for (const part of isRow ? first[1] : parts) {
    const [text, term] = [textOf([part]), terms[terms.length - 1]];
    const isOperator = typeof part === "object" && part[0] === "mo" && !part[2].form;
    if (isOperator && !depth && term.length && BETWEEN_TERMS.test(text)) {
      terms.push([["mo", [text], { form: "infix" }]]);
    } else term.push(part);
    depth += text.split(/[([{⟨⌊⌈]/).length - text.split(/[)\]}⟩⌋⌉]/).length;
  }
  const formulas = terms.map((term) => elementOf(["math", term, { displaystyle: "true" }]));
  return html("span", { class: "lc-displayed" }, formulas);
}

/** @param {Exclude<Tree, string>} tree */
function elementOf([tag, children, attributes]) {
  const isMath = tag.startsWith("m");
  const node = isMath ? document.createElementNS(MATHML, tag) : document.createElement(tag);
  setAttributes(node, attributes);
  if (tag === "a") setAttributes(node, { target: "_blank", rel: "noopener noreferrer" });
  const text = textOf(children);
  if (tag === "mi" && text.includes(HAT)) {
    node.append(
      html(
        "span",
        { class: "lc-formula" },
        formulaNodes(text, () => {}),
      ),
    );
    return node;
  }
  if (tag === "mi" && !attributes.mathvariant) node.setAttribute("data-letter", text);
  node.append(...nodesOf(children));
  return node;
}
