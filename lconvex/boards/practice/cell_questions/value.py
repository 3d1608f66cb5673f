"""Asks for f̂(p), once the cell is known."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from fractions import Fraction

from lconvex.boards.practice.answers import almost
from lconvex.boards.practice.cell_questions.spot import Spot
from lconvex.boards.practice.pen import Pen
from lconvex.boards.practice.questions import Question
from lconvex.convex.analysis.extension import interpolate
from lconvex.numbers.arithmetic import Number, dot


def ask_value(spot: Spot) -> Question:
    value, shares, vertices = Fraction(spot.mix.value), spot.mix.coefficients, spot.mix.vertices
    costs = [spot.values[z] for z in spot.cell]

    def fault(answer: Number, pen: Pen) -> str | None:
        if answer == value:
            return None
        if said := " ".join(_slips(spot, answer, pen)) or almost(answer, value):
            return said
        if not min(costs) <= answer <= max(costs):
            return (
                "f̂ mixes the values at the vertices, so it is between "
                f"{pen(min(costs))} and {pen(max(costs))}."
            )
        return (
            f"It is too {'high' if answer > value else 'low'}. Check that your shares add up to 1, "
            "and that they mix the vertices into p."
        )

    pen = spot.pen
    mixed = pen.mixture(zip(shares, map(pen.point, vertices), strict=True))
    weighted = pen.sum(zip(shares, map(spot.values.__getitem__, vertices), strict=True))
    return Question(
        "What is f̂(p)?",
        reminder="p is a mix of its cell's vertices, and f̂(p) is the same mix of their values.",
        claim="f̂(p) =",
        form="number",
        fault=fault,
        hint=(
            f"The shares add up to 1. That of {pen.point(vertices[0])} is {pen(shares[0])}. Find "
            "the others from p's coordinates."
        ),
        solution=value,
        why=f"p = {mixed}, so f̂(p) = {weighted} {pen.equals(value)}.",
        pen=pen,
    )


def _slips(spot: Spot, answer: Number, pen: Pen) -> Iterator[str]:
    costs = [spot.values[z] for z in spot.cell]
    if answer == Fraction(sum(costs), len(costs)):
        yield (
            f"Yours is the plain average, ({' + '.join(map(pen.operand, costs))})/{len(costs)} "
            f"{pen.equals(answer)}. But p is nearer to some vertices than to others."
        )
    if spot.kind == "M" and answer == interpolate(spot.f, spot.point).value:
        yield "Yours is the value on the cell that an L♮-convex function would have."
    vertices = spot.mix.vertices
    used = [spot.values[z] for z in vertices]
    for shares in itertools.permutations(spot.mix.coefficients):
        if answer == dot(shares, used):
            point = [dot(shares, column) for column in zip(*vertices, strict=True)]
            yield (
                f"Yours is {pen.sum(zip(shares, used, strict=True))} {pen.equals(answer)}, with "
                f"the right shares on the wrong vertices. They mix into {pen.point(point)}, and "
                "not into p."
            )
            return
