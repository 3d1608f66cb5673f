"""Small changes that put a refused function into a class. Each is checked before it is offered."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from lconvex import limits
from lconvex.convex.recognition.check import attempt_proof, examine
from lconvex.convex.recognition.nearest import nearest_in_class
from lconvex.errors import InputError, quoted
from lconvex.functions.changes import Rescaling, coarser_scales, rescaled, turned
from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import Domain
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.functions.reading.constraints import read_constraints
from lconvex.functions.representations.formula import Formula
from lconvex.functions.representations.table import Table
from lconvex.functions.signs import GOALS
from lconvex.numbers.rounding import rounded_up
from lconvex.numbers.writing import count, pretty

_MOST_POINTS = limits.POINTS_OF_A_TERM  # to list for one attempt
_MOST_TRIES = 6  # conditions to move, and variables to turn
_BY_FLAG = "“--mend” does that, or Problem.remedies() in Python."
_LAYOUTS = {
    "rows": "as rows, each a point and its value",
    "grid": "as a grid, with one variable down the side and one along the top",
    "columns": "as a column of costs for each variable",
}


@dataclass(frozen=True)
class NearMiss:
    finding: str
    action: str  # on a button, so it holds none of the user's text
    advice: str  # for a file or the command line
    function: Function
    scales: tuple[Rescaling, ...] = ()  # of the variables, if they changed
    constraint: Constraint | None = None  # that was a condition
    is_same_problem: bool = False  # in other variables, or up to rounding


def near_misses(f: Function) -> list[NearMiss]:
    """The likeliest first."""
    return f.derived("near misses", lambda: list(_search(f)))


def _search(f: Function) -> Iterator[NearMiss]:
    for find in (_other_layout, _coarser_step, _rounding, _other_goal, _condition, _turning):
        try:
            yield from find(f)
        except limits.TimeLimitError:
            raise
        except InputError:  # The change has faults of its own, or is too large to try.
            continue


def _class_of(g: Function) -> str:
    """Such as "L♮-convex", or "" if it would be refused too."""
    holds = (kind for kind in _wanted_kinds(g) if attempt_proof(g, kind, _MOST_POINTS).verdict)
    return next((f"{kind}♮-{g.curvature}" for kind in holds), "")


def _wanted_kinds(f: Function) -> tuple[Kind, ...]:
    return KINDS if f.convexity == "auto" else (f.convexity,)


def _other_layout(f: Function) -> Iterator[NearMiss]:
    return (miss for _, miss in other_layouts(f))


def other_layouts(f: Function) -> Iterator[tuple[str, NearMiss]]:
    """Those in which the table that f came from is a function of a class."""
    for layout, read in f.other_layouts.items():
        with suppress(InputError):
            if name := _class_of(g := read().aimed(f.goal)):
                finding = (
                    f"Read {_LAYOUTS[layout]}, the table is another function, of "
                    f"{count(g.dimension, 'variable')}, which is {name}."
                )
                advice = f"Use “--layout {layout}”."
                yield layout, NearMiss(finding, f"Use the {layout} layout", advice, g)


def _coarser_step(f: Function) -> Iterator[NearMiss]:
    if not isinstance(f, Table):
        return
    scales = coarser_scales(f)
    if not (coarse := [i for i, scale in enumerate(scales) if scale.step > 1]):
        return
    names = f.names.renamed(dict.fromkeys(coarse, "_steps"))
    if name := _class_of(g := rescaled(f, scales, names)):
        rules = [
            f"{f.names.typed(i)} = {f'{start} + ' if start else ''}{step}·{names.typed(i)}"
            for i in coarse[:3]
            for step, start in [scales[i]]
        ]
        steps = " and ".join(map(str, dict.fromkeys(scales[i].step for i in coarse[:3])))
        finding = (
            f"The points come in steps of {steps}. Counted in steps, with {', '.join(rules)}, "
            f"the function is {name}."
        )
        advice = f"Rescale the coordinates and the weights; {_BY_FLAG}"
        yield NearMiss(finding, "Count in steps", advice, g, tuple(scales), is_same_problem=True)


def _rounding(f: Function) -> Iterator[NearMiss]:
    if not isinstance(f, Table):
        return
    for kind in _wanted_kinds(f):
        if not (near := nearest_in_class(f.cost.values(), kind, has_floats=not f.is_exact)):
            continue
        values = {z: type(v)(f.sign * v) for z, v in near.values.items()}
        g = Table(values, f.convexity, f.names.given).like(f)
        distance = rounded_up(near.distance)
        g.moved += distance
        finding = (
            f"It misses only by rounding: the nearest {kind}♮-{f.curvature} function moves no "
            f"value by more than {pretty(distance)}."
        )
        advice = "“--mend” solves that one, and Problem.remedies() gives it in Python."
        yield NearMiss(finding, "Use the nearest function", advice, g, is_same_problem=True)
        return


def _other_goal(f: Function) -> Iterator[NearMiss]:
    goal = GOALS[f.goal].opposite
    if name := _class_of(g := f.aimed(goal)):
        finding = f"Its negative is {name.partition('-')[0]}-{f.curvature}, so f is {name}"
        if f.is_maximized:
            finding = f"f is {name}"
        advice = f"If that is the aim, set the goal to “{goal}”, as with “--goal {goal}”."
        yield NearMiss(f"{finding}, and can be {goal}imized.", f"{goal.title()}imize it", advice, g)


def _is_short_formula(f: Function) -> bool:
    size = len(f.source.text) + sum(map(len, f.domain.where)) if isinstance(f, Formula) else 0
    return 0 < size < limits.CHARACTERS_TO_EDIT


def _condition(f: Function) -> Iterator[NearMiss]:
    if not (isinstance(f, Formula) and _is_short_formula(f)):
        return
    where = f.domain.where
    for item in sorted({condition.item for condition in f.domain.conditions.values()})[
        :_MOST_TRIES
    ]:
        moved, *more = read_constraints(where[item], f.names)
        domain = Domain(f.bounds, where[:item] + where[item + 1 :], f.names)
        g = Formula(f.source.text, domain, f.convexity).like(f)
        if not more and (name := _class_of(g)):
            finding = (
                f"The condition {quoted(where[item])} cuts across the cells, so it belongs among "
                f"the constraints. Without it, the function is {name}."
            )
            advice = "Move it from “where” to “constraints”."
            yield NearMiss(finding, "Make it a constraint", advice, g, constraint=moved)
            return


def _turning(f: Function) -> Iterator[NearMiss]:
    if not isinstance(f, Formula):
        f.values(limits.POINTS_TO_MEND)  # It raises if there are too many to try.
    elif not _is_short_formula(f):
        return
    witness = examine(f, _wanted_kinds(f)[0], _MOST_POINTS).verdict.witness
    suspects = [i for i in range(f.dimension) if witness and witness.x[i] != witness.y[i]]
    for index in suspects[::-1][:_MOST_TRIES]:
        names = f.names.renamed({index: "_turned"})
        if name := _class_of(g := turned(f, index, names)):
            old = f.names.typed(index)
            finding = f"With {old} turned round, as {names.typed(index)} = −{old}, it is {name}."
            advice = f"Substitute that, in the constraints too; {_BY_FLAG}"
            scales = tuple(Rescaling(-1 if i == index else 1) for i in range(f.dimension))
            yield NearMiss(finding, "Turn it round", advice, g, scales, is_same_problem=True)
            return
