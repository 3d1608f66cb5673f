// Draws a row's panel: a Plotly plot, with a layer of sketched marks under it and one over it.

import { html, svg } from "../dom.js";
import { fitted, turned } from "./camera.js";
import { liveCamera, pixelAxes } from "./plotly-private.js";
import { canSketch, sketch } from "./sketch.js";
import { makeSquare } from "./square.js";
import { hasWebgl } from "./webgl.js";

/** @import { Camera, Layout, Size, Trace } from "./figure.js" */
/** @import { Sketchable } from "./sketch.js" */

/**
 * @typedef {object} Drawing
 * @property {Trace[]} traces From the lowest to the highest.
 * @property {Set<Trace>} lasting Those that every frame has.
 * @property {Layout} layout
 * @property {string} cameraKey Drawings with one key share a camera, across frames and tabs.
 * @property {string} description For screen readers.
 */

/**
 * A drawing, with its traces shared out among the layers.
 * @typedef {object} Layered
 * @property {Sketchable[]} under
 * @property {Trace[]} plotted
 * @property {Sketchable[]} over
 * @property {Layout} layout
 * @property {string} cameraKey
 */

/**
 * A place in a panel.
 * @typedef {object} Spot
 * @property {number[]} at In the panel's coordinates.
 * @property {number[]} unit The pixels that one unit takes on each axis.
 */

/** The event that bubbles from a 3D plot when the pointer reaches one of its points. */
export const HOVER_EVENT = "lc-hover";

const CONFIG = /** @type {const} */ ({
  displayModeBar: false,
  showSendToCloud: false,
  doubleClick: false,
  showTips: false,
});
const NO_WEBGL = "This browser has no WebGL, so it cannot draw in 3D. The other panels still work.";

export class Plot {
  /** @type {number[] | null} The point under the pointer, in 3D. */
  hovered = null;
  #under = svg("svg", { class: "lc-layer" });
  /** @type {PlotlyElement} */
  #plotly = html("div");
  #over = svg("svg", { class: "lc-layer" });
  node = html("div", { class: "lc-plot", role: "img" }, this.#under, this.#plotly, this.#over);
  /** @type {Layered | null} */
  #wanted = null;
  /** @type {Size | null} The size at which Plotly drew what is wanted, if it has. */
  #plottedSize = null;
  /** @type {Map<string, Camera>} */
  #cameras = new Map();
  #followsHover = false;
  #resizes = new ResizeObserver(() => this.#redraw());

  constructor() {
    this.#resizes.observe(this.node);
  }

  get is3d() {
    return Boolean(this.#wanted?.layout.scene);
  }

  /** @param {Drawing} drawing */
  draw(drawing) {
    this.#rememberCamera();
    const is3d = Boolean(drawing.layout.scene);
    const hint = is3d ? " Shift and the arrow keys turn it." : "";
    this.node.setAttribute("aria-label", drawing.description + hint);
    this.node.tabIndex = is3d ? 0 : -1;
    if (this.#wanted && is3d !== this.is3d) this.#clear();
    const wanted = layered(drawing);
    if (!this.#wanted || !plotsTheSame(this.#wanted, wanted)) this.#plottedSize = null;
    this.#wanted = wanted;
    this.#redraw();
  }

  /**
   * Where the pointer is, in a 2D panel.
   * @param {PointerEvent} event
   * @returns {Spot | null}
   */
  locate(event) {
    const axes = pixelAxes(this.#plotly);
    if (this.is3d || !axes) return null;
    const { left, top } = this.#plotly.getBoundingClientRect();
    const pixels = [event.clientX - left, event.clientY - top];
    return {
      at: axes.map((axis, k) => (pixels[k] - axis.zero) / axis.perUnit),
      unit: axes.map((axis) => Math.abs(axis.perUnit)),
    };
  }

  /**
   * @param {number} around In radians.
   * @param {number} upward In radians.
   */
  turn(around, upward) {
    this.#rememberCamera();
    const camera = this.#wanted && this.#cameras.get(this.#wanted.cameraKey);
    if (camera) Plotly.relayout(this.#plotly, { "scene.camera": turned(camera, around, upward) });
  }

  destroy() {
    this.#resizes.disconnect();
    this.#clear();
  }

  #rememberCamera() {
    if (!this.#wanted || !this.#plottedSize) return;
    const camera = liveCamera(this.#plotly);
    if (camera) this.#cameras.set(this.#wanted.cameraKey, camera);
  }

  #redraw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    if (!this.#wanted || !width || !height) return;
    if (this.#plottedSize?.width !== width || this.#plottedSize.height !== height) {
      this.#replot(this.#wanted, { width, height });
    }
    const axes = this.is3d ? null : pixelAxes(this.#plotly);
    this.#under.replaceChildren(...(axes ? sketch(this.#wanted.under, axes) : []));
    this.#over.replaceChildren(...(axes ? sketch(this.#wanted.over, axes) : []));
  }

  /**
   * @param {Layered} wanted
   * @param {Size} size
   */
  #replot(wanted, size) {
    this.#rememberCamera();
    this.#plottedSize = size;
    if (this.is3d && !hasWebgl()) {
      this.#plotly.replaceChildren(html("p", { class: "lc-note" }, NO_WEBGL));
      return;
    }
    // Plotly writes into the layout that it is given, and frames share theirs.
    const layout = { ...structuredClone(wanted.layout), ...size };
    layout.font.family = getComputedStyle(this.#plotly).fontFamily;
    if (layout.scene) {
      const remembered = this.#cameras.get(wanted.cameraKey);
      layout.scene.camera = remembered ?? fitted(layout.scene.camera, size);
    } else if (layout.meta.square) {
      makeSquare(layout);
    }
    Plotly.react(this.#plotly, wanted.plotted, layout, CONFIG);
    if (!this.#followsHover) this.#followHover();
  }

  #followHover() {
    this.#followsHover = true;
    this.#plotly.on?.("plotly_hover", ({ points }) => {
      const { x, y, z } = points[0];
      this.hovered = z === undefined ? null : [x, y, z];
      if (this.hovered) this.node.dispatchEvent(new Event(HOVER_EVENT, { bubbles: true }));
    });
    this.#plotly.on?.("plotly_unhover", () => {
      this.hovered = null;
    });
  }

  /** Gives back the WebGL context, of which browsers allow few. */
  #clear() {
    Plotly.purge(this.#plotly);
    this.#plotly.replaceChildren();
    this.#followsHover = false;
  }
}

/**
 * The 2D traces that change from frame to frame are sketched: under the plot if they come before
 * all that Plotly draws, and over it otherwise.
 * @param {Drawing} drawing
 * @returns {Layered}
 */
function layered({ traces, lasting, layout, cameraKey }) {
  /** @type {Layered} */
  const layers = { under: [], plotted: [], over: [], layout, cameraKey };
  for (const trace of traces) {
    if (lasting.has(trace) || !canSketch(trace)) layers.plotted.push(trace);
    else if (layers.plotted.length === 0) layers.under.push(trace);
    else layers.over.push(trace);
  }
  // With nothing to hide behind, the sketch goes on top, where the pointer can reach its dots.
  if (layers.plotted.length === 0) return { ...layers, under: [], over: layers.under };
  return layers;
}

/**
 * @param {Layered} before
 * @param {Layered} after
 */
function plotsTheSame(before, after) {
  return (
    before.layout === after.layout &&
    before.plotted.length === after.plotted.length &&
    before.plotted.every((trace, k) => trace === after.plotted[k])
  );
}
