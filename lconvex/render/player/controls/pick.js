// Picks a frame from a list, by its label, or goes on to the next.

import { html } from "../dom.js";
import { stepButtons } from "./step-buttons.js";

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
  const goBack = () => board.show((board.index + frames.length - 1) % frames.length);
  const goForward = () => board.show((board.index + 1) % frames.length);
  return {
    nodes: [
      ...stepButtons(board, goBack, goForward),
      html("label", { class: "lc-picker" }, html("span", {}, controlName), list),
    ],
    advance(by) {
      (by > 0 ? goForward : goBack)();
      return frames.length > 1;
    },
    roams: 2,
    keys: { ArrowRight: goForward, ArrowLeft: goBack },
    sync() {
      list.selectedIndex = board.index;
    },
  };
}
