"""Boxes: a (low, high) range for each variable."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeAlias, TypeVar

from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.arrays import Array, integers

Range: TypeAlias = tuple[int, int]
Box: TypeAlias = Sequence[Range]

_Coordinate = TypeVar("_Coordinate", int, Number)


def bounding_box(points: Iterable[Sequence[_Coordinate]]) -> list[tuple[_Coordinate, _Coordinate]]:
    """The least box that holds the points.

    >>> bounding_box([(1, 5), (3, -2), (2, 0)])
    [(1, 3), (-2, 5)]
    """
    return [(min(column), max(column)) for column in zip(*points, strict=True)]


def ends_of(box: Box) -> tuple[Array, Array]:
    """The low ends and the high ends."""
    low, high = integers([*itertools.chain.from_iterable(box)]).reshape(-1, 2).T
    return low.copy(), high.copy()


def box_size(box: Box) -> int:
    """The number of its lattice points."""
    return math.prod(high - low + 1 for low, high in box)


def box_points(box: Box) -> Iterator[Point]:
    """Its lattice points, in lexicographic order."""
    return itertools.product(*(range(low, high + 1) for low, high in box))


def in_box(point: Sequence[Number | float], box: Sequence[tuple[float, float]]) -> bool:
    return all(low <= c <= high for c, (low, high) in zip(point, box, strict=True))


def run_around(middle: int, most: int, within: range) -> range:
    """Up to `most` neighbours. At an end of `within` the run shifts, and keeps its length."""
    start = max(within.start, min(middle - most // 2, within.stop - most))
    return range(start, min(start + most, within.stop))
