"""The constraint on the Define page: written out, and carried over when the function changes."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

import streamlit as st

from lconvex import limits
from lconvex.errors import InputError
from lconvex.examples.catalogue import gallery
from lconvex.functions.constraint import Constraint
from lconvex.functions.constraint_reading import read_constraints, the_only, written_out
from lconvex.functions.function import Function
from lconvex.functions.typing_out import linear_text
from lconvex.lesson.drawing.budgets import binding_budget
from lconvex.numbers.arithmetic import Number
from lconvex.ui.state import Session


def constraint_field(visitor: Session) -> None:
    problem = visitor.problem
    names = problem.function.names
    editable = names.count <= limits.WEIGHTS_TO_EDIT or not problem.constraints

    def fields() -> dict[str, str]:
        constraint = problem.constraint
        if not (editable and constraint.is_given):
            return {"written": "" if editable else "from the file"}
        label = f"{constraint.name}: " if constraint.name else ""
        return {"written": label + written_out(constraint, names)}

    def change() -> None:
        with visitor.attempt("written"):
            typed = _typed(visitor.problem.function)
            visitor.amend(visitor.problem.under(typed), "written")

    visitor.fill("written", fields)
    example = linear_text(enumerate([2, 3][: names.count]), names)
    st.text_input(
        "Constraint",
        help="Linear, with <=, >= or =, and perhaps a name, as in “oven: 3a + 2b <= 16”.",
        key="written",
        on_change=change,
        placeholder=f"none, or such as {example} <= 18",
        disabled=not editable,
        persist_state="session",
    )


def _typed(f: Function) -> tuple[Constraint, ...]:
    text = st.session_state.get("written", "")
    found = read_constraints([part for part in text.split(";") if part.strip()], f.names)
    the_only(found, f.dimension)
    return found


def keep_if_unread(visitor: Session) -> None:
    """After a new function: text that still cannot be read stays in its field, with the cause."""
    try:
        _typed(visitor.problem.function)
    except InputError as error:
        visitor.complaints["written"] = str(error)
        visitor.synced["written"] = visitor.revision


@dataclass
class _WeightsSeen:
    weights: tuple[Number, ...] = ()


def carried_constraint(visitor: Session, f: Function) -> tuple[Constraint, ...]:
    """The present constraint, for a new function. An example's budget goes with the example."""
    if "written" in visitor.complaints:  # It may have been typed before its variables.
        with suppress(InputError):
            return _typed(f)
    old = visitor.problem.constraint
    if not old.is_given:
        return ()
    weights = _carried_weights(visitor, old, f)
    name = visitor.example_name
    if not name or old != gallery()[name].constraint:
        return (replace(old, weights=weights),)
    signed = [old.side * w for w in weights]
    budget = old.side * binding_budget(f, signed, old.side * old.budget)
    return (Constraint(weights, budget, old.relation),)


def _carried_weights(visitor: Session, old: Constraint, f: Function) -> tuple[Number, ...]:
    """A variable that drops out while a formula is typed gets its weight back when it returns."""
    by_name = dict(zip(visitor.problem.function.names.given, old.weights, strict=False))
    seen = visitor.kept(_WeightsSeen)
    seen.weights = (*old.weights, *seen.weights[len(old.weights) :])
    by_position = (*seen.weights, *[1] * f.dimension)
    return tuple(by_name.get(f.names.typed(i), by_position[i]) for i in range(f.dimension))
