"""A page that offers its views of the catalogue, on the shared problem."""

from __future__ import annotations

from collections.abc import Hashable

from lconvex.boards.drawing.window import Window
from lconvex.boards.views.view import CELLS
from lconvex.ui import toolbar
from lconvex.ui.page import Page
from lconvex.ui.window import TypedPoint, window_fields


def explore(here: Page) -> None:
    visitor = here.session
    options: dict[str, Hashable] = {}
    with toolbar.row():
        view = here.choose_view()
        toolbar.example_picker(visitor, 210 if visitor.problem.constraints[1:] else 270)
        if view.needs not in ("function", "nothing"):
            picked = toolbar.constraint_fields(here, 85)
            if view.needs == "constraint" and visitor.problem.constraints[1:]:
                options["constraint"] = picked
        if view.any_cells and (kind := here.choose("cells", CELLS, "Cells")) != "own":
            options["kind"] = kind
    toolbar.show_complaint(visitor, "constraint")
    options |= window_fields(here, view)
    if view.name != "cells/point" or not isinstance(window := options.get("window"), Window):
        here.show(view, options)
        return
    typed = visitor.kept(TypedPoint)

    def receive(name: str, value: object) -> None:
        if name == "point":
            typed.follow(here, window, value)

    here.show(view, options | typed.options(here, window), on_message=receive)
