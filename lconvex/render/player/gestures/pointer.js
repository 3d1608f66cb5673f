// Drags and clicks on a slot's panel, in the panel's own coordinates.

import { indexOfLeast } from "../numbers.js";

/** @import { Board } from "../board.js" */
/** @import { Plot, Spot } from "../plot/plot.js" */

/**
 * @typedef {object} Drag
 * @property {(spot: Spot) => boolean} [grips] Whether a drag may start here. By default it may.
 * @property {(spot: Spot) => void} move
 * @property {() => void} [release]
 * @property {() => void} [cancel] The browser took the pointer away, as it does to scroll.
 */

const CLICK_PIXELS = 5; // A pointer that moves this far is dragging.

/**
 * Follows drags on a 2D panel.
 * @param {Board} board
 * @param {string} slot
 * @param {Drag} drag
 */
export function onDrag(board, slot, { grips = () => true, move, release, cancel }) {
  const row = board.rowOf(slot);
  let isDragging = false;

  /** @param {PointerEvent} event */
  const locate = (event) => (row.slot === slot ? row.plot?.locate(event) : null);

  /** @param {PointerEvent} event */
  const start = (event) => {
    const spot = locate(event);
    if (!spot || event.button !== 0 || !grips(spot)) return;
    isDragging = true;
    event.preventDefault();
    move(spot);
  };

  /** @param {PointerEvent} event */
  const showGrip = (event) => {
    const spot = locate(event);
    row.body.classList.toggle("lc-grip", Boolean(spot && grips(spot)));
  };

  /** @param {PointerEvent} event */
  const follow = (event) => {
    const spot = isDragging ? locate(event) : null;
    if (spot) move(spot);
  };

  /** @param {(() => void) | undefined} act */
  const finish = (act) => {
    if (isDragging) act?.();
    isDragging = false;
  };

  const { signal } = board;
  row.body.classList.add("lc-draggable");
  row.body.addEventListener("pointerdown", start, { signal });
  row.body.addEventListener("pointermove", showGrip, { signal });
  // A drag goes on outside the panel.
  window.addEventListener("pointermove", follow, { signal });
  window.addEventListener("pointerup", () => finish(release), { signal });
  window.addEventListener("pointercancel", () => finish(cancel), { signal });
}

/**
 * Follows clicks. In 3D, plotly_click misses quick ones. The last hover and the release do not.
 * @param {Board} board
 * @param {string} slot
 * @param {(spot: Spot) => void} act
 */
export function onClick(board, slot, act) {
  const row = board.rowOf(slot);
  /** @type {{x: number, y: number, hovered: Spot | null} | null} */
  let pressed = null;

  /** @param {PointerEvent} event */
  const press = (event) => {
    pressed = { x: event.clientX, y: event.clientY, hovered: hoveredSpot(row.plot) };
  };

  /** @param {PointerEvent} event */
  const release = (event) => {
    if (!pressed) return;
    const { x, y, hovered } = pressed;
    pressed = null;
    const hasMoved = Math.hypot(event.clientX - x, event.clientY - y) >= CLICK_PIXELS;
    if (hasMoved || row.slot !== slot || !row.plot) return;
    const spot = row.plot.is3d ? (hoveredSpot(row.plot) ?? hovered) : row.plot.locate(event);
    if (spot) act(spot);
  };

  row.body.addEventListener("pointerdown", press, { signal: board.signal });
  window.addEventListener("pointerup", release, { signal: board.signal });
}

/**
 * The point under the pointer in a 3D panel, where all axes count alike.
 * @param {Plot | null} plot
 * @returns {Spot | null}
 */
export function hoveredSpot(plot) {
  return plot?.hovered ? { at: plot.hovered, unit: [1, 1, 1] } : null;
}

/**
 * The index of the point that is nearest on the screen.
 * @param {number[][]} points
 * @param {Spot} spot
 */
export function nearestPoint(points, { at, unit }) {
  const distances = points.map((point) =>
    Math.hypot(...point.map((c, i) => (c - at[i]) * unit[i])),
  );
  return indexOfLeast(distances);
}
