"""The graph of a function of two variables, as it is or tilted by α."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lconvex.lesson.drawing.lattice import Stage
from lconvex.lesson.scene import Axis, Dots, Fill, Labels, Lines, Mark, Panel, Place, place, real
from lconvex.numbers.arithmetic import Number, dot
from lconvex.numbers.writing import equals


class TiltedSurface:
    """The graph of the Lagrangian f̂(x) + α(β − ⟨w,x⟩), on axes that fit every α given."""

    def __init__(
        self, stage: Stage, weights: Sequence[Number], budget: Number, alphas: Iterable[Number]
    ) -> None:
        self.stage, self.weights, self.budget = stage, weights, budget
        self.surface = stage.surface(weights, budget)
        tilts = sorted(alphas)
        heights = [self.lift(z, a)[2] for z in stage.values for a in (tilts[0], tilts[-1])]
        height = Axis.around("", heights)
        self.axes = (*stage.axes, height)
        ends = stage.crossing(weights, budget)
        corners = [(*end, level) for level in (height.low, height.high) for end in ends]
        wall = [*corners[:2], *corners[:1:-1]]
        self.wall: list[Mark] = (
            [Fill("plane", [wall]), Labels("plane", wall[2:3], ["H"])] if len(ends) == 2 else []
        )

    def lift(self, point: Sequence[Number], alpha: Number, cost: Number | None = None) -> Place:
        cost = self.stage.values[tuple(map(int, point))] if cost is None else cost
        return place((*point, cost - alpha * (dot(self.weights, point) - self.budget)))

    def raised(self, dots: Dots, alpha: Number) -> list[Mark]:
        """Lattice points on the surface, with their labels on stalks, where it cannot hide them."""
        points = [self.lift(tuple(map(int, point)), alpha) for point in dots.points]
        named = [(p, label) for p, label in zip(points, dots.labels, strict=True) if label]
        step = (self.axes[2].high - self.axes[2].low) / 5
        tops = [
            (*p[:2], min(p[2] + step * k, self.axes[2].high)) for k, (p, _) in enumerate(named, 1)
        ]
        stalks = Lines("z-trail", [[p, top] for (p, _), top in zip(named, tops, strict=True)])
        labels = Labels("name", tops, [label for _, label in named], "top center")
        return [replace(dots, points=points, labels=()), stalks, labels]

    def panel(self, alpha: Number, marks: Sequence[Mark]) -> Panel:
        caption = (
            f"The height is f̂(x) + α(β − ⟨w,x⟩) at α {equals(alpha)}. It hinges on H. Drag to turn."
        )
        everything = [self.surface, *self.wall, *marks]
        return Panel(
            "Surface", self.axes, everything, caption, eye=(-0.6, -1.9, 0.9), alpha=real(alpha)
        )
