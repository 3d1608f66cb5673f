// What the shell and `respond` tell each other, as app/respond.py writes it. Only types.

/** @import { Palette, Theme } from "../deck.js" */
/** @import { Address } from "../hosts/address.js" */
/** @import { Views } from "../hosts/view-list.js" */

/**
 * The shell reads no more of it than this. app/state.py has the rest.
 * @typedef {{page: string, edition: {problem: string}}} AppState
 */

/**
 * @typedef {object} Action
 * @property {string} name That of a control.
 * @property {unknown} [value]
 * @property {string} [burst] Edits of one field, until Enter or until it is left, are one change.
 * @property {boolean} [isHeld] It waits for the end of its burst.
 * @property {boolean} [wantsFile]
 * @property {boolean} [canWait] Other visitors may go first.
 * @property {(parcel?: Parcel) => void} [deliver] It only asks for something.
 */

/** @typedef {{json?: string, error?: string, rows?: string[]}} Parcel A deck, or a QR code. */

/**
 * It has a `progress`, a `recall`, a `refusal`, or else a `state`.
 * @typedef {object} Reply
 * @property {string} [progress]
 * @property {string} [recall] The key of a stored text that the message lacked.
 * @property {string} [refusal]
 * @property {AppState} state
 * @property {Record<string, string>} memory Stored texts, as they should now be.
 * @property {Screen} [screen]
 * @property {Parcel} [parcel]
 * @property {boolean} hasFile
 */

/**
 * @typedef {object} Screen
 * @property {Record<string, FormNode[]>} form By region.
 * @property {FormNode[]} messages
 * @property {Shown | null} shown
 * @property {Address} address
 * @property {Address} shorter Changes to the address that give a shorter link to the same.
 * @property {boolean} hasLink
 */

/**
 * @typedef {object} Shown
 * @property {"board" | "preview" | "lesson" | "failure"} kind A preview has only the first step.
 * @property {string} view
 * @property {string} key
 * @property {string} json It is not sent to a browser that has it.
 * @property {string} series The viewer stays at the same step among the decks of one.
 */

/**
 * It has only the fields that its method in app/forms.py gives it.
 * @typedef {Record<TextField, string> & Record<NumberField, number> & OtherFields} FormNode
 * @typedef {"kind" | "label" | "name" | "look" | "key" | "text" | "chosen" | "page" | "labelling"
 *   | "placeholder" | "submits"} TextField
 * @typedef {"width" | "lines" | "low" | "high" | "value" | "most"} NumberField
 * @typedef {{nodes: FormNode[], options: string[][], rows: string[][], numbers?: number[],
 *   address?: Address, is_live?: boolean, is_disabled?: boolean}} OtherFields
 */

/**
 * @typedef {object} Setup
 * @property {Views} views
 * @property {Record<Theme, Palette>} palettes
 * @property {{changes: number, characters: number}} undo Its limits.
 * @property {string} plotly The path of plotly.js.
 * @property {string | null} roomHost By which others reach this computer.
 */

/**
 * What the shell asks of the page that it is on.
 * @typedef {object} ShellHost
 * @property {Setup} setup
 * @property {() => Theme} theme
 * @property {(page: string) => string} pathOf
 * @property {() => string} page The one that the address names.
 * @property {() => void} turn The address names another page now.
 * @property {(message: string, wantsFile: boolean) => void} carry It takes the last one's place.
 */

export {};
