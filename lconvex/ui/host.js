// Puts the player in a Streamlit page: loads plotly.js, follows the theme, and keeps the address.

const visit = (window.lconvexVisit ??= { arrival: Object.fromEntries(new URLSearchParams(location.search)) });

async function loadPlotly(path) {
  const response = await fetch(new URL(path, location.href));
  if (!response.ok) throw new Error(`plotly.js: ${response.status}`);
  const code = await new Response(response.body.pipeThrough(new DecompressionStream("gzip"))).blob();
  const src = URL.createObjectURL(new Blob([code], { type: "text/javascript;charset=utf-8" }));
  await new Promise((onload, onerror) => document.head.append(el("script", { src, onload, onerror })));
  URL.revokeObjectURL(src);
}

function pageTheme() {
  const [red, green, blue] = getComputedStyle(document.querySelector(".stApp")).backgroundColor.match(/\d+/g);
  return Number(red) + Number(green) + Number(blue) < 384 ? "dark" : "light";
}

async function copyLink(event) {
  const source = event.currentTarget;
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    // A class's server is plain HTTP, where browsers have only the old way.
    const field = el("textarea", {}, location.href);
    source.after(field);
    field.select();
    document.execCommand("copy");
    field.remove();
  }
  source.textContent = "Copied";
  setTimeout(() => { source.textContent = "Copy link"; }, 1500);
}

// Streamlit's own page lacks a few names and landmarks that screen readers need.
function labelPage() {
  const setAll = (selector, attributes) => document.querySelectorAll(selector).forEach((node) =>
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value)));
  setAll(".stMain", { role: "main" });
  setAll(".st-key-pages", { role: "navigation", "aria-label": "Pages" });
  setAll(".st-key-here a", { "aria-current": "page" });
  setAll("input[type=file]", { "aria-label": "File" });
}

// The board takes the rest of the window, so that a lecturer never scrolls.
function fitWindow(root) {
  const top = root.getBoundingClientRect().top + (document.querySelector(".stMain")?.scrollTop ?? 0);
  const after = document.querySelector(".st-key-closing")?.offsetHeight ?? 0;
  if (!root.board?.presenting) root.style.setProperty("--board-height", `${innerHeight - top - after - (after ? 18 : 8)}px`);
}

function startState(root, series) {
  const { arrival } = visit;
  visit.arrival = null;
  if (arrival) return arrival;
  const { series: before, state = {}, atEnd } = visit.last ?? {};
  if (before !== series) return {};
  return atEnd && root.board?.deck.control === "steps" ? { ...state, step: 1e6 } : { ...state, inside: null };
}

function watchPage(root) {
  const timer = setInterval(() => {
    if (!root.isConnected) {
      clearInterval(timer);
      root.board?.destroy();
      return;
    }
    labelPage();
    fitWindow(root);
    if (root.board && root.board.theme !== pageTheme()) root.board.restyle();
  }, 300);
}

export default function ({ data, parentElement, setTriggerValue }) {
  let root = parentElement.querySelector(".lc-root");
  if (!root) {
    root = parentElement.appendChild(el("div", { class: "lc-root" }));
    watchPage(root);
  }
  root.latest = { data, setTriggerValue };
  const remember = (state) => {
    const frames = root.board?.deck.frames.length;
    visit.last = { series: root.latest.data.series, state, atEnd: frames > 1 && state.step === frames };
    writeAddress({ ...root.latest.data.address, ...state });
  };
  labelPage();
  document.body.dataset.theme = pageTheme();
  root.hidden = !data.deck;
  if (!data.deck || data.deck === root.deck) {
    if (!data.deck) root.board?.unload();
    root.deck = data.deck;
    writeAddress({ ...data.address, ...(data.deck ? visit.last?.state : {}) });
    return;
  }
  (visit.plotly ??= loadPlotly(data.plotly)).then(() => {
    if (root.latest.data !== data || !root.isConnected) return;
    // After a choice from a list, the arrow keys belong to the player again.
    if (document.activeElement?.matches("[role=combobox]")) document.activeElement.blur();
    const state = startState(root, data.series);
    root.deck = data.deck;
    fitWindow(root);
    mountBoard(root, JSON.parse(data.deck), {
      state, remember, theme: pageTheme,
      send: (name, value) => root.latest.setTriggerValue("message", { name, value }),
      buttons: "p" in data.address && !data.address.p ? [] : [button("Copy link", copyLink)],
    });
  }, () => {
    visit.plotly = null;
    root.textContent = "The drawing library did not load. Reload the page.";
  });
}
