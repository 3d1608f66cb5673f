"""Step through: every round of the search on the shared problem. The app opens here."""

from __future__ import annotations

from lconvex.app.forms import Link, Region, Slot
from lconvex.app.toolbar import budget_drag, constraint_controls, example_picker
from lconvex.app.visit import Display, Screen, Visit
from lconvex.app.window import window_controls
from lconvex.boards.views.catalogue import find_view


def screen(visit: Visit) -> Screen:
    view = find_view("step-through")
    yield Region("toolbar", example_picker(visit, 23), budget_drag(visit))
    yield from constraint_controls(visit, 8.5)
    invitation = Link("New to this? Start with the course →", "learn", {"lesson": "course"}, "loud")
    yield Region("toolbar", Slot("undo"), invitation)
    yield from window_controls(visit, view)
    yield Display(view, is_dragged=True)
