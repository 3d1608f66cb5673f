// Draws a row's panel: a Plotly plot, sketched shapes under and over it, and labels on top.

import { html, setAttributes, svg } from "../dom.js";
import { vertexNodes } from "./field.js";
import { labelsOf } from "./labels.js";
import { BASE_EM } from "./measure.js";
import { canPlot, mustPlot, plot } from "./plotly-figure.js";
import { between, facing, posed } from "./pose.js";
import { sketchAreas, sketchDots } from "./sketch.js";
import { Spots } from "./spots.js";
import { flatView, solidView, turned } from "./view.js";

/** @import { Label } from "./labels.js" */
/** @import { Pose } from "./pose.js" */
/** @import { Eye, Look, Pixel, Scale, Shape, Size, Space, Style } from "./shapes.js" */
/** @import { View } from "./view.js" */

/**
 * @typedef {object} Drawing
 * @property {Shape[]} shapes From the lowest to the highest.
 * @property {Set<Shape>} lasting Those that every frame with these axes has.
 * @property {Space} space
 * @property {number} alpha
 * @property {number} apart
 * @property {Scale | null} scale
 * @property {Record<string, Style>} styles
 * @property {Record<string, string>} palette
 * @property {string} eyeKey Drawings with one key are turned together, across frames and tabs.
 * @property {string} description For screen readers.
 */

/**
 * A drawing as it is fitted to the screen.
 * @typedef {object} Fitted
 * @property {View} view
 * @property {Look} look
 * @property {Pose} pose With just the shapes that show, in their order.
 * @property {number} apart
 * @property {("under" | "plotted" | "over")[]} layers For each shape.
 * @property {Label[]} labels
 */

/**
 * A position in a panel.
 * @typedef {object} Spot
 * @property {number[]} at In the panel's coordinates.
 * @property {number[]} unit The pixels that one unit takes on each axis.
 */

const GLIDE_MILLISECONDS = 380;
const ZOOM_SHARE = 0.55; // Dots and lines grow less than text does.

export class Plot {
  #under = svg("svg", { class: "lc-layer" });
  #plotly = html("div");
  #over = svg("svg", { class: "lc-layer" });
  #labels = svg("svg", { class: "lc-layer" });
  spots = new Spots();
  node = html(
    "div",
    { class: "lc-plot", role: "img" },
    this.#under,
    this.#plotly,
    this.#over,
    this.spots.node,
    this.#labels,
  );
  /** @type {Drawing | null} */
  #drawing = null;
  /** @type {Fitted | null} */
  #fitted = null;
  /** @type {Pose | null} What is on the screen at this instant. */
  #shown = null;
  /** @type {unknown[]} All that Plotly's part depends on, as it was last drawn. */
  #plotted = [];
  #eyes;
  #onTurn;
  #glide = 0;
  #resizes = new ResizeObserver(() => this.#refit());
  /** The size and the type at which it was last fitted. */
  #fittedFor = "";

  /**
   * @param {Map<string, Eye>} eyes Those that the viewer chose, by key.
   * @param {() => void} onTurn
   */
  constructor(eyes, onTurn) {
    this.#eyes = eyes;
    this.#onTurn = onTurn;
    this.#resizes.observe(this.node);
  }

  get is3d() {
    return this.#drawing?.space.axes.length === 3;
  }

  get eye() {
    return this.#drawing && (this.#eyes.get(this.#drawing.eyeKey) ?? this.#drawing.space.eye);
  }

  get view() {
    return this.#fitted?.view ?? null;
  }

  /** Whether it has caught up with its size and its eye, and has ended its glide. */
  get isDrawn() {
    const { size, key } = this.#measure();
    return !size.width || !size.height || (key === this.#fittedFor && !this.#glide);
  }

  /**
   * @param {Drawing} drawing
   * @param {boolean} glides Whether to get there smoothly, from whatever is on the screen.
   */
  draw(drawing, glides) {
    const from = glides && drawing.space === this.#drawing?.space ? this.#shown : null;
    this.#drawing = drawing;
    const hint = this.is3d ? " Shift and the arrow keys turn it." : "";
    this.node.setAttribute("aria-label", drawing.description + hint);
    this.node.tabIndex = this.is3d ? 0 : -1;
    this.node.classList.toggle("lc-turns", this.is3d);
    this.#fit(from);
  }

  /**
   * Where the pointer is, in a 2D panel.
   * @param {PointerEvent} event
   * @returns {Spot | null}
   */
  locate(event) {
    if (this.is3d || !this.view || !this.#drawing) return null;
    const { left, top, right, bottom } = this.view.area;
    const [x, y] = this.pixelOf(event);
    const shares = [(x - left) / (right - left), (bottom - y) / (bottom - top)];
    const lengths = [right - left, bottom - top];
    const { axes } = this.#drawing.space;
    return {
      at: axes.map(({ low, high }, k) => low + shares[k] * (high - low)),
      unit: axes.map(({ low, high }, k) => lengths[k] / (high - low)),
    };
  }

  /**
   * @param {PointerEvent} event
   * @returns {Pixel}
   */
  pixelOf({ clientX, clientY }) {
    const { left, top } = this.node.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  /**
   * @param {number} around In degrees.
   * @param {number} upward
   */
  turn(around, upward) {
    if (!this.#drawing || !this.eye) return;
    this.#eyes.set(this.#drawing.eyeKey, turned(this.eye, around, upward));
    cancelAnimationFrame(this.#glide);
    this.#glide = requestAnimationFrame(() => this.#fit());
    this.#onTurn();
  }

  /** Goes back to the first eye. */
  turnBack() {
    this.#eyes.delete(this.#drawing?.eyeKey ?? "");
    this.#fit();
    this.#onTurn();
  }

  /** The next drawing redoes Plotly's part too. */
  invalidate() {
    this.#plotted = [];
  }

  destroy() {
    cancelAnimationFrame(this.#glide);
    this.#resizes.disconnect();
    Plotly.purge(this.#plotly);
  }

  #refit() {
    if (this.#measure().key !== this.#fittedFor) this.#fit();
  }

  #measure() {
    const { fontFamily: family, fontSize } = getComputedStyle(this.node);
    const size = { width: this.node.clientWidth, height: this.node.clientHeight };
    const key = `${size.width} ${size.height} ${fontSize}`;
    return { size, family, em: Number.parseFloat(fontSize), key };
  }

  /** @param {Pose | null} [from] */
  #fit(from = null) {
    cancelAnimationFrame(this.#glide);
    this.#glide = 0;
    const { size, family, em, key } = this.#measure();
    const { eye } = this;
    if (!this.#drawing || !eye || !size.width || !size.height) return;
    this.#fittedFor = key;
    // With a size in percent, each trial layout of the page would set all their text again.
    for (const layer of this.node.querySelectorAll(".lc-layer")) setAttributes(layer, size);
    const { space, alpha, apart, scale, styles, palette, lasting } = this.#drawing;
    const look = { styles, palette, family, em, zoom: 1 + ZOOM_SHARE * (em / BASE_EM - 1) };
    const pose = (/** @type {Shape[]} */ given) => given.map((s) => posed(s, alpha, apart));
    const view = this.is3d
      ? solidView(space, size, look, eye, pose(this.#drawing.shapes))
      : flatView(space, size, look);
    const shapes = facing(this.#drawing.shapes, view.towardEye);
    const layers = layersOf(shapes, lasting, look);
    const plotted = shapes.filter((_, k) => layers[k] === "plotted");
    this.#replot(plotted, space, view, size, look, [key, palette, JSON.stringify(view), ...eye]);

    const seen = pose(shapes);
    const { labels, unfitted } = labelsOf(seen, scale, view, look);
    this.node.dataset.unfitted = unfitted.join(); // For tests, which could not see what is missing.
    this.#labels.replaceChildren(...labels.map(({ node }) => node));
    this.spots.collect(seen, view, look);
    const to = { shapes, alpha, levels: scale?.levels ?? [] };
    this.#fitted = { view, look, pose: to, apart, layers, labels };
    if (from) this.#glideFrom(from, this.#fitted);
    else this.#sketch(to, this.#fitted);
  }

  /**
   * @param {Shape[]} shapes
   * @param {Space} space
   * @param {View} view
   * @param {Size} size
   * @param {Look} look
   * @param {unknown[]} circumstances
   */
  #replot(shapes, space, view, size, look, circumstances) {
    const needs = [space, ...circumstances, ...shapes];
    const before = this.#plotted;
    this.#plotted = needs;
    // After an edit, the axes and the lattice are mostly those of the deck before.
    const isSame = (/** @type {unknown} */ need, /** @type {number} */ k) =>
      need === before[k] || JSON.stringify(need) === JSON.stringify(before[k]);
    if (needs.length === before.length && needs.every(isSame)) return;
    plot(this.#plotly, shapes, space, view, size, look);
  }

  /**
   * @param {Pose} from
   * @param {Fitted} fitted
   */
  #glideFrom(from, fitted) {
    const start = performance.now();
    const advance = () => {
      const time = (performance.now() - start) / GLIDE_MILLISECONDS;
      const eased = 1 - (1 - time) ** 3;
      const { pose, look } = fitted;
      this.#sketch(time < 1 ? between(from, pose, eased, look.styles) : pose, fitted);
      this.#glide = time < 1 ? requestAnimationFrame(advance) : 0;
    };
    advance();
  }

  /**
   * @param {Pose} pose
   * @param {Fitted} fitted
   */
  #sketch(pose, fitted) {
    const { view, look, apart, layers, labels } = fitted;
    this.#shown = pose;
    this.node.toggleAttribute("data-gliding", pose !== fitted.pose);
    const shapes = pose.shapes.map((shape) => posed(shape, pose.alpha, apart));
    const [under, over] = ["under", "over"].map((name) =>
      shapes.filter((_, k) => layers[k] === name),
    );
    const written = new Set(labels.filter((l) => l.isOnPoint).map((l) => `${l.shape} ${l.point}`));
    const vertices = shapes.flatMap((shape, k) => {
      if (!shape.field || !shape.subjects) return [];
      const isCovered = (/** @type {number} */ point) => written.has(`${k} ${point}`);
      return vertexNodes(shape, shape.field, pose.levels, view, look, isCovered);
    });
    this.#under.replaceChildren(sketchAreas(under, pose.levels, view, look));
    this.#over.replaceChildren(
      sketchAreas(over, pose.levels, view, look),
      ...vertices,
      ...sketchDots([...under, ...over], view, look),
    );
    for (const { node, anchor, shape, point } of labels) {
      const [x, y] = view.pixel(shapes[shape].paths[0][point]);
      if (x === anchor[0] && y === anchor[1]) node.removeAttribute("transform");
      else node.setAttribute("transform", `translate(${x - anchor[0]},${y - anchor[1]})`);
    }
  }
}

/**
 * Plotly draws the first run of shapes that last. What comes before is sketched under it.
 * @param {Shape[]} shapes
 * @param {Set<Shape>} lasting
 * @param {Look} look
 * @returns {Fitted["layers"]}
 */
function layersOf(shapes, lasting, look) {
  /** @type {Fitted["layers"][number]} */
  let layer = "under";
  return shapes.map((shape) => {
    if (mustPlot(shape)) return "plotted";
    if (shape.kind === "labels" || look.styles[shape.name].size === 0) return "over";
    const lasts = lasting.has(shape) && canPlot(shape, look);
    if (layer === "under" && lasts) layer = "plotted";
    else if (layer === "plotted" && !lasts) layer = "over";
    return layer;
  });
}
