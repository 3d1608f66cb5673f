// Shows a lesson: a page of text beside its picture, and the ways from page to page.

import { progressBar } from "../controls/progress.js";
import { button, html, isChord, setColours } from "../dom.js";
import { clickIn, isMeantElsewhere } from "../keyboard.js";
import { phone } from "../layout.js";
import { presenter } from "../presenter.js";
import { Clicker } from "./clicker.js";
import { contentsNodes, leavesOf } from "./contents.js";
import { figuresOn, PageView, questionsOn } from "./page.js";
import { Picture } from "./picture.js";
import { GAVE_UP, Progress } from "./progress.js";
import { nodesOf } from "./trees.js";

/** @import { Figure, Lesson, ReaderHost } from "./lesson.js" */

/** @type {Partial<Record<string, number>>} */
const TURNS = { PageDown: 1, ArrowRight: 1, PageUp: -1, ArrowLeft: -1 };

export class Reader {
  index = 0;
  /** @type {PageView | null} */
  view = null;
  text = html("article", { class: "lc-text", tabindex: 0 });
  #root;
  #lesson;
  #host;
  #leaves;
  #ownProgress;
  /** A class sees each question open, whatever the lecturer has answered before. */
  #classProgress = new Progress(null);
  #clicker = new Clicker(this);
  #bar;
  #theme = "";
  /** The page that the address names. */
  #addressed = 0;
  #listeners = new AbortController();
  #heading = html("h2", { class: "lc-chapter" });
  #contents = html("nav", { class: "lc-contents", "aria-label": "Chapters", hidden: "" });
  #spread = html("div", { class: "lc-spread" }, this.#contents, this.text);
  #counter = html("span", { class: "lc-counter" });
  #back = button("Back", () => this.#jumpTo(this.index - 1));
  #next = button("Next", () => this.#jumpTo(this.index + 1));
  #lister = button("Chapters", () => this.#listChapters(Boolean(this.#contents.hidden)));

  /**
   * @param {HTMLElement} root
   * @param {Lesson} lesson
   * @param {ReaderHost} host
   */
  constructor(root, lesson, host) {
    const { signal } = this.#listeners;
    this.#root = root;
    this.#lesson = lesson;
    this.#host = host;
    this.#leaves = leavesOf(lesson);
    this.figures = this.#leaves.flatMap(({ page }) => figuresOn(page));
    this.#ownProgress = new Progress(lesson);
    const offer = (/** @type {string} */ point) => this.view?.question?.offer(point);
    this.picture = new Picture(host, offer, () => this.#followPicture());
    const labels = this.#leaves.map(({ chapter }) => ({ label: String(chapter + 1) }));
    this.#bar = progressBar("Page", labels, (index) => this.#jumpTo(index));
    const end = html(
      "div",
      { class: "lc-controls lc-end" },
      host.buttons,
      presenter.toggle(signal),
    );
    const controls = [this.#back, this.#next, this.#lister, this.#bar.node, this.#counter, end];
    root.classList.add("lc-reader");
    root.replaceChildren(
      html("style", {}, fontFace(lesson.font)),
      this.#spread,
      html("div", { class: "lc-controls lc-turner" }, controls),
    );

    // A clicker's keys turn pages. The arrows do too, unless the board takes them first.
    for (const capture of [true, false]) {
      window.addEventListener("keydown", (event) => this.#onKey(event, capture), {
        signal,
        capture,
      });
    }
    phone.addEventListener("change", () => this.#showPicture(), { signal });
    presenter.addEventListener("change", () => this.#jumpTo(this.index), { signal });
    this.followTheme();
    this.goTo(host.start);
  }

  get progress() {
    return presenter.isOn ? this.#classProgress : this.#ownProgress;
  }

  get page() {
    return this.#leaves[this.index].page;
  }

  /** The one on show. */
  get board() {
    return this.picture.board;
  }

  followTheme() {
    const theme = this.#host.theme();
    if (theme === this.#theme) return;
    this.#theme = theme;
    setColours(this.#root, this.#lesson.palettes, theme);
    this.picture.player.board?.restyle();
  }

  destroy() {
    this.#listeners.abort();
    this.picture.destroy();
  }

  /** @param {Record<string, string>} address With no chapter, where the student left off. */
  goTo(address) {
    const { chapter, page = "1", figure, answered } = address;
    const inChapter = this.#leaves.filter((leaf) => leaf.chapter + 1 === Number(chapter));
    const asked = inChapter[Number(page) - 1] ?? inChapter[0];
    const last = this.#leaves.find(({ page }) => page.key === this.#ownProgress.lastPage);
    const leaf = asked ?? last ?? this.#leaves[0];
    for (const question of questionsOn(leaf.page).slice(0, Number(answered) || 0)) {
      this.#classProgress.add(question, GAVE_UP);
    }
    const shown = figuresOn(leaf.page)[Number(figure) - 1] ?? null;
    if (shown) this.picture.resume(shown, address);
    this.#clicker.forget();
    this.#addressed = this.#leaves.indexOf(leaf);
    this.open(this.#addressed, shown);
  }

  /**
   * Returns whether there is such a page.
   * @param {number} index
   * @param {Figure | null} [figure] The one to show, unless a question holds it back.
   */
  open(index, figure = null) {
    const leaf = this.#leaves[index];
    if (!leaf) return false;
    this.index = index;
    for (const progress of [this.#ownProgress, this.#classProgress]) progress.visit(leaf.page.key);
    this.#root.classList.toggle("lc-presenting", presenter.isOn);
    this.#listChapters(false);
    const { chapters } = this.#lesson;
    const number = chapters.length > 1 ? `${leaf.chapter + 1}. ` : "";
    this.#heading.replaceChildren(number, ...nodesOf(chapters[leaf.chapter].title));
    this.view = new PageView(leaf.page, this.progress, () => this.#showPicture());
    if (figure && this.view.anchors.has(figure)) this.view.figure = figure;
    this.text.replaceChildren(this.#heading, this.view.node);
    this.text.scrollTop = 0;
    if (phone.matches) this.#root.scrollIntoView({ block: "start" });
    this.#counter.textContent = `Page ${leaf.rank + 1} of ${chapters[leaf.chapter].pages.length}`;
    this.#back.setAttribute("aria-disabled", String(index === 0));
    this.#next.setAttribute("aria-disabled", String(index === this.#leaves.length - 1));
    this.#showPicture();
    return true;
  }

  /** @param {Figure} figure One of those on show. */
  choose(figure) {
    if (this.view) this.view.figure = figure;
    this.#showPicture();
  }

  /** @param {number} index */
  #jumpTo(index) {
    this.#clicker.forget();
    this.open(index, index === this.index ? this.view?.figure : null);
  }

  async #showPicture() {
    const { view, index, picture } = this;
    if (!view) return;
    this.#next.classList.toggle("lc-primary", !view.isOpen);
    const { chapter, rank } = this.#leaves[index];
    const isDone = (/** @type {number} */ k) => this.progress.isDone(this.#leaves[k]);
    this.#bar.sync(index, `Chapter ${chapter + 1}, page ${rank + 1}`, isDone);
    const { figure } = view;
    const isHeldBack = !figure && figuresOn(this.#leaves[index].page).length > 0;
    const { node } = picture;
    const inText = (figure && view.anchors.get(figure)) ?? view.node;
    const holder = phone.matches ? inText : this.#spread;
    if (node.parentNode !== holder) holder.append(node);
    this.#spread.classList.toggle("lc-illustrated", figure !== null || isHeldBack);
    node.hidden = !figure && (!isHeldBack || phone.matches);
    for (const link of view.node.querySelectorAll("a")) this.#host.relink?.(link);
    picture.offer([...view.anchors.keys()], figure, (chosen) => this.choose(chosen));
    picture.show(figure);
    this.#followPicture();
    await picture.ready;
    if (view !== this.view) return;
    const coming = this.#leaves.slice(index, index + 2).flatMap(({ page }) => figuresOn(page));
    // One that fails says so when its turn comes.
    await Promise.allSettled(coming.map(({ deck }) => this.#host.deck(deck)));
  }

  #followPicture() {
    const { chapter, rank, page } = this.#leaves[this.index];
    const { figure = null } = this.view ?? {};
    const moved = figure && this.picture.movesOf(figure);
    const number = figure ? figuresOn(page).indexOf(figure) + 1 : 0;
    const answered = questionsOn(page).filter((one) => this.progress.outcome(one) !== "open");
    this.picture.tintLetters(this.text);
    const where = {
      chapter: chapter + 1,
      page: rank + 1,
      figure: moved || number > 1 ? number : null,
      ...moved,
      answered: (presenter.isOn && answered.length) || null,
      present: presenter.isOn ? 1 : null,
    };
    this.#host.remember(where, this.index !== this.#addressed);
    this.#addressed = this.index;
  }

  /** @param {boolean} wanted */
  #listChapters(wanted) {
    this.#contents.hidden = !wanted;
    this.text.inert = wanted;
    this.#lister.setAttribute("aria-expanded", String(wanted));
    if (!wanted) return;
    const nodes = contentsNodes(this.#lesson, this.#leaves, this.progress, {
      current: this.#leaves[this.index].chapter,
      open: (leaf) => this.#jumpTo(this.#leaves.indexOf(leaf)),
      restart: () => {
        this.progress.forget();
        this.#jumpTo(0);
      },
      reload: () => {
        this.#ownProgress.load();
        this.#jumpTo(this.index);
        this.#listChapters(true);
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
    if (isMeantElsewhere(event, this.#root)) return;
    const click = presenter.isOn ? clickIn(event) : null;
    const turn = TURNS[event.key];
    if (!click) {
      const isModified = isChord(event) || event.shiftKey;
      if (!turn || isModified || event.key.startsWith("Page") !== isBeforeBoard) return;
      const isOnSlider = event.target instanceof Element && event.target.matches("[type=range]");
      if (isOnSlider && !isBeforeBoard) return;
    }
    event.preventDefault();
    event.stopImmediatePropagation();
    if (click) this.#clicker.click(click);
    else if (turn) this.#jumpTo(this.index + turn);
  }
}

/** @param {string} font */
function fontFace(font) {
  const source = `url("data:font/woff;base64,${font}")`;
  return font ? `@font-face { font-family: "lconvex lesson math"; src: ${source}; }` : "";
}
