"""From the parameters of a page's address to the view and the options that they ask for."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence

from lconvex import limits
from lconvex.boards.drawing.window import Window, first_window
from lconvex.boards.views.catalogue import views_of
from lconvex.boards.views.conjugate.slope_box import read_box
from lconvex.boards.views.view import Dial, View
from lconvex.errors import InputError, quoted
from lconvex.examples import seeded
from lconvex.io.problems.problem import Problem


def view_parameter(page: str) -> str:
    """The one that chooses among this page's views."""
    return "drill" if page == "practice" else "view"


def view_choices(page: str) -> dict[str, View]:
    """By the value of that parameter."""
    return {view.name.partition("/")[2]: view for view in views_of(page)}


def view_at(page: str, address: Mapping[str, str]) -> View:
    views = view_choices(page)
    return views[_one_of(address, view_parameter(page), list(views))]


def options_in(
    view: View, problem: Problem | None, address: Mapping[str, str]
) -> dict[str, Hashable]:
    options: dict[str, Hashable] = {dial.option: dial.read(address) for dial in view.dials}
    if view.any_cells and (kind := _one_of(address, "cells", ["own", "L", "M"])) != "own":
        options["kind"] = kind
    if view.page == "practice":
        options["kind"] = _one_of(address, "class", ["L", "M"])
        options["n"] = int(_one_of(address, "dimension", ["2", "3"]))
        options["level"] = _one_of(address, "level", list(seeded.LEVELS))
        options["seed"] = address.get("seed", "")[: limits.SEED_CHARACTERS].strip() or "1"
    if view.name == "larger/seats" and "votes" in address:
        options["parties"] = address["votes"]
    if problem is None:
        return options
    if view.needs == "constraint" and problem.constraints[1:]:
        options["constraint"] = constraint_dial(problem).read(address) - 1
    window = None
    is_wanted = view.window != "if asked" or address.get("show") == "window"
    if is_wanted and view.takes_window(problem.function):
        window = options["window"] = window_in(problem, address)
    if view.name == "conjugate" and "box" in address:
        options["box"] = tuple(read_box(view.scope(problem, window).part, address["box"]))
    return options


def drawn_in(address: Mapping[str, str], first: Window) -> tuple[int, ...]:
    """The variables that a window draws."""
    asked, n = address.get("draw", "").split(","), len(first.centre)
    given = [i for i in range(n) if str(i + 1) in asked][:3] if n > 3 else []
    return tuple(given) or first.drawn


def constraint_dial(problem: Problem) -> Dial:
    """Which of several constraints a view is about, counted from 1."""
    return Dial("constraint", "Constraint", 1, len(problem.constraints), 1)


def centre_dial(problem: Problem, index: int) -> Dial:
    """For one coordinate of a window's centre."""
    f, start = problem.function, first_window(problem).centre[index]
    return Dial(f"at{index + 1}", f.names.shown(index), *f.domain.box[index], start)


def window_in(problem: Problem, address: Mapping[str, str]) -> Window:
    first = first_window(problem)
    centre = (centre_dial(problem, i).read(address) for i in range(len(first.centre)))
    return Window(tuple(centre), drawn_in(address, first))


def _one_of(address: Mapping[str, str], name: str, choices: Sequence[str]) -> str:
    asked = address.get(name, choices[0]) if len(choices) > 1 else choices[0]
    if asked not in choices:
        raise InputError(f"{name}: expected one of {', '.join(choices)}, found {quoted(asked)}.")
    return asked
