"""A laminar sum Σ φ_S(x(S)), in the forms that the descents take."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from lconvex.convex.minimize.m_natural.tree_exchanges import Cost, TreeExchanges
from lconvex.convex.recognition.by_terms.convex_sum import LaminarSum
from lconvex.functions.box import Box, Range, ends_of
from lconvex.functions.domain import Domain
from lconvex.functions.terms.splitting import Ridge
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.arrays import Array, Mask, dtype_for, indices, magnitude
from lconvex.numbers.ratios import Ratios

_MOST_VARIABLES_ONE_BY_ONE = 24  # Past this, arrays are faster.


class Level(NamedTuple):
    """The sets at one depth, and their children: the `variables`, and with sets too, `members`."""

    sets: Array
    variables: Array
    members: Array


@dataclass(frozen=True)
class Outline:
    """What the descents by arrays need to know of the tree."""

    terms: LaminarSum

    @cached_property
    def levels(self) -> list[Level]:
        """From the deepest up to the root."""
        depths = self._along_paths(np.ones(len(self.terms.low), dtype=np.int64))
        order, n = np.argsort(depths, kind="stable"), self.terms.dimension
        layers = np.split(order, np.flatnonzero(np.diff(depths[order])) + 1)
        owners = [indices([len(depths)]), *(layer[layer >= n] for layer in layers[:-1])]
        pairs = zip(owners, layers, strict=True)
        return [Level(sets, layer[layer < n], layer) for sets, layer in pairs][::-1]

    @cached_property
    def is_curved(self) -> Mask:
        ridges = self.terms.ridges
        found: Mask = ridges.has_parts | (ridges.squares.top != 0)
        found[ridges.owners] = True
        return found

    @cached_property
    def longest_path(self) -> int:
        """The most slopes, other than 0, that one exchange adds up."""
        counts = self.is_curved.astype(np.int64)
        counts[: self.terms.dimension] = 1
        return 2 * int(self._along_paths(counts).max())

    @cached_property
    def linear(self) -> Ratios:
        """For each t_k."""
        return Ratios.joined([self.terms.linear, Ratios.zeros(len(self.terms.forms))])

    def _along_paths(self, counts: Array) -> Array:
        """For each t_k, its count and those of all sets above it."""
        parents, n = self.terms.parents, self.terms.dimension
        sums = np.append(counts, 0)
        for k in reversed(range(n, len(parents))):
            sums[k] += sums[parents[k]]
        sums[:n] += sums[parents[:n]]
        return sums[:-1]


@dataclass(frozen=True)
class Laminar:
    terms: LaminarSum
    domain: Domain
    ranges: list[Range]  # of the tree's nodes, within those of the terms
    linear: Sequence[Number]
    slopes: dict[int, Cost]  # by node
    outline: Outline

    @staticmethod
    def of(terms: LaminarSum, domain: Domain) -> Laminar:
        slopes = {terms.nodes[k]: _slope(ridge) for k, ridge in terms.written.items()}
        return Laminar(terms, domain, terms.ranges, terms.linear.numbers(), slopes, Outline(terms))

    @property
    def box(self) -> Box:
        return self.ranges[: self.terms.dimension]

    @cached_property
    def limits(self) -> tuple[Array, Array]:
        """The least and the greatest of each t_k, in a type that holds the sum of all widths."""
        low, high = ends_of([self.ranges[node] for node in self.terms.nodes])
        dtype = dtype_for(4 * len(low) * max(magnitude(low), magnitude(high)))
        return low.astype(dtype), high.astype(dtype)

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

    def chords(self, t: Array, back: Array, ahead: Array) -> tuple[Ratios, Ratios]:
        """As those of the ridges, with the linear part."""
        left, right = self.terms.ridges.chords(t, back, ahead)
        return left + self.outline.linear, right + self.outline.linear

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
        return replace(Laminar.of(self.terms.flat(), self.domain), ranges=self.ranges)


def _slope(ridge: Ridge) -> Cost:
    if not ridge.hinges and not ridge.parts:
        square = ridge.square
        return lambda t: square * (2 * t + 1)
    return lru_cache(512)(lambda t: ridge.at(t + 1) - ridge.at(t))
