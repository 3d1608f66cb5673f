// Runs a static site: one page, whose address says which lesson or board it shows.

import { asksForNewTab, html, setColours } from "../dom.js";
import { exportButton } from "../export/menu.js";
import { Player } from "../player.js";
import { presenter } from "../presenter.js";
import { Reader } from "../reader/reader.js";
import { choices, topBar, wayToTheApp } from "../site/chrome.js";
import { Shelf } from "../site/contents.js";
import { Route, viewsIn } from "../site/route.js";
import { goToAddress, readAddress, turnToAddress, writeAddress } from "./address.js";
import { copyButton, sharedLink } from "./sharing.js";
import { ThemeSwitch } from "./theme.js";
import { ViewList } from "./view-list.js";

/** @import { Lesson } from "../reader/lesson.js" */
/** @import { Contents, SiteLesson } from "../site/contents.js" */
/** @import { Address } from "./address.js" */
/** @import { State } from "./host.js" */

const NO_SUCH_EXAMPLE = "The link names an example that this site lacks. This is its first one.";

/**
 * @param {HTMLElement} root
 * @param {Contents} contents
 */
export default function start(root, contents) {
  presenter.resume(readAddress());
  new Site(root, contents).open();
}

class Site {
  #root;
  #contents;
  #shelf;
  #route;
  #views;
  #themes = new ThemeSwitch(() => this.#followTheme());
  #top = html("header", { class: "lc-top lc-controls" });
  #main = html("main");
  /** @type {Player | Reader | null} */
  #shown = null;
  #buttons = [copyButton(sharedLink), exportButton(() => this.#shown?.board ?? null)];
  /** @type {Map<string, State>} Where the viewer left each board, by its file. */
  #states = new Map();

  /**
   * @param {HTMLElement} root
   * @param {Contents} contents
   */
  constructor(root, contents) {
    this.#root = root;
    this.#contents = contents;
    this.#shelf = new Shelf(contents);
    this.#route = new Route(contents, readAddress());
    this.#views = new ViewList(viewsIn(contents), (view) => {
      this.#go({ view, example: this.#route.address.example });
    });
    this.#buttons[0].classList.add("lc-unless-presenting");
    this.#buttons.unshift(this.#views.node);
    root.classList.add("lc-site");
    root.replaceChildren(this.#top, this.#main);
    root.addEventListener("click", (event) => this.#followLink(event));
    addEventListener("popstate", () => this.open());
    presenter.addEventListener("change", () => this.#followPresenter());
    this.#followTheme();
    this.#followPresenter();
  }

  /** Shows what the address asks for. */
  async open() {
    const [contents, address] = [this.#contents, readAddress()];
    const route = new Route(contents, address);
    this.#route = route;
    this.#shown?.destroy();
    this.#shown = null;
    const title = route.lesson?.title ?? route.view?.title ?? (route.alone ? "Board" : "The app");
    document.title = `${title} · lconvex`;
    this.#views.node.value = route.name;
    this.#top.replaceChildren(...topBar(contents, route, this.#themes.button));
    const place = html("div", { class: "lc-place" }, "It is on its way…");
    const bar = choices(contents, route, (wanted) => this.#go(wanted));
    this.#main.replaceChildren(
      html("h1", {}, title),
      html("div", { class: "lc-choices lc-controls" }, bar),
      route.lacksProblem
        ? html("p", { role: "alert", class: "lc-complaint" }, NO_SUCH_EXAMPLE)
        : "",
      place,
    );
    for (const node of this.#root.querySelectorAll("[aria-current=page]")) {
      node.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
    try {
      if (route.lesson) await this.#read(route.lesson, route, place, address);
      else if (route.alone || route.entry) await this.#play(route, place, address);
      else place.replaceWith(wayToTheApp(contents, route, this.#shelf));
    } catch (error) {
      const said = error instanceof Error ? error.message : "";
      const controls = html("p", { class: "lc-controls" }, presenter.isOn ? this.#views.node : "");
      place.replaceChildren(html("p", { role: "alert" }, said), controls);
      place.classList.add("lc-refusal");
    }
  }

  /**
   * @param {SiteLesson} lesson
   * @param {Route} route
   * @param {HTMLElement} place
   * @param {Record<string, string>} start
   */
  async #read({ file, links }, route, place, start) {
    const lesson = /** @type {Lesson} */ (await this.#shelf.data(file));
    if (route !== this.#route) return;
    const { view, example, ...own } = start;
    this.#shown = new Reader(place, lesson, {
      start: own,
      theme: () => this.#themes.theme,
      deck: (key) => this.#shelf.deck(this.#contents.linked[key]),
      remember(where, isTurned) {
        if (isTurned) turnToAddress({ ...route.address, ...where });
        writeAddress({ ...route.address, ...where });
      },
      buttons: this.#buttons,
      relink(link) {
        const query = links[link.getAttribute("href") ?? ""];
        if (!query) return;
        link.setAttribute("href", `?${query}`);
        link.removeAttribute("target");
        if (link.closest(".lc-board") || !link.isConnected) link.textContent = "Open alone";
      },
    });
  }

  /**
   * @param {Route} route
   * @param {HTMLElement} place
   * @param {Record<string, string>} address
   */
  async #play(route, place, address) {
    const { decks, error, introduction, suggestion } = (!route.alone && route.entry) || {};
    const file = route.alone ?? decks?.[route.cells];
    if (!file) throw new Error(error);
    const deck = await this.#shelf.deck(file);
    if (route !== this.#route) return;
    const [above, below] = [html("p", { class: "lc-around" }), html("p", { class: "lc-around" })];
    place.before(above);
    place.after(below);
    const player = new Player(place);
    this.#shown = player;
    const isPlaced = Object.keys(address).some((name) => !(name in route.address));
    player.load(deck, {
      state: isPlaced ? address : (this.#states.get(file) ?? {}),
      series: file,
      theme: () => this.#themes.theme,
      remember: (state) => {
        this.#states.set(file, state);
        writeAddress({ ...route.address, ...state });
      },
      buttons: this.#buttons,
    });
    const rich = (text = "") => player.board?.typesetter.rich(text, { explains: false }) ?? [];
    above.append(...rich(introduction).filter(Boolean));
    if (suggestion) below.append("Try this: ", ...rich(suggestion));
  }

  /** @param {Address} address */
  #go(address) {
    goToAddress(address);
    this.open();
  }

  /** @param {MouseEvent} event */
  #followLink(event) {
    const link = event.target instanceof Element ? event.target.closest("a[href^='?']") : null;
    if (!link || asksForNewTab(event)) return;
    event.preventDefault();
    this.#go(readAddress(link.getAttribute("href") ?? ""));
  }

  #followPresenter() {
    this.#root.classList.toggle("lc-is-covered", presenter.isOn);
  }

  #followTheme() {
    setColours(document.documentElement, this.#contents.palettes, this.#themes.theme);
    if (this.#shown instanceof Reader) this.#shown.followTheme();
    else this.#shown?.board?.restyle();
  }
}
