"""A page that offers its views of the catalogue, on the shared problem: Cells and Multiplier."""

from __future__ import annotations

from lconvex.app.forms import Region
from lconvex.app.toolbar import constraint_controls, example_picker, view_picker
from lconvex.app.visit import Display, Screen, Visit
from lconvex.app.window import following_a_point, window_controls
from lconvex.boards.views.view import CELLS


def screen(visit: Visit) -> Screen:
    picker, view = view_picker(visit)
    yield Region(
        "toolbar", picker, example_picker(visit, 14 if visit.problem.constraints[1:] else 18)
    )
    if view.needs not in ("function", "nothing"):
        yield from constraint_controls(visit, 5.6)
    if view.any_cells:
        yield Region("toolbar", visit.choice("cells", "Cells", CELLS))
    yield from window_controls(visit, view)
    if view.follows_a_point and view.takes_window(visit.problem.function):
        gesture, options = following_a_point(visit)
        yield Region("window", gesture)
        yield Display(view, options)
    else:
        yield Display(view)
