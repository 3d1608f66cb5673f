// Goes through the frames in order, and into those that one of them holds.

import { button, html } from "../dom.js";
import { Autoplay } from "./autoplay.js";
import { progressBar } from "./progress.js";
import { stepButtons } from "./step-buttons.js";

/** @import { Board } from "../board.js" */
/** @import { Control } from "./control.js" */

/**
 * @param {Board} board
 * @returns {Control}
 */
export function sequenceControl(board) {
  const last = board.deck.frames.length - 1;
  const autoplay = new Autoplay(board, () => move(board, 1));

  // Whatever the viewer does by hand stops the playing.
  /** @param {number} index */
  const jumpTo = (index) => {
    autoplay.stop();
    board.show(index);
  };
  const goBack = () => {
    autoplay.stop();
    move(board, -1);
  };
  const goForward = () => {
    autoplay.stop();
    move(board, 1);
  };
  const toggleInner = () => {
    autoplay.stop();
    if (board.frame.inner) board.show(board.index, board.inner === null ? 0 : null);
  };

  const [back, next] = stepButtons(board, goBack, goForward);
  const progress = progressBar("Step", board.deck.frames, jumpTo);
  const counter = html("span", { class: "lc-counter" });
  const opener = button("", toggleInner, { class: "lc-opener", "aria-keyshortcuts": "O" });
  const innerCounter = html("span", { class: "lc-note" });
  const opening = html("span", { class: "lc-opening" }, opener, innerCounter);
  opening.hidden = !board.deck.frames.some(({ inner }) => inner);

  autoplay.speed.classList.add("lc-unless-presenting");

  return {
    nodes: [back, next, progress.node, counter, opening],
    extras: [autoplay.button, autoplay.speed],
    advance(by) {
      const { index, inner } = board;
      (by > 0 ? goForward : goBack)();
      return index !== board.index || inner !== board.inner;
    },
    keys: {
      ArrowRight: goForward,
      ArrowDown: goForward,
      ArrowLeft: goBack,
      ArrowUp: goBack,
      Home: () => jumpTo(0),
      End: () => jumpTo(last),
      o: toggleInner,
    },
    sync() {
      const { frame, index, inner } = board;
      const isOpen = inner !== null;
      const position = `Step ${index + 1} of ${last + 1}`;
      counter.textContent = position;
      progress.sync(index, position);
      // Not `disabled`, which would drop the keyboard's focus at either end.
      back.setAttribute("aria-disabled", String(index === 0 && !isOpen));
      next.setAttribute("aria-disabled", String(index === last && !isOpen));
      opener.hidden = !frame.inner;
      opener.textContent = isOpen ? "Close" : (frame.opens ?? "");
      opener.setAttribute("aria-expanded", String(isOpen));
      const innerCount = frame.inner?.length ?? 0;
      innerCounter.textContent = isOpen && innerCount > 1 ? `${inner + 1}/${innerCount}` : "";
    },
    stop: () => autoplay.stop(),
  };
}

/**
 * Before the first inner frame comes the frame that holds it, and after the last comes the next.
 * @param {Board} board
 * @param {1 | -1} by
 */
function move(board, by) {
  const { frame, index, inner } = board;
  if (inner === null) board.show(index + by);
  else if (frame.inner?.[inner + by]) board.show(index, inner + by);
  else board.show(by < 0 ? index : index + 1);
}
