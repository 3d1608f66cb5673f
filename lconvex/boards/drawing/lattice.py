"""The lattice of a function of up to three variables: its points, edges and cells."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache, lru_cache

from lconvex import limits
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import Axis, Field, Mark, Scale, position, positions
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.moves import directions, shifted
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.geometry.sampling import sample_points
from lconvex.functions.box import Box, bounding_box, box_points
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.noise import tolerances
from lconvex.functions.representations.table import Table
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.words import Words

CELL_NAMES = {"L": "Freudenthal cells", "M": "M♮ cells"}
_SAMPLED = {1: (200,), 2: (24, 24), 3: (10, 10, 4)}  # gaps along each axis


def listed_for_drawing(f: Function, most: int = limits.POINTS_TO_DRAW) -> Values | None:
    try:
        return f.values(most)
    except TooManyPointsError:
        return None


def lattice_axes(box: Box, name: Callable[[int], str]) -> tuple[Axis, ...]:
    """In 3D the walls stand at the box's own sides."""
    widest = max(high - low for low, high in box)

    def room(width: int) -> float:
        if len(box) == 3:
            return 0 if width else 0.5
        return max(0.065 * (widest if proportionate(box) else width), 0.22)

    return tuple(
        Axis(name(i), low - room(high - low), high + room(high - low), whole=True)
        for i, (low, high) in enumerate(box)
    )


def proportionate(box: Box) -> bool:
    widths = [high - low for low, high in box]
    return max(widths) <= 3 * max(min(widths), 1)


def neighbours_of(z: Point, kind: Kind, values: Values) -> list[Point]:
    """Those in the domain, by the moves of the class."""
    near = (shifted(z, way) for way in directions(len(z), kind))
    return [point for point in near if point in values]


def is_along_an_axis(start: Point, end: Point) -> bool:
    return sum(a != b for a, b in zip(start, end, strict=True)) == 1


class Cutout(Table):
    """The values in a window. What a stage says of them, it says of the window alone."""

    def __init__(self, values: Values, names: Sequence[str], window: Box) -> None:
        super().__init__(values, names=names)
        self.window = window


class Lattice:
    """Where the domain has too many points to draw, `values` is a sample and `whole` is false."""

    def __init__(self, f: Function, kind: Kind, floors: Iterable[int] = ()) -> None:
        """In 3D, a sample includes the `floors`, which are values of the last coordinate."""
        self.f, self.kind = f, kind
        self.n = f.dimension
        self.names, self.words = f.names, Words(f)
        listed = listed_for_drawing(f)
        self.whole = listed is not None
        self.window = f.window if isinstance(f, Cutout) else None
        self.box = bounding_box(listed) if listed else f.domain.box
        self._sides = [] if listed else _sampled_sides(self.box, floors)
        self.values = listed or _sample(f, self._sides)
        self.costs = {z: -v for z, v in self.values.items()} if f.is_maximized else self.values
        self._triangles = cache(self.triangles)  # Stages with other prices share a lattice.
        self.noise = max(tolerances(self.values, f.precision).values())
        self.margin = 4 * self.noise  # A comparison takes up to four values.

    def keyed(self, scale: Scale) -> Scale:
        """A key must not pass off the best value drawn as the function's best."""
        if self.window:
            return replace(scale, name=f"In the window, {scale.name}")
        return scale if self.whole else replace(scale, name=f"{scale.name} sampled")

    def edges(self, points: Sequence[Point]) -> list[tuple[Point, Point]]:
        """Those of the cells, among these points. A sample has none."""
        return cells.edges(dict.fromkeys(points, 0), self.kind) if self.whole and points else []

    def triangles(self, points: Sequence[Point]) -> list[cells.Cell]:
        """Among points that lie in a plane. For a sample they are those of its coarser grid."""
        if self.whole:
            return list(_triangles_among(tuple(points), self.kind))
        held = set(points)
        found = [
            tuple((across[i], up[j], *points[0][2:]) for i, j in shape)
            for across, up in itertools.product(*map(itertools.pairwise, self._sides[:2]))
            for shape in cells.unit_simplices(2, self.kind)
        ]
        return [cell for cell in found if held.issuperset(cell)]

    def field(self, points: Sequence[Point], charged: Callable[[Point], Number]) -> Field:
        """The tilted cost over points that lie in a plane, or over all those of one variable."""
        rank = {z: k for k, z in enumerate(points)}
        triangles = self._triangles(tuple(points)) if self.n > 1 else []
        return Field(
            "lattice",
            positions(points),
            position(self.values[z] for z in points),
            position(map(charged, points)),
            [[rank[z] for z in cell] for cell in triangles],
            of=points,
            numbered=self.whole,
        )

    def cube_costs(self, box: Box) -> Values:
        """Those in a small box, which a sample may lack."""
        at = self.costs.get if self.whole else self.f.cost.at
        return {z: cost for z in box_points(box) if (cost := at(z)) is not None}

    def cell_holding(self, vertices: Sequence[Point]) -> cells.Cell:
        """A largest cell that has these vertices."""
        near = self.cube_costs([(high - 1, low + 1) for low, high in bounding_box(vertices)])
        return cells.cell_holding(near, self.kind, vertices)

    def cell(self, vertices: Sequence[Point]) -> list[Mark]:
        return shapes.solid(lattice_hull(self.cell_holding(vertices)), "cell")


def _sampled_sides(box: Box, floors: Iterable[int]) -> list[list[int]]:
    sides = [
        {*range(low, high, math.ceil((high - low + 1) / gaps)), high}
        for (low, high), gaps in zip(box, _SAMPLED[len(box)], strict=True)
    ]
    if len(box) == 3:
        sides[2].update(floors)
    return list(map(sorted, sides))


def _sample(f: Function, sides: Sequence[Sequence[int]]) -> Values:
    for points in (itertools.product(*sides), itertools.islice(sample_points(f), 1)):
        if values := {z: value for z in points if (value := f.at(z)) is not None}:
            return values
    return dict(itertools.islice(f.values().items(), 500))


@lru_cache(maxsize=64)
def _triangles_among(points: tuple[Point, ...], kind: Kind) -> tuple[cells.Cell, ...]:
    """In a plane they do not depend on the values, so an edit of the formula keeps them."""
    return tuple(cell for cell in cells.simplices(dict.fromkeys(points, 0), kind) if len(cell) == 3)
