"""The row that picks an example, and changes the constraint in place."""

from __future__ import annotations

import zlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex import limits
from lconvex.boards.drawing.budgets import binding_constraint
from lconvex.boards.views.addresses import constraint_dial
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.reading.constraints import read_relation
from lconvex.io.problem import Problem
from lconvex.io.typed import join_numbers, split_numbers
from lconvex.numbers.writing import subscript, typed
from lconvex.ui import text
from lconvex.ui.page import Page
from lconvex.ui.state import Session, gallery_versions

_WIDE_ENOUGH = 250  # pixels, for more than an example's title
_OWN, _NONE = "own", "none"
_RELATIONS = {"<=": "≤ budget β", ">=": "≥ quota β", "=": "= target β", _NONE: "no constraint"}
_AMONG_SEVERAL = _RELATIONS | {_NONE: "remove it"}


def row() -> DeltaGenerator:
    return st.container(key="toolbar", horizontal=True, vertical_alignment="center")


def example_picker(visitor: Session, width: int = 350) -> None:
    examples = gallery_versions()
    here = st.session_state.example = visitor.example_name or _OWN

    def label(name: str) -> str:
        if name == _OWN:
            return visitor.problem.title[:200] or "Your own problem"
        f = examples[name].problem.function
        kind = f" · {f.dimension}D {classify(f).kind}♮" if width >= _WIDE_ENOUGH else ""
        return examples[name].problem.title + kind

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
    index: int = 0  # of the constraint that they show


def constraint_picker(here: Page) -> int:
    """The index of the constraint that the fields and the views are about."""
    visitor, given = here.session, here.session.problem.constraints
    if len(given) < 2:
        return 0
    names = [
        f"H{subscript(k + 1)} {name}" if given[k].name else name
        for k, name in enumerate(constraint_names(given))
    ]
    # The browser sends a choice back by its label, so other labels need another widget.
    key = f"constraint-among-{zlib.crc32(ascii(names).encode())}"
    first = constraint_dial(visitor.problem).read(visitor.arrival) - 1
    visitor.lasting(key, first, range(len(names)).__contains__)
    visitor.arrival.pop("constraint", "")
    here.carry_over(key)
    index: int = st.selectbox(
        "Which constraint",
        range(len(names)),
        format_func=names.__getitem__,
        key=key,
        on_change=visitor.echoes.ignoring(key),
        label_visibility="collapsed",
        width=min(max(128, 48 + 7 * max(map(len, names))), 220),
        filter_mode=None,
        persist_state="session",
    )
    here.address["constraint"] = index + 1
    return index


def constraint_fields(here: Page, width: int = 130) -> int:
    """Returns the index of the constraint that they show."""
    visitor, index = here.session, constraint_picker(here)
    problem = visitor.problem
    given = _constraint_at(problem, index)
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
        _set_numbers(visitor, index, weights, last.typed["budget"], "constraint")

    def change() -> None:
        last.typed = {"weights": state.weights, "budget": state.budget}
        visitor.edit("constraint", apply)()

    def change_relation() -> None:
        visitor.edit("", partial(_set_relation, visitor, index, state.relation))()

    if last.index != index:
        last.index = index
        visitor.synced.pop("constraint", None)
        visitor.complaints.pop("constraint", None)
    visitor.fill("constraint", fields, change)
    # Streamlit empties a field that first shows on another page, even a persistent one.
    if last.page != visitor.page:
        last.page = visitor.page
        state.update(last.typed)
    state.relation = given.relation if given.is_given else _NONE

    def number_field(label: str, key: str, size: int, *, enabled: bool = True) -> None:
        visitor.echoes.text_input(
            label,
            key,
            change,
            label_visibility="collapsed",
            width=size,
            placeholder="" if given.is_given else "none",
            disabled=not (enabled and given.is_given),
        )

    with st.container(
        horizontal=True, vertical_alignment="center", width="content", gap="xsmall", wrap=False
    ):
        text.beside("w" if problem.constraints[1:] else "Weights w")
        number_field("Weights w", "weights", width, enabled=editable)
        st.selectbox(
            "Kind of constraint",
            list(_RELATIONS),
            format_func=(_AMONG_SEVERAL if problem.constraints[1:] else _RELATIONS).__getitem__,
            key="relation",
            on_change=visitor.echoes.ignoring("relation", change_relation),
            label_visibility="collapsed",
            width=140,
            filter_mode=None,
        )
        number_field("Budget β", "budget", 70)
    return index


def _constraint_at(problem: Problem, index: int) -> Constraint:
    """One that stands for none, if an earlier edit has removed it."""
    return next(iter(problem.constraints[index:]), Constraint.none(problem.function.dimension))


def _set_numbers(visitor: Session, index: int, weights: Any, budget: Any, *forms: str) -> None:
    problem = visitor.problem
    read = Constraint.read(weights, budget, problem.function.dimension)
    old = _constraint_at(problem, index)
    new = replace(read, relation=old.relation, name=old.name)
    visitor.amend_constraint(index, new, *forms)


def _set_relation(visitor: Session, index: int, choice: str) -> None:
    with visitor.attempt("constraint"):
        problem, given = visitor.problem, _constraint_at(visitor.problem, index)
        if choice == _NONE:
            visitor.amend_constraint(index, None)
            return
        if not given.is_given:
            given = binding_constraint(problem.function, [1] * problem.function.dimension)
        visitor.amend_constraint(index, replace(given, relation=read_relation(choice)))


def on_drag(visitor: Session, name: str, value: Any) -> None:
    """`value` is the new budget, and the constraint's number if there are several."""
    if name == "budget":
        budget, number = value
        index = int(number or 1) - 1
        if (dragged := _constraint_at(visitor.problem, index)).is_given:
            change = partial(_set_numbers, visitor, index, dragged.weights, budget)
            visitor.edit("" if number else "constraint", change)()  # Each line keeps its drag.


def undo_button(visitor: Session, instead: Callable[[], None] | None = None) -> None:
    is_idle = not (visitor.past or visitor.complaints)
    st.button("Undo", on_click=instead or visitor.edit("", visitor.undo), disabled=is_idle)


def show_complaint(visitor: Session, form: str, upshot: str = "") -> None:
    with st.container():  # Always there, so that the player below keeps its place and its camera.
        if complaint := visitor.complaints.get(form):
            text.message(f"{complaint} {upshot}".strip(), "bad")
