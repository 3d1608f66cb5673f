// The app in a browser: it draws what `respond` answers, and keeps the state with the address.

import { button, html, setColours } from "../dom.js";
import { pictureMenu } from "../export/menu.js";
import * as addresses from "../hosts/address.js";
import { loadPlotly } from "../hosts/load-plotly.js";
import { progressFile } from "../hosts/progress-file.js";
import { copyButton, isForThisComputer, sharedLink, showCode } from "../hosts/sharing.js";
import { ViewList } from "../hosts/view-list.js";
import { presenter } from "../presenter.js";
import { Conversation } from "./conversation.js";
import { Display } from "./display.js";
import { draw } from "./form.js";
import { arrive, checked, noteAddress } from "./keeping.js";
import { buttonsReleased } from "./presses.js";

/** @import { Address } from "../hosts/address.js" */
/** @import { Document } from "./keeping.js" */
/** @import { FormNode, Screen, ShellHost } from "./messages.js" */

const REGIONS = ["top", "messages", "toolbar", "window", "side", "above", "below"];
const REFRESH = { name: "refresh" };
const LOST =
  "The connection is lost. Your work is kept, and goes on when it is back. " +
  "If the app was stopped, start it again.";
const LOCAL = "Only this computer can open it. For a room, start the app with --host 0.0.0.0.";

export class Shell {
  root = html("div", { class: "lc-shell" });
  talk;
  #host;
  #display;
  #regions = Object.fromEntries(
    REGIONS.map((name) => [name, html("div", { class: `lc-region lc-${name}-region` })]),
  );
  #heading = html("h1");
  #notice = html("p", { class: "lc-toast", role: "status" });
  #undo = button("Undo", () => this.talk.act({ name: "undo" }));
  #views;
  #sharers;
  /** @type {Screen | null} */
  #screen = null;
  /** @type {Screen | null} It is drawn once no button is pressed. */
  #coming = null;
  /** The one that is on the screen. */
  #page = "";
  /** @type {Document | null} */
  #kept = null;
  #refusal = "";
  #isLost = false;
  /** @type {(() => void)[]} */
  #onSettled = [];

  /** @param {ShellHost} host */
  constructor(host) {
    const { views, plotly, roomHost } = host.setup;
    this.#host = host;
    this.talk = new Conversation(host, {
      show: (screen) => this.#show(screen),
      refuse: (refusal, isDamaged) => this.#refuse(refusal, isDamaged),
      follow: () => this.#follow(),
    });
    this.#views = new ViewList(views, (name) => this.open(name, {}));
    this.#sharers = [
      button("QR code", () => this.#showCode(), { class: "lc-if-presenting" }),
      copyButton(() => this.#settled().then(() => sharedLink(roomHost))),
    ];
    this.#sharers[1].classList.add("lc-unless-presenting");
    this.#display = new Display({
      plotly,
      theme: host.theme,
      buttons: [this.#views.node, ...this.#sharers],
      gesture: (label, value) => this.#gesture(label, value),
      deck: (key) => this.talk.ask("deck", key),
      remember: (isTurned) => this.#keep(isTurned),
    });
    const { top, messages, toolbar, window, side, above, below } = this.#regions;
    const middle = html("div", { class: "lc-middle" }, above, this.#display.node, below);
    const columns = html("div", { class: "lc-page" }, side, middle);
    this.root.append(top, this.#heading, messages, toolbar, window, columns, this.#notice);
    Object.assign(this.root, { shell: this }); // for tests to read

    addEventListener("popstate", ({ isTrusted }) => {
      if (isTrusted) this.#resume(checked(addresses.keptHere()), addresses.readAddress());
    });
    addEventListener("storage", ({ key }) => {
      if (this.talk.recalled.some((own) => key?.endsWith(own))) this.talk.act({ ...REFRESH });
    });
    presenter.addEventListener("change", () => this.#follow());
    this.followTheme();
    loadPlotly(plotly).catch(() => {}); // A board that needs it says so.
  }

  start() {
    const [kept, address] = arrive(() => [this.#document(), addresses.latestAddress()]);
    presenter.resume(address);
    this.#resume(kept, address);
  }

  /** Whether all is answered, drawn and in the address. Tests wait for it. */
  get isSettled() {
    return this.#isAnswered && this.#display.isDrawn && addresses.isAddressWritten();
  }

  get #isAnswered() {
    return !this.talk.isBusy && !this.#coming;
  }

  /** @param {boolean} isLost */
  followConnection(isLost) {
    this.#isLost = isLost;
    this.#follow();
  }

  followTheme() {
    setColours(this.root, this.#host.setup.palettes, this.#host.theme());
    this.#display.followTheme();
  }

  /**
   * @param {string} page Or a view.
   * @param {Address} address
   */
  open(page, address) {
    if (address.chapter) this.#display.arrival = addresses.readAddress(addresses.queryOf(address));
    this.talk.act({ name: "open", value: { page, address } });
  }

  /**
   * @param {string} page
   * @param {Address} address
   */
  hrefOf(page, address) {
    return this.#host.pathOf(page) + addresses.queryOf({ ...address, p: this.#screen?.address.p });
  }

  stand() {
    return this.#display.board?.state;
  }

  /** @param {string} name */
  slot(name) {
    const { board } = this.#display;
    if (name === "undo") return this.#undo;
    if (name === "progress") return progressFile(() => this.talk.act({ ...REFRESH }));
    const hasBoard = board && this.#screen?.shown?.kind !== "failure";
    return hasBoard ? pictureMenu(board) : html("p", {}, "This page has no board.");
  }

  /**
   * @param {Document | null} kept With none, the address is opened.
   * @param {Record<string, string>} address
   */
  #resume(kept, address) {
    const opening = { name: "open", value: { page: this.#host.page(), address } };
    this.#page = "";
    this.#coming = null;
    this.#display.arrival = address;
    this.#display.stands = kept?.stands ?? {};
    this.talk.resume(kept ?? { state: null, past: [], edits: [] }, kept ? { ...REFRESH } : opening);
  }

  /**
   * @param {string} refusal
   * @param {boolean} isDamaged The address then has the last problem that could be read.
   */
  #refuse(refusal, isDamaged) {
    this.#refusal = refusal;
    if (isDamaged) return this.#resume(null, this.#display.arrival ?? addresses.readAddress());
    this.#drawForm();
    this.#refusal = "";
  }

  /** @param {Screen} screen */
  async #show(screen) {
    const { page = "" } = this.talk.state ?? {};
    this.#coming = screen;
    await buttonsReleased();
    if (screen !== this.#coming) return;
    this.#coming = null;
    this.#screen = screen;
    if (page !== this.#host.page()) {
      const path = this.#host.pathOf(page);
      // What was come to by an address takes the place of that address.
      if (this.#page) addresses.goToAddress(screen.address, path);
      else history.replaceState(null, "", path + location.search);
      noteAddress();
      this.#host.turn();
      this.root.scrollTop = 0;
    }
    this.#page = page;
    if (this.root.dataset.page !== page) this.root.dataset.page = page;
    this.#drawForm();
    this.#refusal = "";
    const current = this.root.querySelector("[aria-current=page]");
    if (current && current.textContent !== this.#heading.textContent) {
      this.#heading.textContent = current.textContent;
      current.scrollIntoView({ block: "nearest", inline: "center" }); // On a phone the bar slides.
    }
    this.#views.node.value = screen.shown?.view ?? page;
    for (const node of this.#sharers) node.hidden = !screen.hasLink;
    await this.#display.show(screen.shown);
    this.#follow();
  }

  #drawForm() {
    const refusal = /** @type {FormNode} */ ({
      kind: "paragraph",
      look: "bad",
      text: this.#refusal,
    });
    const messages = [...(this.#refusal ? [refusal] : []), ...(this.#screen?.messages ?? [])];
    /** @type {Partial<Record<string, FormNode[]>>} */
    const form = { ...this.#screen?.form, messages };
    const pressed = this.root.querySelector(".lc-region button:focus");
    const fields = () => [...this.#regions.side.querySelectorAll("input[type=text]")];
    const before = fields();
    for (const name of REGIONS) draw(this.#regions[name], form[name] ?? [], this);
    // A button that brings a field hands it the keys, unless those would cover a phone's screen.
    const [added, more] = fields().filter((field) => !before.includes(field));
    const isWanted = pressed && pressed !== this.#undo && !matchMedia("(pointer: coarse)").matches;
    if (isWanted && !more && added instanceof HTMLInputElement) {
      added.focus();
      added.select();
    }
  }

  #follow() {
    const { isSlow, progress, canUndo } = this.talk;
    // A board needs no server, so a class is told only when the lecturer waits for one.
    const isLost = this.#isLost && (!presenter.isOn || isSlow);
    const notice = isLost ? LOST : progress || (isSlow ? "Working…" : "");
    if (notice !== this.#notice.textContent) this.#notice.textContent = notice;
    this.#notice.classList.toggle("lc-is-lost", isLost);
    this.#undo.disabled = !canUndo;
    document.body.classList.toggle("lc-is-covered", presenter.isOn && Boolean(this.#screen?.shown));
    this.#keep(false);
    if (this.#isAnswered || this.#isLost)
      for (const resolve of this.#onSettled.splice(0)) resolve();
  }

  /** @returns {Promise<void>} */
  #settled() {
    return new Promise((resolve) => {
      this.#onSettled.push(resolve);
      this.#follow();
    });
  }

  /** It is the same object until something in it changes. */
  #document() {
    const [last, now] = [this.#kept, { ...this.talk.kept, stands: this.#display.stands }];
    const isSame = last?.state === now.state && last.edits.at(-1) === now.edits.at(-1);
    this.#kept = isSame ? last : now;
    return this.#kept;
  }

  /** @param {boolean} isTurned The lesson has turned a page, which Back should turn back. */
  #keep(isTurned) {
    // The entry of a page that is being left stays as it was.
    if (this.talk.state?.page !== this.#page || this.#coming) return;
    const address = { ...this.#display.stand, ...this.#screen?.address };
    if (isTurned) addresses.turnToAddress(address);
    addresses.writeAddress(address, this.#document());
  }

  /**
   * @param {string} label
   * @param {unknown} value
   */
  #gesture(label, value) {
    /** @type {(nodes: FormNode[]) => FormNode[]} */
    const all = (nodes) => nodes.flatMap((node) => [node, ...all(node.nodes ?? [])]);
    const nodes = all(Object.values(this.#screen?.form ?? {}).flat());
    const taker = nodes.find((node) => node.kind === "gesture" && node.label === label);
    if (taker) this.talk.act({ name: taker.name, value });
    return Boolean(taker);
  }

  #showCode() {
    const link = sharedLink(this.#host.setup.roomHost, this.#screen?.shorter);
    const rows = this.talk.ask("qr", link).then((parcel) => parcel?.rows ?? []);
    showCode(link, rows, isForThisComputer(link) ? LOCAL : "");
  }
}
