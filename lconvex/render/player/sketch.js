// Draws the 2D traces that change from frame to frame, as plain SVG over or under a Plotly plot.
// Plotly redraws a whole plot for any change, which takes several screen refreshes.

const DASHES = { solid: "", dot: "3 3", dash: "9 9" };
const GLYPHS = {
  square: "M-1,-1H1V1H-1Z",
  diamond: "M1.3,0L0,1.3L-1.3,0L0,-1.3Z",
  cross: "M1.2,.4H.4V1.2H-.4V.4H-1.2V-.4H-.4V-1.2H.4V-.4H1.2Z",
  x: "M0,.57L.57,1.13L1.13,.57L.57,0L1.13,-.57L.57,-1.13L0,-.57L-.57,-1.13L-1.13,-.57L-.57,0L-1.13,.57L-.57,1.13Z",
  circle: "M1,0A1,1 0 1,1 -1,0A1,1 0 1,1 1,0Z",
  arrow: "M0,0L-2,1V-1Z",
};

function svg(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function canSketch(trace) {
  return trace.type === "scatter" && Boolean(trace.x);
}

// Labels come escaped for Plotly.
function unescaped(text) {
  return text.replace(/<\/?sub>/g, "").replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

function sketchPath(trace, points) {
  const close = trace.fill ? "Z" : "";
  const d = points.map((p, k) => (p ? `${points[k - 1] ? "L" : "M"}${p}` : close)).join("") + close;
  if (trace.fill) return svg("path", { d, fill: trace.fillcolor });
  const { color, width, dash } = trace.line;
  return svg("path", { d, fill: "none", stroke: color, "stroke-width": width, "stroke-dasharray": DASHES[dash] });
}

function sketchMarker({ name, marker, hovertext }, points, k) {
  const [shape, open] = marker.symbol.split("-");
  const [[x, y], [fromX, fromY]] = [points[k], points[k - 1] ?? points[k]];
  const turn = shape === "arrow" ? (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI : 0;
  return svg("path", {
    d: GLYPHS[shape],
    transform: `translate(${x},${y}) rotate(${turn}) scale(${(marker.size[k] ?? marker.size) / 2})`,
    fill: open ? "none" : marker.color,
    stroke: open ? marker.color : marker.line?.color ?? "none",
    "stroke-width": marker.line?.width ?? 0,
    "vector-effect": "non-scaling-stroke",
    "data-name": name,
  }, ...(hovertext ? [svg("title", {}, unescaped(hovertext[k]))] : []));
}

function sketchLabel({ text, textposition, textfont, marker }, [x, y], k) {
  const [vertical, horizontal] = (Array.isArray(textposition) ? textposition[k] : textposition).split(" ");
  const [dx, dy] = [{ left: -1, right: 1 }[horizontal] ?? 0, { top: -1, bottom: 1 }[vertical] ?? 0];
  const gap = marker ? marker.size * (dx && dy ? 0.45 : 0.62) + 1 : 2;
  return svg("text", {
    x: x + dx * gap,
    y: y + dy * gap + textfont.size * (0.35 + 0.45 * dy),
    "text-anchor": ["end", "middle", "start"][dx + 1],
    "font-size": textfont.size,
    "font-weight": textfont.weight,
    fill: textfont.color,
  }, unescaped(text[k]));
}

function sketch(layer, traces, { xaxis, yaxis }) {
  const [x, y, width, height] = [xaxis._offset, yaxis._offset, xaxis._length, yaxis._length];
  const paths = svg("svg", { x, y, width, height, viewBox: `${x} ${y} ${width} ${height}` }); // It clips.
  const pixel = (axis, c) => axis._offset + axis._b + axis._m * c;
  const markers = [];
  const labels = [];
  for (const trace of traces) {
    const points = trace.x.map((c, k) => (c === null ? null : [pixel(xaxis, c), pixel(yaxis, trace.y[k])]));
    if (trace.fill || trace.mode.includes("lines")) paths.append(sketchPath(trace, points));
    points.forEach((p, k) => {
      if (!p || p[0] < x - 1 || p[0] > x + width + 1 || p[1] < y - 1 || p[1] > y + height + 1) return;
      if (trace.marker) markers.push(sketchMarker(trace, points, k));
      if (trace.text?.[k]) labels.push(sketchLabel(trace, p, k));
    });
  }
  layer.replaceChildren(paths, ...markers, ...labels);
}
