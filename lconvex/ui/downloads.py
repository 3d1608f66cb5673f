"""Downloads: the problem file, and the exports."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

import streamlit as st

from lconvex import limits
from lconvex.boards.scene import Result
from lconvex.boards.views.view import View
from lconvex.errors import LConvexError
from lconvex.io.problem import Problem
from lconvex.io.problem_data import to_text
from lconvex.render.exports import exported
from lconvex.render.files.result_files import endings_of, result_file
from lconvex.render.offline import offline_player
from lconvex.ui import player, text
from lconvex.ui.state import Session

_PLAYER = "Offline player (HTML)"
_OF_THE_SEARCH = {
    "Handout (PDF)": ".pdf",
    "Worksheet and key (PDF)": ".pdf",
    "Table of rounds (LaTeX)": ".tex",
    "Table of rounds (CSV)": ".csv",
    "Table of rounds (Excel)": ".xlsx",
}
_OF_A_RESULT = {".png": "PNG", ".csv": "CSV", ".xlsx": "Excel"}
_TYPES = {
    ".html": "text/html",
    ".pdf": "application/pdf",
    ".tex": "application/x-tex",
    ".png": "image/png",
    ".csv": "text/csv",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def file_name(title: str, ending: str) -> str:
    composed = unicodedata.normalize("NFC", title)
    return (re.sub(r"[\W_]+", "-", composed.lower()).strip("-")[:50] or "problem") + ending


def player_name(title: str, view: View) -> str:
    """The title, and the words of the view's name that it lacks."""
    stem = file_name(title, "")
    words = [] if view.name == "step-through" else view.name.split("/")
    return "-".join([stem, *(word for word in words if word not in stem.split("-"))]) + ".html"


def download_problem(problem: Problem, key: str) -> None:
    st.download_button(
        "Download problem file",
        lambda: to_text(problem),
        file_name(problem.title, ".json"),
        "application/json",
        key=f"download-{key}",
        on_click="ignore",
    )


def export_menu(visitor: Session, view: View | None, deck: str | None) -> None:
    """A file is made while the menu is open, so that a failure can be explained there."""
    menu = st.popover("Export", type="tertiary", key="export", on_change="rerun")
    if not menu.open:
        return
    with menu, st.container(width=330):
        start = player.picture_menu()
        if view and deck:
            shown = json.loads(deck)
            results = _result_choices(shown["result"])
            choices = [_PLAYER, *results, *(_OF_THE_SEARCH if view.name == "step-through" else ())]
            if visitor.problem.constraints[1:]:  # A worksheet is Algorithm BS by hand.
                choices = [choice for choice in choices if not choice.startswith("Worksheet")]
            choice = st.radio("A file", choices, key="export-kind")
            try:
                with limits.time_limit(limits.EXPORT_SECONDS, command="export"):
                    if choice == _PLAYER:
                        _offer_player(view, deck, shown["title"], start)
                    elif choice in results:
                        result, ending = results[choice]
                        _offer(result_file(result, ending), file_name(result.name, ending))
                    else:
                        _offer_search(visitor.problem, choice)
            except LConvexError as error:
                text.message(str(error), "bad")
        if view and view.needs != "nothing":
            download_problem(visitor.problem, "export")


def _result_choices(fields: list[Any] | None) -> dict[str, tuple[Result, str]]:
    if not fields:
        return {}
    result = Result(*fields)
    return {f"{result.name} ({_OF_A_RESULT[end]})": (result, end) for end in endings_of(result)}


def _offer_player(view: View, deck: str, title: str, start: Mapping[str, str] | None) -> None:
    if start is None:  # A player made now would open at the first step.
        st.button("Making the file…", disabled=True)
        return
    _offer(offline_player(deck, title, start).encode(), player_name(title, view))


def _offer_search(problem: Problem, choice: str) -> None:
    ending, sheets, seed = _OF_THE_SEARCH[choice], None, 1
    if choice.startswith("Worksheet"):
        with st.container(horizontal=True):
            sheets = st.number_input("Variants", 1, limits.VARIANTS, 1)
            seed = st.number_input("Seed", 0, 10**9, 1)
    slot = st.empty()  # The bar takes the place of the last file's button.

    def report(done: int, total: int) -> None:
        slot.progress(done / total, f"Making the file: {done / total:.0%}")

    report(0, 1)
    try:
        content = exported(problem, ending, sheets=sheets, seed=seed, progress=report)
    finally:
        slot.empty()
    with slot:
        _offer(content, file_name(problem.title, ("-worksheet" if sheets else "") + ending))


def _offer(content: bytes, name: str) -> None:
    kind = _TYPES[name[name.rindex(".") :]]
    st.download_button(f"Download {name}", content, name, kind, type="primary", on_click="ignore")
