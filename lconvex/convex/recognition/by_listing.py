"""Decides the class of a listed function, by local tests that together are a proof.

L♮: the domain is all that its own bounds on differences allow, and the interpolation bends upward
across every facet between Freudenthal cells, which is (A3).
M♮: exchanges connect the domain, and the exchange inequality holds two exchanges apart.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from itertools import combinations, combinations_with_replacement, permutations
from typing import NamedTuple, TypeAlias

import numpy as np

from lconvex import limits
from lconvex.convex.geometry.differences import difference_bounds
from lconvex.functions.function import Kind, Values
from lconvex.numbers.arithmetic import Number, Point, to_integers
from lconvex.numbers.arrays import SAFE, Array, Mask, dtype_for, integers

Violation: TypeAlias = tuple[Point, Point, int]  # x, y, and for M♮ the coordinate i from 0

_CALL_OVERHEAD = 300  # What one NumPy call costs, in look-ups.
_MOST_BITS = 4_000


class Neighbours(NamedTuple):
    """Rows of points. One of the `pairs` must cost no more than x and y; −1 is outside."""

    x: Array
    y: Array
    pairs: list[tuple[Array, Array]]


class UndecidedError(Exception):
    """The tests would take too long."""


def find_violation(values: Values, kind: Kind, noise: Values | None = None) -> Violation | None:
    """None proves that the function is of the class, up to each value's `noise` if given."""
    listing = _KeyedPoints(values, noise)
    count, n = listing.points.shape
    # With few points in many variables, scanning all pairs is less work than the local tests.
    if kind == "L":
        if count <= n:
            return _midpoint_scan(listing, range(count))
        return _l_violation(listing)
    if 8 * count <= n * n:
        return _exchange_scan(listing, range(count))
    return _m_violation(listing)


class AgainstAll:
    """Tests single points against all the others, where all pairs are too many."""

    def __init__(self, values: Values, kind: Kind, noise: Values) -> None:
        # An exchange starts where the point has more, or in the mirror image, where it has less.
        self._listings = {1: _KeyedPoints(values, noise)}
        if kind == "M":
            self._listings[-1] = _KeyedPoints(
                *({_times(-1, z): v[z] for z in v} for v in (values, noise))
            )
        self._scan = _midpoint_scan if kind == "L" else _exchange_scan

    def violation_at(self, z: Point) -> Violation | None:
        with suppress(UndecidedError):  # The look-ups may run out after many points.
            for sign, listing in self._listings.items():
                if found := self._scan(listing, [bisect_left(listing.tuples, _times(sign, z))]):
                    x, y = (_times(sign, point) for point in found[:2][::sign])
                    return x, y, found[2]
        return None


def _times(sign: int, z: Point) -> Point:
    return tuple(sign * c for c in z)


class _KeyedPoints:
    """Points in lexicographic order, under keys that add as the points do."""

    def __init__(self, values: Values, noise: Values | None) -> None:
        self.tuples = sorted(values)
        self.points = np.array(self.tuples, dtype=np.int64)
        numbers = [values[point] for point in self.tuples]
        if noise:
            numbers = [values[z] + sign * noise[z] for sign in (-1, 1) for z in self.tuples]
        both = _comparable(numbers)
        self.at_least, self.at_most = both[: len(values)], both[-len(values) :]
        self.low, self.high = self.points.min(axis=0), self.points.max(axis=0)
        self.strides: list[int] = []  # what one unit of each variable adds to a key
        key_count = 1
        for width in reversed((self.high - self.low).tolist()):
            self.strides.append(key_count)
            key_count *= width + 3  # No short move wraps around.
        self.strides.reverse()
        self._stride_array: Array = np.array(self.strides, dtype=dtype_for(key_count))
        self._slowness = 20 if key_count >= SAFE else 4 if both.dtype == object else 1
        if isinstance(both[0], Fraction):
            self._slowness = 20
        self.keys = self.keys_of(self.points)
        self._budget = limits.LOOKUPS

    def keys_of(self, points: Array) -> Array:
        keys: Array = (points - self.low).astype(self._stride_array.dtype) @ self._stride_array
        return keys

    def find(self, keys: Array) -> Array:
        """Row numbers, and −1 for a key outside the domain."""
        limits.checkpoint()
        self._budget -= len(keys) * self._slowness + _CALL_OVERHEAD
        if self._budget < 0:
            raise UndecidedError
        rows = np.minimum(np.searchsorted(self.keys, keys), len(self.keys) - 1)
        return np.where(self.keys[rows] == keys, rows, -1)

    def no_worse(self, p: Array, q: Array, x: Array | int, y: Array) -> Mask:
        """Where p and q are in the domain and cost no more than x and y."""
        cheap = self.at_least[p] + self.at_least[q] <= self.at_most[x] + self.at_most[y]
        fine: Mask = (p >= 0) & (q >= 0) & cheap
        return fine

    def nearest(self, row: int, among: Array) -> int:
        distances = np.abs(self.points[among] - self.points[row]).astype(float).sum(axis=1)
        return int(among[distances.argmin()])


def _comparable(numbers: list[Number]) -> Array:
    """Integers over a common denominator, unless that would be enormous."""
    common = 1
    for denominator in {number.denominator for number in numbers}:
        if (common := math.lcm(common, denominator)).bit_length() > _MOST_BITS:
            return np.array(numbers, dtype=object)
    return integers(to_integers(numbers)[0], headroom=4)


def local_inequalities(values: Values, kind: Kind) -> Iterator[Neighbours]:
    """All that the class asks of the values on a good domain, by rank in lexicographic order."""
    listing = _KeyedPoints(values, None)
    if kind == "L":
        return _l_neighbours(listing, difference_bounds(listing.points))
    return _m_neighbours(listing)


def _blocks(listing: _KeyedPoints, gaps: Array) -> list[tuple[list[int], int]]:
    """Variables at a fixed distance move together, and count as one. Each comes with its jump."""
    rows = (gaps + gaps.T)[listing.low < listing.high]
    together = {tuple(np.flatnonzero(row == 0).tolist()) for row in rows}
    return [(list(block), sum(listing.strides[i] for i in block)) for block in sorted(together)]


def _l_neighbours(listing: _KeyedPoints, gaps: Array) -> Iterator[Neighbours]:
    keys, jumps = listing.keys, [jump for _, jump in _blocks(listing, gaps)]
    for a, b in combinations([*jumps, -sum(jumps)], 2):
        y = listing.find(keys + (b - a))
        x = np.flatnonzero(y >= 0)
        yield Neighbours(x, y[x], [(listing.find(keys[x] + b), listing.find(keys[x] - a))])


def _l_violation(listing: _KeyedPoints) -> Violation | None:
    points, keys = listing.points, listing.keys
    gaps = difference_bounds(points)
    low, high = listing.low, listing.high
    for x, y, (midpoints,) in _l_neighbours(listing, gaps):
        if len(bad := np.flatnonzero(~listing.no_worse(*midpoints, x, y))):
            return listing.tuples[x[bad[0]]], listing.tuples[y[bad[0]]], 0
    for block, jump in _blocks(listing, gaps):
        i, others = block[0], np.setdiff1d(np.arange(len(low)), block)
        for sign, end, bounds in ((1, high[i], gaps[i]), (-1, low[i], gaps[:, i])):
            room = sign * (points[:, [i]] - points[:, others]) < bounds[others]
            allowed = np.flatnonzero((points[:, i] != end) & room.all(axis=1))
            if len(beside_hole := allowed[listing.find(keys[allowed] + sign * jump) < 0]):
                return _midpoint_scan(listing, [int(beside_hole[0]), *range(len(keys))])
    return None


def _midpoint_scan(listing: _KeyedPoints, rows: list[int] | range) -> Violation | None:
    everyone = np.arange(len(listing.keys))
    for x in rows:
        down = listing.keys_of((listing.points + listing.points[x]) // 2)
        up = listing.keys + listing.keys[x] - down
        fine = listing.no_worse(listing.find(up), listing.find(down), x, everyone)
        if not fine.all():
            return listing.tuples[x], listing.tuples[listing.nearest(x, everyone[~fine])], 0
    return None


def _m_jumps(listing: _KeyedPoints) -> list[int]:
    moving = listing.low < listing.high
    return [0, *(stride for stride, moves in zip(listing.strides, moving, strict=True) if moves)]


def _m_neighbours(listing: _KeyedPoints) -> Iterator[Neighbours]:
    keys = listing.keys
    for a, b, c, d in _double_exchanges(_m_jumps(listing)):
        y = listing.find(keys + (c + d - a - b))
        if len(x := np.flatnonzero(y >= 0)):
            halfway = [
                (listing.find(keys[x] + (first - a)), listing.find(keys[x] + (second - b)))
                for first, second in ([(c, d)] if a == b or c == d else [(c, d), (d, c)])
            ]
            yield Neighbours(x, y[x], halfway)


def _m_violation(listing: _KeyedPoints) -> Violation | None:
    keys, jumps = listing.keys, _m_jumps(listing)
    for x, y, pairs in _m_neighbours(listing):
        fine = np.logical_or.reduce([listing.no_worse(p, q, x, y) for p, q in pairs])
        if len(bad := np.flatnonzero(~fine)):
            return _exchange_scan(listing, [int(x[bad[0]]), int(y[bad[0]]), *range(len(keys))])
    # The domain is connected if every point but the first has an earlier neighbour.
    stranded = np.arange(1, len(keys))
    for a, b in permutations(jumps, 2):
        if a < b and len(stranded):
            stranded = stranded[listing.find(keys[stranded] + (a - b)) < 0]
    if len(stranded):
        return _exchange_scan(listing, [int(stranded[0]), *range(len(keys))])
    return None


def _double_exchanges(jumps: list[int]) -> Iterator[tuple[int, int, int, int]]:
    """Two units out of (a, b) and into (c, d), once for each pair of points; 0 is the outside."""
    for (a, b), (c, d) in combinations(combinations_with_replacement(jumps, 2), 2):
        if not {a, b} & {c, d}:
            yield a, b, c, d


def _exchange_scan(listing: _KeyedPoints, rows: list[int] | range) -> Violation | None:
    points, keys, strides = listing.points, listing.keys, listing.strides
    for x in rows:
        for i, out in enumerate(strides):
            y = np.flatnonzero(points[:, i] < points[x, i])
            if not len(y):
                continue
            results = listing.find(keys[x] - out + np.array([0, *strides], dtype=keys.dtype))
            for k in np.flatnonzero(results >= 0).tolist():
                back = strides[k - 1] if k else 0
                fine = listing.no_worse(results[[k]], listing.find(keys[y] + (out - back)), x, y)
                if k:  # A unit can come back only from a variable that y has more of.
                    fine &= points[y, k - 1] > points[x, k - 1]
                y = y[~fine]
            if len(y):
                return listing.tuples[x], listing.tuples[listing.nearest(x, y)], i
    return None
