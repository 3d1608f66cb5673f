"""Set functions g on {0, …, size − 1} with g(∅) = 0, given by a graph or by an oracle.

The sets that count form a ring family: those that hold ``head`` whenever they hold ``tail``,
for each (tail, head) in `needs`.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import TypeAlias

import numpy as np

from lconvex.numbers.arcs import NO_ARCS, Arcs
from lconvex.numbers.arithmetic import Number, ratio
from lconvex.numbers.arrays import Array, Mask, dtype_for, indices, magnitude

# (start, groups) → the values at start, and after adding each group in turn. None is +∞.
Walk: TypeAlias = Callable[[Sequence[int], Sequence[Sequence[int]]], Sequence[Number | None]]


@dataclass(frozen=True)
class CutFunction:
    """g(X) = (Σ unary over X + Σ capacity over the arcs that leave X) / denominator.

    The arrays hold integers, with a type in which the sum of all their magnitudes is exact.
    """

    unary: Array
    arcs: Arcs
    capacities: Array
    needs: Arcs = NO_ARCS
    denominator: int = 1

    @property
    def size(self) -> int:
        return len(self.unary)

    def value(self, chosen: Mask) -> Number | None:
        cut = self.capacities[self.arcs.leaving(chosen)].sum()
        return ratio(int(self.unary[chosen].sum()) + int(cut), self.denominator)

    def walk(self, start: Sequence[int], groups: Sequence[Sequence[int]]) -> list[Number | None]:
        chosen = np.zeros(self.size, dtype=bool)
        values = []
        for group in (start, *groups):
            chosen[list(group)] = True
            values.append(self.value(chosen))
        return values

    def tilted(self, slope: Number, weights: Array) -> CutFunction:
        """A positive multiple of X ↦ g(X) − slope·weights(X)."""
        if slope == 0:
            return self
        scaled = slope * self.denominator
        top, bottom = scaled.numerator, scaled.denominator
        largest = max(magnitude(self.unary), magnitude(self.capacities), 1) * bottom
        largest += abs(top) * max(magnitude(weights), 1)
        dtype = dtype_for(largest * (self.size + len(self.capacities) + 1))
        unary = _cast(self.unary, dtype) * bottom - _cast(weights, dtype) * top
        return CutFunction(unary, self.arcs, _cast(self.capacities, dtype) * bottom, self.needs)

    def restricted(self, keep: Mask) -> CutFunction:
        """The function on the subsets of `keep`, itself a set of the ring family."""
        unary = self.unary.copy()
        leaving = np.flatnonzero(self.arcs.leaving(keep))
        np.add.at(unary, self.arcs.tails[leaving], self.capacities[leaving])
        renumbered = keep.cumsum() - 1
        arcs, stays = self.arcs.inside(keep, renumbered)
        needs = self.needs.inside(keep, renumbered)[0] if len(self.needs.tails) else NO_ARCS
        return CutFunction(unary[keep], arcs, self.capacities[stays], needs, self.denominator)

    def flat(self) -> CutFunction:
        """Zero on the same ring family."""
        return CutFunction(np.zeros(self.size, dtype=np.int64), NO_ARCS, indices(), self.needs)


def _cast(array: Array, dtype: type) -> Array:
    return array.astype(dtype, copy=False)


@dataclass(frozen=True)
class OracleFunction:
    """g(X) = scale·oracle(labels of X) + modular(X). The oracle may also answer +∞."""

    oracle: Walk
    labels: Sequence[int]
    modular: Sequence[int]
    needs: Arcs = NO_ARCS
    scale: int = 1

    @property
    def size(self) -> int:
        return len(self.labels)

    def value(self, chosen: Mask) -> Number | None:
        return self.walk(np.flatnonzero(chosen).tolist(), ())[0]

    def walk(self, start: Sequence[int], groups: Sequence[Sequence[int]]) -> list[Number | None]:
        labels, modular = self.labels, self.modular
        values = self.oracle([labels[e] for e in start], [[labels[e] for e in g] for g in groups])
        sums = accumulate(sum([modular[e] for e in group]) for group in (start, *groups))
        return [
            None if value is None else value * self.scale + extra
            for value, extra in zip(values, sums, strict=True)
        ]

    def tilted(self, slope: Number, weights: Array) -> OracleFunction:
        """A positive multiple of X ↦ g(X) − slope·weights(X)."""
        top, bottom = slope.numerator, slope.denominator
        pairs = zip(self.modular, weights.tolist(), strict=True)
        modular = [own * bottom - top * weight for own, weight in pairs]
        return replace(self, modular=modular, scale=self.scale * bottom)

    def restricted(self, keep: Mask) -> OracleFunction:
        """The function on the subsets of `keep`, itself a set of the ring family."""
        kept = np.flatnonzero(keep).tolist()
        return replace(
            self,
            labels=[self.labels[e] for e in kept],
            modular=[self.modular[e] for e in kept],
            needs=self.needs.inside(keep, keep.cumsum() - 1)[0],
        )

    def flat(self) -> OracleFunction:
        """Zero on the same sets."""
        return replace(self, modular=[0] * self.size, scale=0)


SetFunction: TypeAlias = CutFunction | OracleFunction


def as_mask(members: Sequence[int], size: int) -> Mask:
    chosen = np.zeros(size, dtype=bool)
    chosen[np.fromiter(members, np.int64, len(members))] = True
    return chosen
