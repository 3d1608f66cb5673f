"""Downloads: the problem file, and the Export menu."""

import re
import unicodedata
from functools import partial

from lconvex import limits
from lconvex.app.display import Deck
from lconvex.app.forms import File
from lconvex.app.visit import Visit
from lconvex.boards.scene import Result
from lconvex.boards.views.catalogue import shows_problem
from lconvex.boards.views.view import Dial, View
from lconvex.io.problems.data import to_text
from lconvex.render.exports import exported
from lconvex.render.files.result_files import endings_of, result_file
from lconvex.render.offline import offline_player

_ENDINGS = {"PNG": ".png", "LaTeX": ".tex", "CSV": ".csv", "Excel": ".xlsx"}
_VARIANTS, _SEED = (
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


def problem_file(visit: Visit) -> File:
    return File(file_name(visit.problem.title, ".json"), to_text(visit.problem).encode())


def export_menu(visit: Visit, view: View | None, deck: Deck | None) -> None:
    with visit.group("", "Export", "menu"):
        visit.add("slot", "pictures")
        if view and deck:
            visit.download("Offline player (HTML)", partial(_player, visit, view, deck))
            for kind, ending in _ENDINGS.items():
                if (result := deck.result) and ending in endings_of(result):
                    visit.download(f"{result.name} ({kind})", partial(_result, result, ending))
            if view.name == "step-through":
                _of_the_search(visit)
        if shows_problem(visit.state.page):
            visit.download("Download problem file", partial(problem_file, visit))


def _of_the_search(visit: Visit) -> None:
    def report(done: int, total: int) -> None:
        visit.context.report(f"Making the file: {done / total:.0%}")

    def make(ending: str, sheets: int | None = None, seed: int = 1) -> File:
        content = exported(visit.problem, ending, sheets=sheets, seed=seed, progress=report)
        ending = f"-worksheet{ending}" if sheets else ending
        return File(file_name(visit.problem.title, ending), content)

    for kind in ("LaTeX", "CSV", "Excel"):
        visit.download(f"Table of rounds ({kind})", partial(make, _ENDINGS[kind]))
    visit.download("Handout (PDF)", partial(make, ".pdf"))
    if len(visit.problem.constraints) < 2:  # A worksheet is Algorithm BS by hand.
        with visit.group("row question"):
            sheets, seed = visit.number(_VARIANTS), visit.number(_SEED)
            visit.download("Worksheet and key (PDF)", partial(make, ".pdf", sheets, seed))
        del visit.address["variants"], visit.address["seed"]


def _player(visit: Visit, view: View, deck: Deck) -> File:
    stand = visit.action.value if visit.action and isinstance(visit.action.value, dict) else {}
    start = {key: str(value) for key, value in stand.items() if value is not None}
    return File(
        player_name(deck.title, view), offline_player(deck.json, deck.title, start).encode()
    )


def _result(result: Result, ending: str) -> File:
    return File(file_name(result.name, ending), result_file(result, ending))
