"""Which budgets bind, in numbers and in words."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown, classify
from lconvex.functions.constraint import Constraint
from lconvex.functions.constraint_reading import the_only
from lconvex.functions.function import Function
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import listed_for_drawing
from lconvex.numbers.arithmetic import Number, dot
from lconvex.numbers.writing import brief, equals
from lconvex.search.binding import binding_range, listed_binding_range
from lconvex.search.words import Words


def binding_budgets(f: Function, weights: Sequence[Number]) -> tuple[Number, Number] | None:
    """The least feasible budget and the first that is slack, if they can be found."""
    if values := listed_for_drawing(f.cost):
        return listed_binding_range(values, weights)
    if check(f)[class_shown(f)].holds:
        return binding_range(classify(f).model.minimizer(weights))
    return None


def binding_sentence(f: Function, constraint: Constraint) -> str:
    w = Words(f, constraint)
    if not constraint.is_given:
        return w.no_constraint
    if w.is_equation:
        return _reach_sentence(f, constraint)
    budget = constraint.as_budget()
    if not (found := binding_budgets(f, budget.weights)):
        return ""
    least, slack = (brief(w.side * end) for end in found)
    # Only under a convex f̂ must an optimum spend the whole of a budget that is too small.
    is_convex = check(f)[class_shown(f)].holds
    bound, short = ("at least", "under") if w.side > 0 else ("at most", "over")
    if found[0] == found[1]:
        say = (
            f"No {w.budget} binds: a {w.minimizer} of f {w.spends} {least}, and no point "
            f"{w.spends} {w.less}."
        )
    elif is_convex:
        say = f"A {w.budget} binds if it is {bound} {least} and {short} {slack}."
    else:
        say = (
            f"Every point {w.spends} {bound} {least}, and every {w.minimizer} of f {bound} {slack}."
        )
    if budget.budget < found[0]:
        here = "leaves no point feasible"
    elif budget.budget >= found[1]:
        here = f"does not bind: it allows a {w.minimizer} of f"
    else:
        here = "binds" if is_convex else f"rules out every {w.minimizer}"
    return f"{say} β {equals(constraint.budget)} {here}."


def _reach_sentence(f: Function, constraint: Constraint) -> str:
    rising = binding_budgets(f, constraint.weights)
    falling = binding_budgets(f, [-w for w in constraint.weights])
    if not (rising and falling):
        return ""
    least, most = rising[0], -falling[0]
    here = "is among them" if least <= constraint.budget <= most else "leaves no point feasible"
    return (
        f"The totals run from {brief(least)} to {brief(most)}. β {equals(constraint.budget)} "
        f"{here}."
    )


def binding_constraint(f: Function, weights: Sequence[Number]) -> Constraint:
    """A round budget that binds, or a quota if no budget does."""
    for side in (1, -1):
        found = binding_budgets(f, [side * w for w in weights])
        if found and found[0] < found[1]:
            return Constraint(tuple(weights), side * _round_middle(*found)).on_side(side)
    return Constraint(tuple(weights), binding_budget(f, weights))


def binding_budget(f: Function, weights: Sequence[Number]) -> Number:
    """A round one that binds if any does."""
    corners = sorted(dot(weights, corner) for corner in zip(*f.bounds, strict=True))
    return _round_middle(*(binding_budgets(f, weights) or corners))


def completed(problem: Problem) -> Problem:
    """Fills in the missing half of a constraint: weights of 1, or a budget that binds."""
    f, budget = problem.function, problem.budget
    if (problem.weights is None) == (budget is None):
        the_only(problem.constraints, f.dimension)
        return problem
    weights = problem.weights or (1,) * f.dimension
    budget = binding_budget(f, weights) if budget is None else budget
    return replace(problem, weights=weights, budget=budget)


def _round_middle(low: Number, high: Number) -> Number:
    middle = Fraction(low + high, 2)
    return math.floor(middle) if high - low >= 2 else middle
