// How the viewer looks at a frame, as parameters of an address: tabs, cameras, layers and typing.

import { clamp } from "./numbers.js";
import { turned } from "./plot/view.js";

/** @import { Board } from "./board.js" */
/** @import { State } from "./hosts/host.js" */

/** @type {(text?: string | number | null) => string[][]} From "a:1:2,b:3:4". */
const entriesIn = (text) => (text ? String(text).split(",") : []).map((one) => one.split(":"));
/** @type {(entries: (string | number)[][]) => string | null} */
const written = (entries) => entries.map((entry) => entry.join(":")).join() || null;

/**
 * @param {Board} board
 * @returns {State}
 */
export function viewpointOf(board) {
  const { rows, player, parts, layers, shown } = board;
  const eyes = rows.flatMap(({ slots }) =>
    slots.flatMap((slot) => {
      const eye = player.eyes.get(board.eyeKey(slot));
      return eye ? [[slot, ...eye]] : [];
    }),
  );
  const pulls = parts.panelsOf(shown).some((panel) => panel.pulls);
  return {
    tab: written(rows.filter((row) => row.slot !== row.usual).map((row) => [row.slot])),
    enlarged: board.enlarged?.slot ?? null,
    eye: written(eyes),
    layer: written(layers.choices),
    apart: pulls ? player.apart : null,
  };
}

/**
 * What cannot be read is passed over.
 * @param {Board} board
 * @param {State} state
 */
export function takeViewpoint(board, { tab, enlarged, eye, layer, apart }) {
  const { player, layers } = board;
  for (const [slot] of [...entriesIn(tab), ...entriesIn(enlarged)]) player.tabs.add(slot);
  for (const [slot, ...angles] of entriesIn(eye)) {
    const [around, above] = angles.map(Number);
    if (Number.isFinite(around + above)) {
      player.eyes.set(board.eyeKey(slot), turned([around, above], 0, 0));
    }
  }
  layers.enter(board.shown);
  for (const [group, rank] of entriesIn(layer)) {
    if (layers.has(group, Number(rank))) layers.choose(group, Number(rank));
  }
  if (Number.isFinite(Number(apart ?? Number.NaN))) player.apart = clamp(Number(apart), 0, 1);
}

/** Keeps what is typed in a control's field and has not been taken, such as a mistake. */
export class Typing {
  #fields;
  /** @type {[field: number, text: string] | null} */
  #last = null;

  /**
   * @param {HTMLElement[]} nodes
   * @param {() => void} onChange
   */
  constructor(nodes, onChange) {
    this.#fields = nodes.flatMap((node) => [...node.querySelectorAll("input")]);
    for (const [k, field] of this.#fields.entries()) {
      if (field.type !== "text") continue;
      field.addEventListener("input", () => {
        this.#last = [k, field.value];
        onChange();
      });
    }
  }

  /** A drawing writes over the fields, unless they hold a mistake. */
  forgetIfTaken(/** @type {HTMLElement} */ root) {
    if (!root.querySelector(".lc-controls [role=alert]:not(:empty)")) this.#last = null;
  }

  get text() {
    return this.#last?.join(":") ?? null;
  }

  /** @param {string | null | undefined} text */
  retype(text) {
    const [, k, typed] = /^(\d+):(.*)$/.exec(text ?? "") ?? [];
    const field = this.#fields[Number(k)];
    if (field?.type !== "text") return;
    field.value = typed;
    for (const name of ["change", "input"]) field.dispatchEvent(new Event(name));
  }
}
