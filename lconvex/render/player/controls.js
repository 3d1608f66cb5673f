// The ways to move among a board's frames. Each returns its elements, and `sync` to follow the board.

const SPEEDS = [["Slow", 6000], ["Normal", 3000], ["Fast", 1000]];

function range(name, last, oninput) {
  return el("input", {
    type: "range", min: 0, max: last, step: 1, "aria-label": name,
    oninput: (event) => oninput(Number(event.target.value)),
  });
}

function stepControl(board) {
  const last = board.deck.frames.length - 1;
  let timer = null;
  const stop = () => {
    clearTimeout(timer);
    timer = null;
    play.textContent = "Play";
  };
  const byHand = (act) => (...values) => {
    stop();
    act(...values);
  };
  const move = (by) => {
    const inner = board.deck.frames[board.index].inner;
    if (board.inner !== null && inner[board.inner + by]) board.show(board.index, board.inner + by);
    else board.show(board.inner !== null && by < 0 ? board.index : board.index + by);
  };
  const wait = () => {
    timer = setTimeout(() => {
      move(1);
      if (board.index === last) stop();
      else wait();
    }, Number(speed.value));
  };
  const toggleInner = byHand(() => {
    if (board.deck.frames[board.index].inner) board.show(board.index, board.inner === null ? 0 : null);
  });
  const back = button("Back", byHand(() => move(-1)));
  const next = button("Next", byHand(() => move(1)), { class: "lc-primary" });
  const play = button("Play", () => {
    if (timer !== null) return stop();
    if (board.index === last) board.show(0);
    play.textContent = "Pause";
    return wait();
  });
  const speed = el("select", { "aria-label": "Speed", onchange: () => speed.blur() },
    SPEEDS.map(([name, ms]) => el("option", { value: ms, selected: name === "Normal" }, name)));
  const scrubber = range("Step", last, byHand((index) => board.show(index)));
  const counter = el("span", { class: "lc-counter" });
  const within = el("span", { class: "lc-note" });
  const opener = button("", toggleInner, { class: "lc-opener", "aria-keyshortcuts": "O" });
  const [backward, forward] = [byHand(() => move(-1)), byHand(() => move(1))];
  return {
    nodes: [back, next, play, speed, scrubber, counter, opener, within],
    keys: {
      ArrowRight: forward, ArrowDown: forward, PageDown: forward,
      ArrowLeft: backward, ArrowUp: backward, PageUp: backward,
      Home: byHand(() => board.show(0)), End: byHand(() => board.show(last)), o: toggleInner,
    },
    sync() {
      const frame = board.deck.frames[board.index];
      const open = board.inner !== null;
      scrubber.value = board.index;
      counter.textContent = `Step ${board.index + 1} of ${last + 1}`;
      scrubber.setAttribute("aria-valuetext", counter.textContent);
      // Not `disabled`, which would drop the keyboard's focus at either end.
      back.setAttribute("aria-disabled", board.index === 0 && !open);
      next.setAttribute("aria-disabled", board.index === last && !open);
      opener.hidden = !frame.inner;
      opener.textContent = open ? "Close" : frame.opens ?? "";
      opener.setAttribute("aria-expanded", open);
      within.textContent = open && frame.inner.length > 1 ? `${board.inner + 1}/${frame.inner.length}` : "";
    },
    destroy: stop,
  };
}

function sliderControl(board) {
  const { frames, controlName } = board.deck;
  const slider = range(controlName, frames.length - 1, (index) => board.showSoon(index));
  const readout = el("span", { class: "lc-counter" });
  slider.classList.add("lc-long");
  return {
    nodes: [el("span", {}, `Drag ${controlName}`), slider, readout],
    sync() {
      slider.value = board.index;
      slider.setAttribute("aria-valuetext", frames[board.index].label);
      readout.replaceChildren(...board.type.rich(frames[board.index].label));
    },
  };
}

function pickControl(board) {
  const { frames, controlName } = board.deck;
  const list = el("select", { onchange: () => board.show(Number(list.value)) },
    frames.map((frame, k) => el("option", { value: k }, frame.label)));
  return {
    nodes: [el("label", {}, `${controlName} `, list)],
    sync() {
      list.value = board.index;
    },
  };
}
