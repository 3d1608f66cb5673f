"""Builds the fastest model that a function allows: from its terms, its listing, or its oracle."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache

from lconvex.convex.differences import Differences
from lconvex.convex.l_descent import LModel
from lconvex.convex.laminar import Cost, CrossingError, LaminarTree
from lconvex.convex.m_descent import Laminar, MModel
from lconvex.convex.minimizer import Model
from lconvex.convex.recognize import recognize_l, recognize_m
from lconvex.errors import InputError
from lconvex.functions.box import bounding_box
from lconvex.functions.domain import TooManyPointsError, empty_domain, is_difference, is_sum
from lconvex.functions.function import Formula, Function, Kind, Values
from lconvex.functions.terms import Ridge
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.arrays import indices


def model_from_terms(f: Formula, kind: Kind) -> Model:
    """Raises BlameError unless the terms prove the class."""
    if kind == "L":
        region, graph = recognize_l(f)
        start = tuple(region.lower.tolist())
        if graph is None:
            return LModel(region, f.at, start)
        return LModel(region, _anchored(f, start, lambda z: graph.value(indices(z))), start, graph)
    found = recognize_m(f)
    if found is None:
        return model_from_oracle(f, kind)
    tree, linear = found.tree, found.linear
    ridges = {tree.node_of[form]: ridge for form, ridge in found.ridges.items()}

    def value(z: Point) -> Number:
        sums = tree.sums(z)
        return dot(linear, z) + sum(ridge.at(sums[node]) for node, ridge in ridges.items())

    slopes = {node: _slope(ridge) for node, ridge in ridges.items()}
    start = tree.point(found.ranges)
    laminar = Laminar(tree, f.domain, found.ranges, linear, slopes)
    return MModel(found.ranges[: tree.n], _anchored(f, start, value), start, laminar)


def model_from_values(values: Values, kind: Kind) -> Model:
    start = next(iter(values))
    if kind == "L":
        return LModel(Differences.of_points(list(values)), values.get, start)
    return MModel(bounding_box(values), values.get, start)


def model_from_oracle(f: Function, kind: Kind) -> Model:
    start = next(sample_points(f), None)
    if start is None:
        raise InputError(
            "where: found no point with a finite value to start from. A function this large "
            "needs its whole domain in the bounds and conditions."
        )
    if kind == "L":
        return LModel(Differences.of_domain(f.domain), f.at, start)
    return MModel(f.domain.box, f.at, start)


def sample_points(f: Function) -> Iterator[Point]:
    """A few points of a domain that is too large to list: central ones, then extreme ones."""
    return (point for point in _candidates(f) if f.at(point) is not None)


def _candidates(f: Function) -> Iterator[Point]:
    conditions = f.domain.conditions
    if all(map(is_difference, conditions)):
        region = Differences.of_domain(f.domain)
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


def _anchored(
    f: Function, start: Point, value: Callable[[Point], Number]
) -> Callable[[Point], Number]:
    """The terms leave out a constant, which one true value restores."""
    constant = (f.at(start) or 0) - value(start)
    return lambda z: value(z) + constant


def _slope(ridge: Ridge) -> Cost:
    if not ridge.hinges and not ridge.parts:
        square = ridge.square
        return lambda t: square * (2 * t + 1)
    return lru_cache(512)(lambda t: ridge.at(t + 1) - ridge.at(t))
