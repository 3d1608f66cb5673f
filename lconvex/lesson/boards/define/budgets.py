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
    # Only under a convex f̂ must an optimum spend the whole of a budget that is too small.
    is_convex = check(f)[class_shown(f)].holds
    if least == slack:
        say = f"No budget binds: a minimizer of f spends {brief(least)}, and no point spends less."
    elif is_convex:
        say = f"A budget binds if it is at least {brief(least)} and under {brief(slack)}."
    else:
        say = (
            f"Every point spends at least {brief(least)}, and every minimizer of f at least "
            f"{brief(slack)}."
        )
    if constraint.budget < least:
        here = "leaves no point feasible"
    elif constraint.budget >= slack:
        here = "allows a minimizer of f"
    else:
        here = "binds" if is_convex else "rules out every minimizer"
    return f"{say} β {equals(constraint.budget)} {here}."
