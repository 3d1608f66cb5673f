"""What goes with a function on the Define page: its class, its title, and ways to keep it."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import is_solvable, ways_on
from lconvex.convex.recognition.near_misses import NearMiss
from lconvex.functions.function import KINDS
from lconvex.functions.questioned import Questioned
from lconvex.io.problem import Problem
from lconvex.io.problem_data import to_data
from lconvex.io.problem_reading import from_stored
from lconvex.io.snippet import as_python
from lconvex.ui import text
from lconvex.ui.define_constraint import adopt_under_constraint
from lconvex.ui.downloads import download_problem
from lconvex.ui.page import Page
from lconvex.ui.state import Session

_CLASSES = {"auto": "Either", "L": "L♮", "M": "M♮"}
_GOALS = {"min": "Minimize", "max": "Maximize"}
_LONGEST_SNIPPET = 50_000


def _change(visitor: Session, **changes: str) -> None:
    def apply() -> None:
        with visitor.attempt("details"):
            visitor.amend(from_stored(to_data(visitor.problem) | changes), "details")

    visitor.edit("", apply)()


def goal_switch(visitor: Session) -> None:
    def aim(goal: str) -> None:
        with visitor.attempt("details"):
            problem = visitor.problem
            visitor.amend(problem.under(problem.constraints, problem.function.aimed(goal)))

    def change() -> None:
        visitor.edit("", partial(aim, state.goal))()

    state = st.session_state
    state.goal = visitor.problem.goal
    st.segmented_control(
        "Goal",
        list(_GOALS),
        format_func=_GOALS.__getitem__,
        key="goal",
        required=True,
        on_change=visitor.echoes.ignoring("goal", change),
    )


def details_form(visitor: Session) -> None:
    problem, state = visitor.problem, st.session_state

    def retitle() -> None:
        _change(visitor, title=state.title)

    def reclass() -> None:
        _change(visitor, convexity=state["class"])

    visitor.fill("details", lambda: {"title": problem.title}, retitle)
    state["class"] = problem.function.convexity
    with st.container(horizontal=True, vertical_alignment="center"):
        visitor.echoes.text_input(
            "Title", "title", retitle, placeholder="Title", label_visibility="collapsed"
        )
        text.beside("Solve as")
        st.segmented_control(
            "Class to solve it as",
            list(_CLASSES),
            format_func=_CLASSES.__getitem__,
            key="class",
            required=True,
            on_change=visitor.echoes.ignoring("class", reclass),
            label_visibility="collapsed",
        )


def offer_ways_on(visitor: Session) -> None:
    """For a function that is refused, each change that mends it, as one click."""
    problem = visitor.problem
    f = problem.function
    if visitor.notice:
        text.message(visitor.notice, "good")
    if f.convexity != "auto":
        result, other = check(f), next(kind for kind in KINDS if kind != f.convexity)
        if result[f.convexity].holds is False and result[other].holds:
            finding = f"It is not {f.convexity}♮-{f.curvature}, but it is {other}♮-{f.curvature}."
            _offer(finding, f"Solve it as {other}♮", lambda: _change(visitor, convexity=other))
    for miss in ways_on(f):
        _offer(miss.finding, miss.action, visitor.edit("", partial(_mend, visitor, problem, miss)))


def _mend(visitor: Session, problem: Problem, miss: NearMiss) -> None:
    with visitor.attempt("details"):
        mended = problem.mended(miss)
        if miss.constraint or miss.scales:
            visitor.adopt(mended)
        else:  # Its variables mean what they did, or are others altogether.
            adopt_under_constraint(visitor, mended)
        visitor.notice = f"Done. {miss.finding}"


def _offer(finding: str, action: str, on_click: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        text.message(finding)
        st.button(action, type="primary", on_click=on_click)


def keep_buttons(here: Page) -> None:
    visitor = here.session
    download_problem(visitor.problem, "define")
    with st.popover("Show as Python"):
        if visitor.now.size > _LONGEST_SNIPPET:
            st.code('import lconvex\n\nprint(lconvex.load("problem.json").solve())')
        else:
            st.code(as_python(visitor.problem), wrap_lines=True, width=620)
    f = visitor.problem.function
    is_ready = visitor.complaints.keys() <= {"link"} and not isinstance(f, Questioned)
    if st.button("Step through it", type="primary", disabled=not (is_ready and is_solvable(f))):
        here.leave_for("step-through")
