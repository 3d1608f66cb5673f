// Starts the player in an exported file.

let dark = matchMedia("(prefers-color-scheme: dark)").matches;
const themeButton = button("Theme", () => {
  dark = !dark;
  document.getElementById("player").board.restyle();
});
mountBoard(document.getElementById("player"), JSON.parse(document.getElementById("deck").textContent), {
  state: Object.fromEntries(new URLSearchParams(location.search)),
  theme: () => (dark ? "dark" : "light"),
  remember: writeAddress,
  buttons: [themeButton],
});
