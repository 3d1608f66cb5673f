// The list by which a presenter changes the view and the page. N and P go through it.

import { html, isChord } from "../dom.js";
import { isMeantElsewhere } from "../keyboard.js";
import { presenter } from "../presenter.js";

/** @typedef {[page: string, views: [name: string, title: string][]][]} Views */

/** @type {Partial<Record<string, number>>} */
const KEYS = { n: 1, N: 1, p: -1, P: -1 };

export class ViewList {
  node = html("select", { class: "lc-view-list lc-if-presenting", "aria-label": "Go to view" });

  /**
   * @param {Views} views
   * @param {(name: string) => void} go
   */
  constructor(views, go) {
    const { node } = this;
    for (const [label, own] of views) {
      const options = own.map(([value, title]) => html("option", { value }, title));
      node.append(own.length > 1 ? html("optgroup", { label }, options) : options[0]);
    }
    node.addEventListener("change", () => {
      node.blur(); // A list that kept the focus would keep the arrow keys too.
      go(node.value);
    });
    window.addEventListener("keydown", (event) => {
      const by = KEYS[event.key];
      if (!by || isChord(event) || !presenter.isOn || isMeantElsewhere(event, document.body))
        return;
      const next = node.options[node.selectedIndex + by];
      if (!next) return;
      next.selected = true;
      go(next.value);
    });
  }
}
