// Light or dark, for a page that is not Streamlit's. It starts as the system is.

import { button } from "../dom.js";
import { store, stored } from "./storage.js";

/** @import { Theme } from "../deck.js" */

export class ThemeSwitch {
  /** @type {Theme} */
  theme;

  /** @param {() => void} onChange */
  constructor(onChange) {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    this.theme = (stored("theme") ?? system) === "dark" ? "dark" : "light";
    const toggle = () => {
      this.theme = this.theme === "dark" ? "light" : "dark";
      store("theme", this.theme);
      onChange();
    };
    this.button = button("Theme", toggle, { class: "lc-unless-presenting" });
  }
}
