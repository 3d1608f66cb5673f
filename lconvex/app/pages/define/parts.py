"""A function from sliders, which is convex by construction."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from lconvex.app.editing import amended, checked, with_function, without_example
from lconvex.app.forms import Button, Choice, FormNode, Group, Paragraph, Slider, row
from lconvex.app.state import State
from lconvex.app.visit import Visit
from lconvex.boards.drawing.budgets import binding_constraint
from lconvex.boards.views.view import Dial
from lconvex.examples import parts
from lconvex.functions.formula import Formula
from lconvex.functions.function import Function, Kind
from lconvex.markup import FENCE
from lconvex.numbers.writing import pretty

_SHAPE = {
    "Class": {"L": "L♮", "M": "M♮"},
    "Variables": {"2": "2D", "3": "3D"},
    "Parts": {"terms": "Terms", "matrix": "Matrix"},
}


class _Assembly:
    """What the settings ask for, with some of them changed."""

    def __init__(self, visit: Visit, changes: Mapping[str, str]) -> None:
        def setting(name: str) -> str:
            return changes.get(name) or visit.setting(name)

        self.chosen = {
            name: setting(name) if setting(name) in options else next(iter(options))
            for name, options in _SHAPE.items()
        }
        kind: Kind = "M" if self.chosen["Class"] == "M" else "L"
        self.shape = (kind, int(self.chosen["Variables"]), self.chosen["Parts"] == "matrix")
        # Each shape has settings of its own.
        self.knobs = {f"{knob.key} in {self.shape}": knob for knob in parts.knobs(*self.shape)}
        self.values = {
            knob.key: Dial(name, *knob[1:]).read({name: setting(name)})
            for name, knob in self.knobs.items()
        }

    def function(self) -> Function:
        return parts.assemble(*self.shape, self.values)


def form(visit: Visit) -> Iterator[FormNode]:
    now, f = _Assembly(visit, {}), visit.problem.function

    def change(name: str, value: object) -> State:
        return _built(visit, {name: str(value)})

    made = now.function()
    is_used = (
        isinstance(f, Formula) and isinstance(made, Formula) and f.source.text == made.source.text
    )
    choices = (Choice(k, _SHAPE[k], chosen, partial(change, k)) for k, chosen in now.chosen.items())
    yield row(*choices, Button("Use these parts", lambda: _built(visit, {}), is_disabled=is_used))
    sliders = (
        Slider(k.label, k.low, k.high, now.values[k.key], partial(change, name), name=name)
        for name, k in now.knobs.items()
    )
    kind, n, is_matrix = now.shape
    yield Group(f"sliders-{n}", *sliders)
    if is_matrix:
        matrix = parts.quadratic_matrix(kind, n, now.values)
        entries = (Paragraph(FENCE + pretty(entry) + FENCE) for line in matrix for entry in line)
        stated = Paragraph(f"{FENCE}f(x) = (x − t)ᵀ A (x − t){FENCE}, with {FENCE}A ={FENCE}")
        yield row(stated, Group(f"matrix-{n}", *entries))


def _built(visit: Visit, changes: Mapping[str, str]) -> State:
    """Its variables have no names of their own, so they take the weights in order, and then 1."""
    f, told = _Assembly(visit, changes).function(), without_example(visit.problem)
    if visit.edition.draft("constraints").mistake and not told.constraints:
        return visit.with_settings(changes, with_function(visit.edition, f, told=told))
    n = f.dimension
    kept = [replace(c, weights=(*c.weights, *[1] * n)[:n]) for c in told.constraints]
    problem = told.under(kept or binding_constraint(f, [1] * n), f)
    edition = visit.edition.without("formula", "grid", "constraints", "numbers")
    return visit.with_settings(changes, checked(amended(edition, problem)))
