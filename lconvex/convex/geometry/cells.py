"""The cells on which the extension of a function of up to three variables is linear.

L♮ has Freudenthal cells. M♮ cuts the unit square along its anti-diagonal, and the unit cube into
two tetrahedra and an octahedron, which the values may split further.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import TypeAlias

from lconvex import limits
from lconvex.convex.geometry.moves import forward_directions, shifted
from lconvex.functions.box import bounding_box, box_points
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Number, Point
from lconvex.submodular.linear import dependency

Cell: TypeAlias = tuple[Point, ...]

# The opposite corners of the octahedron in the unit cube.
DIAGONALS = (((1, 0, 0), (0, 1, 1)), ((0, 1, 0), (1, 0, 1)), ((0, 0, 1), (1, 1, 0)))


def edges(values: Values, kind: Kind) -> list[tuple[Point, Point]]:
    """Each edge of a cell, once."""
    forward = forward_directions(len(next(iter(values))), kind)
    return [(z, end) for z in values for offset in forward if (end := shifted(z, offset)) in values]


def freudenthal_chain(order: Sequence[int]) -> Cell:
    """The cell of (2.1) at the origin: 0, then the unit vectors added in this order."""
    return tuple(
        tuple(int(i in order[:k]) for i in range(len(order))) for k in range(len(order) + 1)
    )


@cache
def unit_simplices(n: int, kind: Kind, diagonal: int = 0) -> list[Cell]:
    """A triangulation of the unit cube. For M♮ in 3D, the octahedron is cut along `diagonal`."""
    if kind == "L" or n == 1:
        return [freudenthal_chain(order) for order in itertools.permutations(range(n))]
    corners = list(itertools.product((0, 1), repeat=n))
    ends = [tuple(c for c in corners if sum(c) <= 1), tuple(c for c in corners if sum(c) >= n - 1)]
    if n == 2:
        return ends
    others = [pair for k, pair in enumerate(DIAGONALS) if k != diagonal]
    return [
        *ends,
        *(tuple(sorted((*DIAGONALS[diagonal], *p))) for p in itertools.product(*others)),
    ]


def diagonal_costs(values: Values, base: Point) -> list[Number | float]:
    """For each diagonal of the octahedron at `base`, the sum of the values at its ends."""
    costs: list[Number | float] = []
    for diagonal in DIAGONALS:
        a, b = (values.get(shifted(base, end)) for end in diagonal)
        costs.append(math.inf if a is None or b is None else a + b)
    return costs


def cheapest_diagonals(values: Values, base: Point) -> list[int]:
    if len(base) != 3:
        return [0]
    costs = diagonal_costs(values, base)
    return [k for k, cost in enumerate(costs) if cost == min(costs)]


def cube_bases(values: Values) -> Iterator[Point]:
    """The lowest corners of the unit cubes that touch the domain, within its bounding box."""
    box = [(low, max(high - 1, low)) for low, high in bounding_box(values)]
    near = {
        tuple(min(max(c - d, low), high) for c, d, (low, high) in zip(z, back, box, strict=True))
        for z in values
        for back in itertools.product((0, 1), repeat=len(z))
    }
    return iter(sorted(near))


def simplices(values: Values, kind: Kind) -> list[Cell]:
    """A triangulation of the domain on which the class's interpolation is linear."""
    found = []
    for base in cube_bases(values):
        limits.checkpoint()
        diagonal = cheapest_diagonals(values, base)[0] if kind == "M" else 0
        found += [
            _shifted(values, base, shape) for shape in unit_simplices(len(base), kind, diagonal)
        ]
    return _maximal(found)


def cells_at(values: Values, kind: Kind, base: Point) -> list[Cell]:
    """The cells of one unit cube, each cut down to its vertices in the domain."""
    shapes = unit_simplices(len(base), kind)
    if kind == "M" and len(base) == 3:
        tied = cheapest_diagonals(values, base)
        square = tuple(end for k in tied for end in DIAGONALS[k])
        tips = [end for k in range(3) if k not in tied for end in DIAGONALS[k]]
        if len(tied) == 1:  # This never happens for an M♮-convex function.
            shapes = unit_simplices(3, kind, tied[0])
        else:
            shapes = [*shapes[:2], *([(*square, tip) for tip in tips] or [square])]
    return _maximal(_shifted(values, base, shape) for shape in shapes)


def cell_holding(values: Values, kind: Kind, vertices: Sequence[Point]) -> Cell:
    """A largest cell that has these vertices, which `extend` gives for a point inside it."""
    bases = [(high - 1, low) for low, high in bounding_box(vertices)]
    found = [
        cell
        for base in box_points(bases)
        for cell in cells_at(values, kind, base)
        if set(vertices) <= set(cell)
    ]
    return max(reversed(found), key=len)


def barycentric_map(shape: Cell) -> list[list[int]]:
    """For each vertex of a unit simplex, its coefficient as a linear function of (1, point)."""
    columns = [(1, *vertex) for vertex in shape]
    size = len(columns)
    inverse = [dependency([*columns, [-(i == k) for i in range(size)]]) or [] for k in range(size)]
    return [[column[k] for column in inverse] for k in range(size)]


def _shifted(values: Values, base: Point, shape: Cell) -> Cell:
    return tuple(sorted(z for offset in shape if (z := shifted(base, offset)) in values))


def _maximal(cells: Iterable[Cell]) -> list[Cell]:
    unique = set(cells) - {()}
    covered = {
        face
        for cell in unique
        for k in range(len(cell))
        for face in itertools.combinations(cell, k)
    }
    return sorted(unique - covered)


def chain_order(chain: Cell) -> list[int]:
    """The order σ of a Freudenthal cell: the coordinates that rise along it, counted from 1."""
    return [
        [p != q for p, q in zip(a, b, strict=True)].index(True) + 1
        for a, b in itertools.pairwise(chain)
    ]


def is_set_function(values: Values) -> bool:
    return all(c in (0, 1) for z in values for c in z)
