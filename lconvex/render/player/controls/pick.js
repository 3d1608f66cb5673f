// Picks a frame from a list, by its label.

import { html } from "../dom.js";

/** @import { Board } from "../board.js" */
/** @import { Control } from "./control.js" */

/**
 * @param {Board} board
 * @returns {Control}
 */
export function pickControl(board) {
  const { frames, controlName } = board.deck;
  const options = frames.map(({ label = "" }, index) => html("option", { value: index }, label));
  const list = html("select", {}, options);
  list.addEventListener("change", () => board.show(list.selectedIndex));
  return {
    nodes: [html("label", {}, `${controlName} `, list)],
    sync() {
      list.selectedIndex = board.index;
    },
  };
}
