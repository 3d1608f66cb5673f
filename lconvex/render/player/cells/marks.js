// Moves the marks of a point and its cell. The frame holds one of each, which gives their look.

import { tuple } from "../text/writing.js";
import { isInBox } from "./cell.js";

/** @import { Position, Shape } from "../plot/shapes.js" */
/** @import { Cell, Cells } from "./cell.js" */
/** @import { Fraction } from "../fraction.js" */

// Of a tetrahedron whose first three edges are right-handed.
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];

/**
 * @param {Shape[]} shapes
 * @param {Cell | null} cell Without one, its marks are left out.
 * @param {Fraction[]} point
 * @param {Cells} cells
 * @param {boolean} isCloseUp The panel shows the point's cube alone, as the unit cube.
 * @returns {Shape[]}
 */
export function movedToCell(shapes, cell, point, cells, isCloseUp) {
  const at = point.map((c) => c.toNumber());
  // A box clips nothing, so a point that is far outside would be drawn over its neighbours.
  const isShown = isCloseUp || at.length < 3 || isInBox(point, cells.drawn);
  const origin = at.map((c, i) => (isCloseUp && cell ? c - cell.offset[i].toNumber() : 0));
  /** @type {(position: Position, value?: Fraction | null) => Position[]} On a graph it needs its value. */
  const drawn = (position, value) => {
    if (position.length > 1) return [position.map((c, i) => c - origin[i])];
    return value ? [[position[0], value.toNumber()]] : [];
  };
  const here = isCloseUp && !cell ? [] : drawn(at, cell?.value);
  const corners = cell?.vertices.flatMap((vertex, k) => drawn(vertex, cell.costs[k])) ?? [];
  const [x, y] = at;
  const foot = [x, y, cells.drawn[2]?.[0]];
  const named = isCloseUp && cell ? cell.vertices.map((vertex) => tuple(vertex)) : [];

  /** @type {Record<string, (shape: Shape) => Partial<Shape>>} By kind and name. */
  const changes = {
    "dots optimum:point": () => ({ paths: [here], labels: at.length > 2 ? [tuple(point)] : [] }),
    "lines optimum:drop": () => ({ paths: [[at, foot]] }),
    "dots optimum:guide": () => ({ paths: [[foot]] }),
    "lines optimum:guide": ({ paths: [given] }) => ({ paths: [guides(foot, given)] }),
    "dots cell:moved": () => ({ paths: [corners], labels: named }),
    "fill cell:moved": () => ({ paths: [corners] }),
    "lines cell:moved": () => ({ paths: [[...corners, ...corners.slice(0, 1)]] }),
    "solid cell:moved": () => ({ paths: corners.length ? facesOf(corners) : [] }),
    "lines move:chain": () => ({ paths: [cell?.order ? corners : []] }),
  };
  return shapes.flatMap((shape) => {
    const change = changes[`${shape.kind} ${shape.name}`];
    if (!change) return [shape];
    const moved = { ...shape, ...change(shape), subjects: [] };
    return isShown && moved.paths[0]?.length ? [moved] : [];
  });
}

/**
 * From the two near edges of the floor to the foot of a drop line.
 * @param {Position} foot
 * @param {Position[]} given Those of any other foot. Python has chosen the edges for the eye.
 */
function guides(foot, [[, nearY], , [nearX]]) {
  const [x, y, z] = foot;
  return [[x, nearY, z], foot, [nearX, y, z]];
}

/** @param {Position[]} corners Of a tetrahedron. */
function facesOf(corners) {
  const [a, b, c] = corners.slice(1).map((corner) => corner.map((v, i) => v - corners[0][i]));
  const volume = a.reduce((sum, v, i) => {
    const [j, k] = [(i + 1) % 3, (i + 2) % 3];
    return sum + v * (b[j] * c[k] - b[k] * c[j]);
  }, 0);
  return FACES.map((face) => (volume > 0 ? face : [...face].reverse()).map((k) => corners[k]));
}
