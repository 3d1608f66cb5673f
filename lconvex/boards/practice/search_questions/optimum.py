"""Asks for x*, once the bracket has closed."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

from lconvex.boards.practice.answers import almost
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import Question
from lconvex.boards.practice.search_questions.plans import Plans
from lconvex.convex.analysis.extension import extend
from lconvex.convex.geometry.polytope import Vector, between
from lconvex.numbers.arithmetic import Number, Point


def ask_optimum(plans: Plans, x: Point, y: Point, alpha: Number) -> Question:
    low, high, budget = plans.spending(x), plans.spending(y), plans.budget
    share = Fraction(budget - low, high - low)
    right = between(x, y, share)
    least = extend(plans.f, right).value

    def slips(point: Vector, pen: Pen) -> Iterator[str]:
        if point == between(y, x, share):
            yield f"Yours is {pen(share)} of the way from y to x. Measure from x."
        if point == between(x, y, Fraction(1, 2)):
            yield "Yours is halfway, but β is not halfway between what x and y spend."
        if point in (x, y):
            yield "x* may lie between plans."

    def fault(point: Vector, pen: Pen) -> str | None:
        spent, value = plans.spending(point), extend(plans.f, point).value
        if value == least and spent <= budget:
            return None
        if value == math.inf:
            return "It is outside the domain."
        if all(a == b or almost(a, b) for a, b in zip(point, right, strict=True)):
            return "That is close. Give exact fractions."
        if spent != budget:
            missed = f"It {plans.spends(point, pen)}, but x* spends exactly the budget."
            return " ".join([missed, *slips(point, pen)])
        return (
            f"It {plans.spends(point, pen)}, as it should. But it costs "
            f"{cost_at(plans, point, pen)}, and a mix of x and y spends as much for less."
        )

    pen = FRACTIONS
    step = pen.point([b - a for a, b in zip(x, y, strict=True)])
    start = pen.operand(low)
    return Question(
        f"The bracket has closed at {pen(alpha)}. Give an optimal point x*.",
        reminder=(
            f"Both x = {pen.point(x)} and y = {pen.point(y)} are lowest at this α. So a mix of "
            "them that spends exactly β is optimal."
        ),
        claim="x* =",
        form="point",
        fault=fault,
        hint=(
            f"x spends {pen(low)}, and y spends {pen(high)}. Take x + t·(y − x), with the t that "
            f"makes it spend {pen(budget)}."
        ),
        solution=right,
        why=(
            f"It is ({pen(budget)} − {start})/({pen(high)} − {start}) {pen.equals(share)} of the "
            f"way from x to y: {pen.point(x)} {pen.times(share, step)} = {pen.point(right)}."
        ),
    )


def cost_at(plans: Plans, point: Vector, pen: Pen) -> str:
    """“(1/3)·13 + (2/3)·16 = 15”, for a point of the domain."""
    found = extend(plans.f, point)
    value = Fraction(found.value)
    if len(found.vertices) == 1:
        return pen(value)
    costs = (plans.costs[z] for z in found.vertices)
    return f"{pen.sum(zip(found.coefficients, costs, strict=True))} {pen.equals(value)}"
