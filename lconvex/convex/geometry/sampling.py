"""Finds points of a domain that is too large to list."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.geometry.laminar import CrossingError, LaminarTree
from lconvex.functions.domain import TooManyPointsError, empty_domain
from lconvex.functions.function import Function
from lconvex.functions.terms.forms import is_difference, is_sum
from lconvex.numbers.arithmetic import Point


def sample_points(f: Function) -> Iterator[Point]:
    """A few points of a domain that is too large to list: central ones, then extreme ones."""
    return (point for point in _candidates(f) if f.at(point) is not None)


def _candidates(f: Function) -> Iterator[Point]:
    conditions = f.domain.conditions
    if all(map(is_difference, conditions)):
        region = Differences.of_function(f)
        lower, upper = region.lower, region.upper
        for point in ((lower + upper) // 2, lower, upper, (0 * lower).clip(lower, upper)):
            yield tuple(point.tolist())
        return
    with suppress(CrossingError):
        if all(map(is_sum, conditions)):
            tree = LaminarTree.of_domain(f.domain)
            ranges = tree.ranges(f.domain.box, f.domain)
            if ranges is None:
                raise empty_domain()
            yield from (tree.point(ranges, halves) for halves in (1, 0, 2))
            return
    with suppress(TooManyPointsError):
        yield f.domain.first_point()
