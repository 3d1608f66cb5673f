"""Conjugate: f and f• side by side (§5.2), with the box of slopes and a way on to Step through."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from lconvex.app.editing import fresh
from lconvex.app.forms import Button, Group, Region, Text, complaint
from lconvex.app.state import State
from lconvex.app.toolbar import example_picker
from lconvex.app.visit import Display, Screen, Visit
from lconvex.app.window import window_controls
from lconvex.boards.views.addresses import window_in
from lconvex.boards.views.catalogue import find_view
from lconvex.boards.views.conjugate.as_problem import conjugate_problem
from lconvex.boards.views.conjugate.rivals import all_to_try, classes_of, letter_of
from lconvex.boards.views.conjugate.slope_box import default_box, read_box
from lconvex.io.typed import join_ranges


def screen(visit: Visit) -> Screen:
    view, problem = find_view("conjugate"), visit.problem
    yield Region("toolbar", example_picker(visit, 20))
    yield from window_controls(visit, view)
    has_window = view.takes_window(problem.function)
    scope = view.scope(problem, window_in(problem, visit.address) if has_window else None)
    fitted, read = join_ranges(default_box(scope)), partial(read_box, scope.part)
    text, mistake = visit.last_readable("box", fitted, read)
    box = read(text)
    if join_ranges(box) != fitted:
        visit.address["box"] = join_ranges(box)

    def step_through() -> State:
        edition = fresh(conjugate_problem(problem, scope, box))
        return replace(visit.with_edition(edition), page="step-through")

    is_known = bool(classes_of(scope) or all_to_try(scope))
    label = f"Step through {letter_of(scope)}•"
    yield Region(
        "toolbar",
        Text(
            "Box of slopes",
            visit.setting("box", fitted),
            lambda typed: visit.with_settings({"box": typed, "last box": text}),
            labelling="beside",
            width=14.5,
        ),
        Button("Fit the box", lambda: visit.with_settings({"box": None, "last box": None})),
        Group("end", Button(label, step_through, "primary", is_disabled=not is_known)),
    )
    yield Region("above", complaint(mistake))
    yield Display(view)
