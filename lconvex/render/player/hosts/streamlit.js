// Puts the shell into Streamlit's page, and carries its messages. ui/host.py is the other half.

import { Shell } from "../shell/shell.js";

/** @import { Theme } from "../deck.js" */
/** @import { Setup } from "../shell/messages.js" */

/**
 * What Streamlit passes to a component.
 * @typedef {object} Mount
 * @property {Setup & {socket: string | null}} data
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/** @typedef {{page: string, reply: string | null}} Run What a run of a page's script says. */

const FIRST_PAGE = "step-through"; // It has the app's own address.
const CONNECTION = "data-test-connection-state"; // Streamlit tells a component nothing of it.
const POLL_MILLISECONDS = 50;

/** @type {Mount} */
let mount;
/** @type {Run | null} */
let lastRun = null;
/** @type {StreamlitHost | null} */
let host = null;

/** @param {Mount} latest Streamlit calls this again when the theme changes. */
export default function start(latest) {
  mount = latest;
  host ??= new StreamlitHost();
  host.attach();
}

class StreamlitHost {
  setup = mount.data;
  /** @type {Shell | null} It starts once a page has run, which tells where the app's root is. */
  #shell = null;
  #base = "";
  /** @type {Theme} */
  #theme = "light";
  /** @type {WebSocket | null} */
  #socket = null;
  /** @type {{text: string, wantsFile: boolean, route?: "socket" | "run"} | null} Not answered yet. */
  #message = null;
  #isConnected = true;

  constructor() {
    addEventListener("lconvex-run", () => this.#hearRun());
    for (const name of ["online", "offline"]) addEventListener(name, () => this.#watch());
    const watched = { attributeFilter: [CONNECTION], subtree: true };
    new MutationObserver(() => this.#watch()).observe(document.body, watched);
    this.#hearRun();
  }

  attach() {
    const paper = getComputedStyle(mount.parentElement).getPropertyValue("--st-background-color");
    this.#theme = Number.parseInt(paper.trim().slice(3, 5), 16) < 128 ? "dark" : "light";
    if (!this.#shell) return;
    if (!mount.parentElement.contains(this.#shell.root))
      mount.parentElement.append(this.#shell.root);
    this.#shell.followTheme();
  }

  theme = () => this.#theme;

  /** @param {string} page */
  pathOf(page) {
    return this.#base + (page === FIRST_PAGE ? "" : page);
  }

  page() {
    return location.pathname.slice(this.#base.length).replace(/\/$/, "") || FIRST_PAGE;
  }

  /** Streamlit's navigation follows the address, as after Back or Forward. */
  turn() {
    dispatchEvent(new PopStateEvent("popstate"));
  }

  /**
   * @param {string} text
   * @param {boolean} wantsFile
   */
  carry(text, wantsFile) {
    this.#message = { text, wantsFile };
    this.#send();
  }

  #send() {
    const [message, socket] = [this.#message, this.#socket];
    if (!message || message.route || !this.#isConnected) return;
    if (socket?.readyState === WebSocket.CONNECTING) return;
    message.route = socket && !message.wantsFile ? "socket" : "run";
    if (message.route === "socket") socket?.send(message.text);
    else mount.setTriggerValue("message", message.text);
  }

  /** @param {"socket" | "run"} route What went by it has been lost. */
  #resend(route) {
    if (this.#message?.route === route) this.#message.route = undefined;
    this.#send();
  }

  #hearRun() {
    const run = /** @type {Run | undefined} */ (Object(window).lconvexRun);
    if (!run || run === lastRun) return;
    lastRun = run;
    if (!this.#shell) this.#start(run.page);
    if (run.reply) this.#hear(run.reply);
    else this.#resend("run");
  }

  /** @param {string} page */
  #start(page) {
    const path = location.pathname.replace(/\/?$/, "/");
    this.#base = page === FIRST_PAGE ? path : path.slice(0, -page.length - 1);
    this.setup = { ...this.setup, plotly: this.#base + this.setup.plotly };
    // If the visitor has gone on when a page runs, Streamlit adds an entry for it, and so cuts off
    // Forward. Only the shell adds entries, and it gives them no state.
    const push = history.pushState.bind(history);
    history.pushState = (state, ...rest) => state ?? push(state, ...rest);
    this.#openSocket();
    this.#shell = new Shell(this);
    this.attach();
    this.#shell.start();
  }

  #openSocket() {
    if (!this.setup.socket) return;
    const socket = new WebSocket(`ws${location.origin.slice(4)}${this.#base}${this.setup.socket}`);
    this.#socket?.close();
    this.#socket = socket;
    socket.addEventListener("open", () => this.#resend("socket"));
    socket.addEventListener("message", ({ data }) => this.#hear(data));
    socket.addEventListener("close", () => {
      if (socket !== this.#socket) return;
      this.#socket = null;
      this.#resend("socket");
    });
  }

  /** @param {string} text */
  async #hear(text) {
    const number = Number.parseInt(text, 10);
    const reply = JSON.parse(text.slice(text.indexOf(" ")));
    const run = lastRun;
    // The run that answers also makes Streamlit's own button, out of sight.
    while (reply.hasFile && !clicked(`.st-key-file-${number} button`)) {
      await pause();
      if (run !== lastRun) return;
    }
    if (!reply.progress && this.#message?.text.startsWith(`${number} `)) this.#message = null;
    this.#shell?.talk.hear(number, reply);
  }

  async #watch() {
    const isConnected = document.querySelector(`[${CONNECTION}=CONNECTED]`) !== null;
    const isThisComputer = /^(localhost|127\.|\[::1\])/.test(location.hostname);
    this.#shell?.followConnection(!isConnected || !(navigator.onLine || isThisComputer));
    if (isConnected === this.#isConnected) return;
    this.#isConnected = isConnected;
    if (isConnected) {
      this.#openSocket();
      this.turn();
    }
    // Streamlit's own notice would cover the board, and tell how to start some other app.
    while (!this.#isConnected) {
      clicked("[role=dialog] button[aria-label=Close]");
      await pause();
    }
  }
}

/** @param {string} selector */
function clicked(selector) {
  const node = document.querySelector(selector);
  if (node instanceof HTMLElement) node.click();
  return node !== null;
}

function pause() {
  return new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
}
