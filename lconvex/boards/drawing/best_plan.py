"""The best lattice point of the whole function, for a view that draws only a window of it."""

from __future__ import annotations

from typing import NamedTuple

from lconvex import limits
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.convex.recognition.classification import classify, is_solvable
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.integer.branching import solve_integer

_MOST_EFFORT = 600  # subproblems, times the variables


class BestPlan(NamedTuple):
    """The best feasible one that was found. Where it `is_sure`, there is no better."""

    point: Point | None
    value: Number | None
    is_sure: bool


def is_proved(f: Function) -> bool:
    """Whether the solver's answers need no trust in a class."""
    return is_solvable(f) and not classify(f).trusted


def best_plan(f: Function, *constraints: Constraint) -> BestPlan:
    return f.derived(("best plan", constraints), lambda: _find(f, constraints))


def _find(f: Function, constraints: tuple[Constraint, ...]) -> BestPlan:
    """A search is quicker than a long list, but may stop short."""
    best = BestPlan(None, None, is_sure=False)
    if not listed_for_drawing(f) and is_proved(f):
        found = solve_integer(f, constraints=constraints, max_nodes=_MOST_EFFORT // f.dimension + 1)
        best = BestPlan(found.x, found.value, is_sure=found.status != "stopped")
    if best.is_sure or not (values := listed_for_drawing(f, limits.POINTS_TO_LIST)):
        return best
    feasible = (z for z in values if all(c.allows(z) for c in constraints))
    point = min(feasible, key=lambda z: f.sign * values[z], default=None)
    return BestPlan(point, values[point] if point else None, is_sure=True)
