// What an address of the static site asks for. Whatever it names wrongly becomes the first there is.

/** @import { Views } from "../hosts/view-list.js" */
/** @import { Contents } from "./contents.js" */

export class Route {
  /**
   * @param {Contents} contents
   * @param {Record<string, string>} address
   */
  constructor(contents, address) {
    const { lessons, problems, views, fixed, linked, cells } = contents;
    const asked = address.view ?? (lessons.length ? "learn" : views[0].name);
    this.problem = problems.find(({ name }) => name === address.example) ?? problems.at(0);
    /** The query of an exercise that a lesson has set. */
    this.exercise = address.exercise ?? "";
    this.lacksProblem = Boolean(address.example && address.example !== this.problem?.name);
    this.view = views.find(({ name }) => name === asked || name.startsWith(`${asked}/`));
    /** The file of a lesson's board that is opened alone. */
    this.alone = Object.hasOwn(linked, address.board ?? "") ? linked[address.board] : undefined;
    const lesson = lessons.find(({ name }) => name === address.lesson) ?? lessons.at(0);
    this.lesson = asked === "learn" && !this.alone ? lesson : undefined;
    this.entry = this.view && (fixed[this.view.name] ?? this.problem?.boards[this.view.name]);
    this.takesProblem = Boolean(this.view && !fixed[this.view.name]);
    const hasCells =
      Object.hasOwn(cells, address.cells ?? "") && this.entry?.decks?.[address.cells];
    this.cells = hasCells ? address.cells : "own";
    this.name = this.alone ? "" : (this.view?.name ?? asked);
    this.page = this.name.split("/")[0];
    /** Its own part of the address. */
    this.address = {
      view: this.name || null,
      board: this.alone ? address.board : null,
      lesson: this.lesson?.name,
      example: problems.length > 1 ? this.problem?.name : null,
      cells: this.cells === "own" ? null : this.cells,
    };
  }
}

/**
 * The pages that the site has, each with its views.
 * @param {Contents} contents
 * @returns {Views}
 */
export function viewsIn({ pages, views, lessons }) {
  return Object.entries(pages).flatMap(([page, title]) => {
    const own = views.filter(({ name }) => name.split("/")[0] === page);
    if (page === "learn" && lessons.length) own.push({ name: page, title, chapter: [1, 1] });
    return own.length ? [[title, own.map((view) => [view.name, view.title])]] : [];
  });
}
