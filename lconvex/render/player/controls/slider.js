// Slides through frames that stand for the values of a number, such as α or β.

import { html } from "../dom.js";
import { formula } from "../text/formulas.js";
import { range } from "./range.js";

/** @import { Board } from "../board.js" */
/** @import { Control } from "./control.js" */

/**
 * @param {Board} board
 * @returns {Control}
 */
export function sliderControl(board) {
  const { frames, controlName } = board.deck;
  const slider = range(controlName, frames.length - 1, (index) => board.showSoon(index));
  slider.classList.add("lc-long");
  const readout = html("span", { class: "lc-counter lc-readout" });
  return {
    nodes: [html("span", {}, `Drag ${controlName}`), slider, readout],
    advance(by) {
      const stop = board.stopAfter(by);
      if (stop !== null) board.show(stop);
      return stop !== null;
    },
    roams: Number.POSITIVE_INFINITY,
    keys: {
      ArrowRight: () => board.show(board.index + 1),
      ArrowLeft: () => board.show(board.index - 1),
      Home: () => board.show(0),
      End: () => board.show(frames.length - 1),
    },
    sync() {
      const { label = "" } = board.frame;
      slider.valueAsNumber = board.index;
      slider.setAttribute("aria-valuetext", label);
      readout.replaceChildren(
        ...board.typesetter.rich(label.includes("%") ? label : formula(label)),
      );
    },
  };
}
