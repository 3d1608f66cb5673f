"""Values between lattice points: Freudenthal interpolation (2.3), and the convex closure."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import pairwise

from lconvex.convex.minimize.builders import trusted_model
from lconvex.convex.minimize.interface import Model
from lconvex.convex.minimize.m_natural.descent import MModel
from lconvex.convex.recognition.classification import MayRestOnTrust, SpotCheck, rests_on_trust
from lconvex.functions.box import in_box
from lconvex.functions.function import Function, require_function
from lconvex.functions.representations.oracle import has_trusted_values
from lconvex.numbers.arithmetic import Number, Point, dot


@dataclass(frozen=True, repr=False)
class Extension(MayRestOnTrust):
    """A point as Σ coefficient·vertex, and ``value`` = Σ coefficient·f(vertex).

    Vertices with coefficient 0 are left out. Outside the domain's cells the value is infinite.
    """

    value: Fraction | float
    vertices: tuple[Point, ...]
    coefficients: tuple[Fraction, ...]


def interpolate(function: Function, point: Iterable[object]) -> Extension:
    """The Freudenthal interpolation (2.1)–(2.3), for any function.

    >>> from lconvex import from_table
    >>> g = from_table({(0, 0): 0, (1, 0): -3, (0, 1): -3, (1, 1): -4})
    >>> e = interpolate(g, (0.5, 0.5))
    >>> e.value, e.vertices
    (Fraction(-2, 1), ((0, 0), (1, 1)))
    """
    f = require_function(function)
    cell = _FreudenthalCell(f.names.vector(point, "point"))
    found = _combination(f, cell.vertices, cell.coefficients)
    return replace(found, trusted=has_trusted_values(f))


def extend(function: Function, point: Iterable[object]) -> Extension:
    """The convex extension f̂ of an L♮- or M♮-convex function.

    For L♮ it is `interpolate`. For M♮ it is the convex closure, which has other cells. For a
    function that is to be maximized, it is the concave one.

    >>> from lconvex import from_table
    >>> g = from_table({(0, 0): 0, (1, 0): -3, (0, 1): -3, (1, 1): -4})
    >>> e = extend(g, (0.5, 0.5))
    >>> e.value, e.vertices
    (Fraction(-3, 1), ((0, 1), (1, 0)))
    """
    f = require_function(function)
    exact = f.names.vector(point, "point")
    model = trusted_model(f)
    with SpotCheck(f) as spot_check:
        found = _closure(f, model, exact)
    vertices = found.vertices or _FreudenthalCell(exact).vertices
    spot_check.around(z for z in vertices if f.at(z) is not None)
    return replace(found, trusted=rests_on_trust(f))


def _closure(f: Function, model: Model, exact: Sequence[Number]) -> Extension:
    cell = _FreudenthalCell(exact)
    if model.kind == "L" or not cell.order:
        return _combination(f, cell.vertices, cell.coefficients)
    slab, outside = _slab(f.cost, model, exact), Extension(f.sign * math.inf, (), ())
    if slab is None:
        return outside
    simplex = _Simplex(cell)
    simplex.optimize(slab.flat(), lambda z: int(slab.at(z) is None))
    if simplex.uses(lambda z: slab.at(z) is None):
        return outside
    penalty = 2
    while True:
        simplex.optimize(slab, _with_penalty(slab, penalty))
        if not simplex.uses(lambda z: slab.at(z) is None):
            return _combination(f, simplex.basis, [row[0] for row in simplex.rows])
        penalty *= penalty


def _slab(f: Function, model: Model, point: Sequence[Number]) -> MModel | None:
    """f on the point's unit cube, between the whole sums next to the point's. Its cell is there."""
    if not in_box(point, f.bounds):
        return None
    cube = model.within([(math.floor(c), math.ceil(c)) for c in point])
    if not isinstance(cube, MModel):
        return None
    box, low, high = cube.box, math.floor(sum(point)), math.ceil(sum(point))

    def in_cube(z: Point) -> Number | None:
        return f.at(z) if in_box(z, box) else None

    return MModel(box, in_cube, cube.start).where_zero(
        box, lambda z: max(low - sum(z), sum(z) - high, 0)
    )


def _with_penalty(slab: MModel, penalty: int) -> Callable[[Point], Number]:
    return lambda z: penalty if (value := slab.at(z)) is None else value


def _combination(f: Function, vertices: Sequence[Point], shares: Sequence[Number]) -> Extension:
    used = sorted((v, Fraction(share)) for v, share in zip(vertices, shares, strict=True) if share)
    points, coefficients = tuple(v for v, _ in used), tuple(share for _, share in used)
    values = [value for value in map(f.at, points) if value is not None]
    if len(values) < len(points):
        return Extension(f.sign * math.inf, points, coefficients)
    return Extension(f.outcome(dot(coefficients, values)), points, coefficients)


class _FreudenthalCell:
    """The Freudenthal cell of a point, within the face of the unit cube that holds it."""

    def __init__(self, point: Sequence[Number]) -> None:
        self.base = [math.floor(c) for c in point]
        fractional = [i for i, c in enumerate(point) if c != self.base[i]]
        self.order = sorted(fractional, key=lambda i: self.base[i] - point[i])
        vertex = self.base.copy()
        self.vertices = [tuple(vertex)]
        for i in self.order:
            vertex[i] += 1
            self.vertices.append(tuple(vertex))
        self.coefficients = self.barycentric(point)

    def barycentric(self, point: Sequence[Number]) -> list[Number]:
        parts = [1, *(point[i] - self.base[i] for i in self.order), 0]
        return [a - b for a, b in pairwise(parts)]


class _Simplex:
    """The cheapest mixture of the cube's corners, by the simplex method with column generation.

    It works in the coordinates of the Freudenthal cell, which is the first basis. Each row holds
    a coefficient and then its row of the inverse; the lexicographic rule prevents cycling.
    """

    def __init__(self, cell: _FreudenthalCell) -> None:
        self.cell, self.basis = cell, cell.vertices.copy()
        size = len(self.basis)
        self.rows: list[list[Number]] = [
            [share, *(int(j == k) for j in range(size))]
            for k, share in enumerate(cell.coefficients)
        ]

    def uses(self, test: Callable[[Point], bool]) -> bool:
        return any(row[0] and test(z) for z, row in zip(self.basis, self.rows, strict=True))

    def optimize(self, cube: Model, cost: Callable[[Point], Number]) -> None:
        while True:
            costs = [cost(z) for z in self.basis]
            duals = [dot(costs, column) for column in zip(*self.rows, strict=True)][1:]
            prices: list[Number] = [0] * len(self.cell.base)
            for i, (before, after) in zip(self.cell.order, pairwise(duals), strict=True):
                prices[i] = after - before
            entering = cube.minimizer(prices).lowest(1)
            coordinates = self.cell.barycentric(entering)
            if cost(entering) >= dot(duals, coordinates):
                return
            column = [dot(row[1:], coordinates) for row in self.rows]
            pivot, leaving = min(
                ([Fraction(entry, c) for entry in row], k)
                for k, (row, c) in enumerate(zip(self.rows, column, strict=True))
                if c > 0
            )
            for row, c in zip(self.rows, column, strict=True):
                row[:] = [entry - c * p for entry, p in zip(row, pivot, strict=True)]
            self.rows[leaving], self.basis[leaving] = list(pivot), entering
