"""The constraints on the Define page, a field for each. They stay as they were written."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import streamlit as st

from lconvex import limits
from lconvex.boards.drawing.budgets import another_constraint
from lconvex.errors import InputError
from lconvex.examples.catalogue import gallery
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.functions.questioned import Questioned
from lconvex.functions.reading.constraints import read_constraints, written_out
from lconvex.functions.reading.typing_out import linear_text
from lconvex.io.problem import Problem
from lconvex.io.problem_reading import under_answered
from lconvex.io.typed import split_relations
from lconvex.numbers.writing import subscript
from lconvex.ui.state import WRITTEN_KEYS, Session


def constraint_fields(visitor: Session) -> None:
    problem, state = visitor.problem, st.session_state
    editable = _is_editable(problem)
    shown = (_texts(problem) or [_unread(problem)]) if editable else ["from the file"]
    keys = WRITTEN_KEYS[: len(shown)]

    def change() -> None:
        visitor.edit("written", partial(_apply, visitor, [state[key] for key in keys]))()

    def remove(index: int) -> None:
        texts = [state[key] for key in keys if key != keys[index]]

        def apply() -> None:
            visitor.amend_constraint(index, None)
            visitor.given_drafts |= zip(keys, texts, strict=False)  # One may not be applied yet.

        visitor.edit("written", apply)()

    visitor.fill("written", lambda: dict(zip(keys, shown, strict=True)), change)
    names = problem.function.names
    example = linear_text(enumerate([2, 3][: names.count]), names)
    for index, key in enumerate(keys):
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall"):
            visitor.echoes.text_input(
                f"Constraint {index + 1}" if index else "Constraint",
                key,
                change,
                help="Linear, with <=, >= or =, and perhaps a name, as in “oven: 3a + 2b <= 16”.",
                placeholder=f"none, or such as {example} <= 18",
                label_visibility="collapsed" if index else "visible",
                disabled=not editable,
            )
            if keys[1:]:
                name = f"Remove H{subscript(index + 1)}"
                st.button(name, key=f"remove-{key}", on_click=partial(remove, index))
    _add_button(visitor)


def _add_button(visitor: Session) -> None:
    def add() -> None:
        problem = visitor.problem
        if "written" not in visitor.complaints:  # A field that was left by this click may be wrong.
            another = another_constraint(problem.function, problem.constraints)
            visitor.amend(problem.under([*problem.constraints, another]))

    problem = visitor.problem
    has_room = len(problem.constraints) < limits.CONSTRAINTS
    is_possible = has_room and problem.function.dimension <= limits.WEIGHTS_TO_EDIT
    st.button(
        "Add a constraint",
        on_click=visitor.edit("", add),
        disabled=not is_possible or bool(_unread(problem)) or "written" in visitor.complaints,
    )


def _apply(visitor: Session, texts: Sequence[str]) -> None:
    """The fields keep what is typed in them, unless their number changes."""
    problem = visitor.problem
    rows = max(len(problem.constraints), 1)
    if len(texts) == rows:  # An earlier edit of the formula may have written here.
        st.session_state.update(dict(zip(WRITTEN_KEYS, texts, strict=False)))
        visitor.synced["written"] = visitor.revision
    elif problem.constraints == ():
        _hold(visitor, texts)
    constraints = _read(texts, problem, problem.function)
    if set(texts).issuperset(visitor.now.stranded.values()):
        visitor.strand(())  # They apply after all, so Undo must not type them in again.
    keeps_fields = max(len(constraints), 1) == len(texts) == rows
    keeps_fields = keeps_fields and (all(map(str.strip, texts)) or not constraints)
    visitor.amend(under_answered(problem, constraints), *(["written"] if keeps_fields else []))
    if not keeps_fields:
        visitor.synced.pop("written", None)


def adopt_under_constraint(visitor: Session, new: Problem, *forms: str) -> None:
    """Give a new problem the present constraints. What it cannot take stays in the field."""
    old, f = visitor.problem, new.function
    if not _is_editable(old):
        kept = old.constraints if f.dimension == old.function.dimension else ()
        visitor.adopt(new.under(kept), *forms)
        return
    texts = _texts(old) or list(filter(None, [_unread(old)]))
    if "written" in visitor.complaints:
        texts = [st.session_state.get(key, "") for key in WRITTEN_KEYS[: len(texts) or 1]]
    is_of_example = any(texts == _texts(example) for example in gallery().values())
    if is_of_example and set(old.function.variables).isdisjoint(f.variables):
        texts = []
    try:
        constraints = _read(texts, old, f)
    except InputError:
        visitor.adopt(new.under(()), *forms)
        _hold(visitor, texts)
        visitor.strand([st.session_state.written])
        with visitor.attempt("written"):  # It fails again, at a column of the text that is held.
            _read(texts, visitor.problem, f)
    else:
        visitor.adopt(new.under(constraints), *forms)


def _hold(visitor: Session, texts: Sequence[str]) -> None:
    """A problem with no constraint has one field, which then holds them all."""
    st.session_state.written = "; ".join(filter(str.strip, texts))
    visitor.synced["written"] = visitor.revision
    visitor.form_keys["written"] = ["written"]


def _is_editable(problem: Problem) -> bool:
    return problem.function.dimension <= limits.WEIGHTS_TO_EDIT or not problem.constraints


def _texts(problem: Problem) -> list[str]:
    names = problem.function.names
    return [f"{c.name}: " * bool(c.name) + written_out(c, names) for c in problem.constraints]


def _unread(problem: Problem) -> str:
    f = problem.function
    return f.unread_constraints.replace("\n", " ") if isinstance(f, Questioned) else ""


def _read(texts: Sequence[str], old: Problem, f: Function) -> tuple[Constraint, ...]:
    """A name from a file need not be one that can be typed, so an unchanged text keeps its own."""
    unchanged = dict(zip(_texts(old), old.constraints, strict=True))
    parts, kept_names = list[str](), dict[int, str]()
    for text in texts:
        if known := unchanged.get(text):
            kept_names[len(parts)] = known.name
        parts += [written_out(known, old.function.names)] if known else split_relations(text)
    read_constraints(parts, f.names)  # for the place of a mistake among them all
    return tuple(
        found
        for k, part in enumerate(parts)
        for found in read_constraints({kept_names[k]: part} if k in kept_names else part, f.names)
    )
