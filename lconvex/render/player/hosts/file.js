// Starts the player in an exported file, which holds plotly.js and the deck.

import { button } from "../dom.js";
import { Player } from "../player.js";
import { addressWriter, readAddress } from "./address.js";

/** @import { Deck } from "../deck.js" */

/**
 * @param {HTMLElement} root
 * @param {Deck} deck
 */
export default function start(root, deck) {
  const player = new Player(root);
  let isDark = matchMedia("(prefers-color-scheme: dark)").matches;
  const themeButton = button("Theme", () => {
    isDark = !isDark;
    player.board?.restyle();
  });
  player.load(deck, {
    state: readAddress(location.search || root.dataset.start),
    series: "",
    theme: () => (isDark ? "dark" : "light"),
    remember: addressWriter(),
    buttons: [themeButton],
  });
}
