"""Finds the least minimizer one bit at a time, with one minimum cut for each bit.

Where terms and conditions only compare variables, each level set {x > t} is a minimum cut of its
own (Hochbaum, 2001).

Invariant: the least minimizer lies between `lower` and `upper`, and each pass halves the gap in
every coordinate. So it takes O(log K) minimizations.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.minimize.interface import power_of_two_below
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum
from lconvex.functions.terms.ridges import Ridges
from lconvex.numbers.arcs import NO_ARCS, Arcs
from lconvex.numbers.arithmetic import Number, simplest_alike
from lconvex.numbers.arrays import Array, Mask, dtype_for, indices, magnitude, with_headroom
from lconvex.numbers.ratios import Ratios
from lconvex.submodular.setfunction import CutFunction


@dataclass(frozen=True)
class Comparisons:
    """Σ linear·x_i + squares·x_i² + others(x_i), and Σ weight·max(x_tail − x_head, 0).

    The three arrays of numbers are scaled by `denominator`.
    """

    linear: Array
    squares: Array
    arcs: Arcs
    weights: Array
    denominator: int
    others: Ridges | None
    steepest: int  # bounds the sum of the scaled slopes of all but `others`

    @staticmethod
    def of(terms: ConvexSum) -> Comparisons | None:
        """None unless the terms have this form."""
        n, ridges = terms.dimension, terms.ridges
        edges = np.flatnonzero(ridges.owners >= n)
        has_more = ridges.has_parts
        is_curved = ridges.squares.top[n:].any() or has_more[n:].any() or ridges.knots[edges].any()
        if terms.pairs or terms.maxima or is_curved or (ridges.weights.top[edges] < 0).any():
            return None
        has_more[ridges.owners] = True
        others = ridges.among(np.arange(len(ridges)) < n) if has_more[:n].any() else None
        squares = Ratios.zeros(n) if others else ridges.squares[:n]
        whole, unit = Ratios.joined([terms.linear, squares, ridges.weights[edges]]).as_integers()
        reach = max(magnitude(terms.low[:n]), magnitude(terms.high[:n]))
        steepest = len(whole) * magnitude(whole) * (2 * reach + 3)
        arcs = terms.forms.arcs.among(ridges.owners[edges] - n)
        linear, own, weights = np.split(whole, [n, 2 * n])
        return Comparisons(linear, own, arcs, weights, unit, others, steepest)

    @staticmethod
    def zero(n: int) -> Comparisons:
        zeros = np.zeros(n, dtype=np.int64)
        return Comparisons(zeros, zeros, NO_ARCS, indices(), 1, None, 0)


def halve_levels(
    f: Comparisons,
    region: Differences,
    slope: Number,
    weights: Array,
    least_minimizer: Callable[[CutFunction], Mask],
) -> Array:
    """The least minimizer of f − slope·⟨weights,·⟩ in a region whose gaps are all 0."""
    lower, upper = region.lower.copy(), region.upper.copy()
    cuts = _Cuts(f, region, slope, weights)
    base = int(lower.min())
    half = power_of_two_below(int(upper.max()) - base)
    while len(free := (lower < upper).nonzero()[0]):
        level, top = lower[free], upper[free]
        if (top - level).max() > 1:
            # The middle of each variable's block, where blocks of 2·half values start at `base`.
            middle = ((level - base) & -2 * half) + (base + half - 1)
            asked = ((level <= middle) & (middle < top)).nonzero()[0]
            free, level = free[asked], middle[asked]
        half //= 2
        if len(free):
            is_above = least_minimizer(cuts.at(free, level, lower, upper))
            lower[free[is_above]] = level[is_above] + 1
            upper[free[~is_above]] = level[~is_above]
    return lower


class _Cuts:
    """The cut functions of one descent."""

    def __init__(self, f: Comparisons, region: Differences, slope: Number, weights: Array) -> None:
        self.f, self.needs, self.slope, self.weights = f, region.arcs, slope, weights
        tilt = 0 if f.others else slope * f.denominator  # With others, it is tilted later.
        # Two sets differ in spending by no more than all the weights, so this has the same cuts.
        tilt = simplest_alike(tilt, max(int(np.abs(weights).sum()), 1))
        top, bottom = tilt.numerator, tilt.denominator
        charges = len(weights) * abs(top) * (magnitude(weights) + 1)
        dtype = dtype_for((f.steepest + 1) * bottom + charges)
        self.linear: Array = f.linear.astype(dtype) * bottom
        self.squares: Array = f.squares.astype(dtype) * bottom
        if top:
            self.linear -= weights.astype(dtype) * top
        # An arc whose tail stays above its head is linear, and one whose tail stays below is 0.
        (tails, heads), lower, upper = f.arcs, region.lower, region.upper
        is_over = lower[tails] >= upper[heads]
        kept = (~is_over & (upper[tails] > lower[heads])).nonzero()[0]
        capacities: Array = f.weights.astype(dtype) * bottom
        np.add.at(self.linear, tails, capacities * is_over)
        np.subtract.at(self.linear, heads, capacities * is_over)
        self.arcs, self.capacities = f.arcs.among(kept), capacities[kept]

    def at(self, asked: Array, level: Array, lower: Array, upper: Array) -> CutFunction:
        """X ↦ the change if those in X, of the variables asked, rise past their levels."""
        unary, x, rank = self.linear.copy(), lower.copy(), np.full(len(lower), -1)
        x[asked], rank[asked] = level, np.arange(len(asked))
        (tails, heads), room = self.arcs, self.capacities
        np.add.at(unary, tails, room * (upper[heads] <= x[tails]))
        np.subtract.at(unary, heads, room * (lower[tails] > x[heads]))
        unary = unary[asked] + self.squares[asked] * (2 * level + 1)
        arcs, kept = _on_one_level(self.arcs, rank, x)
        needs = _on_one_level(self.needs, rank, x)[0] if len(self.needs.tails) else NO_ARCS
        g = CutFunction(unary, arcs, room[kept], needs, self.f.denominator)
        return self._with_others(g, self.f.others, rank >= 0, level) if self.f.others else g

    def _with_others(
        self, g: CutFunction, others: Ridges, asked: Mask, level: Array
    ) -> CutFunction:
        slopes = others.among(asked).slopes(level) + Ratios(g.unary, g.denominator)
        weights = self.weights[asked]
        if len(g.capacities) or len(g.needs.tails):
            both = Ratios.joined([slopes, Ratios(g.capacities, g.denominator)])
            whole, unit = both.as_integers()
            whole = with_headroom(whole, len(whole))
            joint = CutFunction(whole[: g.size], g.arcs, whole[g.size :], g.needs, unit)
            return joint.tilted(self.slope, weights)
        # Each variable is on its own, so only signs count, and no common denominator is needed.
        slope = simplest_alike(self.slope, magnitude(slopes.bottoms) * max(magnitude(weights), 1))
        signs = np.sign((slopes - Ratios(weights).times(slope)).top)
        return CutFunction(signs.astype(np.int64), NO_ARCS, indices())


def _on_one_level(arcs: Arcs, rank: Array, x: Array) -> tuple[Arcs, Array]:
    """Those whose two ends are asked about the same level, by their ranks, and which they are."""
    tails, heads = rank[arcs.tails], rank[arcs.heads]
    kept = ((np.minimum(tails, heads) >= 0) & (x[arcs.tails] == x[arcs.heads])).nonzero()[0]
    return Arcs(tails[kept], heads[kept]), kept
