// Shows a deck from render/deck.py: lays out its slots, and draws one frame at a time.
//
// The host gives `state` (where to start), `theme()`, `remember(state)` and, in the app, `send`.

const CONTROLS = { steps: stepControl, slider: sliderControl, pick: pickControl, point: pointControl };
const TURNS = { ArrowLeft: [-0.2, 0], ArrowRight: [0.2, 0], ArrowUp: [0, 0.15], ArrowDown: [0, -0.15] };

class Board {
  constructor(root) {
    this.root = root;
    this.plots = new Map(); // They outlive a deck, and so do their cameras.
    this.tabs = new Set();
    root.classList.add("lc-board");
  }

  load(deck, host) {
    this.unload();
    Object.assign(this, { deck, host, adjust: null, inner: null, lasting: {}, listeners: new AbortController() });
    this.type = new Typesetter(deck.glossary, (entry, source) => this.explain(entry, source));
    if (host.state.tab) this.tabs.add(host.state.tab);
    this.rows = [];
    const columns = deck.columns.map(({ width, rows }) =>
      el("div", { class: "lc-column", style: `--share: ${width}` }, rows.map((row) => this.addRow(...row))));
    this.control = CONTROLS[deck.control]?.(this) ?? { nodes: [], sync() {} };
    this.say ??= el("p", { class: "lc-say", role: "status", "aria-live": "polite", "aria-atomic": "true" });
    this.tip = el("div", { class: "lc-tip", popover: "auto", role: "note", tabindex: -1 });
    this.presenter = button("Present", () => this.present(!this.presenting));
    const extras = el("span", { class: "lc-end" }, this.presenter, host.buttons ?? []);
    const heading = deck.heading && el("p", { class: "lc-heading" },
      el("strong", { class: "lc-title" }, deck.title), el("span", {}, this.type.rich(deck.heading)));
    this.root.replaceChildren(
      ...(heading ? [heading] : []),
      ...(deck.control === "none" ? [el("div", { class: "lc-controls lc-still" }, this.say, extras)]
        : [el("div", { class: "lc-controls" }, this.control.nodes, extras), this.say]),
      el("div", { class: "lc-columns" }, columns), this.tip);
    enableGestures(this);
    this.listen(window, "keydown", (event) => this.onKey(event), true);
    this.listen(document, "fullscreenchange", () => document.fullscreenElement || this.present(false));
    const asked = Number.parseInt(host.state.step, 10) - 1;
    this.index = Number.isNaN(asked) ? deck.start : Math.max(0, Math.min(asked, deck.frames.length - 1));
    this.inner = deck.frames[this.index].inner?.[host.state.inside - 1] ? host.state.inside - 1 : null;
    this.presenting ??= host.state.present === "1";
    this.restyle();
    for (const [key, plot] of this.plots) {
      if (!this.rows.some((row) => row.plot === plot)) {
        plot.destroy();
        this.plots.delete(key);
      }
    }
  }

  addRow(slots, height) {
    const row = { slots, slot: slots.find((slot) => this.tabs.has(slot)) ?? slots[0] };
    row.title = el("div", { class: "lc-slot-title" });
    row.body = el("div", { class: "lc-body" });
    row.caption = el("p", { class: "lc-note lc-caption" });
    row.node = el("div", { class: height ? "lc-slot lc-grows" : "lc-slot", style: `--share: ${height}` },
      row.title, row.body, row.caption);
    this.rows.push(row);
    return row.node;
  }

  rowOf(slot) {
    return this.rows.find((row) => row.slots.includes(slot));
  }

  listen(target, name, handler, capture = false) {
    target.addEventListener(name, handler, { signal: this.listeners.signal, capture });
  }

  show(index, inner = null) {
    if (!this.deck.frames[index]) return;
    Object.assign(this, { index, inner });
    this.draw();
  }

  // A drag makes more events than there are screen refreshes.
  showSoon(index) {
    this.index = index;
    this.redrawSoon();
  }

  redrawSoon(slot) {
    if (slot) this.rowOf(slot).shown = null;
    cancelAnimationFrame(this.waiting);
    this.waiting = requestAnimationFrame(() => this.draw());
  }

  draw() {
    const outer = this.deck.frames[this.index];
    let frame = this.inner === null ? outer : outer.inner[this.inner];
    frame = this.control.rewrite?.(frame) ?? frame;
    if (frame.say !== this.said) this.say.replaceChildren(...this.type.rich(frame.say, true));
    this.said = frame.say;
    this.control.sync();
    // All text goes in first, so that the plots measure a layout that is final.
    const plots = this.rows.map((row) => this.fillRow(row, frame)).filter(Boolean);
    plots.forEach((drawPlot) => drawPlot());
    this.host.remember({
      step: this.deck.frames.length > 1 ? this.index + 1 : null,
      inside: this.inner === null ? null : this.inner + 1,
      tab: this.rows.find((row) => row.slot !== row.slots[0])?.slot ?? null,
      present: this.presenting ? 1 : null,
      ...this.control.state?.(),
    });
  }

  fillRow(row, frame) {
    const partIn = (slot) => this.deck.pool[frame.parts[slot]] ?? frame.parts[slot];
    const part = partIn(row.slot);
    row.node.hidden = !part;
    if (!part || (part === row.shown && !this.control.rewrite)) return null;
    row.shown = part;
    row.node.dataset.slot = row.slot;
    if (row.slots.length > 1) this.fillTabs(row, partIn);
    else row.title.replaceChildren(...(part.kind === "prose" && part.verbatim ? [part.title] : this.type.rich(part.title)));
    row.caption.replaceChildren(...this.type.rich(part.caption ?? ""));
    row.node.classList.toggle("lc-has-plot", part.kind === "plot");
    if (part.kind !== "plot") {
      row.body.replaceChildren(...this.type.block(part));
      row.body.tabIndex = 0; // It may scroll.
      return null;
    }
    if (!this.plots.has(row.slots[0])) this.plots.set(row.slots[0], new Plot());
    row.plot = this.plots.get(row.slots[0]);
    if (row.plot.frame.parentNode !== row.body) row.body.replaceChildren(row.plot.frame);
    const styled = (k) => (this.styled[k] ??= painted(this.deck.pool[k], this.look));
    const traces = part.traces.map((k) => tilted(styled(k), part.alpha));
    const layout = styled(part.layout);
    row.plot.frame.tabIndex = layout.scene ? 0 : -1;
    const label = `${part.title}. ${part.caption}${layout.scene ? " Shift and the arrow keys turn it." : ""}`;
    const view = `${row.slot} ${this.deck.columns.length}`;
    const lasting = new Set(this.lastingIn(row.slot).map(styled));
    return () => row.plot.draw(this.adjust?.(row.slot, traces) ?? traces, lasting, layout, view, label);
  }

  lastingIn(slot) {
    const { frames, pool } = this.deck;
    return (this.lasting[slot] ??= frames.map((frame) => pool[frame.parts[slot]]?.traces).filter(Boolean)
      .reduce((common, traces) => common.filter((k) => traces.includes(k))));
  }

  fillTabs(row, partIn) {
    if (!row.title.firstChild) {
      row.title.append(...row.slots.map((slot) => button(partIn(slot).title, () => {
        row.slots.forEach((other) => this.tabs.delete(other));
        this.tabs.add((row.slot = slot));
        this.draw();
      }, { class: "lc-tab" })));
    }
    row.slots.forEach((slot, k) => row.title.children[k].setAttribute("aria-pressed", slot === row.slot));
  }

  restyle() {
    this.theme = this.host.theme();
    this.look = { palette: this.deck.palettes[this.theme], scale: this.presenting ? 1.25 : 1 };
    this.styled = [];
    for (const [name, colour] of Object.entries(this.look.palette)) this.root.style.setProperty(`--${name}`, colour);
    this.root.style.colorScheme = this.theme;
    this.root.classList.toggle("lc-presenting", this.presenting);
    this.presenter.textContent = this.presenting ? "Leave" : "Present";
    for (const row of this.rows) row.shown = null;
    this.draw();
  }

  present(wanted) {
    if (wanted === this.presenting) return;
    this.presenting = wanted;
    // Where full screen is refused, the style sheet still fills the window.
    if (wanted) this.root.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.restyle();
  }

  explain([symbols, meaning], source) {
    this.tip.replaceChildren(el("strong", {}, withHats(symbols[0])), el("p", {}, withHats(meaning)));
    this.tip.showPopover();
    const { left, bottom } = source.getBoundingClientRect();
    this.tip.style.left = `${Math.max(8, Math.min(left, innerWidth - this.tip.offsetWidth - 8))}px`;
    this.tip.style.top = `${Math.max(8, Math.min(bottom + 6, innerHeight - this.tip.offsetHeight - 8))}px`;
    this.tip.focus();
  }

  onKey(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Escape" && !this.tip.matches(":popover-open")) this.present(false);
    const typing = event.target.closest?.(
      "input:not([type=range]), textarea, select, [role=slider], [role=listbox], [role=radiogroup], [role=dialog], [role=menu]");
    // A clicker sends PageUp and PageDown, which mean nothing to a one-line field.
    if (typing && !(event.key.startsWith("Page") && typing.matches("input:not([aria-expanded=true])"))) return;
    let act = this.control.keys?.[event.key];
    if (event.shiftKey) {
      const scenes = this.rows.filter((row) => row.plot?.is3d);
      act = TURNS[event.key] && scenes.length && (() => scenes.forEach((row) => row.plot.turn(...TURNS[event.key])));
    }
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    this.tip.hidePopover();
    act();
  }

  unload() {
    cancelAnimationFrame(this.waiting);
    this.listeners?.abort();
    this.control?.destroy?.();
  }

  destroy() {
    this.unload();
    this.plots.forEach((plot) => plot.destroy());
    this.plots.clear();
  }
}

function mountBoard(root, deck, host) {
  root.board ??= new Board(root);
  root.board.load(deck, host);
  return root.board;
}

// The address's parameters, changed in place, with no trip to the server.
function writeAddress(parameters) {
  const query = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== null));
  try {
    history.replaceState(history.state, "", `${location.pathname}${query.size ? "?" : ""}${query}`);
  } catch {
    // Safari allows only so many changes a second, and sandboxed frames none.
  }
}
