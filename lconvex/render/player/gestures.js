// What the pointer does on the plots. A board asks for these in `gestures`:
//   slide  {slot: [w1, w2]}          dragging picks the frame whose key is nearest ⟨w, pointer⟩
//   pick   {slot: {points, frames}}  pointing at a point shows its frame
//   answer {slot, points}            clicking a point sends it to the host
//   budget {slot, weights, budget, exponent}  dragging H sends a multiple of 10^exponent to the host

const GRIP_PIXELS = 10;

function nearest(items, distance) {
  let best = 0;
  items.forEach((item, k) => {
    if (distance(item) < distance(items[best])) best = k;
  });
  return best;
}

function nearestPoint(points, at, unit = [1, 1, 1]) {
  return nearest(points, (point) => Math.hypot(...point.map((c, i) => (c - at[i]) * unit[i])));
}

// Calls `move` for each position of a drag on a 2D plot, if `grips` accepts the first one.
function onDrag(board, slot, { grips = () => true, move, end = () => {} }) {
  const row = board.rowOf(slot);
  const locate = (event) => (row.slot === slot ? row.plot?.locate(event) : null);
  let dragging = false;
  row.body.classList.add("lc-draggable");
  board.listen(row.body, "pointerdown", (event) => {
    const found = locate(event);
    if (!found || event.button !== 0 || !grips(found)) return;
    dragging = true;
    event.preventDefault();
    move(found);
  });
  board.listen(row.body, "pointermove", (event) => {
    const found = locate(event);
    row.body.classList.toggle("lc-grip", Boolean(found && grips(found)));
  });
  board.listen(window, "pointermove", (event) => {
    if (dragging && locate(event)) move(locate(event));
  });
  for (const name of ["pointerup", "pointercancel"]) {
    board.listen(window, name, () => {
      if (dragging) end(name === "pointerup");
      dragging = false;
    });
  }
}

// In 3D, plotly_click misses quick clicks. The last hover and the pointer's release do not.
function onClick(board, slot, act) {
  const row = board.rowOf(slot);
  let pressed = null;
  board.listen(row.body, "pointerdown", (event) => {
    pressed = { x: event.clientX, y: event.clientY, hovered: row.plot?.hovered };
  });
  board.listen(window, "pointerup", (event) => {
    const still = pressed && Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) < 5;
    if (still && row.slot === slot) {
      const hovered = row.plot.hovered ?? pressed.hovered;
      const found = row.plot.is3d ? hovered && { at: hovered } : row.plot.locate(event);
      if (found) act(found);
    }
    pressed = null;
  });
}

function enableSlide(board, slot, direction) {
  onDrag(board, slot, {
    move({ at }) {
      const key = direction[0] * at[0] + direction[1] * at[1];
      board.showSoon(nearest(board.deck.frames, (frame) => Math.abs(frame.key - key)));
    },
  });
}

// Pointing previews a frame, and leaving goes back to the one that was last clicked.
function enablePick(board, slot, { points, frames }) {
  const row = board.rowOf(slot);
  const frameAt = ({ at, unit }) => frames[nearestPoint(points, at, unit)];
  let before = null;
  const preview = (found) => {
    if (!found || frameAt(found) === board.index) return;
    before ??= board.index;
    board.showSoon(frameAt(found));
  };
  board.listen(row.body, "pointermove", (event) => preview(row.plot.locate(event)));
  board.listen(row.body, "lc-hover", () => preview({ at: row.plot.hovered }));
  board.listen(row.body, "pointerleave", () => {
    if (before !== null && !row.plot.is3d) board.showSoon(before);
    before = null;
  });
  onClick(board, slot, (found) => {
    before = null;
    board.showSoon(frameAt(found));
  });
}

function enableBudget(board, { slot, weights, budget, exponent }) {
  const spending = (at) => weights[0] * at[0] + weights[1] * at[1];
  const length = Math.hypot(...weights);
  let units = null;
  const shiftPlane = (trace) => {
    if (trace.name !== "plane" && trace.name !== "feasible") return trace;
    const distance = (units * 10 ** exponent - budget) / length ** 2;
    const moved = (axis, k) => trace[axis].map((c) => c + distance * weights[k]);
    const text = trace.text && [`β = ${+(units * 10 ** exponent).toPrecision(12)}`];
    return { ...trace, x: moved("x", 0), y: moved("y", 1), text };
  };
  onDrag(board, slot, {
    grips: ({ at, unit }) =>
      Math.abs(spending(at) - budget) < GRIP_PIXELS * Math.hypot(weights[0] / unit[0], weights[1] / unit[1]),
    move({ at }) {
      units = Math.round(spending(at) / 10 ** exponent);
      board.adjust = (name, traces) => (name === slot ? traces.map(shiftPlane) : traces);
      board.redrawSoon(slot);
    },
    end(released) {
      if (released) return board.host.send("budget", `${units}e${exponent}`);
      board.adjust = null;
      return board.redrawSoon(slot);
    },
  });
}

function enableGestures(board) {
  const { slide = {}, pick = {}, answer, budget } = board.deck.gestures;
  for (const [slot, direction] of Object.entries(slide)) enableSlide(board, slot, direction);
  for (const [slot, targets] of Object.entries(pick)) enablePick(board, slot, targets);
  if (budget && board.host.send) enableBudget(board, budget);
  if (answer && board.host.send) {
    onClick(board, answer.slot, ({ at, unit }) =>
      board.host.send("point", answer.points[nearestPoint(answer.points, at, unit)]));
  }
}
