// Finds each label room where it covers no other label and no marker, and is not cut off.

import { clamp } from "../numbers.js";

/** @import { Box, Pixel, Size } from "./shapes.js" */

/**
 * @typedef {object} Request
 * @property {Pixel} anchor
 * @property {Size} size
 * @property {Pixel} way Where it would like to lie from its anchor; (0, 0) is right on it.
 * @property {number} gap From the anchor.
 * @property {"tick" | "axis" | "name" | "value"} rank They choose in this order. Only the middle two
 *   may go far, and the others are left out where they have no room.
 */

/** @typedef {{box: Box, isFar: boolean}} Fit One that is far needs a line to its anchor. */
/** @typedef {{markers: Box[], lines: Pixel[][], room: Box}} Obstacles */

/** @type {Pixel[]} */
const COMPASS = [
  [1, -1],
  [1, 0],
  [1, 1],
  [0, 1],
  [-1, 1],
  [-1, 0],
  [-1, -1],
  [0, -1],
];
const RINGS = [0, 12, 28, 52, 84, 130]; // pixels further out
const YIELDS = [-3, 3, -6, 6, -9, 9]; // pixels that a value moves up or down, before it is left out
const COSTS = { ring: 0.25, turn: 1.1, line: 4, value: 2.6, doubt: 5 };
const NEAR_PIXELS = 9; // A label that is further from its mark gets a line to it.
const BLANK_SHARE = 0.17; // of a line of text, above and below its letters
const APART_PIXELS = 4;
const SCAN_PIXELS = 8;

/**
 * The result has null for a label that has no room.
 * @param {Request[]} requests
 * @param {Obstacles} obstacles
 * @returns {(Fit | null)[]}
 */
export function fitLabels(requests, obstacles) {
  const { markers, room } = obstacles;
  /** @type {Box[]} */
  const taken = [];
  /** @type {(Fit | null)[]} */
  const fits = requests.map(() => null);
  const valued = requests.filter(({ rank }) => rank === "value");
  const values = valued.map((request) => nearBoxes(request, markers)[0]);
  const isFree = (/** @type {Box} */ box) =>
    isWithin(box, room) &&
    !taken.some((other) => overlap(box, other, 1)) &&
    !markers.some((marker) => overlap(inked(box), marker, 0));

  // A value that must leave its point comes last, so that it pushes no other off its own.
  const turns = requests.map(({ rank, anchor }) =>
    rank === "value" && markersAt(anchor, markers).length ? "aside" : rank,
  );
  for (const wanted of ["tick", "axis", "name", "value", "aside"]) {
    for (const [k, request] of requests.entries()) {
      if (turns[k] !== wanted) continue;
      // Over another point, it would be read as that one's value.
      const isOwn = (/** @type {Box} */ box) =>
        !valued.some((other) => other !== request && distanceTo(other.anchor, inked(box)) < 3);
      const found =
        wanted === "axis" || wanted === "name"
          ? (bestFit(request, isFree, obstacles, { values, taken }) ??
            anyFit(request, isFree, room))
          : nearFit(request, (box) => isFree(box) && (wanted !== "aside" || isOwn(box)), obstacles);
      if (found) taken.push(found.box);
      fits[k] = found;
    }
  }
  return fits;
}

/**
 * Ticks and values leave their point only for a marker on it.
 * @param {Request} request
 * @param {Box[]} markers
 */
function nearBoxes(request, markers) {
  const { anchor, rank, way } = request;
  const gap = Math.max(...markersAt(anchor, markers).map(({ bottom }) => bottom - anchor[1])) + 1;
  if (gap < 0) return [firstChoice(request)];
  if (rank === "tick") return [firstChoice(request), firstChoice({ ...request, gap: gap + 3 })];
  const aside = [3, 7, 1, 5, 2, 6, 0, 4].map((k) => beside(request, COMPASS[k], gap));
  return way[1] ? [firstChoice(request), ...aside] : aside;
}

/**
 * @param {Request} request
 * @param {(box: Box) => boolean} isFree
 * @param {Obstacles} obstacles
 * @returns {Fit | null}
 */
function nearFit(request, isFree, { lines, markers, room }) {
  const boxes = nearBoxes(request, markers);
  const nudged = boxes.map((box) => movedInto(box, room));
  const free = nudged.filter((one, k) => shiftOf(one, boxes[k]) < NEAR_PIXELS && isFree(one));
  const isClear = (/** @type {Box} */ one) => !lines.some(([a, b]) => crosses(a, b, inked(one)));
  // Side by side, two values would read as one number.
  const isApart = (/** @type {Box} */ one) =>
    isFree({ ...one, left: one.left - APART_PIXELS, right: one.right + APART_PIXELS });
  const roomy = request.rank === "value" && free.length > 1 ? free.filter(isApart) : [];
  const yielded = () =>
    YIELDS.map((by) => ({ ...boxes[0], top: boxes[0].top + by, bottom: boxes[0].bottom + by }));
  const isOnPoint = request.rank === "value" && boxes.length === 1;
  const box =
    roomy.find(isClear) ?? roomy[0] ?? free[0] ?? (isOnPoint ? yielded().find(isApart) : null);
  return box ? { box, isFar: false } : null;
}

/**
 * @template {Box} Marker
 * @param {Pixel} pixel
 * @param {Marker[]} markers
 */
export function markersAt([x, y], markers) {
  return markers.filter((m) => m.left < x && x < m.right && m.top < y && y < m.bottom);
}

/**
 * @param {Box} a
 * @param {Box} b
 */
function shiftOf(a, b) {
  return Math.hypot(a.left - b.left, a.top - b.top);
}

/**
 * @param {Pixel} pixel
 * @param {Box} box
 * @returns {Pixel}
 */
export function nearestIn([x, y], { left, top, right, bottom }) {
  return [clamp(x, left, right), clamp(y, top, bottom)];
}

/**
 * @param {Pixel} pixel
 * @param {Box} box
 */
function distanceTo(pixel, box) {
  const [x, y] = nearestIn(pixel, box);
  return Math.hypot(pixel[0] - x, pixel[1] - y);
}

/**
 * @param {Request} request
 * @param {(box: Box) => boolean} isFree
 * @param {Obstacles} obstacles
 * @param {{values: Box[], taken: Box[]}} texts Where values would stand, and where labels do.
 * @returns {Fit | null}
 */
function bestFit(request, isFree, { lines, markers, room }, { values, taken }) {
  /** @type {Fit | null} */
  let best = null;
  let least = Number.POSITIVE_INFINITY;
  const isName = request.rank === "name";
  const own = markersAt(request.anchor, markers);
  const reach = NEAR_PIXELS * (own.length ? 1 : 2.5);
  /** @type {Pixel[]} */
  const others = markers
    .filter((marker) => !own.includes(marker))
    .map(({ left, top, right, bottom }) => [(left + right) / 2, (top + bottom) / 2]);
  /** @type {(given: Box, ring: number, turn: number) => void} */
  const consider = (given, ring, turn) => {
    let cost = COSTS.ring * ring + COSTS.turn * turn * (isName ? 1 : 4);
    const box = movedInto(given, room);
    if (cost >= least || !isFree(box)) return;
    const letters = inked(box);
    if (isName) cost += COSTS.line * lines.filter(([a, b]) => crosses(a, b, letters)).length;
    cost += COSTS.value * values.filter((value) => overlap(box, value, 1)).length;
    cost += COSTS.ring * shiftOf(box, given);
    const distance = distanceTo(request.anchor, letters);
    const isInDoubt = others.some((other) => distanceTo(other, letters) < distance + 3);
    if (isInDoubt) cost += COSTS.doubt;
    const end = nearestIn(request.anchor, box);
    // An axis's name belongs beyond its ticks, but nothing should part a mark from its name.
    const between = taken.filter((other) => isName && crosses(request.anchor, end, other));
    cost += 2 * COSTS.doubt * between.length;
    if (cost >= least) return;
    least = cost;
    best = {
      box,
      isFar: isName && distance > request.gap + (isInDoubt ? 3 : reach),
    };
  };
  consider(firstChoice(request), 0, 0);
  for (const ring of RINGS) {
    if (ring) consider(firstChoice({ ...request, gap: request.gap + ring }), ring, 0);
    for (const way of COMPASS) {
      const gap = Math.max(request.gap, 2) + ring;
      consider(beside(request, way, gap), ring, 0.1 + turnBetween(request.way, way));
    }
  }
  return best;
}

/**
 * The last resort: the nearest free room in the whole plot.
 * @param {Request} request
 * @param {(box: Box) => boolean} isFree
 * @param {Box} room
 * @returns {Fit | null}
 */
function anyFit({ anchor, size }, isFree, room) {
  /** @type {Pixel[]} */
  const centres = [];
  for (let x = room.left + size.width / 2; x < room.right; x += SCAN_PIXELS) {
    for (let y = room.top + size.height / 2; y < room.bottom; y += SCAN_PIXELS) {
      centres.push([x, y]);
    }
  }
  const distance = (/** @type {Pixel} */ [x, y]) => Math.hypot(x - anchor[0], y - anchor[1]);
  centres.sort((a, b) => distance(a) - distance(b));
  const box = centres.map((centre) => around(centre, size)).find(isFree);
  return box ? { box, isFar: true } : null;
}

/** @param {Request} request */
function firstChoice(request) {
  const { anchor, size, way, gap } = request;
  if (way.every(Number.isInteger)) return beside(request, way, gap);
  const reach = gap + (Math.abs(way[0]) * size.width + Math.abs(way[1]) * size.height * 0.7) / 2;
  return around([anchor[0] + reach * way[0], anchor[1] + reach * way[1]], size);
}

/**
 * @param {Request} request
 * @param {Pixel} way One of the compass.
 * @param {number} gap
 */
function beside({ anchor: [x, y], size }, [dx, dy], gap) {
  const across = size.width / 2 + (dy ? 0.75 * gap : gap + 2);
  const down = size.height * (0.5 - BLANK_SHARE / 2) + (dx ? 0.75 * gap : gap);
  return around([x + dx * across, y + dy * down], size);
}

/**
 * In radians.
 * @param {Pixel} a
 * @param {Pixel} b
 */
function turnBetween(a, b) {
  return Math.abs(Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1]));
}

/**
 * @param {Pixel} centre
 * @param {Size} size
 * @returns {Box}
 */
export function around([x, y], { width, height }) {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

/**
 * The part of a label's box that its letters fill.
 * @param {Box} box
 */
function inked(box) {
  const blank = Math.min((box.bottom - box.top) * BLANK_SHARE, 5);
  return { ...box, top: box.top + blank, bottom: box.bottom - blank };
}

/**
 * @param {Box} box
 * @param {Box} room
 * @returns {Box}
 */
function movedInto(box, room) {
  const [width, height] = [box.right - box.left, box.bottom - box.top];
  const left = clamp(box.left, room.left + 1, room.right - width - 1);
  const top = clamp(box.top, room.top + 1, room.bottom - height - 1);
  return { left, top, right: left + width, bottom: top + height };
}

/**
 * @param {Box} box
 * @param {Box} room
 */
function isWithin({ left, top, right, bottom }, room) {
  return room.left <= left && right <= room.right && room.top <= top && bottom <= room.bottom;
}

/**
 * @param {Box} a
 * @param {Box} b
 * @param {number} margin Boxes side by side keep twice this apart.
 */
function overlap(a, b, margin) {
  const isAbreast = a.top < b.bottom && b.top < a.bottom;
  return isAbreast && a.left < b.right + 2 * margin && b.left < a.right + 2 * margin;
}

/**
 * Whether a segment passes through a box.
 * @param {Pixel} a
 * @param {Pixel} b
 * @param {Box} box
 */
function crosses(a, b, { left, top, right, bottom }) {
  let [enters, leaves] = [0, 1];
  for (const [k, ends] of [
    [left, right],
    [top, bottom],
  ].entries()) {
    const shares = ends.map((end) => (end - a[k]) / (b[k] - a[k]));
    enters = Math.max(enters, Math.min(...shares));
    leaves = Math.min(leaves, Math.max(...shares));
  }
  return enters < leaves;
}
