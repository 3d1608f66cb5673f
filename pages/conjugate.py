"""Conjugate: f and f• side by side (§5.2)."""

import streamlit as st

from lconvex.functions.domain import read_bounds
from lconvex.io.typed import join_bounds, split_bounds
from lconvex.lesson.boards.conjugate.as_problem import conjugate_problem
from lconvex.lesson.boards.conjugate.conjugate import conjugate_board
from lconvex.lesson.boards.conjugate.slope_box import checked_box, default_box
from lconvex.ui import text, toolbar
from lconvex.ui.guide import script_of
from lconvex.ui.shell import page

with page("conjugate") as here:
    visitor, problem, state = here.session, here.session.problem, st.session_state
    f = problem.function
    with st.container(horizontal=True, vertical_alignment="center"):
        toolbar.problem_bar(visitor, constraint=False)
        fitted = default_box(f)

        def fit() -> None:
            state.slopes = join_bounds(fitted, 0)

        visitor.fill(
            "slopes", lambda: {"slopes": visitor.arrival.pop("box", join_bounds(fitted, 0))}
        )
        text.beside("Box of slopes")
        st.text_input(
            "Box of slopes",
            key="slopes",
            label_visibility="collapsed",
            width=220,
            persist_state="session",
        )
        st.button("Fit the box", on_click=fit)
        st.space("stretch")
        leave = st.button("Step through f•", type="primary")
    last_key, last_box = visitor.notes.get("slopes", (None, None))
    box = last_box if last_key == visitor.now.function_key else fitted
    with visitor.attempt("slopes"):
        typed = list(read_bounds(split_bounds(state.slopes, [])))
        box = checked_box(f, typed * f.dimension if len(typed) == 1 else typed)
        visitor.notes["slopes"] = (visitor.now.function_key, box)
    toolbar.show_complaint(visitor, "slopes")
    if leave:
        visitor.adopt(conjugate_problem(problem, box))
        st.switch_page(script_of("steps"))
    text.plain(
        "The conjugate f•(p) = max ⟨p,x⟩ − f(x) describes f by its slopes. Each lattice point of "
        "one is a cell of the other. It swaps the two classes, and their cells: that is how §5.2 "
        "carries the algorithm over to M♮."
    )
    here.address["box"] = None if box == fitted else join_bounds(box, 0)
    here.show(lambda: conjugate_board(f, box), tuple(box))
    here.close_with(
        "shrink the box of slopes to -5..5. Which points does f•• lose first, and why those?"
    )
