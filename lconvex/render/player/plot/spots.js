// The positions in a plot that stand for something: finds the one under the pointer, and lights it.

import { svg } from "../dom.js";
import { pathData } from "./pen.js";
import { holds } from "./view.js";

/** @import { Look, Pixel, Position, Shape } from "./shapes.js" */
/** @import { View } from "./view.js" */

/** @typedef {{subject: number, position: Position, pixel: Pixel, isSeen: boolean}} Found */

const RING_PIXELS = 15;

export class Spots {
  node = svg("svg", { class: "lc-layer" });
  /** @type {Found[]} The highest first. */
  all = [];
  /** @type {number | null} */
  #lit = null;
  /** @type {(found: Found) => SVGElement[]} */
  #marksOf = () => [];

  /**
   * @param {Shape[]} shapes They are posed.
   * @param {View} view
   * @param {Look} look
   */
  collect(shapes, view, look) {
    const all = shapes.flatMap(({ name, paths, subjects = [] }) =>
      subjects.map((subject, k) => {
        const position = paths[0][k];
        return {
          subject,
          position,
          pixel: view.pixel(position),
          isSeen: look.styles[name].size > 0,
        };
      }),
    );
    this.all = all.filter(({ pixel }) => holds(view.area, pixel)).reverse();
    const floor = shapes.find(({ name }) => name === "wall")?.paths[0][0][2];
    this.#marksOf = ({ position, pixel: [cx, cy] }) => {
      const ring = svg("circle", { cx, cy, r: RING_PIXELS * look.zoom, class: "lc-lit-point" });
      if (floor === undefined) return [ring];
      const foot = view.pixel([position[0], position[1], floor]);
      return [svg("path", { d: pathData([[[cx, cy], foot]]), class: "lc-lit-drop" }), ring];
    };
    this.light(this.#lit);
  }

  /**
   * @param {Pixel} pixel
   * @param {number} reach In pixels.
   * @param {(subject: number) => boolean} [counts]
   */
  nearest([x, y], reach, counts = () => true) {
    let found = null;
    let least = reach;
    for (const { subject, pixel, isSeen } of this.all) {
      const distance = Math.hypot(pixel[0] - x, pixel[1] - y);
      if (!isSeen || distance >= least || !counts(subject)) continue;
      found = subject;
      least = distance;
    }
    return found;
  }

  /** @param {number | null} subject */
  light(subject) {
    this.#lit = subject;
    const found = this.all.find((spot) => spot.subject === subject);
    this.node.replaceChildren(...(found ? this.#marksOf(found) : []));
  }
}
