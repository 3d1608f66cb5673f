"""Which budgets bind, in numbers and in words."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown, classify
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.lesson.drawing.lattice import listed_for_drawing
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals
from lconvex.search.binding import binding_range, listed_binding_range


def binding_budgets(f: Function, weights: Sequence[Number]) -> tuple[Number, Number] | None:
    """The least feasible budget and the first that is slack, if they can be found."""
    if values := listed_for_drawing(f):
        return listed_binding_range(values, weights)
    if check(f)[class_shown(f)].holds:
        return binding_range(classify(f).model.minimizer(weights))
    return None


def binding_sentence(f: Function, constraint: Constraint) -> str:
    if not (found := binding_budgets(f, constraint.weights)):
        return ""
    least, slack = found
    budget = constraint.budget
    if least == slack:
        say = f"No budget binds: a minimizer of f spends {brief(least)}, and no point spends less."
    else:
        say = f"Budgets from {brief(least)} up to {brief(slack)} bind."
    if budget < least:
        return f"{say} β {equals(budget)} leaves no point feasible."
    return f"{say} β {equals(budget)} {'binds' if budget < slack else 'is slack'}."
