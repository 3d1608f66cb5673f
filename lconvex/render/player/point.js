// A point that the viewer moves through the cells. The library sends each cell's coefficients as
// integer linear maps of the point; this only evaluates them, in exact fractions.

class Exact {
  constructor(top, bottom = 1n) {
    let [a, b] = [top < 0n ? -top : top, bottom];
    while (b) [a, b] = [b, a % b];
    this.top = top / a;
    this.bottom = bottom / a;
  }

  static read(text) {
    const match = /^([-+]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:\/(\d+))?$/.exec(text.replace("−", "-"));
    if (!match || /^0+$/.test(match[4])) return null;
    const [, sign, whole, decimals = "", divisor = "1"] = match;
    return new Exact(BigInt(sign.replace("+", "") + whole + decimals), 10n ** BigInt(decimals.length) * BigInt(divisor));
  }

  static of(integer) { return new Exact(BigInt(integer)); }
  plus(other) { return new Exact(this.top * other.bottom + other.top * this.bottom, this.bottom * other.bottom); }
  times(other) { return new Exact(this.top * other.top, this.bottom * other.bottom); }
  exceeds(other) { return this.top * other.bottom > other.top * this.bottom; }
  get floor() { return Number((this.top - (this.top < 0n ? this.bottom - 1n : 0n)) / this.bottom); }
  get float() { return Number(this.top) / Number(this.bottom); }

  // Tenths read better as decimals, and a short decimal is still exact.
  toString() {
    const short = 1000n % this.bottom === 0n && Math.abs(this.float) < 1e9;
    return (short ? String(this.float) : `${this.top}${this.bottom === 1n ? "" : `/${this.bottom}`}`).replace("-", "−");
  }
}

const tuple = (items) => `(${items.join(", ").replaceAll("-", "−")})`;

// The cell that holds the point: its vertices, their coefficients and values, and the weighted sum.
function findCell({ box, values, shapes, diagonals }, point) {
  const base = point.map((c, i) => Math.max(box[i][0], Math.min(c.floor, box[i][1] - 1)));
  const offset = [Exact.of(1), ...point.map((c, i) => c.plus(Exact.of(-base[i])))];
  const sum = (terms) => terms.reduce((a, b) => a.plus(b));
  for (const shape of shapes[diagonals[base] ?? 0]) {
    const coefficients = shape.map.map((row) => sum(row.map((entry, k) => offset[k].times(Exact.of(entry)))));
    if (coefficients.some((c) => c.top < 0n)) continue;
    const vertices = shape.vertices.map((step) => step.map((d, i) => d + base[i]));
    const costs = vertices.map((vertex) => values[vertex] && Exact.read(values[vertex]));
    const finite = costs.every((cost, k) => cost || coefficients[k].top === 0n);
    const value = finite ? sum(coefficients.map((c, k) => (costs[k] ? c.times(costs[k]) : c))) : null;
    return { vertices, coefficients, costs, value, order: shape.order, parts: offset.slice(1) };
  }
  return null;
}

function cellSentence(cell, point, name) {
  if (!cell) return `${tuple(point)} is outside the box, so ${name} is +∞ there.`;
  const where = cell.order
    ? `${tuple(point)} is ${tuple(cell.vertices[0])} plus the parts ${tuple(cell.parts)}. From the largest part down, `
      + `the order is σ = ${tuple(cell.order)}, and the cell's vertices add 1 to the coordinates in that order.`
    : `${tuple(point)} is a mixture of the vertices of its M♮ cell, which lies between two levels of the coordinate sum.`;
  if (!cell.value) return `${where} A vertex that it needs is outside the domain, so ${name} is +∞.`;
  const face = cell.coefficients.some((c) => c.top === 0n) ? " It lies on a face, so a coefficient is 0." : "";
  return `${where}${face} There ${name} is ${cell.value}.`;
}

function cellTable(cell, name) {
  const rows = (cell?.vertices ?? []).map((vertex, k) => {
    const [share, cost] = [cell.coefficients[k], cell.costs[k]];
    const product = cost ? share.times(cost) : share.top === 0n ? "0" : "+∞";
    return [tuple(vertex), share, cost ?? "+∞", product].map(String);
  });
  rows.push(["sum", cell ? "1" : "", "", String(cell?.value ?? "+∞")]);
  const head = ["vertex", "coefficient", "f", "product"];
  return { kind: "listing", title: `The weighted sum: ${name}`, head, rows, lit: rows.length - 1 };
}

// The frame holds one trace of each style, and these are moved to the cell.
function cellTraces(traces, cell, point) {
  const moved = (trace, points) => ({
    ...trace,
    ...Object.fromEntries([..."xyz"].slice(0, point.length).map((axis, i) => [axis, points.map((p) => p[i])])),
  });
  const v = cell?.vertices ?? [];
  const places = {
    "cell:fill": v,
    "cell:edges": (v.length === 4 ? [0, 1, 2, 3, 0, 2, 1, 3] : [0, 1, 2, 0]).map((k) => v[k]),
    "cell:vertices": v,
    "move:chain": cell?.order ? v : [],
    "optimum:point": [point.map((c) => c.float)],
  };
  return traces.flatMap((trace) => {
    if (!(trace.name in places)) return [trace];
    if (!cell && trace.name !== "optimum:point") return [];
    const faces = trace.type === "mesh3d" ? { i: [0, 0, 0, 1], j: [1, 1, 2, 2], k: [2, 3, 3, 3] } : {};
    return [{ ...moved(trace, places[trace.name]), ...faces }];
  });
}

function pointControl(board) {
  const data = board.deck.gestures.point;
  const { box, name } = data;
  const read = (text) => {
    const parts = text.length < 200 ? text.trim().replace(/^[([]|[)\]]$/g, "").trim().split(/[\s,;]+/) : [];
    const numbers = parts.map(Exact.read);
    return numbers.length === box.length && numbers.every(Boolean) ? numbers : null;
  };
  let point = read(board.host.state.point ?? "") ?? read(data.start);
  const tenths = (c, i) => new Exact(BigInt(Math.round(10 * Math.max(box[i][0], Math.min(box[i][1], c)))), 10n);
  const moveTo = (next) => {
    point = next;
    complaint.textContent = "";
    board.redrawSoon();
  };
  const complaint = el("span", { class: "lc-complaint", role: "alert" });
  const field = el("input", {
    type: "text", size: 16, spellcheck: "false",
    onchange() {
      if (read(field.value)) moveTo(read(field.value));
      else complaint.textContent = `Give ${box.length} numbers, such as ${data.start}.`;
    },
  });
  const sliders = box.map(([low, high], i) => {
    const slider = range(`x${i + 1}`, 10 * (high - low), (k) =>
      moveTo(point.map((c, j) => (j === i ? tenths(low + k / 10, i) : c))));
    slider.classList.add("lc-short");
    return slider;
  });
  onDrag(board, "main", { move: ({ at }) => moveTo(at.map(tenths)) });
  if (box.length === 3) onClick(board, "main", ({ at }) => moveTo(at.map(tenths)));
  let cell = null;
  board.adjust = (slot, traces) => (slot === "main" ? cellTraces(traces, cell, point) : traces);
  return {
    nodes: [
      el("label", {}, "Point ", field),
      ...sliders.map((slider, i) => el("label", {}, `x${"₁₂₃"[i]} `, slider)),
      complaint,
    ],
    state: () => ({ point: point.join(",").replaceAll("−", "-") }),
    rewrite(frame) {
      cell = findCell(data, point);
      return { ...frame, say: cellSentence(cell, point, name), parts: { ...frame.parts, table: cellTable(cell, name) } };
    },
    sync() {
      if (!complaint.textContent) field.value = point.join(", ");
      sliders.forEach((slider, i) => { slider.value = Math.round(10 * (point[i].float - box[i][0])); });
    },
  };
}
