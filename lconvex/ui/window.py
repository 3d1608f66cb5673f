"""The fields that move a window over a function too large to draw whole."""

from __future__ import annotations

from dataclasses import dataclass, replace

import streamlit as st

from lconvex.boards.drawing.window import Window, first_window
from lconvex.boards.views.addresses import centre_dial, drawn_in
from lconvex.boards.views.view import View
from lconvex.convex.geometry.polytope import Vector
from lconvex.errors import InputError
from lconvex.functions.box import in_box
from lconvex.numbers.reading import exact_vector
from lconvex.ui import text
from lconvex.ui.page import Page

_MOST_FIELDS = 6
_MOST_CHOICES = 200
_LARGEST_IN_A_FIELD = 2**53 - 1  # Browsers hold numbers as floats.


def window_fields(here: Page, view: View) -> dict[str, Window]:
    """The view's option, if it has a window now."""
    problem = here.session.problem
    f = problem.function
    if not view.takes_window(f):
        return {}
    with st.container(key="window", horizontal=True, vertical_alignment="center"):
        if view.window == "if asked":
            choices = {"whole": "Whole box", "window": "Window"}
            if here.choose("show", choices, "How much to draw") == "whole":
                return {}
        first = first_window(problem)
        drawn = _drawn(here, first) if 3 < f.dimension <= _MOST_CHOICES else first.drawn
        text.beside("Window at")
        centre = list(first.centre)
        for i in list(dict.fromkeys([*drawn, *range(min(f.dimension, _MOST_FIELDS))]))[
            :_MOST_FIELDS
        ]:
            low, high = f.domain.box[i]
            if low < high and max(-low, high) <= _LARGEST_IN_A_FIELD:
                stride = 2 if i in drawn and high - low > 8 else 1
                dial = centre_dial(problem, i)._replace(stride=stride)
                centre[i] = here.number(dial, here.session.now.function_key)
    return {"window": Window(tuple(centre), drawn)}


@dataclass
class TypedPoint:
    """One that was typed outside the window, which has followed it."""

    point: Vector = ()
    shown_in: tuple[str, Window] | None = None  # the function's key, and that window

    def follow(self, here: Page, window: Window, written: object) -> None:
        """Moves the window's fields. The point has just the coordinates that are drawn."""
        visitor, f = here.session, here.session.problem.function
        try:
            point = exact_vector(written, len(window.drawn), "point")
        except InputError:
            return
        moved = replace(window, centre=tuple(map(round, window.in_full(point))))
        if not in_box(moved.centre, f.domain.box) or not moved.values(f):
            return
        key = visitor.now.function_key
        for i in window.drawn:
            name = centre_dial(visitor.problem, i).name
            visitor.given_settings[f"number-{name}-{key}"] = moved.centre[i]
        self.point, self.shown_in = point, (key, moved)

    def options(self, here: Page, window: Window) -> dict[str, Vector]:
        is_current = self.shown_in == (here.session.now.function_key, window)
        return {"start": self.point} if is_current else {}


def _drawn(here: Page, first: Window) -> tuple[int, ...]:
    visitor, f = here.session, here.session.problem.function
    key = visitor.lasting(
        f"draw-{visitor.now.function_key}",
        list(drawn_in(visitor.arrival, first)),
        lambda given: len(given) <= 3 and all(i in range(f.dimension) for i in given),
    )
    visitor.arrival.pop("draw", "")
    here.carry_over(key)
    text.beside("Draw")
    chosen = st.multiselect(
        "Variables to draw",
        range(f.dimension),
        format_func=f.names.shown,
        key=key,
        max_selections=3,
        label_visibility="collapsed",
        width=280,
        persist_state="session",
    )
    drawn = tuple(sorted(chosen)) or first.drawn
    here.address["draw"] = ",".join(str(i + 1) for i in drawn)
    return drawn
