"""Three of the four ways to define a function: a formula, parts, and a file or pasted cells."""

from __future__ import annotations

import itertools
import secrets
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from lconvex import limits
from lconvex.boards.drawing.budgets import binding_constraint, completed
from lconvex.boards.text.formulas import domain_text, formula_latex
from lconvex.boards.views.define.function import editable_texts
from lconvex.convex.recognition.check import check
from lconvex.errors import InputError, TwoReadingsError, quoted
from lconvex.examples import parts
from lconvex.examples.catalogue import gallery
from lconvex.examples.seeded import surprise
from lconvex.functions.formula import Formula, from_formula
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.names import plain_name
from lconvex.functions.questioned import Questioned
from lconvex.functions.reading.conditions import problem_texts
from lconvex.functions.reading.spellings import plain_text
from lconvex.functions.reading.tokens import words_of
from lconvex.functions.table import Table
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.io.files import open_bytes
from lconvex.io.problem import Problem
from lconvex.io.problem_reading import problem_in_question
from lconvex.io.tables import AmbiguousLayoutError
from lconvex.io.typed import join_bounds, join_ranges, split_bounds, split_relations
from lconvex.ui import text
from lconvex.ui.define_constraint import adopt_under_constraint
from lconvex.ui.place import draft_link
from lconvex.ui.state import FUNCTION_FORMS, Session
from lconvex.ui.uploads import Upload, upload_field

_FORMULA_HELP = (
    "Write as on a slide, with any names: 2(x1-3)², |a-b|, log(1 + bread). Convex terms in "
    "differences, such as (a-b)^2, give L♮; in nested sums, such as (a+b-5)^2, M♮."
)
_TOO_LONG = (
    "The present formula and its conditions are too long to edit here. Change them in the problem "
    "file, and open that again."
)


def adopt_function(visitor: Session, f: Function, *forms: str) -> None:
    """Keep the title and the constraint. An example's title and story go with the example."""
    check(f)  # A fault at some point, such as a division by zero, must not reach the other pages.
    problem = Problem(f) if visitor.example_name else visitor.problem.under((), f)
    if any(problem.notes == example.notes for example in gallery().values()):
        problem = replace(problem, notes="")
    adopt_under_constraint(visitor, problem, *forms)


def _words(text: str) -> set[str]:
    found = {plain_name(word[0]) for word in words_of(plain_text(text))}
    return {word for word in found if word.lower() not in SPELLINGS}


def _leave_example() -> None:
    """An example's conditions go once the formula has none of their variables."""
    state = st.session_state
    of_examples = ("; ".join(p.function.domain.where) for p in gallery().values())
    if state.where in of_examples and _words(state.where).isdisjoint(_words(state.formula)):
        state.where = ""


def _require_shared_name(bounds: object, formula: str) -> None:
    """Else the names of an earlier problem would take over x1, x2, …."""
    words = _words(formula)
    if isinstance(bounds, Mapping) and words and words.isdisjoint(map(plain_name, bounds)):
        raise InputError(
            f"bounds: the formula has no {quoted(next(iter(bounds)))}. Name its own variables, or "
            "give just the ranges, such as 0..8."
        )


def formula_form(visitor: Session) -> str | None:
    """Returns the fields, packed for the address, while they hold a mistake."""
    f, state = visitor.problem.function, st.session_state
    editable = editable_texts(f)

    def fields() -> dict[str, str]:
        if not editable:
            ranges = f.bounds[:1] if len(set(f.bounds)) == 1 else f.bounds[:3]
            return {"formula": "", "bounds": join_ranges(ranges), "where": ""}
        formula, where = editable
        bounds = join_bounds(f.bounds, f.names, problem_texts(formula, where))
        shown = {"formula": formula, "bounds": bounds, "where": "; ".join(where)}
        # The browser would drop a line break, and so join what stands around it.
        return {key: typed.replace("\n", " ") for key, typed in shown.items()}

    def apply() -> None:
        _leave_example()
        where = [part.strip() for part in split_relations(state.where)]
        bounds = split_bounds(state.bounds, problem_texts(state.formula, where))
        _require_shared_name(bounds, state.formula)
        old = visitor.problem.function
        convexity = "auto" if visitor.example_name else old.convexity
        new = from_formula(state.formula, bounds, where, convexity)
        if isinstance(old, Formula) and old.source.text == state.formula:
            new.moved = old.moved  # Other bounds make rounded costs no more exact.
        is_told = isinstance(new, Formula) and new.written_goal
        adopt_function(visitor, new if is_told else new.aimed(old.goal), "formula")

    change = visitor.edit("formula", apply)
    visitor.fill("formula", fields, change)
    hint = (
        "such as 2(x1-3)^2 + |x1-x2|"
        if editable
        else "Type a formula to replace the present function"
    )
    visitor.echoes.text_input("Formula", "formula", change, live="400ms", placeholder=hint)
    left, right = st.columns(2)
    with left:
        visitor.echoes.text_input(
            "Bounds", "bounds", change, live="400ms", placeholder="0..8, or a: 0..8, b: -2..2"
        )
    with right:
        visitor.echoes.text_input(
            "Conditions",
            "where",
            change,
            live="400ms",
            placeholder="on the domain, as x1 - x2 <= 4",
        )
    if complaint := visitor.complaints.get("formula"):
        text.message(complaint, "bad")
        return draft_link()
    if not editable and (
        isinstance(f, Formula) or (isinstance(f, Questioned) and "formula" in f.stored)
    ):
        text.message(_TOO_LONG)
    text.plain(_FORMULA_HELP, quiet=True)
    return None


def show_formula(visitor: Session) -> None:
    if isinstance(f := visitor.problem.function, Formula):
        st.latex(formula_latex(f))
        aim = f"{f.goal.title()}imize f̂, which is linear between f's values at the integer points"
        text.plain(f"{aim} with {domain_text(f)}.", quiet=True, has_formulas=True)
    if mistake := visitor.mistake_in(FUNCTION_FORMS):
        text.message(f"{mistake}, so this is still the last function that could be read.")


def show_question(f: Questioned) -> None:
    text.message(f"A text of this problem can be read in two ways.\n{f.question}", "bad")
    text.plain("Edit the text to say which you mean. The rest of the problem is kept.")


def to_table(visitor: Session) -> None:
    with visitor.attempt("formula"):
        f = visitor.problem.function
        adopt_function(
            visitor, Table(f.values(limits.POINTS_TO_DRAW), f.convexity, f.names.given).like(f)
        )
        st.session_state["define-way"] = "grid"


def _choose(
    visitor: Session, label: str, key: str, options: Mapping[Any, str], change: Callable[[], None]
) -> None:
    """It starts at the first option."""
    st.segmented_control(
        label,
        list(options),
        required=True,
        format_func=options.__getitem__,
        key=visitor.lasting(key, next(iter(options)), options.__contains__),
        label_visibility="collapsed",
        persist_state="session",
        on_change=change,
    )


def surprise_form(visitor: Session) -> None:
    def draw(kind: Kind, n: int) -> None:
        visitor.adopt(surprise(secrets.randbelow(10**4), kind, n))

    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        text.beside("Surprise me:")
        for n, kind in itertools.product((2, 3), KINDS):
            pick = visitor.edit("formula", partial(draw, kind, n))
            st.button(f"{n}D {kind}♮", on_click=pick, key=f"surprise-{n}-{kind}")


def parts_form(visitor: Session) -> None:
    state = st.session_state

    def shape() -> tuple[Kind, int, bool]:
        return state["parts-class"], state["parts-size"], state["parts-mode"] == "Matrix"

    def key_of(knob: parts.Knob) -> str:
        return f"part-{'-'.join(map(str, shape()))}-{knob.key}"

    def settings() -> dict[str, int]:
        return {knob.key: state.get(key_of(knob), knob.start) for knob in parts.knobs(*shape())}

    def apply() -> None:
        f = parts.assemble(*shape(), settings())
        adopt_function(visitor, f, "parts")
        if not visitor.problem.constraints and "written" not in visitor.complaints:
            visitor.amend(visitor.problem.under(binding_constraint(f, [1] * f.dimension)))

    build = visitor.edit("parts", apply)
    with st.container(horizontal=True, vertical_alignment="center"):
        _choose(visitor, "Class", "parts-class", {"L": "L♮", "M": "M♮"}, build)
        _choose(visitor, "Variables", "parts-size", {2: "2D", 3: "3D"}, build)
        _choose(visitor, "Parts", "parts-mode", {"Terms": "Terms", "Matrix": "Matrix"}, build)
        st.button(
            "Use these parts",
            on_click=build,
            disabled=visitor.synced.get("parts") == visitor.revision,
        )
    kind, n, is_matrix = shape()
    columns = st.columns(2 * (n - 1))
    for k, knob in enumerate(parts.knobs(*shape())):
        columns[k % len(columns)].slider(
            knob.label,
            knob.low,
            knob.high,
            key=visitor.lasting(
                key_of(knob), knob.start, range(knob.low, knob.high + 1).__contains__
            ),
            on_change=build,
            persist_state="session",
        )
    if is_matrix:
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
        opened.reading = ""
        opened.layouts = ()
        try:
            problem, reading, is_table = open_bytes(opened.content, opened.name, layout)
        except AmbiguousLayoutError as error:
            opened.layouts = error.layouts
            raise InputError(error.question) from None
        except TwoReadingsError as error:
            visitor.adopt(completed(problem_in_question(error)))
            state["define-way"] = "formula"
            return
        if is_table:  # It says nothing of a goal or a constraint, so the present ones stay.
            f = problem.function.aimed(visitor.problem.goal)
            check(f)
            adopt_under_constraint(visitor, problem.under((), f))
        else:
            check(problem.function)
            visitor.adopt(completed(problem))
        opened.reading = reading
        opened.function_key = visitor.now.function_key

    def take(upload: Upload | None) -> None:
        if upload:
            opened.content, opened.name = upload
            read()

    def pasted() -> None:
        if state.pasted.strip():
            cells = Upload(state.pasted.encode(errors="replace"), "")
            visitor.edit("file", partial(take, cells))()

    upload_field(visitor, "A problem file, or a table of values as CSV, TSV or xlsx", "file", take)
    st.text_area(
        "Or paste cells: rows of x1, x2, …, value, or a grid with x1 down the side",
        key=visitor.lasting("pasted", ""),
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
                    st.button(
                        layout.capitalize(), on_click=visitor.edit("file", partial(read, layout))
                    )
    elif opened.reading and opened.function_key == visitor.now.function_key:
        text.message(opened.reading, "good")
