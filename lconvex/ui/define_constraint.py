"""The constraint on the Define page. It stays as it was written when the function changes."""

from __future__ import annotations

import re
from functools import partial

import streamlit as st

from lconvex import limits
from lconvex.errors import InputError
from lconvex.examples.catalogue import gallery
from lconvex.functions.constraint import Constraint
from lconvex.functions.constraint_reading import read_constraints, the_only, written_out
from lconvex.functions.function import Function
from lconvex.functions.typing_out import linear_text
from lconvex.io.problem import Problem
from lconvex.ui.state import Session

_RELATION = re.compile("[<=>≤≥]")
_NEXT_CONSTRAINT = re.compile(r";|(?<=\d)(?:,\s|\s+and\s)(?=.*[<=>≤≥])")


def constraint_field(visitor: Session) -> None:
    problem = visitor.problem

    def apply(text: str) -> None:
        st.session_state.written = text  # An earlier edit of the formula may have written here.
        visitor.synced["written"] = visitor.revision
        visitor.amend(visitor.problem.under(_read(text, visitor.problem.function)), "written")

    def change() -> None:
        visitor.edit("written", partial(apply, st.session_state.written))()

    editable = _is_editable(problem)
    shown = _text(problem) if editable else "from the file"
    visitor.fill("written", lambda: {"written": shown}, change)
    names = problem.function.names
    example = linear_text(enumerate([2, 3][: names.count]), names)
    st.text_input(
        "Constraint",
        key="written",
        on_change=visitor.echoes.ignoring("written", change),
        help="Linear, with <=, >= or =, and perhaps a name, as in “oven: 3a + 2b <= 16”.",
        placeholder=f"none, or such as {example} <= 18",
        disabled=not editable,
        persist_state="session",
    )


def adopt_under_constraint(visitor: Session, new: Problem, *forms: str) -> None:
    """Give a new problem the present constraint. What it cannot take stays in the field."""
    old, f = visitor.problem, new.function
    if not _is_editable(old):
        kept = old.constraints if f.dimension == old.function.dimension else ()
        visitor.adopt(new.under(kept), *forms)
        return
    text = st.session_state.written if "written" in visitor.complaints else _text(old)
    is_of_example = any(text == _text(example) for example in gallery().values())
    if is_of_example and set(old.function.variables).isdisjoint(f.variables):
        text = ""
    try:
        if text and text == _text(old):  # A name from a file need not be one that can be typed.
            bare = written_out(old.constraint, old.function.names)
            constraints = read_constraints({old.constraint.name: bare}, f.names)
        else:
            constraints = _read(text, f)
    except InputError as error:
        visitor.adopt(new.under(()), *forms)
        st.session_state.written = text
        visitor.complaints["written"] = str(error)
        visitor.synced["written"] = visitor.revision
        visitor.form_keys["written"] = ["written"]
    else:
        visitor.adopt(new.under(constraints), *forms)


def _is_editable(problem: Problem) -> bool:
    return problem.function.dimension <= limits.WEIGHTS_TO_EDIT or not problem.constraints


def _text(problem: Problem) -> str:
    constraint = problem.constraint
    label = f"{constraint.name}: " if constraint.name else ""
    return label + written_out(constraint, problem.function.names) if constraint.is_given else ""


def _read(text: str, f: Function) -> tuple[Constraint, ...]:
    # A name may hold anything, so only what follows the first relation is split.
    first = _RELATION.search(text)
    start = first.start() if first else len(text)
    own, *others = _NEXT_CONSTRAINT.split(text[start:])
    parts = [part for part in (text[:start] + own, *others) if part.strip()]
    found = read_constraints(parts, f.names)
    the_only(found, f.dimension)
    return found
