// Moves the marks of a point and its cell. The frame holds one of each, which gives their look.

/** @import { Trace } from "../plot/figure.js" */
/** @import { Cell } from "./cell.js" */
/** @import { Fraction } from "./fraction.js" */

// Walks that pass along every edge, by the indices of vertices.
const TRIANGLE_WALK = [0, 1, 2, 0];
const TETRAHEDRON_WALK = [0, 1, 2, 3, 0, 2, 1, 3];
const TETRAHEDRON_FACES = { i: [0, 0, 0, 1], j: [1, 1, 2, 2], k: [2, 3, 3, 3] };

/** @type {Partial<Record<string, (cell: Cell) => number[][]>>} By the mark's role. */
const PLACES = {
  "cell:fill": ({ vertices }) => vertices,
  "cell:vertices": ({ vertices }) => vertices,
  "cell:edges": ({ vertices }) => {
    const walk = vertices.length === 4 ? TETRAHEDRON_WALK : TRIANGLE_WALK;
    return walk.map((k) => vertices[k]);
  },
  "move:chain": ({ vertices, order }) => (order ? vertices : []),
};

/**
 * @param {Trace[]} traces
 * @param {Cell | null} cell Without one, its marks are left out.
 * @param {Fraction[]} point
 * @returns {Trace[]}
 */
export function movedToCell(traces, cell, point) {
  return traces.flatMap((trace) => {
    if (trace.name === "optimum:point") return movedTo(trace, [point.map((c) => c.toNumber())]);
    const placesIn = PLACES[trace.name];
    if (!placesIn) return trace;
    return cell ? movedTo(trace, placesIn(cell)) : [];
  });
}

/**
 * @param {Trace} trace
 * @param {number[][]} places
 * @returns {Trace}
 */
function movedTo(trace, places) {
  /** @param {number} axis */
  const along = (axis) => places.map((place) => place[axis]);
  const moved = { ...trace, x: along(0), y: along(1) };
  if (trace.z) moved.z = along(2);
  return trace.type === "mesh3d" ? { ...moved, ...TETRAHEDRON_FACES } : moved;
}
