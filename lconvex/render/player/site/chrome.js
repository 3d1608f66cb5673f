// What stands around a board on the static site: the pages, the choices, and the way to the app.

import { button, html } from "../dom.js";
import { download } from "../export/files.js";
import { queryOf } from "../hosts/address.js";
import { viewsIn } from "./route.js";

/** @import { Address } from "../hosts/address.js" */
/** @import { Contents, Shelf } from "./contents.js" */
/** @import { Route } from "./route.js" */

const USUAL_ADDRESS = "http://localhost:8501"; // of the app, on the student's own computer

/**
 * @param {Contents} contents
 * @param {Route} route
 * @param {HTMLElement} themeButton
 */
export function topBar(contents, route, themeButton) {
  const pages = viewsIn(contents).map(([title, [[name]]]) => {
    const [page] = name.split("/");
    return link(title, route, { view: page }, page === route.page);
  });
  const [chapter, page] = route.view?.chapter ?? [];
  const hasCourse = chapter && contents.hasCourse;
  const explained = { view: "learn", lesson: "course", chapter, page };
  return [
    html("nav", { "aria-label": "Pages" }, pages),
    hasCourse ? link(`Explained in chapter ${chapter} →`, route, explained) : "",
    link("Get the app", route, { view: "app" }, !route.entry && !route.lesson && !route.alone),
    themeButton,
  ];
}

/**
 * @param {Contents} contents
 * @param {Route} route
 * @param {(address: Address) => void} go
 */
export function choices({ lessons, problems, views, cells }, route, go) {
  /** @type {(label: string, name: string, options: string[][], value?: string) => Node[]} */
  const list = (label, name, options, value = "") => {
    const nodes = options.map(([own, text]) => html("option", { value: own }, text));
    const node = html("select", { "aria-label": label }, nodes);
    node.value = value;
    node.addEventListener("change", () => go({ ...route.address, [name]: node.value }));
    return options.length > 1 ? [node] : [];
  };
  if (route.lesson) {
    const titles = lessons.map(({ name, title }) => [name, title]);
    return list("Lesson", "lesson", titles, route.lesson.name);
  }
  if (!route.entry || route.alone) return [];
  const own = views.filter(({ name }) => name.split("/")[0] === route.page);
  const links = own.map(({ name, title }) =>
    link(title, route, { view: name }, name === route.name),
  );
  const examples = route.takesProblem ? problems.map(({ name, label }) => [name, label]) : [];
  const kinds = Object.keys(route.entry.decks ?? {}).map((kind) => [kind, cells[kind]]);
  const change = route.takesProblem ? "Your own formula or budget" : "Your own data";
  return [
    ...(own.length > 1 ? [html("nav", { "aria-label": "Views" }, links)] : []),
    ...list("Example", "example", examples, route.problem?.name),
    ...list("Cells", "cells", kinds, route.cells),
    link(`${change} →`, route, { view: "app" }),
  ];
}

/**
 * @param {Contents} contents
 * @param {Route} route
 * @param {Shelf} shelf
 */
export function wayToTheApp({ appUrl }, { page, problem, exercise }, shelf) {
  const what = page === "practice" ? "Practice follows any right answer, so it" : "That";
  const source = appUrl
    ? ["Download lconvex from ", html("a", { href: appUrl, rel: "noopener" }, appUrl), "."]
    : ["Get the folder of lconvex from whoever published this site. It is free software."];
  const practice = `${USUAL_ADDRESS}/practice${exercise && `?${exercise}`}`;
  const save = async () => {
    const text = String(await shelf.data(problem?.source ?? ""));
    download(new Blob([text], { type: "application/json" }), `${problem?.name}.json`);
  };
  return html(
    "article",
    { class: "lc-app lc-controls" },
    html("h2", {}, `${what} needs the app`),
    html(
      "p",
      {},
      "This site holds boards that were worked out beforehand. A new formula, other weights, ",
      "another budget and the exercises need the solver, which runs on your own computer.",
    ),
    html(
      "ol",
      {},
      html("li", {}, "Install Python 3.11 or later."),
      html("li", {}, source),
      html("li", {}, "In its folder, run ", html("code", {}, "python3 run.py"), "."),
    ),
    page === "practice"
      ? html("p", {}, "The exercise is then at ", html("a", { href: practice }, practice))
      : "",
    problem && page !== "practice"
      ? html(
          "div",
          {},
          html(
            "p",
            {},
            `To go on with “${problem.label}”, open its file under Define → File or paste.`,
          ),
          button("Download problem file", save),
        )
      : "",
  );
}

/**
 * The problem goes along from page to page.
 * @param {string} text
 * @param {Route} route
 * @param {Address} address
 */
function link(text, route, address, isCurrent = false) {
  const href = queryOf({ ...address, example: route.address.example });
  return html("a", isCurrent ? { href, "aria-current": "page" } : { href }, text);
}
