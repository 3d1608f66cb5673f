"""The graph of a function of two variables, as it is or tilted by α."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lconvex.functions.constraint import Constraint
from lconvex.lesson.drawing.constraint import crossing
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.scene import (
    Axis,
    Dots,
    Fill,
    Labels,
    Lines,
    Mark,
    Panel,
    Place,
    Surface,
    place,
    real,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import equals


def surface_panel(lattice: Lattice, caption: str, marks: Sequence[Mark] = ()) -> Panel:
    """The graph of f's interpolation, with no tilt."""
    axes = (*lattice.axes, Axis.around("f", lattice.values.values()))
    surface = _surface(lattice, [0] * len(lattice.values))
    return Panel("Surface", axes, [surface, *marks], caption, eye=(1.3, -1.5, 0.9))


def _surface(lattice: Lattice, slopes: Sequence[Number]) -> Surface:
    return Surface(
        [place((*z, value)) for z, value in lattice.values.items()],
        place(slopes),
        [[lattice.number_of[z] for z in cell] for cell in lattice.triangles],
        lattice.numbered_edges.tolist(),
        high_is_best=lattice.words.sign < 0,
    )


class TiltedSurface:
    """The graph of the Lagrangian f̂(x) + α(β − ⟨w,x⟩), on axes that fit every α given."""

    def __init__(self, lattice: Lattice, constraint: Constraint, alphas: Iterable[Number]) -> None:
        self.lattice = lattice
        self.constraint = constraint
        self.surface = _surface(lattice, [constraint.excess(z) for z in lattice.values])
        tilts = sorted(alphas)
        heights = [self.lift(z, a)[2] for z in lattice.values for a in (tilts[0], tilts[-1])]
        height = Axis.around("", heights)
        self.axes = (*lattice.axes, height)
        self.wall: list[Mark] = []
        if len(ends := crossing(lattice.box, constraint)) == 2:
            a, b = ends
            wall = [(*a, height.low), (*b, height.low), (*b, height.high), (*a, height.high)]
            self.wall = [Fill("plane", [wall]), Labels("plane", [wall[2]], ["H"])]

    def lift(self, point: Sequence[Number], alpha: Number, cost: Number | None = None) -> Place:
        """`cost` is for a point that is not on the lattice."""
        cost = self.lattice.values[tuple(map(int, point))] if cost is None else cost
        return place((*point, self.constraint.lagrangian(point, cost, alpha)))

    def raised(self, dots: Dots, alpha: Number) -> list[Mark]:
        """Lattice points on the surface, with their labels on stalks, where it cannot hide them."""
        points = [self.lift(tuple(map(int, point)), alpha) for point in dots.points]
        named = [(p, label) for p, label in zip(points, dots.labels, strict=True) if label]
        rise = (self.axes[2].high - self.axes[2].low) / 5
        tops = [
            (*p[:2], min(p[2] + rise * k, self.axes[2].high)) for k, (p, _) in enumerate(named, 1)
        ]
        stalks = Lines("stalk", [[p, top] for (p, _), top in zip(named, tops, strict=True)])
        labels = Labels("name", tops, [label for _, label in named], "top center")
        return [replace(dots, points=points, labels=()), stalks, labels]

    def panel(self, alpha: Number, marks: Sequence[Mark]) -> Panel:
        caption = (
            f"The height is f̂(x) + α(β − ⟨w,x⟩) at α {equals(alpha)}. It hinges on H. Drag to turn."
        )
        if not self.constraint.is_given:
            caption = "The height is f̂(x). Drag to turn."
        everything = [self.surface, *self.wall, *marks]
        return Panel(
            "Surface", self.axes, everything, caption, eye=(-0.6, -1.9, 0.9), alpha=real(alpha)
        )
