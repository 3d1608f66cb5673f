"""The fields that move a window over a function too large to draw whole."""

from __future__ import annotations

import streamlit as st

from lconvex.lesson.boards.addresses import centre_dial, drawn_in
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.window import Window, first_window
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
