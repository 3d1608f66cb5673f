"""The Fujishige–Wolfe minimum-norm-point algorithm. Floats propose; only exact arithmetic decides.

Any base b and set X have a gap g(X) − Σ min(b_e, 0) ≥ 0. Every minimizer holds the elements with
b_e < −gap, and none holds one with b_e > gap. So a base found in floats, rebuilt in rationals,
settles elements with proof, whatever the denominators of g. The rest make a smaller problem.
Ties are never settled that way: they go to the same algorithm in exact arithmetic.
"""

from __future__ import annotations

from fractions import Fraction
from itertools import accumulate
from typing import Any

import numpy as np

from lconvex.errors import broken_trust
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.arrays import Array
from lconvex.submodular.greedy import Finite
from lconvex.submodular.linear import dependency
from lconvex.submodular.orlin import minimize_by_orlin


def minimize_by_wolfe(g: Finite) -> list[int]:
    """The least minimizer."""
    inside: list[int] = []
    free = list(range(g.size))
    while free:
        rest = g.minor(inside, free)
        corral = Corral(rest)
        base, gap = corral.settle_in_floats()
        if gap < 0:
            raise broken_trust()
        if not any(absolute(b) > gap for b in base):
            return inside + [free[e] for e in _least_of_ties(corral)]
        inside = inside + [e for e, b in zip(free, base, strict=True) if b < -gap]
        free = [e for b, e in sorted(zip(base, free, strict=True)) if absolute(b) <= gap]
    return inside


def _least_of_ties(corral: Corral) -> list[int]:
    """The negative part of the exact minimum-norm base."""
    point = corral.finish_exactly(most_cycles=corral.patience)
    if point is None:
        return minimize_by_orlin(corral.g)
    if corral.upper != sum(b for b in point if b < 0):
        raise broken_trust()
    return [e for e, b in enumerate(point) if b < 0]


class Corral:
    """Affinely independent vertices of the base polytope, and a point in their hull."""

    def __init__(self, g: Finite) -> None:
        self.g = g
        self.orders = [list(range(g.size))]  # that gave the vertices
        self.vertices = [g.vertex(self.orders[0])]
        self.weights: Array = np.ones(1)
        self.upper = min(accumulate(self.vertices[0], initial=0))  # the best g(X) − g(∅) seen
        # Wolfe's algorithm has no polynomial bound, so Orlin's takes over after this many cycles.
        self.patience = 20 * g.size + 20

    def next_vertex(self, point: Array) -> tuple[list[int], list[Number]]:
        order = np.argsort(point, kind="stable").tolist()
        vertex = self.g.vertex(order)
        self.upper = min(self.upper, *accumulate(vertex[e] for e in order))
        return order, vertex

    def settle_in_floats(self) -> tuple[list[Number], Number]:
        """An exact base and its gap, both times one factor, once the gap is small enough."""
        unit = max(map(absolute, self.vertices[0])) or 1
        try:
            rows = np.array([[float(c / unit) for c in self.vertices[0]]])
            for _ in range(self.patience):
                point = self.weights @ rows
                order, vertex = self.next_vertex(point)
                gap = float(self.upper / unit) - np.minimum(point, 0).sum()
                if 3 * np.count_nonzero(np.abs(point) > gap + 1e-9) >= len(point):
                    break
                row = np.array([float(c / unit) for c in vertex])
                if point @ (point - row) <= 1e-13 * (row @ row) or vertex in self.vertices:
                    break
                with np.errstate(all="raise", under="ignore"):
                    rows = self.absorb(np.vstack((rows, row)), order, vertex)
        except (OverflowError, FloatingPointError, np.linalg.LinAlgError):
            self.restart()
        shares = [int(weight * 2**52) + 1 for weight in self.weights]
        self.weights = np.array([Fraction(share, sum(shares)) for share in shares])
        base = [dot(shares, column) for column in zip(*self.vertices, strict=True)]
        return base, self.upper * sum(shares) - sum(b for b in base if b < 0)

    def finish_exactly(self, most_cycles: int = -1, enough: Number | None = None) -> Array | None:
        """The exact minimum-norm base, or one whose gap is `enough`. None past `most_cycles`."""
        rows = np.array(self.vertices, dtype=object)
        try:
            rows = self.shrink(rows)
        except np.linalg.LinAlgError:  # Rounding let a dependent vertex in.
            rows = rows[:1]
            self.restart()
        while most_cycles:
            point: Array = self.weights @ rows
            if enough is not None and self.upper - sum(b for b in point if b < 0) <= enough:
                return point
            order, vertex = self.next_vertex(point)
            row = np.array(vertex, dtype=object)
            if point @ row >= point @ point:
                return point
            rows, most_cycles = self.absorb(np.vstack((rows, row)), order, vertex), most_cycles - 1
        return None

    def restart(self) -> None:
        del self.orders[1:], self.vertices[1:]
        self.weights = np.array([Fraction(1)])

    def absorb(self, rows: Array, order: list[int], vertex: list[Number]) -> Array:
        self.orders.append(order)
        self.vertices.append(vertex)
        self.weights = np.append(self.weights, 0)
        return self.shrink(rows)

    def shrink(self, rows: Array) -> Array:
        """Wolfe's minor cycles: walk toward the affine hull's nearest point, dropping vertices."""
        while True:
            target = _nearest_in_affine_hull(rows)
            if (target > 0).all():
                self.weights = target
                return rows
            reach: list[tuple[Any, int]] = [
                (own / (own - goal) if own else 0, k)
                for k, (own, goal) in enumerate(zip(self.weights, target, strict=True))
                if goal <= 0
            ]
            share, leaving = min(reach)
            weights = self.weights + (target - self.weights) * share
            self.weights = np.maximum(np.delete(weights, leaving), 0)
            rows = np.delete(rows, leaving, axis=0)
            del self.orders[leaving], self.vertices[leaving]


def _nearest_in_affine_hull(rows: Array) -> Array:
    """Weights with sum 1 that make the combination of the rows shortest."""
    if rows.dtype != object:
        steps = np.linalg.lstsq((rows[1:] - rows[0]).T, -rows[0])[0]
        return np.concatenate(([1 - steps.sum()], steps))
    # At the nearest point, every row has the same inner product with it.
    solution = dependency([*(rows @ rows.T).tolist(), [-1] * len(rows)]) or [0]
    total = sum(solution[:-1])
    if total == 0:
        raise np.linalg.LinAlgError
    return np.array([Fraction(c, total) for c in solution[:-1]])
