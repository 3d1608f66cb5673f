// Drags and clicks on the panels.

/** @import { Board } from "../board.js" */
/** @import { Spot } from "../plot/plot.js" */

/**
 * @typedef {object} Drag
 * @property {(spot: Spot) => boolean} [grips] Whether a drag may start here. By default it may.
 * @property {(spot: Spot) => void} move
 * @property {() => void} [release]
 * @property {() => void} [cancel] The browser took the pointer away, as it does to scroll.
 */

const CLICK_PIXELS = 5; // A pointer that moves this far is dragging.
const DEGREES_PER_PIXEL = 0.4;

/**
 * Follows drags on a 2D panel, in its own coordinates.
 * @param {Board} board
 * @param {string} slot
 * @param {Drag} drag
 */
export function onDrag(board, slot, { grips = () => true, move, release, cancel }) {
  const row = board.rowOf(slot);
  if (!row || board.isFrozen) return;
  let isDragging = false;

  /** @param {PointerEvent} event */
  const locate = (event) => (row.slot === slot ? row.plot?.locate(event) : null);

  /** @param {PointerEvent} event */
  const start = (event) => {
    const spot = locate(event);
    if (!spot || event.button !== 0 || !grips(spot)) return;
    isDragging = true;
    event.preventDefault();
    // A finger that comes down may be about to scroll.
    if (event.pointerType !== "touch") move(spot);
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

  /** @param {PointerEvent} event */
  const finish = (event) => {
    if (isDragging && event.type === "pointerup") {
      follow(event);
      release?.();
    } else if (isDragging) {
      cancel?.();
    }
    isDragging = false;
  };

  const { signal } = board;
  row.body.addEventListener("pointerdown", start, { signal });
  row.body.addEventListener("pointermove", showGrip, { signal });
  // A drag goes on outside the panel.
  window.addEventListener("pointermove", follow, { signal });
  window.addEventListener("pointerup", finish, { signal });
  window.addEventListener("pointercancel", finish, { signal });
}

/**
 * Follows clicks and taps anywhere on the board, and not the ends of drags.
 * @param {Board} board
 * @param {(event: PointerEvent) => void} act
 */
export function onClick({ player: { root }, signal }, act) {
  let pressed = [0, 0];

  /** @param {PointerEvent} event */
  const press = ({ clientX, clientY }) => {
    pressed = [clientX, clientY];
  };

  /** @param {PointerEvent} event */
  const release = (event) => {
    const moved = Math.hypot(event.clientX - pressed[0], event.clientY - pressed[1]);
    if (moved < CLICK_PIXELS) act(event);
  };

  root.addEventListener("pointerdown", press, { signal });
  root.addEventListener("pointerup", release, { signal });
}

/**
 * The subject nearest to the pointer, of those that a gesture knows.
 * @param {Board} board
 * @param {PointerEvent} event
 * @param {Record<number, unknown>} known
 */
export function nearestOf(board, event, known) {
  const plot = board.plotAt(event);
  if (!plot || board.isFrozen) return null;
  const reach = plot.is3d ? 20 : 80;
  return plot.spots.nearest(plot.pixelOf(event), reach, (subject) => subject in known);
}

/**
 * Follows clicks near the subjects that a gesture knows.
 * @template Meaning
 * @param {Board} board
 * @param {Record<number, Meaning>} known What each of them stands for.
 * @param {(meaning: Meaning) => void} act
 */
export function onClickNear(board, known, act) {
  onClick(board, (event) => {
    const subject = nearestOf(board, event, known);
    if (subject !== null) act(known[subject]);
  });
}

/**
 * A drag turns a 3D panel, and a double click turns it back. A swipe up or down scrolls as usual.
 * @param {Board} board
 */
export function enableTurning(board) {
  /** @type {PointerEvent | null} */
  let last = null;
  /** @type {import("../plot/plot.js").Plot | null} */
  let held = null;

  /** @param {PointerEvent} event */
  const grab = (event) => {
    const plot = board.plotAt(event);
    held = plot?.is3d && event.button === 0 ? plot : null;
    last = event;
  };

  /** @param {PointerEvent} event */
  const turn = (event) => {
    if (!held || !last) return;
    const down = event.pointerType === "touch" ? 0 : event.clientY - last.clientY;
    held.turn((last.clientX - event.clientX) * DEGREES_PER_PIXEL, down * DEGREES_PER_PIXEL);
    last = event;
  };

  const letGo = () => {
    held = null;
  };

  const { signal, player } = board;
  player.root.addEventListener("pointerdown", grab, { signal });
  player.root.addEventListener("dblclick", (event) => board.plotAt(event)?.turnBack(), { signal });
  window.addEventListener("pointermove", turn, { signal });
  window.addEventListener("pointerup", letGo, { signal });
  window.addEventListener("pointercancel", letGo, { signal });
}
