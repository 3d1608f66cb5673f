"""Finds text on a board that a viewer could not read: overlapping, cut off, or too small."""

_FAULTS = """(smallest) => {
  // Beside a lesson's board, the site keeps a hidden one.
  const boards = [...document.querySelectorAll(".lc-board")], faults = [], texts = [];
  const board = boards.find((node) => node.checkVisibility()) ?? boards[0];
  const walker = document.createTreeWalker(board, NodeFilter.SHOW_TEXT);
  const isIn = (a, b) =>
    Math.max(b.left - a.left, a.right - b.right, b.top - a.top, a.bottom - b.bottom) <= 1;
  const shows = (node) => node.checkVisibility({ visibilityProperty: true });
  while (walker.nextNode()) {
    const node = walker.currentNode, parent = node.parentElement, text = node.data.trim();
    if (!text || !shows(parent) || parent.closest("option, .lc-unseen")) continue;
    if (Number.parseFloat(getComputedStyle(parent).fontSize) < smallest - 0.01) {
      faults.push(`too small: ${text}`);
    }
  }
  for (const plot of board.querySelectorAll("[role=img]")) {
    if (!shows(plot)) continue;
    const slot = plot.closest("[data-slot]").dataset.slot;
    for (const node of plot.querySelectorAll("text")) {
      const text = node.textContent.trim(), box = node.getBoundingClientRect();
      if (!text) continue;
      if (!isIn(box, plot.getBoundingClientRect())) faults.push(`cut off in ${slot}: ${text}`);
      // The box of a slanted name is far larger than its letters.
      if (!/rotate\\(-45/.test(node.getAttribute("transform"))) texts.push({ slot, text, box });
    }
    faults.push(...(plot.dataset.unfitted ? [`no room in ${slot}: ${plot.dataset.unfitted}`] : []));
  }
  for (const [k, { slot, text, box: a }] of texts.entries()) {
    for (const { text: other, box: b } of texts.slice(0, k)) {
      const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
      const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
      if (across > 1 && down > 1) faults.push(`overlap in ${slot}: ${text} / ${other}`);
    }
  }
  const holders =
    ".lc-slot:not(.lc-has-plot) .lc-body, .lc-slot-title, .lc-slot-head, .lc-controls, .lc-run";
  for (const node of [board, ...board.querySelectorAll(holders)]) {
    const isCut =
      node.scrollWidth > node.clientWidth + 1 || node.scrollHeight > node.clientHeight + 3;
    const name = node.closest("[data-slot]")?.dataset.slot ?? "";
    if (shows(node) && isCut) faults.push(`does not fit: ${node.className} ${name}`);
  }
  for (const formula of board.querySelectorAll(".lc-say .lc-formula")) {
    const { height, width } = formula.parentElement.getBoundingClientRect();
    const line = Number.parseFloat(getComputedStyle(formula.closest(".lc-say")).lineHeight);
    const isTooLong = width > formula.closest(".lc-say").clientWidth - 1;
    if (height > 1.7 * line && !isTooLong) faults.push(`broken: ${formula.textContent}`);
  }
  for (const formula of document.querySelectorAll(".lc-displayed")) {
    if (formula.scrollWidth > formula.clientWidth + 1) faults.push(`cut: ${formula.textContent}`);
  }
  return faults;
}"""


def faults(page, smallest=12):
    return page.evaluate(_FAULTS, smallest)
