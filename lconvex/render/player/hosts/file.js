// Starts the player in an exported file, or in a notebook's frame. It holds plotly.js and the deck.

import { exportButton } from "../export/menu.js";
import { Player } from "../player.js";
import { presenter } from "../presenter.js";
import { readAddress, writeAddress } from "./address.js";
import { ThemeSwitch } from "./theme.js";

/** @import { Deck } from "../deck.js" */

/**
 * @param {HTMLElement} root
 * @param {Deck} deck
 */
export default function start(root, deck) {
  const player = new Player(root);
  const themes = new ThemeSwitch(() => player.board?.restyle());
  presenter.resume(readAddress());
  player.load(deck, {
    state: readAddress(location.search || root.dataset.start),
    series: "",
    theme: () => themes.theme,
    remember: writeAddress,
    buttons: [themes.button, exportButton(() => player.board)],
  });
}
