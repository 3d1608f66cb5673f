// Shows a lesson: a page of text beside its picture, and the ways from page to page.

import { progressBar } from "../controls/progress.js";
import { button, html, setColours } from "../dom.js";
import { isMeantElsewhere } from "../keyboard.js";
import { colour } from "../plot/pen.js";
import { contentsNodes, leavesOf } from "./contents.js";
import { PageView } from "./page.js";
import { Picture } from "./picture.js";
import { Progress } from "./progress.js";
import { nodesOf } from "./trees.js";

/** @import { Figure, Lesson, Page, ReaderHost } from "./lesson.js" */

/** @type {Partial<Record<string, number>>} */
const TURNS = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };
const narrow = matchMedia("(max-width: 860px)");

export class Reader {
  #root;
  #lesson;
  #host;
  #leaves;
  #progress;
  #picture;
  #bar;
  #index = 0;
  #theme = "";
  /** @type {PageView | null} */
  #view = null;
  #listeners = new AbortController();
  #heading = html("h2", { class: "lc-chapter" });
  #text = html("article", { class: "lc-text", tabindex: 0 });
  #contents = html("nav", { class: "lc-contents", "aria-label": "Chapters", hidden: "" });
  #spread = html("div", { class: "lc-spread" }, this.#contents, this.#text);
  #counter = html("span", { class: "lc-counter" });
  #back = button("Back", () => this.#open(this.#index - 1));
  #next = button("Next", () => this.#open(this.#index + 1));
  #lister = button("Chapters", () => this.#listChapters(Boolean(this.#contents.hidden)));

  /**
   * @param {HTMLElement} root
   * @param {Lesson} lesson
   * @param {ReaderHost} host
   */
  constructor(root, lesson, host) {
    this.#root = root;
    this.#lesson = lesson;
    this.#host = host;
    this.#leaves = leavesOf(lesson);
    this.#progress = new Progress(lesson.title);
    const offer = (/** @type {string} */ point) => this.#view?.question?.offer(point);
    this.#picture = new Picture(host, offer, () => this.#tintLetters());
    const labels = this.#leaves.map(({ chapter }) => ({ label: String(chapter + 1) }));
    this.#bar = progressBar("Page", labels, (index) => this.#open(index));
    const controls = [this.#back, this.#next, this.#lister, this.#bar.node, this.#counter];
    root.classList.add("lc-reader");
    root.replaceChildren(
      html("style", {}, fontFace(lesson.font)),
      this.#spread,
      html("div", { class: "lc-controls lc-turner" }, controls),
    );

    const { signal } = this.#listeners;
    // A clicker's keys turn pages. The arrows do too, unless the board takes them first.
    for (const capture of [true, false]) {
      window.addEventListener("keydown", (event) => this.#onKey(event, capture), {
        signal,
        capture,
      });
    }
    narrow.addEventListener("change", () => this.#showPicture(), { signal });
    this.followTheme();
    this.#open(this.#firstIndex());
  }

  followTheme() {
    const theme = this.#host.theme();
    if (theme === this.#theme) return;
    this.#theme = theme;
    setColours(this.#root, this.#lesson.palettes, theme);
    this.#picture.player.board?.restyle();
  }

  destroy() {
    this.#listeners.abort();
    this.#picture.destroy();
  }

  #firstIndex() {
    const { chapter, page = "1" } = this.#host.start;
    const inChapter = this.#leaves.filter((leaf) => leaf.chapter + 1 === Number(chapter));
    const asked = inChapter[Number(page) - 1] ?? inChapter[0];
    const leaf = asked ?? this.#leaves.find(({ key }) => key === this.#progress.lastPage);
    return leaf ? this.#leaves.indexOf(leaf) : 0;
  }

  /** @param {number} index One past either end changes nothing. */
  #open(index) {
    const leaf = this.#leaves[index];
    if (!leaf) return;
    this.#index = index;
    this.#progress.visit(leaf.key);
    this.#listChapters(false);
    const { chapters } = this.#lesson;
    const number = chapters.length > 1 ? `${leaf.chapter + 1}. ` : "";
    this.#heading.replaceChildren(number, ...nodesOf(chapters[leaf.chapter].title));
    this.#view = new PageView(leaf.page, this.#progress, () => this.#showPicture());
    this.#text.replaceChildren(this.#heading, this.#view.node);
    this.#text.scrollTop = 0;
    if (narrow.matches) this.#root.scrollIntoView({ block: "start" });
    const position = `Page ${leaf.rank + 1} of ${chapters[leaf.chapter].pages.length}`;
    this.#counter.textContent = position;
    this.#back.setAttribute("aria-disabled", String(index === 0));
    this.#next.setAttribute("aria-disabled", String(index === this.#leaves.length - 1));
    this.#host.remember({ chapter: leaf.chapter + 1, page: leaf.rank + 1 });
    this.#showPicture();
  }

  async #showPicture() {
    const [view, index] = [this.#view, this.#index];
    if (!view) return;
    this.#next.classList.toggle("lc-primary", !view.isOpen);
    const { chapter, rank } = this.#leaves[index];
    const isDone = (/** @type {number} */ k) => this.#progress.isDone(this.#leaves[k]);
    this.#bar.sync(index, `Chapter ${chapter + 1}, page ${rank + 1}`, isDone);
    const { figure } = view;
    const isHeldBack = !figure && figuresOn(this.#leaves[index].page).length > 0;
    const { node } = this.#picture;
    const inText = (figure && view.anchors.get(figure)) ?? view.node;
    const place = narrow.matches ? inText : this.#spread;
    if (node.parentNode !== place) place.append(node);
    this.#spread.classList.toggle("lc-illustrated", figure !== null || isHeldBack);
    node.hidden = !figure && (!isHeldBack || narrow.matches);
    this.#picture.offer([...view.anchors.keys()], figure, (chosen) => {
      view.figure = chosen;
      this.#showPicture();
    });
    await this.#picture.show(figure);
    this.#tintLetters();
    if (view !== this.#view) return;
    const coming = this.#leaves.slice(index, index + 2).flatMap(({ page }) => figuresOn(page));
    // One that fails says so when its turn comes.
    await Promise.allSettled(coming.map(({ deck }) => this.#host.deck(deck)));
  }

  /** x, y and z have the colours of their marks, where the picture has those. */
  #tintLetters() {
    const { letters, player } = this.#picture;
    for (const node of this.#text.querySelectorAll("mi[data-letter]")) {
      const [name] = letters[node.textContent ?? ""] ?? [];
      const isIndexed =
        node.parentElement?.matches("msub, msup, .lc-starred") && !node.previousElementSibling;
      const style = name && !isIndexed ? player.board?.deck.styles[name] : undefined;
      node.setAttribute("style", style ? `color: ${colour(style.colour)}` : "");
    }
  }

  /** @param {boolean} wanted */
  #listChapters(wanted) {
    this.#contents.hidden = !wanted;
    this.#text.inert = wanted;
    this.#lister.setAttribute("aria-expanded", String(wanted));
    if (!wanted) return;
    const nodes = contentsNodes(this.#lesson, this.#leaves, this.#progress, {
      current: this.#leaves[this.#index].chapter,
      open: (leaf) => this.#open(this.#leaves.indexOf(leaf)),
      restart: () => {
        this.#progress.forget();
        this.#open(0);
      },
    });
    this.#contents.replaceChildren(...nodes);
    const current = this.#contents.querySelector("[aria-current]");
    if (current instanceof HTMLElement) current.focus();
  }

  /**
   * @param {KeyboardEvent} event
   * @param {boolean} isBeforeBoard
   */
  #onKey(event, isBeforeBoard) {
    if (event.key === "Escape") this.#listChapters(false);
    const turn = TURNS[event.key];
    const isChord = event.ctrlKey || event.metaKey || event.altKey || event.shiftKey;
    if (!turn || isChord || event.key.startsWith("Page") !== isBeforeBoard) return;
    if (this.#picture.player.presenting || isMeantElsewhere(event, this.#root)) return;
    const isOnSlider = event.target instanceof Element && event.target.matches("[type=range]");
    if (isOnSlider && !isBeforeBoard) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.#open(this.#index + turn);
  }
}

/** @param {string} font */
function fontFace(font) {
  const source = `url("data:font/woff;base64,${font}")`;
  return font ? `@font-face { font-family: "lconvex lesson math"; src: ${source}; }` : "";
}

/**
 * @param {Page} page
 * @returns {Figure[]}
 */
function figuresOn({ blocks }) {
  return blocks.filter((block) => block.kind === "figure");
}
