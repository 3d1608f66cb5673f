// Carries marks from the function's coordinates to a panel of its stage. Whatever the stage, the
// panel's own shapes say where each lattice point is drawn.

import { posed } from "../plot/pose.js";
import { tuple } from "../text/writing.js";

/** @import { Position, Shape } from "../plot/shapes.js" */
/** @import { Point, Table } from "./table.js" */

/**
 * @typedef {object} Mark
 * @property {"dots" | "lines" | "arrow"} kind
 * @property {string} name Its style, which Python must list among the looks.
 * @property {Point[]} points Those of dots, or of one path.
 * @property {string[]} [labels]
 * @property {string} [side]
 * @property {string} [small] The style of dots on the small floors, which show nothing else.
 */

const STAGE_SLOTS = ["main", "surface", "floor", "floors"];

/**
 * The shapes of a slot, with the marks on top if it is one of the stage's.
 * @param {string} slot
 * @param {Shape[]} shapes
 * @param {Mark[]} marks
 * @param {Table} table
 * @returns {Shape[]}
 */
export function withMarks(slot, shapes, marks, table) {
  if (!STAGE_SLOTS.includes(slot)) return shapes;
  /** @type {Map<number | undefined, Position>} */
  const drawn = new Map();
  for (const { subjects = [], paths } of shapes.map((shape) => posed(shape, 0, 0))) {
    for (const [k, subject] of subjects.entries()) drawn.set(subject, paths[0][k]);
  }
  // Only where the axes are the variables can a point off the domain be drawn.
  const isOwnSpace = slot === "main" && table.facts.variables.length > 1;
  const positionOf = (/** @type {Point} */ point) =>
    isOwnSpace ? point : drawn.get(table.subjectOf(point));
  const floor = isOwnSpace ? table.facts.levels[0] : undefined;

  const onStrip = marks.flatMap((m) => (m.small ? [{ ...m, name: m.small, labels: [] }] : []));
  const added = (slot === "floors" ? onStrip : marks).flatMap(
    ({ kind, name, points, labels, side = "top right" }) => {
      if (kind !== "dots") {
        const path = points.map(positionOf);
        return path.every((position) => position !== undefined)
          ? [{ kind, name, paths: [path] }]
          : [];
      }
      return points.flatMap((point, k) => {
        const position = positionOf(point);
        if (!position) return [];
        const label = labels?.[k] ?? "";
        const subject = table.subjectOf(point);
        const subjects = subject === undefined ? [] : [subject];
        /** @type {Shape} */
        const dot = { kind, name, paths: [[position]], labels: [label], side, subjects };
        return floor === undefined || !label ? [dot] : inTheBox(dot, floor);
      });
    },
  );
  return [...shapes, ...added];
}

/**
 * A named point gets its coordinates, and a line to the floor.
 * @param {Shape} dot
 * @param {number} floor
 * @returns {Shape[]}
 */
function inTheBox(dot, floor) {
  const [[top]] = dot.paths;
  const [label] = dot.labels ?? [];
  const name = /^[≈ −]*\d/.test(label) ? `${label} at` : label;
  return [
    { kind: "lines", name: "past:drop", paths: [[top, [top[0], top[1], floor]]] },
    { ...dot, labels: [`${name} ${tuple(top)}`] },
  ];
}
