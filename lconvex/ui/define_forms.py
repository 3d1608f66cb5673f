"""Three of the four ways to define a function: a formula, parts, and a file or pasted cells."""

from __future__ import annotations

import itertools
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace

import streamlit as st

from lconvex import limits
from lconvex.convex.recognition.check import check
from lconvex.errors import InputError
from lconvex.examples import parts
from lconvex.examples.catalogue import gallery
from lconvex.examples.seeded import surprise
from lconvex.functions.domain import read_bounds
from lconvex.functions.expression import variables_of
from lconvex.functions.function import KINDS, Formula, Function, Kind, Table, from_formula
from lconvex.functions.source import Source
from lconvex.io import link
from lconvex.io.files import open_bytes
from lconvex.io.problem import Problem
from lconvex.io.tables import AmbiguousLayoutError
from lconvex.io.typed import join_bounds, split_bounds
from lconvex.lesson.text.formulas import domain_text, formula_latex
from lconvex.numbers.arithmetic import Number
from lconvex.ui import text
from lconvex.ui.state import Session, completed

_FORMULA_FIELDS = ("formula", "bounds", "where")
_FORMULA_HELP = (
    "Write as on a slide: 2(x1-3)², |x1-x2|, max(x1, x2), or x, y, z. Convex terms in differences, "
    "such as (x1-x2)^2, give L♮. Convex terms in nested sums, such as (x1+x2-5)^2, give M♮."
)


def adopt_function(visitor: Session, f: Function, *forms: str) -> None:
    """Keep the title, weights and budget. An example's title and budget go with the example."""
    check(f)  # A fault at some point, such as a division by zero, must not reach the other pages.
    old, weights = visitor.problem, _carried_weights(visitor, f.dimension)
    problem = replace(old, function=f, weights=weights)
    if name := visitor.example_name:
        is_own_budget = old.budget != gallery()[name].budget
        problem = Problem(f, weights, old.budget if is_own_budget else None)
    visitor.adopt(completed(problem, old.budget), *forms)


@dataclass
class _WeightsSeen:
    weights: tuple[Number, ...] = ()


def _carried_weights(visitor: Session, n: int) -> tuple[Number, ...]:
    """A variable that drops out while a formula is typed gets its weight back when it returns."""
    now = visitor.problem.weights or ()
    seen = visitor.kept(_WeightsSeen)
    seen.weights = (*now, *seen.weights[len(now) :])
    return (*seen.weights, *[1] * n)[:n]


def formula_form(visitor: Session) -> str | None:
    """Returns the fields, packed for the address, while they hold a mistake."""
    f, state = visitor.problem.function, st.session_state
    editable = (
        isinstance(f, Formula)
        and len(f.source.text) + len(str(f.domain.where)) < limits.CHARACTERS_TO_EDIT
    )

    def fields() -> dict[str, str]:
        if not (editable and isinstance(f, Formula)):
            return {"formula": "", "bounds": join_bounds(f.bounds[:3], f.dimension), "where": ""}
        used = [*variables_of(f.tree), *(i for form in f.domain.conditions for i, _ in form)]
        bounds = join_bounds(f.bounds, max(used, default=0) + 1)
        return {"formula": f.source.text, "bounds": bounds, "where": "; ".join(f.domain.where)}

    def change() -> None:
        with visitor.attempt("formula"):
            # A comma may part conditions too, since max and min cannot be in one.
            where = [
                part.strip()
                for part in re.split(r"[;\n]|,(?!\d+(?!\s*[<>=≤≥]))", state.where)
                if part.strip()
            ]
            texts = [Source(state.formula, "formula")]
            texts += [
                Source(condition, f"where, condition {k}") for k, condition in enumerate(where, 1)
            ]
            bounds = read_bounds(split_bounds(state.bounds, texts))
            convexity = "auto" if visitor.example_name else visitor.problem.function.convexity
            adopt_function(
                visitor, from_formula(state.formula, bounds, where, convexity), "formula"
            )

    visitor.fill("formula", fields)
    if packed := visitor.arrival.pop("draft", None):
        with suppress(InputError):
            draft = link.unpack(packed)
            if isinstance(draft, list) and [type(item) for item in draft] == [str] * 3:
                state.update(zip(_FORMULA_FIELDS, draft, strict=True))
                change()
    hint = (
        "such as 2(x1-3)^2 + |x1-x2|"
        if editable
        else "Type a formula to replace the present function"
    )
    st.text_input(
        "Formula",
        key="formula",
        on_change=change,
        live="400ms",
        placeholder=hint,
        persist_state="session",
    )
    left, right = st.columns([2, 3])
    left.text_input(
        "Bounds",
        key="bounds",
        on_change=change,
        live="400ms",
        placeholder="0..8, or 0..8, -2..2",
        persist_state="session",
    )
    right.text_input(
        "Conditions",
        key="where",
        on_change=change,
        live="400ms",
        placeholder="such as x1 - x2 <= 4; x2 >= 1",
        persist_state="session",
    )
    if complaint := visitor.complaints.get("formula"):
        text.message(complaint, "bad")
        return link.pack([state[name] for name in _FORMULA_FIELDS])
    text.plain(_FORMULA_HELP, quiet=True)
    return None


def show_formula(visitor: Session) -> None:
    if isinstance(f := visitor.problem.function, Formula):
        st.latex(formula_latex(f))
        text.plain(f"on the integer points with {domain_text(f)}", quiet=True)
    if {"formula", "grid", "file"} & visitor.complaints.keys():
        text.message(
            "The input has a mistake, so this is still the last function that could be read."
        )


def to_table(visitor: Session) -> None:
    with visitor.attempt("formula"):
        f = visitor.problem.function
        adopt_function(visitor, Table(f.values(limits.POINTS_TO_DRAW), f.convexity))
        st.session_state["define-way"] = "grid"


def _shape_controls(on_change: Callable[[], None]) -> tuple[Kind, int]:
    kind: Kind = st.segmented_control(
        "Class",
        KINDS,
        default="L",
        required=True,
        format_func="{}♮".format,
        key="parts-class",
        label_visibility="collapsed",
        persist_state="session",
        on_change=on_change,
    )
    n: int = st.segmented_control(
        "Variables",
        (2, 3),
        default=2,
        required=True,
        format_func="{}D".format,
        key="parts-size",
        label_visibility="collapsed",
        persist_state="session",
        on_change=on_change,
    )
    return kind, n


def surprise_form(visitor: Session) -> None:
    def draw(kind: Kind, n: int) -> None:
        with visitor.attempt("formula"):
            visitor.adopt(surprise(secrets.randbelow(10**4), kind, n))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        text.beside("Surprise me:")
        for n, kind in itertools.product((2, 3), KINDS):
            st.button(f"{n}D {kind}♮", on_click=draw, args=(kind, n), key=f"surprise-{n}-{kind}")


def parts_form(visitor: Session) -> None:
    state = st.session_state

    def shape() -> tuple[Kind, int, bool]:
        return state["parts-class"], state["parts-size"], state["parts-mode"] == "Matrix"

    def key_of(knob: parts.Knob) -> str:
        return f"part-{'-'.join(map(str, shape()))}-{knob.key}"

    def settings() -> dict[str, int]:
        return {knob.key: state.get(key_of(knob), knob.start) for knob in parts.knobs(*shape())}

    def build() -> None:
        with visitor.attempt("parts"):
            adopt_function(visitor, parts.assemble(*shape(), settings()), "parts")

    with st.container(horizontal=True, vertical_alignment="center"):
        kind, n = _shape_controls(build)
        st.segmented_control(
            "Parts",
            ["Terms", "Matrix"],
            default="Terms",
            required=True,
            key="parts-mode",
            label_visibility="collapsed",
            persist_state="session",
            on_change=build,
        )
        st.button(
            "Use these parts",
            on_click=build,
            disabled=visitor.synced.get("parts") == visitor.revision,
        )
    columns = st.columns(2 * (n - 1))
    for k, knob in enumerate(parts.knobs(*shape())):
        columns[k % len(columns)].slider(
            knob.label,
            knob.low,
            knob.high,
            knob.start,
            key=key_of(knob),
            on_change=build,
            persist_state="session",
        )
    if shape()[2]:
        rows = r" \\ ".join(
            " & ".join(map(str, row)) for row in parts.quadratic_matrix(kind, n, settings())
        )
        st.latex(rf"f(x) = (x-t)^\top \begin{{pmatrix}} {rows} \end{{pmatrix}} (x-t)")


@dataclass
class _OpenedFile:
    content: bytes = b""
    name: str = ""
    layouts: tuple[str, ...] = ()  # to choose from
    reading: str = ""  # how it was understood
    function_key: str = ""  # of the function that it gave


def file_form(visitor: Session) -> None:
    state, opened = st.session_state, visitor.kept(_OpenedFile)

    def read(layout: str | None = None) -> None:
        with visitor.attempt("file"):
            opened.reading = ""
            opened.layouts = ()
            try:
                problem, reading = open_bytes(opened.content, opened.name, layout)
            except AmbiguousLayoutError as error:
                opened.layouts = error.layouts
                raise InputError(error.question) from None
            check(problem.function)
            old = visitor.problem
            weights = problem.weights or _carried_weights(visitor, problem.function.dimension)
            visitor.adopt(completed(replace(problem, weights=weights), old.budget))
            opened.reading = reading
            opened.function_key = visitor.now.function_key

    def uploaded() -> None:
        if state.upload:
            opened.content = state.upload.getvalue()
            opened.name = state.upload.name
            read()

    def pasted() -> None:
        if state.pasted.strip():
            opened.content = state.pasted.encode(errors="replace")
            opened.name = ""
            read()

    st.file_uploader(
        "A problem file, or a table of values as CSV, TSV or xlsx", key="upload", on_change=uploaded
    )
    st.text_area(
        "Or paste cells: rows of x1, x2, …, value, or a grid with x1 down the side",
        key="pasted",
        on_change=pasted,
        height=110,
        persist_state="session",
    )
    st.button("Read the cells", on_click=pasted)
    if complaint := visitor.complaints.get("file"):
        text.message(complaint, "bad")
        if opened.layouts:
            with st.container(horizontal=True):
                for layout in opened.layouts:
                    st.button(layout.capitalize(), on_click=read, args=(layout,))
    elif opened.reading and opened.function_key == visitor.now.function_key:
        text.message(opened.reading, "good")
