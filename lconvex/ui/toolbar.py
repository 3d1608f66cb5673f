"""The row that picks an example, and changes the constraint in place."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex import limits
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint_reading import read_relation
from lconvex.io.typed import join_numbers, split_numbers
from lconvex.lesson.drawing.budgets import binding_constraint
from lconvex.numbers.writing import typed
from lconvex.ui import text
from lconvex.ui.state import Session, gallery_versions

_OWN, _NONE = "own", "none"
_RELATIONS = {"<=": "≤ budget β", ">=": "≥ quota β", "=": "= target β", _NONE: "no constraint"}


def row() -> DeltaGenerator:
    return st.container(key="toolbar", horizontal=True, vertical_alignment="center")


def example_picker(visitor: Session, width: int = 350) -> None:
    examples = gallery_versions()
    here = st.session_state.example = visitor.example_name or _OWN

    def label(name: str) -> str:
        if name == _OWN:
            return visitor.problem.title[:200] or "Your own problem"
        f = examples[name].problem.function
        return f"{examples[name].problem.title} · {f.dimension}D {classify(f).kind}♮"

    def pick() -> None:
        if chosen := examples.get(st.session_state.example):
            visitor.edit("example", lambda: visitor.adopt(chosen.problem))()

    options = [_OWN, *examples] if here == _OWN else list(examples)
    st.selectbox(
        "Example",
        options,
        format_func=label,
        key="example",
        on_change=visitor.echoes.ignoring("example", pick),
        label_visibility="collapsed",
        width=width,
        filter_mode=None,
    )


@dataclass
class _ConstraintFields:
    typed: dict[str, str] = field(default_factory=dict)
    page: str = ""  # where they last showed


def constraint_fields(visitor: Session, width: int = 130) -> None:
    problem, given = visitor.problem, visitor.problem.constraint
    editable = problem.function.dimension <= limits.WEIGHTS_TO_EDIT
    state, last = st.session_state, visitor.kept(_ConstraintFields)

    def fields() -> dict[str, str]:
        last.typed = {"weights": "", "budget": ""}
        if given.is_given:
            weights = join_numbers(given.weights) if editable else "from the file"
            last.typed = {"weights": weights, "budget": typed(given.budget)}
        return last.typed

    def apply() -> None:
        weights = split_numbers(last.typed["weights"]) if editable else given.weights
        _set_numbers(visitor, weights, last.typed["budget"], "constraint")

    def change() -> None:
        last.typed = {"weights": state.weights, "budget": state.budget}
        visitor.edit("constraint", apply)()

    def change_relation() -> None:
        visitor.edit("", partial(_set_relation, visitor, state.relation))()

    visitor.fill("constraint", fields, change)
    # Streamlit empties a field that first shows on another page, even a persistent one.
    if last.page != visitor.page:
        last.page = visitor.page
        state.update(last.typed)
    state.relation = given.relation if given.is_given else _NONE

    def number_field(label: str, key: str, size: int, *, enabled: bool = True) -> None:
        st.text_input(
            label,
            key=key,
            on_change=visitor.echoes.ignoring(key, change),
            label_visibility="collapsed",
            width=size,
            placeholder="" if given.is_given else "none",
            disabled=not (enabled and given.is_given),
            persist_state="session",
        )

    with st.container(
        horizontal=True, vertical_alignment="center", width="content", gap="xsmall", wrap=False
    ):
        text.beside("Weights w")
        number_field("Weights w", "weights", width, enabled=editable)
        st.selectbox(
            "Kind of constraint",
            list(_RELATIONS),
            format_func=_RELATIONS.__getitem__,
            key="relation",
            on_change=visitor.echoes.ignoring("relation", change_relation),
            label_visibility="collapsed",
            width=140,
            filter_mode=None,
        )
        number_field("Budget β", "budget", 70)


def _set_numbers(visitor: Session, weights: Any, budget: Any, *forms: str) -> None:
    visitor.amend(replace(visitor.problem, weights=weights, budget=budget), *forms)


def _set_relation(visitor: Session, choice: str) -> None:
    with visitor.attempt("constraint"):
        problem, given = visitor.problem, visitor.problem.constraint
        if choice == _NONE:
            visitor.amend(problem.under(()))
            return
        if not given.is_given:
            given = binding_constraint(problem.function, [1] * problem.function.dimension)
        visitor.amend(problem.under(replace(given, relation=read_relation(choice))))


def on_drag(visitor: Session, name: str, value: object) -> None:
    if name == "budget":
        weights = visitor.problem.constraint.weights
        visitor.edit("constraint", lambda: _set_numbers(visitor, weights, value))()


def undo_button(visitor: Session, instead: Callable[[], None] | None = None) -> None:
    is_idle = not (visitor.past or visitor.complaints)
    st.button("Undo", on_click=instead or visitor.edit("", visitor.undo), disabled=is_idle)


def show_complaint(visitor: Session, form: str) -> None:
    with st.container():  # Always there, so that the player below keeps its place and its camera.
        if complaint := visitor.complaints.get(form):
            text.message(complaint, "bad")
