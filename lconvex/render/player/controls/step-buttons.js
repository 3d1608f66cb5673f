// The two buttons that go from frame to frame.

import { button } from "../dom.js";

/** @import { Board } from "../board.js" */

/**
 * In a lesson, Back and Next turn its pages, so these take other names.
 * @param {Board} board
 * @param {() => void} goBack
 * @param {() => void} goForward
 */
export function stepButtons({ host }, goBack, goForward) {
  if (!host.framing)
    return [button("Back", goBack), button("Next", goForward, { class: "lc-primary" })];
  return [button("Step back", goBack), button("Step on", goForward, { class: "lc-opener" })];
}
