// Owns the state, and sends it to `respond` with one action after another.
//
// Messages are numbered, and one is under way at a time. Of the edits of one field only the newest
// waits. A reply to any but the last message is dropped, so a message can always be sent again.

import { store, stored } from "../hosts/storage.js";

/** @import { Action, AppState, Reply, Screen, ShellHost } from "./messages.js" */

/**
 * What a reload, Back and Forward bring back.
 * @typedef {object} Kept
 * @property {AppState | null} state
 * @property {AppState["edition"][]} past For Undo.
 * @property {Action[]} edits Those that were not answered yet.
 */

/**
 * @typedef {object} Listener
 * @property {(screen: Screen) => void} show
 * @property {(refusal: string, isDamaged: boolean) => void} refuse The state is, or else the action.
 * @property {() => void} follow Something else has changed.
 */

/** @typedef {{action: Action, memory: Reply["memory"], isLast: boolean, isSlow: boolean}} Sent */

const PATIENCE_MILLISECONDS = 400; // after which a slow message gives way to one that waits

export class Conversation {
  /** @type {AppState | null} */
  state = null;
  /** @type {Kept["past"]} */
  past = [];
  /** @type {string[]} The keys of the stored texts that the page reads. */
  recalled = [];
  progress = "";
  #host;
  #listener;
  /** @type {AppState | null} The last that `respond` gave. */
  #good = null;
  /** @type {Action[]} The first stays until it is answered. */
  #waiting = [];
  /** @type {Action[]} They wait for all actions, and the newest goes first. */
  #asks = [];
  /** @type {Sent | null} */
  #sent = null;
  #number = 0;
  #burst = Math.random();
  /** @type {string | undefined} That of the last change in `past`. */
  #lastBurst;
  /** @type {Screen["shown"]} */
  #shown = null;

  /**
   * @param {ShellHost} host
   * @param {Listener} listener
   */
  constructor(host, listener) {
    this.#host = host;
    this.#listener = listener;
  }

  /** @returns {Kept} */
  get kept() {
    return { state: this.state, past: this.past, edits: this.#waiting.filter((a) => a.burst) };
  }

  /**
   * @param {Kept} kept
   * @param {Action} first
   */
  resume({ state, past, edits }, first) {
    this.state = state;
    this.past = past;
    this.#waiting = [...edits, first];
    this.#good = this.#sent = null;
    this.#next();
  }

  get isBusy() {
    return this.#sent !== null;
  }

  /** Whether the visitor has been waiting for a while. */
  get isSlow() {
    return Boolean(this.#sent?.isSlow) && this.#due.length > 0;
  }

  get canUndo() {
    return this.past.length > 0 || this.kept.edits.length > 0;
  }

  /** @param {Action} action */
  act(action) {
    const last = this.#waiting.at(-1);
    // A file that is still being made is given up, as is an older text of the same field.
    if (action.burst ? last?.burst === action.burst : last?.wantsFile && this.isSlow) {
      this.#waiting.pop();
    }
    this.#waiting.push(action);
    this.#next();
  }

  /** @param {Action} action */
  edit(action) {
    this.act({ ...action, burst: `${this.#burst} ${action.name}` });
  }

  endBurst() {
    this.#burst = Math.random();
    for (const action of this.#waiting) action.isHeld = false;
    this.#next();
  }

  dropHeld() {
    this.#waiting = this.#due;
    this.#next();
  }

  /** @param {string} name Of a control. */
  unanswered(name) {
    return this.#waiting.filter((action) => action.name === name).map(({ value }) => value);
  }

  /**
   * @param {string} name
   * @param {unknown} value
   * @returns {Promise<Reply["parcel"]>}
   */
  ask(name, value) {
    return new Promise((deliver) => {
      this.#asks.push({ name, value, deliver });
      this.#next();
    });
  }

  get #due() {
    return this.#waiting.at(-1)?.isHeld ? this.#waiting.slice(0, -1) : this.#waiting;
  }

  #next() {
    const [sent, due] = [this.#sent, this.#due];
    const action = due[0] ?? this.#asks.at(-1);
    const isLast = due.length === 1;
    const isOutdated =
      sent?.isSlow && due.length && (sent.action !== action || sent.isLast > isLast);
    if (action && (!sent || isOutdated)) this.#send(action, isLast);
    this.#listener.follow();
  }

  /**
   * @param {Action} action
   * @param {boolean} isLast
   */
  #send(action, isLast) {
    const memory = Object.fromEntries(this.recalled.map((key) => [key, stored(key) ?? ""]));
    const isUndo = action.name === "undo";
    const value = isUndo ? (this.past.at(-1) ?? this.state?.edition) : action.value;
    const request = { state: this.state, action: [action.name, value ?? null], memory, isLast };
    const sent = { action, memory, isLast, isSlow: false };
    this.#sent = sent;
    this.#number += 1;
    this.progress = "";
    const text = JSON.stringify({ canWait: action.canWait, ...request, shown: this.#shown?.key });
    this.#host.carry(`${this.#number} ${text}`, Boolean(action.wantsFile));
    setTimeout(() => {
      sent.isSlow = true;
      if (sent === this.#sent) this.#next();
    }, PATIENCE_MILLISECONDS);
  }

  /**
   * @param {number} number
   * @param {Reply} reply
   */
  hear(number, reply) {
    const sent = this.#sent;
    if (number !== this.#number || !sent) return;
    this.progress = reply.progress ?? "";
    if (!reply.progress) {
      this.#sent = null;
      this.#take(sent, reply);
    }
    this.#next();
  }

  /**
   * An action that is left waiting is sent again.
   * @param {Sent} sent
   * @param {Reply} reply
   */
  #take({ action, memory: read }, { recall, refusal, state, memory, screen, parcel }) {
    if (recall) this.recalled.push(recall);
    // Another tab may have written meanwhile.
    if (this.recalled.some((key) => read[key] !== (stored(key) ?? ""))) return;
    this.#waiting = this.#waiting.filter((other) => other !== action);
    this.#asks = this.#asks.filter((other) => other !== action);
    if (action.name === "undo") this.past = this.past.slice(0, -1);
    if (action.deliver) return action.deliver(parcel);
    if (refusal) return this.#listener.refuse(refusal, this.state !== this.#good);
    if (this.state && action.name !== "undo") this.#note(this.state.edition, state.edition, action);
    this.recalled = Object.keys(memory);
    for (const key of this.recalled) if (memory[key] !== read[key]) store(key, memory[key]);
    this.state = this.#good = state;
    if (!screen) return;
    if (screen.shown) screen.shown.json ??= this.#shown?.json ?? "";
    this.#shown = screen.shown;
    if (screen.shown?.kind === "preview") this.#waiting.push({ name: "refresh", canWait: true });
    this.#listener.show(screen);
  }

  /**
   * @param {AppState["edition"]} before
   * @param {AppState["edition"]} after
   * @param {Action} action
   */
  #note(before, after, { burst }) {
    const goesOn = burst && burst === this.#lastBurst;
    if (goesOn || JSON.stringify(before) === JSON.stringify(after)) return;
    this.#lastBurst = burst;
    const { changes, characters } = this.#host.setup.undo;
    const past = [...this.past, before].slice(-changes);
    while (past.length > 1 && JSON.stringify(past).length > characters) past.shift();
    this.past = past;
  }
}
