"""What goes with a function on the Define page: its class, its title, and ways to keep it."""

from __future__ import annotations

import streamlit as st

from lconvex.convex.recognition.check import check
from lconvex.functions.function import KINDS
from lconvex.io.problem import from_data, to_data
from lconvex.io.snippet import as_python
from lconvex.ui import text
from lconvex.ui.downloads import download_problem
from lconvex.ui.guide import script_of
from lconvex.ui.state import Session

_CLASSES = {"auto": "Either", "L": "L♮", "M": "M♮"}
_LONGEST_SNIPPET = 50_000


def _change(visitor: Session, **changes: str) -> None:
    with visitor.attempt("details"):
        visitor.amend(from_data(to_data(visitor.problem) | changes), "details")


def details_form(visitor: Session) -> None:
    problem, state = visitor.problem, st.session_state
    visitor.fill("details", lambda: {"title": problem.title})
    state["class"] = problem.function.convexity
    with st.container(horizontal=True, vertical_alignment="center"):
        st.text_input(
            "Title",
            key="title",
            on_change=lambda: _change(visitor, title=state.title),
            placeholder="Title",
            label_visibility="collapsed",
            persist_state="session",
        )
        text.beside("Solve as")
        st.segmented_control(
            "Class to solve it as",
            list(_CLASSES),
            format_func=_CLASSES.__getitem__,
            key="class",
            required=True,
            on_change=lambda: _change(visitor, convexity=state["class"]),
            label_visibility="collapsed",
        )


def offer_other_class(visitor: Session) -> None:
    f = visitor.problem.function
    if f.convexity == "auto":
        return
    result, other = check(f), next(kind for kind in KINDS if kind != f.convexity)
    if result[f.convexity].holds is False and result[other].holds:
        with st.container(horizontal=True, vertical_alignment="center"):
            text.message(f"It is not {f.convexity}♮-convex, but it is {other}♮-convex.")
            st.button(
                f"Solve it as {other}♮",
                type="primary",
                on_click=lambda: _change(visitor, convexity=other),
            )


def keep_buttons(visitor: Session) -> None:
    download_problem(visitor.problem, "define")
    with st.popover("Show as Python"):
        if visitor.now.size > _LONGEST_SNIPPET:
            st.code('import lconvex\n\nprint(lconvex.load("problem.json").solve())')
        else:
            st.code(as_python(visitor.problem), wrap_lines=True, width=620)
    if st.button(
        "Step through it", type="primary", disabled=bool(visitor.complaints.keys() - {"link"})
    ):
        st.switch_page(script_of("step-through"))
