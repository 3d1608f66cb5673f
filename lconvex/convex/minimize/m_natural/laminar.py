"""A laminar sum Σ φ_S(x(S)), in the forms that the descents take."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from lconvex.convex.minimize.m_natural.tree_exchanges import Cost, TreeExchanges
from lconvex.convex.recognition.by_terms.convex_sum import LaminarSum
from lconvex.functions.box import Box, Range, ends_of
from lconvex.functions.domain import Domain
from lconvex.functions.terms import Ridge
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios

_MOST_VARIABLES_ONE_BY_ONE = 24  # Past this, arrays are faster.


@dataclass(frozen=True)
class Laminar:
    terms: LaminarSum
    domain: Domain
    ranges: list[Range]  # of the tree's nodes, within those of the terms
    linear: Sequence[Number]
    slopes: dict[int, Cost]  # by node

    @staticmethod
    def of(terms: LaminarSum, domain: Domain) -> Laminar:
        slopes = {terms.nodes[k]: _slope(ridge) for k, ridge in terms.written.items()}
        return Laminar(terms, domain, terms.ranges, terms.linear.numbers(), slopes)

    @property
    def box(self) -> Box:
        return self.ranges[: self.terms.dimension]

    @cached_property
    def limits(self) -> tuple[Array, Array]:
        """The least and the greatest of each t_k."""
        return ends_of([self.ranges[node] for node in self.terms.nodes])

    @property
    def is_large(self) -> bool:
        return self.terms.dimension > _MOST_VARIABLES_ONE_BY_ONE

    def value(self, z: Point) -> Number:
        """Up to a constant."""
        terms = self.terms
        if self.is_large:
            x = indices(z)
            return (terms.linear * Ratios(x)).total() + terms.ridges.at(terms.arguments(x)).total()
        sums = terms.tree.sums(z)
        curved = sum(ridge.at(sums[terms.nodes[k]]) for k, ridge in terms.written.items())
        return dot(self.linear, z) + curved

    def point(self) -> Point:
        return self.terms.tree.point(self.ranges)

    def exchanges(self, start: Point, factor: int, prices: list[int]) -> TreeExchanges:
        """Those of factor·f − ⟨prices,·⟩."""
        net = [p - factor * c if c else p for p, c in zip(prices, self.linear, strict=True)]
        return TreeExchanges(self.terms.tree, self.ranges, self.slopes, start, factor, net)

    def within(self, box: Box) -> Laminar | None:
        ranges = self.terms.tree.ranges(box, self.domain)
        return None if ranges is None else replace(self, ranges=ranges)

    def flat(self) -> Laminar:
        zeros = Ratios.zeros(self.terms.dimension)
        terms = replace(self.terms, linear=zeros, written={})
        return Laminar(terms, self.domain, self.ranges, zeros.numbers(), {})


def _slope(ridge: Ridge) -> Cost:
    if not ridge.hinges and not ridge.parts:
        square = ridge.square
        return lambda t: square * (2 * t + 1)
    return lru_cache(512)(lambda t: ridge.at(t + 1) - ridge.at(t))
