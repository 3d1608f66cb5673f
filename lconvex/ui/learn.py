"""The Learn page: the course, a lecturer's lesson, or one that the visitor uploads."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import lru_cache

import streamlit as st

from lconvex.errors import LConvexError
from lconvex.io.files import read_path
from lconvex.lessons.built_in import course
from lconvex.lessons.document import Figure, Lesson
from lconvex.lessons.reading import check_boards, lesson_text, read_lesson
from lconvex.render.lesson_json import lesson_json
from lconvex.ui import player, server, text
from lconvex.ui.downloads import file_name
from lconvex.ui.page import Page
from lconvex.ui.uploads import Upload, upload_field

_UPLOAD = "uploaded lesson"  # its key in the browser's memory
_CHOICE = "lesson-shown"
_MOST_DECKS_AT_ONCE = 8


@dataclass
class _Reading:
    wanted: list[str] = field(default_factory=list)  # the keys of the decks that the browser lacks


def learn_page(here: Page) -> None:
    visitor, reading = here.session, here.session.kept(_Reading)
    uploaded = here.recall(_UPLOAD)
    titles = {"class": "The lecturer's lesson"} if server.opening_lesson else {}
    titles |= {"course": "The course"} | ({"own": "Your upload"} if uploaded else {})
    state, known = st.session_state, (*titles, "own")
    if here.came_from != here.name and st.query_params.get("lesson") in known:
        visitor.given_settings[_CHOICE] = st.query_params["lesson"]
    visitor.lasting(_CHOICE, next(iter(titles)), known.__contains__)
    choice = here.address["lesson"] = state[_CHOICE]
    with here.aside:
        menu = st.popover("Lessons", type="tertiary")
    with menu:
        _choose(choice, titles)
        _upload(here)
    with st.container():  # Always there, so that the reader keeps its place.
        if complaint := visitor.complaints.get("lesson"):
            text.message(f"The lesson was not opened.\n{complaint}", "bad")
        source = _source(choice, uploaded)
        if source is None:
            text.message("This browser holds no uploaded lesson. Open one under “Lessons”.")
            return
        lesson, as_json = _prepared(source)
    if lesson.notes:
        with here.aside, st.popover("Notes on this file"):
            text.message("\n".join(lesson.notes))
    with menu:
        name = file_name(lesson.title, ".md")
        st.download_button("Download this lesson", source, name, "text/markdown", on_click="ignore")

    def on_message(name: str, keys: object) -> None:
        if name == "decks" and isinstance(keys, list):
            reading.wanted = list(map(str, keys[:_MOST_DECKS_AT_ONCE]))

    figures = {figure.link.key: figure for figure in reversed(lesson.figures())}
    decks = {key: _deck(figures[key]) for key in reading.wanted if key in figures}
    here.mount(None, on_message=on_message, lesson={"json": as_json, "decks": decks})


def _source(choice: str, uploaded: str | None) -> str | None:
    """The lecturer's file is read at every run, so that a reload shows an edit."""
    if choice == "class" and server.opening_lesson:
        return lesson_text(read_path(server.opening_lesson))
    return uploaded if choice == "own" else course().source


@lru_cache(maxsize=4)
def _prepared(source: str) -> tuple[Lesson, str]:
    lesson = course() if source == course().source else read_lesson(source)
    return lesson, lesson_json(lesson)


def _deck(figure: Figure) -> dict[str, str]:
    try:
        return {"json": player.deck_for(("lesson", figure.link.key), figure.link.board)}
    except LConvexError as error:
        return {"error": f"Line {figure.line}: {error}"}


def _choose(choice: str, titles: dict[str, str]) -> None:
    def change() -> None:
        st.session_state[_CHOICE] = st.session_state.lesson

    if list(titles) != [choice]:
        st.session_state.lesson = choice if choice in titles else None
        st.radio(
            "Show", list(titles), format_func=titles.__getitem__, key="lesson", on_change=change
        )


def _upload(here: Page) -> None:
    visitor = here.session

    def read(upload: Upload | None) -> None:
        if upload:
            source = lesson_text(upload.content)
            check_boards(_prepared(source)[0])
            visitor.memory[_UPLOAD] = source
            st.session_state[_CHOICE] = "own"

    upload_field(visitor, "Open a lesson of your own: a Markdown file", "lesson", read)
    text.plain(
        "To write one, download this lesson and change it. A board is a link from “Copy link” on "
        "any page, pasted on a line of its own.",
        quiet=True,
    )
