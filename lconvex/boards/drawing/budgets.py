"""Which budgets bind, in numbers and in words."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.convex.minimize.builders import model_of
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.function import Function
from lconvex.functions.representations.questioned import Questioned
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, dot
from lconvex.numbers.writing import brief, count, equals, listed
from lconvex.search.binding import binding_range, listed_binding_range
from lconvex.search.report import clash_sentence
from lconvex.search.solve import solve
from lconvex.search.words import Words

_MOST_VARIABLES_SOLVED = 12  # A larger solve would slow each edit.
_MOST_NAMED = 4


def binding_budgets(f: Function, weights: Sequence[Number]) -> tuple[Number, Number] | None:
    """The least feasible budget and the first that is slack, if they can be found."""
    if isinstance(f, Questioned):
        return None
    if values := listed_for_drawing(f.cost):
        return listed_binding_range(values, weights)
    if check(f)[class_shown(f)].holds:
        return binding_range(model_of(f).minimizer(weights))
    return None


def binding_sentence(f: Function, constraints: Sequence[Constraint]) -> str:
    """For a function that can be solved. Only then must an optimum spend all of a small budget."""
    if len(constraints) != 1:
        return _priced_sentence(f, constraints) if constraints else Words(f).no_constraint
    [constraint] = constraints
    w = Words(f, constraint)
    if w.is_equation:
        return _reach_sentence(f, constraint)
    budget = constraint.as_budget()
    if not (found := binding_budgets(f, budget.weights)):
        return ""
    least, slack = (brief(w.side * end) for end in found)
    bound, short = w.by_side(("at least", "under"), ("at most", "over"))
    if found[0] == found[1]:
        say = (
            f"No {w.budget} binds: a {w.minimizer} of f {w.spends} {least}, and no point "
            f"{w.spends} {w.less}."
        )
    else:
        say = f"A {w.budget} binds if it is {bound} {least} and {short} {slack}."
    if budget.budget < found[0]:
        here = "leaves no point feasible"
    elif budget.budget >= found[1]:
        here = f"does not bind: it allows a {w.minimizer} of f"
    else:
        here = "binds"
    return f"{say} β {equals(constraint.budget)} {here}."


def _priced_sentence(f: Function, constraints: Sequence[Constraint]) -> str:
    say = f"There are {len(constraints)} constraints, so the search is by cutting planes."
    if f.dimension > _MOST_VARIABLES_SOLVED or not check(f)[class_shown(f)].holds:
        return say
    s = solve(f, constraints=constraints)
    if s.multipliers is None:
        return clash_sentence(s)
    named = zip(constraint_names(constraints), s.multipliers, strict=True)
    priced = [name for name, alpha in named if alpha]
    if not priced:
        return f"{say} They do not bind: they allow a {s.words.minimizer} of f."
    which = listed(priced) if len(priced) <= _MOST_NAMED else count(len(priced), "constraint")
    return f"{say} At the optimum, {which} {'have' if priced[1:] else 'has'} a price."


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


def another_constraint(f: Function, constraints: Sequence[Constraint]) -> Constraint:
    """One to start from, which binds by itself. Its weights differ from theirs if they can."""
    n, taken = f.dimension, [c.weights for c in constraints]
    leaning = (
        tuple(1 + k if i == j else 1 for j in range(n)) for k in itertools.count() for i in range(n)
    )
    return binding_constraint(f, next(w for w in leaning if not _is_parallel(w, taken)))


def _is_parallel(weights: Sequence[Number], others: Iterable[Sequence[Number]]) -> bool:
    """In one variable all are, and none counts."""
    return len(weights) > 1 and any(
        any(other) and [w * other[0] for w in weights] == [weights[0] * w for w in other]
        for other in others
    )


def binding_budget(f: Function, weights: Sequence[Number]) -> Number:
    """A round one that binds if any does."""
    corners = sorted(dot(weights, corner) for corner in zip(*f.bounds, strict=True))
    return _round_middle(*(binding_budgets(f, weights) or corners))


def completed(problem: Problem) -> Problem:
    """Fills in the missing half of a constraint: weights of 1, or a budget that binds."""
    f, budget = problem.function, problem.budget
    if (problem.weights is None) == (budget is None):
        return problem
    weights = problem.weights or (1,) * f.dimension
    budget = binding_budget(f, weights) if budget is None else budget
    return replace(problem, weights=weights, budget=budget)


def _round_middle(low: Number, high: Number) -> Number:
    middle = Fraction(low + high, 2)
    return math.floor(middle) if high - low >= 2 else middle
