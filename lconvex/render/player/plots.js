// One Plotly plot in one slot: its colours, its camera, and where the pointer is.

const PLOT_CONFIG = { displayModeBar: false, showSendToCloud: false, doubleClick: false, showTips: false };

function painted(item, look) {
  if (Array.isArray(item) || item === null || typeof item !== "object") return item;
  return Object.fromEntries(Object.entries(item).map(([key, value]) => {
    if (key.endsWith("color") && typeof value === "string") {
      const [name, opacity] = value.split("/");
      const channels = look.palette[name].slice(1).match(/../g).map((hex) => parseInt(hex, 16));
      return [key, `rgba(${channels},${opacity})`];
    }
    if (key === "size" && typeof value === "number") return [key, value * look.scale];
    if (key === "margin") {
      return [key, Object.fromEntries(Object.entries(value).map(([side, px]) => [side, px * look.scale]))];
    }
    return [key, painted(value, look)];
  }));
}

function tilted(given, alpha) {
  if (!given.tilt) return given;
  const { tilt, ...trace } = given;
  const z = trace.z.map((height, k) => (height === null ? null : height - alpha * tilt[k]));
  return trace.type === "mesh3d" ? { ...trace, z, intensity: z } : { ...trace, z };
}

// Plotly's own `scaleanchor` keeps the old range when a plot is given a new one.
function makeSquare({ width, height, margin, xaxis, yaxis }) {
  const room = [width - margin.l - margin.r, height - margin.t - margin.b];
  const units = [xaxis, yaxis].map(({ range }, k) => room[k] / (range[1] - range[0]));
  [xaxis, yaxis].forEach((axis, k) => {
    const spare = (1 - Math.min(...units) / units[k]) / 2;
    axis.domain = [spare, 1 - spare];
  });
}

let webglFound;
function hasWebgl() {
  if (webglFound === undefined) {
    const context = document.createElement("canvas").getContext("webgl");
    context?.getExtension("WEBGL_lose_context")?.loseContext();
    webglFound = Boolean(context);
  }
  return webglFound;
}

class Plot {
  constructor() {
    this.node = el("div");
    this.layers = [svg("svg", { class: "lc-layer" }), svg("svg", { class: "lc-layer" })];
    this.frame = el("div", { class: "lc-plot", role: "img" }, this.layers[0], this.node, this.layers[1]);
    this.cameras = new Map();
    this.resizes = new ResizeObserver(() => this.redraw());
    this.resizes.observe(this.frame);
  }

  // `lasting` holds the traces that every frame has. `view` names what is shown: each view keeps
  // its own camera, across steps and tabs.
  draw(all, lasting, layout, view, label) {
    this.rememberCamera();
    this.frame.setAttribute("aria-label", label);
    const before = this.wanted;
    if (before && Boolean(layout.scene) !== Boolean(before.layout.scene)) this.clear();
    const sketched = (trace) => canSketch(trace) && !lasting.has(trace);
    const traces = all.filter((trace) => !sketched(trace));
    const under = Math.max(all.indexOf(traces[0]), 0);
    this.wanted = { traces, layout, view, sketches: [all.slice(0, under), all.slice(under).filter(sketched)] };
    const same = before?.layout === layout && before.traces.length === traces.length
      && traces.every((trace, k) => trace === before.traces[k]);
    if (!same) this.drawn = null;
    this.redraw();
  }

  // uirevision loses the camera after a wheel zoom, or a drag that ends outside the plot.
  rememberCamera() {
    const live = this.node._fullLayout?.scene?._scene?.getCamera();
    if (live && this.drawn) this.cameras.set(this.wanted.view, live);
  }

  redraw() {
    const { clientWidth: width, clientHeight: height } = this.frame;
    if (!this.wanted || !width || !height) return;
    if (this.drawn !== `${width}×${height}`) this.replot(width, height);
    this.layers.forEach((layer, k) => {
      if (this.is3d) layer.replaceChildren();
      else sketch(layer, this.wanted.sketches[k], this.node._fullLayout);
    });
  }

  replot(width, height) {
    this.rememberCamera();
    this.drawn = `${width}×${height}`;
    const layout = { ...structuredClone(this.wanted.layout), width, height };
    layout.font.family = getComputedStyle(this.node).fontFamily;
    if (layout.scene && !hasWebgl()) {
      this.node.replaceChildren(el("p", { class: "lc-note" },
        "This browser has no WebGL, so it cannot draw in 3D. The other panels still work."));
      return;
    }
    if (layout.meta?.square) makeSquare(layout);
    if (layout.scene) {
      // A narrow plot would cut the scene off at its sides, so start further away.
      const { eye } = layout.scene.camera;
      for (const axis of "xyz") eye[axis] *= Math.max(1, (1.12 * height) / width);
      layout.scene.camera = this.cameras.get(this.wanted.view) ?? layout.scene.camera;
    }
    Plotly.react(this.node, this.wanted.traces, layout, PLOT_CONFIG);
    if (!this.listening) {
      this.listening = true;
      this.node.on("plotly_hover", ({ points: [p] }) => {
        this.hovered = p.z === undefined ? null : [p.x, p.y, p.z];
        if (this.hovered) this.node.dispatchEvent(new CustomEvent("lc-hover", { bubbles: true }));
      });
      this.node.on("plotly_unhover", () => { this.hovered = null; });
    }
  }

  get is3d() {
    return Boolean(this.wanted?.layout.scene);
  }

  // The pointer in data coordinates, and the pixels that one unit takes on each axis.
  locate(event) {
    const { xaxis, yaxis } = this.node._fullLayout ?? {};
    if (this.is3d || !xaxis) return null;
    const frame = this.node.getBoundingClientRect();
    const pixels = [event.clientX - frame.left - xaxis._offset, event.clientY - frame.top - yaxis._offset];
    return { at: [xaxis.p2l(pixels[0]), yaxis.p2l(pixels[1])], unit: [Math.abs(xaxis._m), Math.abs(yaxis._m)] };
  }

  // Arrow keys turn a scene, for those who have no pointer.
  turn(around, upward) {
    this.rememberCamera();
    const camera = structuredClone(this.cameras.get(this.wanted.view));
    if (!camera) return;
    const { x, y, z } = camera.eye;
    const radius = Math.hypot(x, y, z);
    const longitude = Math.atan2(y, x) + around;
    const latitude = Math.max(-1.4, Math.min(1.4, Math.asin(z / radius) + upward));
    const flat = radius * Math.cos(latitude);
    camera.eye = { x: flat * Math.cos(longitude), y: flat * Math.sin(longitude), z: radius * Math.sin(latitude) };
    Plotly.relayout(this.node, { "scene.camera": camera });
  }

  // Browsers allow few live WebGL contexts.
  clear() {
    Plotly.purge(this.node);
    this.node.replaceChildren();
    this.listening = false;
  }

  destroy() {
    this.resizes.disconnect();
    this.clear();
  }
}
