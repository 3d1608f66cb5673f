"""Which cell? The student finds the cell that holds a point, and f̂ there."""

from __future__ import annotations

from fractions import Fraction

from lconvex.convex.analysis.extension import extend
from lconvex.convex.geometry.cells import cell_holding
from lconvex.functions.function import Function, Kind
from lconvex.lesson.drawing.lattice import CELL_NAMES
from lconvex.lesson.drawing.markers import dots
from lconvex.lesson.practice.answers import almost
from lconvex.lesson.practice.questions import LatticeQuiz, Question, Script
from lconvex.lesson.text.formulas import mixture_text
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, operand, pretty_point


class CellDrill(LatticeQuiz):
    """For a point that is on no wall of a cell."""

    def __init__(self, f: Function, kind: Kind, point: tuple[Fraction, ...]) -> None:
        super().__init__(f, kind)
        self.kind, self.point = kind, point
        self.statement = (
            f"f is {kind}♮-convex, so f̂ is linear on {CELL_NAMES[kind]}. The point is p = "
            f"{pretty_point(point)}."
        )
        self.marks = [dots("optimum", [point], ["p"])]

    def script(self) -> Script:
        found = extend(self.f, self.point)
        cell = cell_holding(self.lattice.values, self.kind, found.vertices)
        value = Fraction(found.value)

        def wrong_cell(points: list[Point]) -> str | None:
            if (stray := self.outside(points)) or set(points) == set(cell):
                return stray
            for z in points:
                if any(abs(a - b) > 1 for a, b in zip(z, self.point, strict=True)):
                    return (
                        f"{pretty_point(z)} is not a corner of the unit "
                        f"{'square' if len(z) == 2 else 'cube'} around p."
                    )
                if z not in cell:
                    return f"{pretty_point(z)} is on the other side of a wall from p."
            return f"Those are vertices of the cell, but it has {len(cell)}."

        if self.kind == "L":
            hint = (
                "Round p down. Then add 1 to one coordinate after another, the largest "
                "fractional part first."
            )
        else:
            hint = (
                "Round p down, and add up the fractional parts. The cell's vertices have the two "
                "whole sums on either side of that."
            )
            if self.dimension == 3:
                hint += " An octahedron splits along the square of its two cheapest diagonals."
        yield Question(
            "Which cell holds p? Give all its vertices.",
            "the vertices are",
            "points",
            wrong_cell,
            hint,
            list(cell),
            hint,
        )
        self.marks = [*self.lattice.cell(found.vertices), *self.marks]
        costs = [self.lattice.values[z] for z in cell]

        def wrong_value(answer: Number) -> str | None:
            if answer == value:
                return None
            if not min(costs) <= answer <= max(costs):
                return (
                    "f̂ is an average of the vertices' values, so it is between "
                    f"{brief(min(costs))} and {brief(max(costs))}."
                )
            if answer == Fraction(sum(costs), len(costs)):
                return "That is the plain average, but p is nearer to some vertices than to others."
            return almost(answer, value) or (
                f"{brief(answer)} is too {'high' if answer > value else 'low'}: check that "
                "your coefficients give p back."
            )

        mixed = mixture_text(found.coefficients, map(pretty_point, found.vertices))
        used = [operand(self.lattice.values[z]) for z in found.vertices]
        weighted = mixture_text(found.coefficients, used)
        why = f"p = {mixed}, so f̂(p) = {weighted}"
        hint = (
            "Write p as a mixture of the vertices, with coefficients that sum to 1. Mix their "
            "values in the same way."
        )
        yield Question("What is f̂(p)?", "f̂(p) =", "number", wrong_value, hint, value, why + ".")
        return f"Done: {why} {equals(value)}."
