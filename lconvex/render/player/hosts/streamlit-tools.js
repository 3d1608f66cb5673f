// The app's buttons beside "Present": the list of views, the link, and its QR code.

import { button } from "../dom.js";
import { ViewList } from "../view-list.js";
import { copyLinkButton, isForThisComputer, sharedLink, showCode } from "./sharing.js";

/** @import { Data } from "./streamlit.js" */

const WARNINGS = {
  local: "Only this computer can open it. For a room, start the app with --host 0.0.0.0.",
  upload:
    "An uploaded lesson is only in this browser. " +
    "For a room, run: lconvex app LESSON.md --host 0.0.0.0",
};

/** One set serves a whole visit. */
export class Tools {
  #data;
  #send;
  #views;
  #copier = copyLinkButton(() => sharedLink(this.#data.roomHost));
  #coder = button("QR code", () => this.#showCode(), { class: "lc-if-presenting" });
  /** @type {{link: string, resolve: (rows: string[]) => void} | null} */
  #awaited = null;

  /**
   * @param {Data} data
   * @param {(name: string, value: string) => void} send
   */
  constructor(data, send) {
    this.#data = data;
    this.#send = send;
    this.#views = new ViewList(data.views, (name) => send("view", name));
    this.#copier.classList.add("lc-unless-presenting", "lc-copier");
    this.nodes = [this.#views.node, this.#coder, this.#copier];
  }

  /** @param {Data} data */
  update(data) {
    this.#data = data;
    this.#views.node.value = data.view;
    // A null `p` stands for a problem that no link can hold.
    for (const node of [this.#copier, this.#coder]) node.hidden = !data.address.p;
    if (data.qr && data.qr.link === this.#awaited?.link) this.#awaited.resolve(data.qr.rows);
  }

  #showCode() {
    const { roomHost, example, address, needsProblem } = this.#data;
    // The shorter the link, the larger the squares.
    const short =
      example || !needsProblem ? { p: null, example: needsProblem ? example : null } : {};
    const link = sharedLink(roomHost, short);
    /** @type {Promise<string[]>} */
    const rows = new Promise((resolve) => {
      this.#awaited = { link, resolve };
    });
    this.#send("qr", link);
    const local = isForThisComputer(link) ? WARNINGS.local : "";
    showCode(link, rows, address.lesson === "own" ? WARNINGS.upload : local);
  }
}
