// What a board asks of the page that it is on. This file holds only types.
//
// A host is a module in this folder whose default export makes a `Player` and loads a deck into it.
// `player_script(name)` in render/assets.py gives the script that runs one.

/** @import { Theme } from "../deck.js" */

/**
 * @typedef {object} Host
 * @property {State} state Where to start.
 * @property {string} series Decks of one series stay turned as the viewer left them.
 * @property {() => Theme} theme After a change, the host calls the board's `restyle`.
 * @property {(state: State) => void} remember It is called after every drawing.
 * @property {HTMLElement[]} buttons They go beside "Present".
 * @property {Send} [send] Only where Python listens.
 * @property {(by: 1 | -1) => boolean} [onward] Whether it takes a click on a board with no control.
 * @property {Framing} [framing] Only in a lesson.
 */

/**
 * How much of a board a lesson shows.
 * @typedef {object} Framing
 * @property {string[]} panels The slots, side by side. With none, the board keeps its layout.
 * @property {boolean} isStill It has no control, and stays as it starts.
 * @property {string[]} stops The steps that a clicker shows in turn, if the lesson names them.
 * @property {boolean} isSilent It has no sentence, and its heading shows only to a class.
 */

/**
 * What the viewer is looking at, named as in the address. From there, the numbers come as text.
 * @typedef {object} State
 * @property {number | string | null} [step] The frame, counted from 1.
 * @property {number | string | null} [inside] The frame that is open inside it, counted from 1.
 * @property {string | null} [tab] The slots of the tabs that the viewer chose, with commas.
 * @property {string | null} [enlarged] The slot that has the room of all.
 * @property {string | null} [eye] Of each 3D panel that is turned, as "slot:around:above".
 * @property {string | null} [layer] Those that the viewer chose, as "group:rank".
 * @property {number | string | null} [apart] How far cells are pulled apart.
 * @property {string | null} [typed] What a field holds that was not taken, after its index.
 * @property {number | string | null} [present] 1 while presenting.
 * @property {string} [point] The point in the cells, or the one that a descent has reached.
 * @property {string | null} [from] The points that the descent came by, with semicolons.
 * @property {string} [x] Of a pair that is tested.
 * @property {string} [y]
 * @property {string} [moves] Those that a descent may take.
 * @property {number | string} [stride]
 * @property {string | null} [values] Those of a row, once they are dragged.
 * @property {number | string | null} [ball] It rolls from the left at 1, and from the right at 2.
 * @property {string | null} [tried] Plans, with semicolons.
 */

/** @typedef {(name: "budget" | "point", value: string[] | number[]) => void} Send */

export {};
