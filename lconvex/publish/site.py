"""A static site: lessons, and every view of some problems, as ready-made boards.

player/site/contents.js describes the table of contents that `index.html` holds.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import parse_qsl, urlencode

from lconvex.boards.scene import Board
from lconvex.boards.views.catalogue import PAGES, VIEWS
from lconvex.boards.views.view import CELLS, View
from lconvex.convex.recognition.classification import classify
from lconvex.errors import LConvexError, NotConvexError, TwoReadingsError
from lconvex.io.problems.data import to_text
from lconvex.io.problems.problem import Problem
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Lesson
from lconvex.lessons.links import BoardLink, board_link, path_in_app
from lconvex.markup import fenced
from lconvex.publish.folder import Files
from lconvex.render.assets import plotly_script
from lconvex.render.deck import Json, deck_json
from lconvex.render.lesson_json import lesson_json
from lconvex.render.offline import page
from lconvex.render.style import PALETTES

_BODY = '<div id="player"></div>'


def build_site(
    files: Files,
    lessons: Mapping[str, Lesson],
    problems: Mapping[str, Problem],
    *,
    app_url: str = "",
    progress: Callable[[str], None] = lambda status: None,
) -> str:
    """Adds what the site loads to `files`, and returns its page. Keys are names for addresses."""
    has_course = any(lesson is course() for lesson in lessons.values())
    # Practice follows any right answer, which takes the solver.
    views = [view for view in VIEWS.values() if view.page != "practice"]
    own = [view for view in views if view.needs != "nothing"] if problems else []
    fixed = [view for view in views if view.needs == "nothing"] if has_course else []
    site = _SiteWriter(files, progress)
    contents = {
        "lessons": [site.lesson(name, lesson) for name, lesson in lessons.items()],
        "problems": [site.problem(name, problem, own) for name, problem in problems.items()],
        "fixed": {view.name: site.entry(view, None) for view in fixed},
        "views": [
            {"name": v.name, "title": v.title, "chapter": [v.chapter, v.chapter_page]}
            for v in (*own, *fixed)
        ],
        "hasCourse": has_course,
        "pages": PAGES,
        "cells": CELLS,
        "linked": site.linked,
        "plotly": site.add(plotly_script().read_text(encoding="utf-8"), "plotly-"),
        "folder": files.name,
        "appUrl": app_url,
        "palettes": PALETTES,
    }
    title = next((lesson.title for lesson in lessons.values()), "Discrete convex minimization")
    return page("site", title, _BODY, json.dumps(contents, ensure_ascii=False))


class _SiteWriter:
    def __init__(self, files: Files, progress: Callable[[str], None]) -> None:
        self.files, self.progress = files, progress
        self.linked: dict[str, str] = {}  # the file of each board of a lesson, by its key

    def add(self, script: str, prefix: str = "") -> str:
        """A file is named for its content, so that no cache serves an old one."""
        content = script.encode(errors="replace")
        name = f"{prefix}{hashlib.sha256(content).hexdigest()[:16]}.js"
        self.files.write(name, content)
        return name

    def data(self, json_text: str) -> str:
        """As a script, since a page that is opened from disk may fetch nothing else."""
        return self.add(f"lconvexData({json_text})")

    def lesson(self, name: str, lesson: Lesson) -> Json:
        self.progress(f"the lesson {name}")
        as_json = lesson_json(lesson)
        for figure in lesson.figures():
            self._link(figure.link)
        links = {href: self._address_of(href) for href in _hrefs(json.loads(as_json)["chapters"])}
        return {
            "name": name,
            "title": lesson.title,
            "file": self.data(as_json),
            "links": {href: address for href, address in links.items() if address},
        }

    def _link(self, link: BoardLink) -> str:
        if link.key not in self.linked:
            self.linked[link.key] = self.data(deck_json(link.board()))
        state = {k: v for k, v in link.address.items() if k not in ("p", "view", "present")}
        return urlencode({"board": link.key, **state})

    def _address_of(self, href: str) -> str | None:
        """The site's own for a link to the app, and None for any other link."""
        path = path_in_app(href)
        if path is None:
            return None
        page, _, query = path.partition("?")
        if page == "practice":
            return urlencode({"view": page, "exercise": query})
        try:
            if link := board_link(href):
                return self._link(link)
        except TwoReadingsError:  # Only the app can ask which is meant.
            return urlencode({"view": "app"})
        except LConvexError:
            pass  # It may name a page, and no problem.
        own = dict(parse_qsl(query))
        if page == "learn":
            return urlencode({**own, "view": page})
        return urlencode({"view": "/".join(filter(None, [page, own.get("view")]))})

    def problem(self, name: str, problem: Problem, views: list[View]) -> Json:
        self.progress(f"the problem {name}")
        label = f"{problem.title or name} · {problem.function.dimension}D"
        with suppress(LConvexError):
            label += f" {classify(problem.function).kind}♮"
        return {
            "name": name,
            "label": label,
            "source": self.data(json.dumps(to_text(problem))),
            "boards": {view.name: self.entry(view, problem) for view in views},
        }

    def entry(self, view: View, problem: Problem | None) -> Json:
        """A view that refuses a problem says why, as it does in the app."""

        def worded(text: str) -> str:
            return fenced(view.worded(text, problem) if problem else text)

        make: Callable[..., Board] = partial(view.board, problem)
        choices: dict[str, dict[str, Hashable]] = {"own": {}}
        if view.any_cells:
            choices |= {kind: {"kind": kind} for kind in CELLS if kind != "own"}
        try:
            decks = {name: self.data(deck_json(make(**own))) for name, own in choices.items()}
        except LConvexError as error:
            return {"error": error.finding if isinstance(error, NotConvexError) else str(error)}
        texts = {"introduction": worded(view.introduction), "suggestion": worded(view.suggestion)}
        return {"decks": decks, **texts}


def _hrefs(tree: Any) -> Iterator[str]:
    if isinstance(tree, dict) and "href" in tree:
        yield tree["href"]
    if isinstance(tree, dict | list):
        for branch in tree.values() if isinstance(tree, dict) else tree:
            yield from _hrefs(branch)
