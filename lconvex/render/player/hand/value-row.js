// A row of values that the viewer changes: its slopes, its dents, and a ball that rolls on it.

import { exactly } from "../fraction.js";
import { formula } from "../text/formulas.js";
import { tuple } from "../text/writing.js";

/** @import { Fraction } from "../fraction.js" */
/** @import { Shape } from "../plot/shapes.js" */
/** @import { Table } from "./table.js" */

/**
 * @typedef {object} Wording
 * @property {string} convex The word for a row with no dent.
 * @property {string} rowName It says whether all of the row is drawn.
 * @property {string} among The points that the best one drawn is known to be the best of.
 * @property {(string | null)[]} beyond The values next to the two ends, where the row goes on.
 */

export class ValueRow {
  /** @type {number | null} The index at which the ball was let go. */
  dropped = null;
  #table;

  /**
   * @param {Table} table Of one variable, with no gap.
   * @param {Fraction[]} values
   */
  constructor(table, values) {
    this.#table = table;
    this.positions = table.points.map(([position]) => position);
    this.values = values;
  }

  get slopes() {
    return this.values.slice(1).map((value, k) => value.minus(this.values[k]));
  }

  /** The indices at which the slope turns the wrong way. */
  get dents() {
    const { slopes } = this;
    return [...slopes.keys()].filter((k) => k && this.#table.isBetter(slopes[k], slopes[k - 1]));
  }

  /** The indices that the ball passes. */
  get track() {
    const track = this.dropped === null ? [] : [this.dropped];
    while (track.length) {
      const here = track[track.length - 1];
      const around = [here, here - 1, here + 1];
      const next = this.#table.best(around, (k) => this.values[k] ?? null);
      if (next === here) break;
      track.push(next);
    }
    return track;
  }

  /** @param {Wording} wording */
  sentence({ convex, rowName, among, beyond }) {
    const { slopes, dents, track } = this;
    const { words, facts } = this.#table;
    const [fall, falls] = facts.sign > 0 ? ["fall", "falls"] : ["rise", "rises"];
    const [before, after] = [slopes[dents[0] - 1], slopes[dents[0]]];
    const shape = dents.length
      ? `At ${this.#name(dents[0])} the slope ${falls}, from ${formula(before.asWritten())} to ` +
        `${formula(after.asWritten())}. So this is not ${convex}.`
      : `From left to right the slopes never ${fall}, so ${rowName} is ${convex}.`;
    if (track.length === 0) return shape;
    const stop = track[track.length - 1];
    const goesOn = [0, this.values.length - 1].some((end, k) => {
      const next = beyond[k];
      return stop === end && next && this.#table.isBetter(exactly(next), this.values[stop]);
    });
    if (goesOn)
      return `${shape} The ball rolls on past ${this.#name(stop)}, where the picture ends.`;
    const best = this.#table.best([stop, ...this.values.keys()], (k) => this.values[k]);
    if (best === stop)
      return `${shape} The ball stops at ${this.#name(stop)}, ${words.lowest} ${among}.`;
    return `${shape} The ball is stuck at ${this.#name(stop)}, though ${this.#name(best)} is ${words.lower}.`;
  }

  /**
   * @param {number} held The index of the value that the fields change.
   * @returns {Shape[]}
   */
  graph(held) {
    const points = this.values.map((value, k) => [this.positions[k], value.toNumber()]);
    const { track, dents } = this;
    const labels = this.values.map(brief);
    /** @type {Shape[]} */
    const shapes = [
      { kind: "lines", name: "hull", paths: [points] },
      { kind: "lines", name: "wrong", paths: dents.map((k) => points.slice(k - 1, k + 2)) },
      { kind: "dots", name: "picked:held", paths: [[points[held]]] },
      { kind: "dots", name: "move", paths: [points], labels, side: "bottom center" },
    ];
    for (const [k, to] of track.slice(1).entries()) {
      shapes.push({ kind: "arrow", name: "z", paths: [[points[track[k]], points[to]]] });
    }
    const ball = track.slice(-1).map((k) => points[k]);
    shapes.push({
      kind: "dots",
      name: "z:ball",
      paths: [ball],
      labels: ["ball"],
      side: "top center",
    });
    return shapes.filter(({ paths }) => paths[0]?.length);
  }

  /**
   * A bar between each two points, for a panel whose height runs from −1 to 1.
   * @returns {Shape[]}
   */
  bars() {
    const { slopes, dents, positions } = this;
    const steepest = Math.max(...slopes.map((slope) => slope.size().toNumber())) || 1;
    return slopes.flatMap((slope, k) => {
      const [left, right, top] = [
        positions[k] + 0.08,
        positions[k] + 0.92,
        slope.toNumber() / steepest,
      ];
      const name = dents.includes(k) ? "wrong" : "past";
      const corners = [left, left, right, right].map((x, corner) => [x, corner % 3 ? top : 0]);
      const side = `${slope.isNegative ? "bottom" : "top"} center`;
      const labels = [brief(slope)];
      /** @type {Shape[]} */
      const bar = [
        { kind: "fill", name, paths: [corners] },
        {
          kind: "labels",
          name: "value:beside",
          paths: [[[positions[k] + 0.5, top]]],
          labels,
          side,
        },
      ];
      return bar;
    });
  }

  /** @param {number} index */
  #name(index) {
    return formula(
      `${this.#table.facts.variables[0]} = ${tuple([this.positions[index]]).slice(1, -1)}`,
    );
  }
}

/**
 * Short enough to stand over one point of the row.
 * @param {Fraction} number
 */
function brief(number) {
  const written = number.asWritten();
  const rounded = `≈${Number(number.toNumber().toPrecision(2))}`.replace("-", "−");
  return written.length > 6 && rounded.length < written.length ? rounded : written;
}
