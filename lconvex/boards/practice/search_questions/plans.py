"""The plans of an exercise, and the arithmetic that compares them."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.boards.drawing.lattice import neighbours_of
from lconvex.boards.practice.pen import Pen
from lconvex.functions.function import Kind, Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point


class Plans:
    def __init__(self, problem: Problem, kind: Kind) -> None:
        self.f, self.kind = problem.function, kind
        self.costs = self.f.values()
        self.constraint = problem.constraint
        self.spending, self.budget = self.constraint.spending, self.constraint.budget

    def tilted(self, alpha: Number) -> Values:
        return {z: cost - alpha * self.spending(z) for z, cost in self.costs.items()}

    def neighbours(self, z: Point) -> list[Point]:
        return neighbours_of(z, self.kind, self.costs)

    @property
    def moves(self) -> str:
        if self.kind == "L":
            return "A move adds 1 to one or more coordinates, or takes 1 from one or more."
        return "A move adds 1 to a coordinate, takes 1 from one, or shifts 1 between two."

    def tilted_sum(self, z: Point, alpha: Number, pen: Pen) -> str:
        """“16 + 8·2”."""
        return f"{pen(self.costs[z])} {pen.times(-alpha, pen.operand(self.spending(z)))}"

    def comparison(self, z: Point, other: Point, alpha: Number, pen: Pen) -> str:
        """Of z: “has the tilted cost 20 + 8·2 = 36, and (2, 0) has 16 + 8·2 = 32 < 36”."""
        levels = self.tilted(alpha)
        compared = pen.compared(levels[other], levels[z])
        if not alpha:
            return (
                f"costs {pen(levels[z])}, and {pen.point(other)} costs "
                f"{compared.removeprefix('= ')}"
            )
        return (
            f"has the tilted cost {self.tilted_sum(z, alpha, pen)} "
            f"{pen.equals(levels[z])}, and {pen.point(other)} has "
            f"{self.tilted_sum(other, alpha, pen)} {compared}"
        )

    def spends(self, point: Sequence[Number], pen: Pen) -> str:
        """“spends 1·2 + 2·1 = 4 < 6”, where 6 is the budget."""
        products = zip(self.constraint.weights, point, strict=True)
        return f"spends {pen.sum(products)} {pen.compared(self.spending(point), self.budget)}"
