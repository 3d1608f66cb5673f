"""Every board by its name. Pages and exports ask here.

>>> from lconvex.examples.catalogue import gallery
>>> board("multiplier/lattice", gallery()["rounding"]).frames[0].parts["table"].rows[1]
['best on the lattice', '(2, 5)', '21', '86']
"""

from __future__ import annotations

from typing import Any

from lconvex.boards.scene import Board
from lconvex.boards.views import practice
from lconvex.boards.views.cells import creases, cube, descent, pair, point, values
from lconvex.boards.views.cells import slice as a_slice
from lconvex.boards.views.conjugate import conjugate
from lconvex.boards.views.define import function
from lconvex.boards.views.larger import picture, seats, work
from lconvex.boards.views.multiplier import alpha, budget, lattice, plans, ratios, searches, slopes
from lconvex.boards.views.step_through import search
from lconvex.boards.views.view import View
from lconvex.errors import InputError, quoted
from lconvex.io.problems.problem import Problem

# A page's name is its address, except that the first page is at the root.
PAGES = {
    "learn": "Learn",
    "step-through": "Step through",
    "define": "Define",
    "cells": "Cells",
    "multiplier": "Multiplier",
    "conjugate": "Conjugate",
    "practice": "Practice",
    "larger": "Larger problems",
}

_IN_ORDER = [
    search.VIEW,
    function.VIEW,
    point.VIEW,
    cube.VIEW,
    a_slice.VIEW,
    creases.VIEW,
    values.VIEW,
    pair.VIEW,
    descent.VIEW,
    alpha.VIEW,
    slopes.VIEW,
    budget.VIEW,
    lattice.VIEW,
    searches.VIEW,
    ratios.VIEW,
    plans.VIEW,
    conjugate.VIEW,
    *practice.VIEWS,
    picture.VIEW,
    seats.VIEW,
    work.VIEW,
]
VIEWS = {view.name: view for view in _IN_ORDER}


def views_of(page: str) -> list[View]:
    return [view for view in VIEWS.values() if view.page == page]


def shows_problem(page: str) -> bool:
    """Whether it is about the problem that the pages share."""
    return any(view.needs != "nothing" for view in views_of(page))


def find_view(name: str) -> View:
    """A page's name alone stands for the view that it opens on."""
    if name in VIEWS:
        return VIEWS[name]
    if on_page := views_of(name):
        return on_page[0]
    raise InputError(f"view: expected one of {', '.join(VIEWS)}, found {quoted(name)}.")


def board(name: str, problem: Problem | None = None, **options: Any) -> Board:
    return find_view(name).board(problem, **options)
