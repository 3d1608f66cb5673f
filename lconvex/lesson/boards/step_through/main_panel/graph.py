"""One variable: the tilted graph."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lconvex.functions.function import finite
from lconvex.lesson.drawing.constraint import NO_HYPERPLANE
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.drawing.markers import marker, move_arrows, named_points
from lconvex.lesson.scene import Axis, Fill, Labels, Lines, Mark, Panel, Part, Place, place, real
from lconvex.lesson.text.narration import Moment
from lconvex.numbers.arithmetic import Number
from lconvex.search.solution import Solution


class GraphPainter:
    def __init__(self, s: Solution, alphas: Iterable[Number]) -> None:
        self.s = s
        self.constraint = s.constraint
        self.lattice = Lattice(s.function, s.convexity)
        values = self.lattice.values
        heights = [self._lift(z, v, alpha)[1] for alpha in alphas for z, v in values.items()]
        height = "f̂(x) + α(β − wx)" if s.constraint.is_given else "f̂(x)"
        self.axes = (*self.lattice.axes, Axis.around(height, heights, 0.1))

    def parts(self, now: Moment) -> dict[str, Part]:
        s = self.s

        def at(point: Sequence[Number]) -> Place:
            cost = s.function.at((int(point[0]),)) if point[0].denominator == 1 else s.value
            return self._lift(point, finite(cost), now.alpha)

        graph = [self._lift(z, value, now.alpha) for z, value in self.lattice.values.items()]
        marks: list[Mark] = [Lines("hull", [graph]), replace(self.lattice.dots(), points=graph)]
        if self.constraint.has_hyperplane:
            side = self._feasible_side()
            name = Labels("plane", [side[2]], [" H"], "bottom right")
            shaded = [] if s.words.is_equation else [Fill("feasible", [side])]
            marks = [*shaded, Lines("plane", [side[1:3]]), *marks, name]
        marks += move_arrows(now, at)
        marks += [marker(role, point, at(point)) for role, point in named_points(now, s).items()]
        caption = "Only H is feasible." if s.words.is_equation else "Blue is feasible."
        if not self.constraint.has_hyperplane:
            caption = NO_HYPERPLANE if self.constraint.is_given else ""
        return {"main": Panel("Graph", self.axes, marks, caption)}

    def _lift(self, point: Sequence[Number], cost: Number, alpha: Number) -> Place:
        return place((point[0], self.constraint.lagrangian(point, cost, alpha)))

    def _feasible_side(self) -> list[Place]:
        """A rectangle whose second and third corners are on H."""
        across, up = self.axes
        weight = self.constraint.weights[0]
        edge = real(self.constraint.budget) / real(weight)
        far = across.low if self.constraint.side * weight > 0 else across.high
        return [(far, up.low), (edge, up.low), (edge, up.high), (far, up.high)]
