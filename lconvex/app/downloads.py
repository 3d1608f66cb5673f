"""Downloads: the problem file, and the Export menu."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from lconvex import limits
from lconvex.app.decks import Deck
from lconvex.app.forms import Download, File, FormNode, Menu, Slot, row
from lconvex.app.visit import Visit
from lconvex.boards.scene import Result
from lconvex.boards.views.catalogue import shows_problem
from lconvex.boards.views.view import Dial, View
from lconvex.io.problem_data import to_text
from lconvex.render.exports import exported
from lconvex.render.files.result_files import endings_of, result_file
from lconvex.render.offline import offline_player

_OF_THE_SEARCH = {
    "Table of rounds (LaTeX)": ".tex",
    "Table of rounds (CSV)": ".csv",
    "Table of rounds (Excel)": ".xlsx",
    "Handout (PDF)": ".pdf",
}
_OF_A_RESULT = {".png": "PNG", ".csv": "CSV", ".xlsx": "Excel"}
_OF_A_WORKSHEET = (
    Dial("variants", "Variants", 1, limits.VARIANTS, 1),
    Dial("seed", "Seed", 0, 10**9, 1),
)


def file_name(title: str, ending: str) -> str:
    composed = unicodedata.normalize("NFC", title)
    return (re.sub(r"[\W_]+", "-", composed.lower()).strip("-")[:50] or "problem") + ending


def player_name(title: str, view: View) -> str:
    """The title, and the words of the view's name that it lacks."""
    stem = file_name(title, "")
    words = [] if view.name == "step-through" else view.name.split("/")
    return "-".join([stem, *(word for word in words if word not in stem.split("-"))]) + ".html"


def text_download(label: str, name: str, text: str) -> Download:
    return Download(label, lambda _: File(name, text.encode(errors="replace")))


def problem_download(visit: Visit) -> Download:
    name = file_name(visit.problem.title, ".json")
    return Download("Download problem file", lambda _: File(name, to_text(visit.problem).encode()))


def export_menu(visit: Visit, view: View | None, deck: Deck | None) -> Menu:
    has_problem = shows_problem(visit.state.page)
    files = _files(visit, view, deck) if view and deck else ()
    return Menu(
        "Export", Slot("pictures"), *files, problem_download(visit) if has_problem else None
    )


def _files(visit: Visit, view: View, deck: Deck) -> Iterator[FormNode]:
    name = player_name(deck.title, view)
    yield Download(
        "Offline player (HTML)",
        lambda stand: File(name, offline_player(deck.json, deck.title, stand).encode()),
    )
    if result := deck.result:
        for ending in endings_of(result):
            label = f"{result.name} ({_OF_A_RESULT[ending]})"
            yield Download(label, partial(_result_file, result, ending))
    if view.name != "step-through":
        return
    for label, ending in _OF_THE_SEARCH.items():
        yield Download(label, partial(_search_file, visit, ending, None, 1))
    if len(visit.problem.constraints) < 2:  # A worksheet is Algorithm BS by hand.
        fields = [visit.number(dial) for dial in _OF_A_WORKSHEET]
        sheets, seed = (int(visit.address.pop(dial.name)) for dial in _OF_A_WORKSHEET)
        yield Download(
            "Worksheet and key (PDF)", partial(_search_file, visit, ".pdf", sheets, seed)
        )
        yield row(*fields)


def _result_file(result: Result, ending: str, _: object) -> File:
    return File(file_name(result.name, ending), result_file(result, ending))


def _search_file(visit: Visit, ending: str, sheets: int | None, seed: int, _: object) -> File:
    def report(done: int, total: int) -> None:
        visit.context.report(f"Making the file: {done / total:.0%}")

    content = exported(visit.problem, ending, sheets=sheets, seed=seed, progress=report)
    return File(file_name(visit.problem.title, ("-worksheet" if sheets else "") + ending), content)
