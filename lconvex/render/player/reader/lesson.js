// A lesson as render/lesson_json.py writes it, and what its reader asks of a host. Only types.

/** @import { Deck, Palette, Theme } from "../deck.js" */
/** @import { Address } from "../hosts/address.js" */
/** @import { Framing, State } from "../hosts/host.js" */

/** @typedef {string | [tag: string, children: Tree[], attributes: Record<string, string>]} Tree */

/**
 * @typedef {object} Lesson
 * @property {string} title
 * @property {string} formerTitle Progress that is stored under it counts too.
 * @property {{title: Tree[], pages: Page[]}[]} chapters
 * @property {Record<Theme, Palette>} palettes
 * @property {string} font That of its formulas, in base64. It is empty where there is none.
 */

/** @typedef {{key: string, title: Tree[], blocks: Block[]}} Page */
/** @typedef {{kind: "text", nodes: Tree[]} | Question | Figure} Block */

/**
 * What follows it on its page waits until it is answered.
 * @typedef {object} Question
 * @property {"question"} kind
 * @property {string} key
 * @property {"choice" | "number" | "point"} form
 * @property {Tree[]} prompt
 * @property {Answer[]} answers
 * @property {Tree[]} hint
 */

/**
 * @typedef {object} Answer
 * @property {string} key It is stored where the student chooses this answer.
 * @property {Tree[]} shown
 * @property {boolean} isRight
 * @property {Tree[]} reason
 * @property {string[]} value Of one that is typed: a number, or a point's coordinates.
 */

/**
 * @typedef {object} Figure
 * @property {"figure"} kind
 * @property {string} deck Its key.
 * @property {string} caption
 * @property {string} href The same board in the app.
 * @property {State} state
 * @property {Framing} framing
 */

/**
 * @typedef {object} ReaderHost
 * @property {Record<string, string>} start The address, as `remember` was given it.
 * @property {() => Theme} theme After a change, the host calls the reader's `followTheme`.
 * @property {(key: string) => Promise<Deck>} deck It loads plotly.js too.
 * @property {(address: Address, isTurned: boolean) => void} remember Back should undo a turn.
 * @property {HTMLElement[]} buttons They go beside "Present".
 * @property {(link: HTMLAnchorElement) => void} [relink] Where the app is not at hand.
 */

export {};
