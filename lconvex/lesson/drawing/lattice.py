"""The lattice of a function of up to three variables: its points, edges and cells."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.minimize.sampling import sample_points
from lconvex.errors import InputError
from lconvex.functions.box import Box, bounding_box
from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.noise import tolerances
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.camera import Eye, eye_on_plane, oblique_eye
from lconvex.lesson.scene import (
    Axis,
    Dots,
    Lines,
    Mark,
    Panel,
    Path,
    Role,
    place,
    places,
)
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.arrays import Array
from lconvex.numbers.writing import equals, pretty_point, variable_name
from lconvex.search.words import Words

CELL_NAMES = {"L": "Freudenthal cells", "M": "M♮ cells"}
_MOST_POINTS_WITH_EDGES_3D = 350


def listed_for_drawing(f: Function, most: int = limits.POINTS_TO_DRAW) -> Values | None:
    try:
        return f.values(most)
    except TooManyPointsError:
        return None


def require_drawable(f: Function, most: int = limits.POINTS_TO_DRAW) -> Values:
    if f.dimension not in (2, 3):
        raise InputError(
            f"This view draws two or three variables, and the function has {f.dimension}."
        )
    values = listed_for_drawing(f, most)
    if values is None:
        raise InputError(
            f"This view draws up to {most:,} points, and the domain has more. Narrow the bounds."
        )
    return values


def lattice_axes(box: Box, name: Callable[[int], str] = variable_name) -> tuple[Axis, ...]:
    room = max(0.065 * max(high - low for low, high in box), 0.22)
    return tuple(
        Axis(name(i), low - room, high + room, whole=True) for i, (low, high) in enumerate(box)
    )


def proportionate(box: Box) -> bool:
    widths = [high - low for low, high in box]
    return max(widths) <= 3 * max(min(widths), 1)


class Lattice:
    """Where the domain has too many points to draw, `values` is a sample and `whole` is false."""

    def __init__(self, f: Function, kind: Kind) -> None:
        self.kind = kind
        self.n = f.dimension
        self.names, self.words = f.names, Words(f)
        listed = listed_for_drawing(f)
        self.whole = listed is not None
        self.values = listed or _sample(f)
        self.costs = self.values if f.sign > 0 else {z: -v for z, v in self.values.items()}
        self.noise = max(tolerances(self.values, f.precision).values())
        self.show_box(bounding_box(listed) if listed else f.domain.box)
        self.places = np.array(places(self.values))
        self.heights = np.array(place(self.values.values()))
        self.number_of = {z: k for k, z in enumerate(self.values)}

    def show_box(self, box: Box) -> None:
        self.box = box
        self.axes = lattice_axes(box, self.names.shown)

    @cached_property
    def edges(self) -> list[tuple[Point, Point]]:
        crowded = self.n == 3 and len(self.values) > _MOST_POINTS_WITH_EDGES_3D
        return cells.edges(self.values, self.kind) if self.whole and not crowded else []

    @cached_property
    def numbered_edges(self) -> Array:
        """A row for each edge, with the ranks of its ends in `values`."""
        pairs = [(self.number_of[a], self.number_of[b]) for a, b in self.edges]
        return np.array(pairs, dtype=int).reshape(-1, 2)

    @cached_property
    def triangles(self) -> list[cells.Cell]:
        found = cells.simplices(self.costs, self.kind) if self.whole else []
        return [cell for cell in found if len(cell) == 3]

    @cached_property
    def grid(self) -> list[Mark]:
        if self.n < 3:
            return [Lines("grid", [places(edge) for edge in self.edges])]
        straight: list[Path] = []
        diagonal: list[Path] = []
        for a, b in self.edges:
            changes = sum(p != q for p, q in zip(a, b, strict=True))
            (straight if changes == 1 else diagonal).append(places((a, b)))
        if len(self.edges) < 30 or not straight:  # With so few, they can all be stronger.
            return [Lines("edge", straight), Lines("grid", diagonal)]
        return [Lines("grid", straight), Lines("diagonal", diagonal)]

    @property
    def caption(self) -> str:
        if not self.whole:
            return "Too many points to draw: only a sample is shown."
        return f"{CELL_NAMES[self.kind]}." if self.edges else ""

    def dots(self, role: Role = "lattice", points: Iterable[Point] | None = None) -> Dots:
        chosen = list(self.values if points is None else points)
        hover = [f"f{pretty_point(z)} {equals(self.values[z])}" for z in chosen]
        return Dots(role, places(chosen), hover=hover)

    def cell(self, vertices: Sequence[Point]) -> list[Mark]:
        """A largest cell that has these vertices."""
        if self.whole:
            vertices = cells.cell_holding(self.costs, self.kind, vertices)
        return shapes.solid(lattice_hull(vertices), "cell")

    def panel(
        self, marks: Sequence[Mark], caption: str = "", constraint: Constraint | None = None
    ) -> Panel:
        """In 3D, the camera is placed so that the constraint's H can be seen."""
        normal = place(constraint.weights) if constraint and self.n == 3 else (0, 0, 0)
        eye = self._eye_on_flat_domain or oblique_eye(normal)
        text = f"{self.caption} {caption}".strip()
        return Panel("Lattice", self.axes, marks, text, proportionate(self.box), eye)

    @cached_property
    def _eye_on_flat_domain(self) -> Eye | None:
        return eye_on_plane(self.places) if self.n == 3 else None

    def lowest(self, constraint: Constraint, alpha: Number) -> list[Point]:
        """Z(α), read off the listed values."""
        if not self.whole:
            return []
        top, bottom = self.words.sign * alpha.numerator, alpha.denominator
        levels = {z: v * bottom - top * constraint.spending(z) for z, v in self.costs.items()}
        tie = min(levels.values()) + self.noise * bottom
        return [z for z, level in levels.items() if level <= tie]


def _sample(f: Function) -> Values:
    count = {1: 200, 2: 30, 3: 5}[f.dimension]
    sides = [
        sorted({*range(low, high, math.ceil((high - low + 1) / count)), high})
        for low, high in f.domain.box
    ]
    points = [*itertools.product(*sides), *itertools.islice(sample_points(f), 1)]
    values = {z: value for z in sorted(points) if (value := f.at(z)) is not None}
    return values or dict(itertools.islice(f.values().items(), 500))
