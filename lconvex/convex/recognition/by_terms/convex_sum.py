"""What a proof from the terms ends with: the cost as a sum of pieces that are each convex.

The descents and the checker both start from it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from lconvex.convex.geometry.laminar import LaminarTree
from lconvex.functions.box import Range
from lconvex.functions.terms.forms import Forms
from lconvex.functions.terms.ridges import Addends, Ridges
from lconvex.functions.terms.splitting import Ridge
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array
from lconvex.numbers.ratios import Ratios


class PairTerm(NamedTuple):
    """An L♮-convex function of x_i and x_j, where x_n is always 0. None is +∞."""

    i: int
    j: int
    at: Callable[[int, int], Number | None]


class Maximum(NamedTuple):
    """weight·max(sign·x_i + offset) over the (i, offset) given, where x_n is always 0."""

    weight: Number
    sign: int
    arguments: list[tuple[int, Number]]

    def rises(self, point: Sequence[int]) -> list[Number]:
        """What it gains if each argument alone goes up by 1."""
        heights = [self.sign * point[i] + offset for i, offset in self.arguments]
        top = max(heights)
        return [self.weight * max(height + 1 - top, 0) for height in heights]


@dataclass(frozen=True, kw_only=True)
class ConvexSum:
    """Up to a constant, ⟨linear,x⟩ + Σ φ_k(t_k) + the pairs + the maxima.

    The t_k are the n variables, and then the `forms`: differences for L♮, and sums for M♮. The
    domain is where each lies from low[k] to high[k], and each φ_k is convex there. So are its
    `written` ridge and each of its `addends` by themselves.
    """

    linear: Ratios
    forms: Forms
    low: Array
    high: Array
    written: dict[int, Ridge]
    addends: Sequence[Addends] = ()
    pairs: Sequence[PairTerm] = ()
    maxima: Sequence[Maximum] = ()

    @property
    def dimension(self) -> int:
        return len(self.linear)

    @cached_property
    def ridges(self) -> Ridges:
        return Ridges.of(len(self.low), self.written, self.addends)

    def flat(self) -> Self:
        """Zero on the same domain."""
        zeros = Ratios.zeros(self.dimension)
        return replace(self, linear=zeros, written={}, addends=(), pairs=(), maxima=())

    def arguments(self, x: Array) -> Array:
        """Each t_k."""
        return np.concatenate((x, self.forms.at(x)))

    def unit_slopes(self, t: Array) -> tuple[Ratios, Ratios]:
        """Of each φ_k, to the left and to the right. Past an end of its range they mean nothing."""
        back, ahead = ((room > 0).astype(np.int64) for room in (t - self.low, self.high - t))
        return self.ridges.chords(t, back, ahead)


@dataclass(frozen=True, kw_only=True)
class LaminarSum(ConvexSum):
    """The sets of the `forms` are nested or disjoint. Smaller ones come first."""

    tree: LaminarTree
    ranges: list[Range]  # of the tree's nodes
    nodes: list[int]  # the tree's node for each t_k

    @cached_property
    def parents(self) -> Array:
        """For each t_k, the next larger set. The number after the last stands for none."""
        tree, count = self.tree, len(self.nodes)
        own = dict(zip(self.nodes, range(count), strict=True))
        above = [count] * (tree.root + 1)
        for node in reversed(range(tree.root)):
            above[node] = own.get(tree.parent[node], above[tree.parent[node]])
        return np.array(above, dtype=np.int64)[self.nodes]
