"""Builds the fastest model that a function allows: from its terms, its listing, or its oracle."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.geometry.laminar import LaminarTree
from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.minimize.interface import Model
from lconvex.convex.minimize.l_natural.descent import LModel
from lconvex.convex.minimize.l_natural.pairwise import PairwiseSum
from lconvex.convex.minimize.m_natural.descent import Laminar, MModel
from lconvex.convex.minimize.m_natural.tree_exchanges import Cost
from lconvex.errors import InputError
from lconvex.functions.box import Range, bounding_box
from lconvex.functions.formula import Formula
from lconvex.functions.function import Function, Kind, Values
from lconvex.functions.terms import Ridge, Terms
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.arrays import indices


def model_from_graph(f: Formula, region: Differences, graph: PairwiseSum | None) -> Model:
    """An L♮-convex formula. Without a graph, its moves are found from its values."""
    start = tuple(region.lower.tolist())
    if graph is None:
        return LModel(region, f.at, start)
    return LModel(region, _anchored(f, start, lambda z: graph.value(indices(z))), start, graph)


def model_from_tree(f: Formula, tree: LaminarTree, ranges: list[Range], terms: Terms) -> Model:
    """An M♮-convex formula whose terms are linear, or ridges on the sums of the tree."""
    ridges = {tree.node_of[form]: ridge for form, ridge in terms.ridges.items()}

    def value(z: Point) -> Number:
        sums = tree.sums(z)
        return dot(terms.linear, z) + sum(ridge.at(sums[node]) for node, ridge in ridges.items())

    slopes = {node: _slope(ridge) for node, ridge in ridges.items()}
    start = tree.point(ranges)
    laminar = Laminar(tree, f.domain, ranges, terms.linear, slopes)
    return MModel(ranges[: tree.n], _anchored(f, start, value), start, laminar)


def model_from_values(values: Values, kind: Kind, noisy: Function | None = None) -> Model:
    start = next(iter(values))
    if kind == "L":
        return LModel(Differences.of_points(list(values)), values.get, start, noisy=noisy)
    return MModel(bounding_box(values), values.get, start, noisy=noisy)


def model_from_oracle(f: Function, kind: Kind) -> Model:
    start = next(sample_points(f), None)
    if start is None:
        raise InputError(
            "where: found no point with a finite value to start from. A function this large "
            "needs its whole domain in the bounds and conditions."
        )
    if kind == "L":
        return LModel(Differences.of_domain(f.domain), f.at, start, noisy=f)
    return MModel(f.domain.box, f.at, start, noisy=f)


def _anchored(
    f: Formula, start: Point, value: Callable[[Point], Number]
) -> Callable[[Point], Number]:
    """The terms leave out a constant, which one true value restores."""
    constant = f.searched_value(start) - value(start)
    return lambda z: value(z) + constant


def _slope(ridge: Ridge) -> Cost:
    if not ridge.hinges and not ridge.parts:
        square = ridge.square
        return lambda t: square * (2 * t + 1)
    return lru_cache(512)(lambda t: ridge.at(t + 1) - ridge.at(t))
