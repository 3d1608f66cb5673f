"""Where the interpolation on a class's cells fails to be convex."""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from operator import sub
from typing import NamedTuple

from lconvex import limits
from lconvex.convex.geometry.cells import Cell, cheapest_diagonals, cube_bases, simplices
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.submodular.linear import dependency


class Crease(NamedTuple):
    """The wall between two cells. Σ share·point is the same over `tips` as over `on_wall`."""

    wall: Cell
    tips: dict[Point, int]  # each cell's vertex off the wall, with its share
    on_wall: dict[Point, int]
    bend: Number  # Σ share·value over the tips, less that on the wall. Convexity needs it ≥ 0.

    def is_wrong(self, noise: Number = 0) -> bool:
        return self.bend < 0 and not self.is_flat(noise)

    def is_flat(self, noise: Number = 0) -> bool:
        return -4 * noise <= self.bend <= 4 * noise


def creases(values: Values, kind: Kind) -> list[Crease]:
    tips: dict[Cell, list[Point]] = defaultdict(list)
    for cell in simplices(values, kind):
        for tip in cell:
            tips[tuple(v for v in cell if v != tip)].append(tip)
    found = []
    for wall, pair in tips.items():
        limits.checkpoint()
        if wall and len(pair) == 2:
            points = (*wall, *pair)
            shares = _affine_dependency(tuple(tuple(map(sub, z, wall[0])) for z in points))
            if shares and shares[-2] > 0:
                on_wall = {z: -share for z, share in zip(wall, shares, strict=False) if share}
                bend = dot(shares, [values[z] for z in points])
                found.append(Crease(wall, dict(zip(pair, shares[-2:], strict=True)), on_wall, bend))
    return found


@cache
def _affine_dependency(offsets: Cell) -> list[int] | None:
    return dependency([(1, *offset) for offset in offsets])


def untied_octahedron(values: Values) -> Point | None:
    """In 3D, the base of a cube whose octahedron has just one cheapest diagonal.

    M♮ needs two to tie. The interpolation can be convex anyway, but its cells are not M♮ cells.
    """
    return next((b for b in cube_bases(values) if len(cheapest_diagonals(values, b)) == 1), None)
