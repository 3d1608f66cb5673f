"""L♮-convex sets: a box, cut by bounds on differences x_i − x_j."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.functions.box import Range
from lconvex.functions.domain import Domain, empty_domain
from lconvex.functions.function import Function
from lconvex.functions.terms.forms import is_difference
from lconvex.numbers.arcs import NO_ARCS, Arcs
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.arrays import Array, Mask, indices


@dataclass(frozen=True)
class Differences:
    """lower ≤ x ≤ upper and x[tail] − x[head] ≤ gap. Both `lower` and `upper` are members."""

    lower: Array
    upper: Array
    arcs: Arcs
    gaps: Array

    @staticmethod
    def of_function(f: Function) -> Differences:
        """Its box and its conditions on differences; other conditions are left out."""
        return f.derived("differences", lambda: Differences._of_domain(f.domain))

    @staticmethod
    def _of_domain(domain: Domain) -> Differences:
        forms, low, high = domain.as_arrays
        rows = np.flatnonzero(np.fromiter(map(is_difference, domain.conditions), bool))
        ends = np.column_stack([forms.variables[forms.starts[rows] + k] for k in (0, 1)])
        tails, heads = ends.ravel(), ends[:, ::-1].ravel()
        gaps = np.column_stack((high[rows], -low[rows])).ravel().astype(np.int64)
        lower, upper = domain.ends
        region = Differences(lower, upper, Arcs(tails, heads), gaps).within(lower, upper)
        if region is None:
            raise empty_domain()
        return region

    @staticmethod
    def of_points(points: Sequence[Point]) -> Differences:
        """The least such set that holds the points."""
        array = np.array(points, dtype=np.int64)
        gaps = difference_bounds(array)
        tails, heads = np.nonzero(~np.eye(len(gaps), dtype=bool))
        whole = Differences(array.min(0), array.max(0), Arcs(tails, heads), gaps[tails, heads])
        return whole.between(whole.lower, whole.upper)

    @cached_property
    def box(self) -> list[Range]:
        return list(zip(self.lower.tolist(), self.upper.tolist(), strict=True))

    def within(self, lower: Array, upper: Array) -> Differences | None:
        """The part inside a box, with its bounds made tight (Bellman–Ford); None if empty."""
        lower, upper = np.maximum(lower, self.lower), np.minimum(upper, self.upper)
        tails, heads = self.arcs
        for _ in range(len(lower) + 1):
            limits.checkpoint()
            if (lower > upper).any():
                break
            ceilings, floors = upper[heads] + self.gaps, lower[tails] - self.gaps
            if (upper[tails] <= ceilings).all() and (lower[heads] >= floors).all():
                return self.between(lower, upper)
            np.minimum.at(upper, tails, ceilings)
            np.maximum.at(lower, heads, floors)
        return None

    def between(self, lower: Array, upper: Array) -> Differences:
        """The part between two members, without the conditions that no longer cut it."""
        if not len(self.gaps):
            return Differences(lower, upper, NO_ARCS, indices())
        tails, heads = self.arcs
        cuts = upper[tails] - lower[heads] > self.gaps
        return Differences(lower, upper, Arcs(tails[cuts], heads[cuts]), self.gaps[cuts])

    def moves(self, x: Array, delta: int) -> tuple[Mask, Arcs]:
        """The ring family of the sets X with x + delta·χ_X inside: its greatest set and needs."""
        free: Mask = x + delta <= self.upper if delta > 0 else x + delta >= self.lower
        if not len(self.gaps):
            return free, NO_ARCS
        tails, heads = self.arcs
        tight = x[tails] - x[heads] + abs(delta) > self.gaps
        needs = Arcs(tails[tight], heads[tight]) if delta > 0 else Arcs(heads[tight], tails[tight])
        while (stuck := needs.leaving(free)).any():
            limits.checkpoint()
            free[needs.tails[stuck]] = False
        return free, needs


def difference_bounds(points: Array) -> Array:
    """The greatest x_i − x_j over the points, at [i, j]."""
    rows = []
    for column in points.T:
        limits.checkpoint()
        rows.append((column[:, None] - points).max(axis=0))
    return np.array(rows)
