"""The Conjugate page's widgets: the box of slopes, and the way on to Step through."""

from __future__ import annotations

from dataclasses import dataclass, field

import streamlit as st

from lconvex.boards.drawing.window import Window
from lconvex.boards.views.catalogue import find_view
from lconvex.boards.views.conjugate.as_problem import conjugate_problem
from lconvex.boards.views.conjugate.rivals import all_to_try, classes_of, letter_of
from lconvex.boards.views.conjugate.slope_box import default_box, read_box
from lconvex.functions.box import Range
from lconvex.io.typed import join_ranges
from lconvex.ui import text, toolbar
from lconvex.ui.page import Page
from lconvex.ui.window import window_fields


@dataclass
class LastBox:
    """The last box that could be read. It stays on show while the field has a mistake."""

    shown: tuple[str, Window | None] | None = None  # the function's key, and its window
    box: list[Range] = field(default_factory=list)


def conjugate_page(here: Page) -> None:
    visitor, problem, state = here.session, here.session.problem, st.session_state
    view, bar = find_view("conjugate"), toolbar.row()
    with bar:
        toolbar.example_picker(visitor, 300)
    window = window_fields(here, view)
    scope = view.scope(problem, **window)
    f, shown = scope.part, (visitor.now.function_key, scope.window)
    last = visitor.kept(LastBox)
    if last.shown and last.shown[1] != scope.window:  # Another window has other slopes.
        visitor.synced.pop("slopes", None)
    with bar:
        fitted = default_box(scope)

        def fit() -> None:
            state.slopes = join_ranges(fitted)

        visitor.fill("slopes", lambda: {"slopes": visitor.arrival.pop("box", join_ranges(fitted))})
        text.beside("Box of slopes")
        visitor.echoes.text_input(
            "Box of slopes", "slopes", label_visibility="collapsed", width=220
        )
        st.button("Fit the box", on_click=fit)
        st.space("stretch")
        is_known = bool(classes_of(scope) or all_to_try(scope))
        leave = st.button(
            f"Step through {letter_of(scope)}•", type="primary", disabled=not is_known
        )
    box = last.box if last.shown == shown else fitted
    with visitor.attempt("slopes"):
        box = read_box(f, state.slopes)
        last.shown = shown
        last.box = box
    toolbar.show_complaint(visitor, "slopes")
    if leave:
        visitor.adopt(conjugate_problem(problem, scope, box))
        here.leave_for("step-through")
    here.address["box"] = None if box == fitted else join_ranges(box)
    here.show(view, {"box": tuple(box), **window})
