// The shape of a deck: a board as render/deck.py writes it. This file holds only types.

/** @import { Gestures } from "./gestures/gestures.js" */
/** @import { Scale, Shape, Space, Style } from "./plot/shapes.js" */

/**
 * @typedef {object} Deck
 * @property {string} title Users' text.
 * @property {string} view Its name in the catalogue.
 * @property {string} statement The formula, and the constraint if the board is about it.
 * @property {string} heading A verdict, and notes on what is drawn.
 * @property {Column[]} columns
 * @property {Narrow | null} narrow The layout beside a lesson's text, if it has its own.
 * @property {ControlName} control
 * @property {string} controlName What the slider moves, or what the list holds.
 * @property {number} start The index of the frame to show first.
 * @property {number[]} stops The frames at which a clicker stops. With none, it stops at all.
 * @property {Gestures} gestures
 * @property {Frame[]} frames
 * @property {Readout | null} readout
 * @property {Record<string, Style>} styles By the name of a shape.
 * @property {Record<Theme, Palette>} palettes
 * @property {GlossaryEntry[]} glossary
 * @property {(Part | Shape | Space)[]} pool All that frames share. They refer to it by index.
 */

/**
 * @typedef {"sequence" | "slider" | "pick" | "point" | "plans" | "pair" | "descent" | "values"
 *   | "none"} ControlName
 */

/**
 * @typedef {object} Column
 * @property {number} width Its share of the board's width.
 * @property {({slots: string[], height: number} | Split)[]} rows Several slots in a row are tabs,
 *   and a height of 0 fits the content.
 */

/** @typedef {{columns: Column[], height: number, cover: string}} Split */
/** @typedef {{left: string[], right: string[], tabs: Partial<Record<string, string>>}} Narrow */

/**
 * @typedef {object} Readout
 * @property {string} cost The word for it.
 * @property {string} spending The word for it.
 * @property {string[][]} readings For each subject: a title, and perhaps those two, exactly.
 * @property {Record<number, string[]>} totals For a subject: a line for each of several constraints.
 */

/**
 * One state of a board.
 * @typedef {object} Frame
 * @property {string} say
 * @property {Record<string, number | Part>} parts By slot. Python sends indices into the pool,
 *   and a control may put a part of its own here.
 * @property {Record<string, [style: string, subject: number]>} letters Those that name a mark.
 * @property {string} [alpha] The tilt, exactly.
 * @property {string[]} [focus] The slots whose tabs come forward.
 * @property {string} [label] On a slider, in a list to pick from, or for a run of steps.
 * @property {number} [key] Where it is on a slider.
 * @property {Frame[]} [inner] The frames that can be opened here.
 * @property {string} [opens] The name of the button that opens them.
 */

/** @typedef {Panel | Listing | Prose} Part */

/**
 * @typedef {object} Panel
 * @property {"panel"} kind
 * @property {string} title
 * @property {string} caption
 * @property {number[]} shapes Indices into the pool, from the lowest mark to the highest.
 * @property {number} space An index into the pool.
 * @property {number} alpha The tilt of its fields.
 * @property {Scale | null} scale
 * @property {boolean} sharesKey It shows its own key only when it is enlarged.
 * @property {[kind: "dots" | "lines" | "fill", style: string, text: string][]} key
 * @property {{group: string, names: string[], start: number, first: number} | null} layers
 * @property {number} apart
 * @property {boolean} pulls
 */

/**
 * A table, or pseudocode if it has no head.
 * @typedef {object} Listing
 * @property {"listing"} kind
 * @property {string} title
 * @property {string[]} head
 * @property {string[][]} rows
 * @property {number} lit The index of the highlighted row, or -1.
 * @property {string} note
 * @property {boolean} verbatim The first column is users' text.
 * @property {string} group Its rows stand for the layers of this group, if it names one.
 */

/**
 * @typedef {object} Prose
 * @property {"prose"} kind
 * @property {string} title
 * @property {string[]} paragraphs
 * @property {boolean} verbatim These two are users' text, and get no markup.
 * @property {string[]} points
 */

/** @typedef {"light" | "dark"} Theme */
/** @typedef {Record<string, string>} Palette Colours as "#rrggbb", by name. */
/** @typedef {[symbols: string[], meaning: string]} GlossaryEntry */

export {};
