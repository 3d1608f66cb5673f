"""The row that picks an example, and changes the weights and the budget in place."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from lconvex import limits
from lconvex.convex.recognition.classification import classify
from lconvex.io.typed import join_numbers, split_numbers
from lconvex.numbers.writing import text as number_text
from lconvex.ui import text
from lconvex.ui.state import Session, gallery_versions

_OWN = "own"


def example_picker(visitor: Session, width: int = 350) -> None:
    examples = gallery_versions()
    here = st.session_state.example = visitor.example_name or _OWN

    def label(name: str) -> str:
        if name == _OWN:
            return visitor.problem.title[:200] or "Your own problem"
        f = examples[name].problem.function
        return f"{examples[name].problem.title} · {f.dimension}D {classify(f).kind}♮"

    def pick() -> None:
        if st.session_state.example in examples:
            visitor.adopt(examples[st.session_state.example].problem)

    options = [_OWN, *examples] if here == _OWN else list(examples)
    st.selectbox(
        "Example",
        options,
        format_func=label,
        key="example",
        on_change=pick,
        label_visibility="collapsed",
        width=width,
        filter_mode=None,
    )


@dataclass
class _ConstraintFields:
    typed: dict[str, str] = field(default_factory=dict)
    page: str = ""  # where they last showed


def constraint_fields(visitor: Session, width: int = 130) -> None:
    problem = visitor.problem
    editable = problem.function.dimension <= limits.WEIGHTS_TO_EDIT or problem.weights is None
    state, last = st.session_state, visitor.kept(_ConstraintFields)

    def fields() -> dict[str, str]:
        last.typed = {
            "weights": join_numbers(problem.weights or ()) if editable else "from the file",
            "budget": "" if problem.budget is None else number_text(problem.budget),
        }
        return last.typed

    def change() -> None:
        last.typed = {"weights": state.weights, "budget": state.budget}
        with visitor.attempt("constraint"):
            weights = split_numbers(state.weights) if editable else problem.weights
            set_constraint(visitor, weights, state.budget, "constraint")

    visitor.fill("constraint", fields)
    # Streamlit empties a field that first shows on another page, even a persistent one.
    if last.page != visitor.page:
        last.page = visitor.page
        state.update(last.typed)

    for label, key, size in (("Weights w", "weights", width), ("Budget β", "budget", 80)):
        with st.container(
            horizontal=True, vertical_alignment="center", width="content", gap="xsmall", wrap=False
        ):
            text.beside(label)
            st.text_input(
                label,
                key=key,
                on_change=change,
                label_visibility="collapsed",
                width=size,
                disabled=key == "weights" and not editable,
                persist_state="session",
            )


def set_constraint(visitor: Session, weights: Any, budget: Any, *forms: str) -> None:
    visitor.amend(replace(visitor.problem, weights=weights, budget=budget), *forms)


def on_drag(visitor: Session, name: str, value: object) -> None:
    if name == "budget":
        with visitor.attempt("constraint"):
            set_constraint(visitor, visitor.problem.weights, value)


def undo_button(visitor: Session) -> None:
    st.button("Undo", on_click=visitor.undo, disabled=not (visitor.past or visitor.complaints))


def show_complaint(visitor: Session, form: str) -> None:
    with st.container():  # Always there, so that the player below keeps its place and its camera.
        if complaint := visitor.complaints.get(form):
            text.message(complaint, "bad")
