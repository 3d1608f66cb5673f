// The shape of a deck: a board as render/deck.py writes it. This file holds only types.

/** @import { Gestures } from "./gestures/gestures.js" */
/** @import { Layout, Trace } from "./plot/figure.js" */

/**
 * @typedef {object} Deck
 * @property {string} title Users' text.
 * @property {string} heading
 * @property {Column[]} columns
 * @property {"sequence" | "slider" | "pick" | "point" | "none"} control
 * @property {string} controlName What the slider moves, or what the list holds.
 * @property {number} start The index of the frame to show first.
 * @property {Gestures} gestures
 * @property {Frame[]} frames
 * @property {Record<Theme, Palette>} palettes
 * @property {GlossaryEntry[]} glossary
 * @property {(Part | Trace | Layout)[]} pool All that frames share. They refer to it by index.
 */

/**
 * @typedef {object} Column
 * @property {number} width Its share of the board's width.
 * @property {[slots: string[], height: number][]} rows Several slots in a row are tabs, and a
 *   height of 0 fits the content.
 */

/**
 * One state of a board.
 * @typedef {object} Frame
 * @property {string} say
 * @property {Record<string, number | Part>} parts By slot. Python sends indices into the pool,
 *   and a control may put a part of its own here.
 * @property {string} [label] On a slider, or in a list to pick from.
 * @property {number} [key] Its place on a slider.
 * @property {Frame[]} [inner] The frames that can be opened here.
 * @property {string} [opens] The name of the button that opens them.
 */

/** @typedef {Panel | Listing | Prose} Part */

/**
 * @typedef {object} Panel
 * @property {"panel"} kind
 * @property {string} title
 * @property {string} caption
 * @property {number[]} traces Indices into the pool, from the lowest mark to the highest.
 * @property {number} layout An index into the pool.
 * @property {number} alpha The tilt of its surfaces.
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
 */

/**
 * @typedef {object} Prose
 * @property {"prose"} kind
 * @property {string} title
 * @property {string[]} paragraphs
 * @property {boolean} verbatim It is users' text, and gets no markup.
 */

/** @typedef {"light" | "dark"} Theme */
/** @typedef {Record<string, string>} Palette Colours as "#rrggbb", by name. */
/** @typedef {[symbols: string[], meaning: string]} GlossaryEntry */

export {};
