"""Where the interpolation on a class's cells fails to be convex."""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from operator import sub

from lconvex import limits
from lconvex.convex.geometry.cells import Cell, cheapest_diagonals, cube_bases, simplices
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.submodular.linear import dependency


def wrong_creases(values: Values, kind: Kind, noise: Number = 0) -> list[Cell]:
    """The walls between neighbouring cells across which the interpolation bends down."""
    tips: dict[Cell, list[Point]] = defaultdict(list)
    for cell in simplices(values, kind):
        for tip in cell:
            tips[tuple(v for v in cell if v != tip)].append(tip)
    wrong = []
    for wall, pair in tips.items():
        limits.checkpoint()
        if wall and len(pair) == 2:
            points = (*wall, *pair)
            shares = _affine_dependency(tuple(tuple(map(sub, z, wall[0])) for z in points))
            if shares and shares[-2] > 0 and dot(shares, [values[z] for z in points]) < -4 * noise:
                wrong.append(wall)
    return wrong


@cache
def _affine_dependency(offsets: Cell) -> list[int] | None:
    return dependency([(1, *offset) for offset in offsets])


def untied_octahedron(values: Values) -> Point | None:
    """In 3D, the base of a cube whose octahedron has just one cheapest diagonal.

    M♮ needs two to tie. The interpolation can still be convex, but its cells are not M♮ cells.
    """
    return next((b for b in cube_bases(values) if len(cheapest_diagonals(values, b)) == 1), None)
