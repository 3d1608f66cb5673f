"""λ̂ and μ̂ of a large laminar sum: discrete Newton, with all exchanges priced in two passes."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lconvex.convex.minimize.m_natural.laminar import Laminar
from lconvex.convex.minimize.m_natural.slope_keys import Keys, Tilt, exact_keys
from lconvex.errors import broken_trust
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, Mask, dtype_for, magnitude, product
from lconvex.numbers.ratios import Ratios


class Exchange(NamedTuple):
    """Variable n is the slack."""

    ratio: Fraction
    source: int
    target: int


def least_ratio(f: Laminar, z: Array, weights: Array, tick: Callable[[], None]) -> Exchange | None:
    """The exchange with the least rise in f for each unit that it adds to ⟨weights,·⟩."""
    t, (low, high) = f.terms.arguments(z), f.limits
    can_fall, can_rise = t > low, t < high
    left, right = f.chords(t, can_fall.astype(np.int64), can_rise.astype(np.int64))
    spending, path = np.append(weights, 0), f.outline.longest_path
    best: Exchange | None = None
    keys = exact_keys(Ratios.zeros(len(t)), Ratios.zeros(len(t)), Tilt(1, weights, path), room=1)
    while True:
        tick()
        changes, targets = _cheapest(f, keys, can_fall, can_rise)
        sources = np.flatnonzero(changes < -keys.blur)
        if not len(sources):
            return best
        spent = spending[targets[sources]] - spending[sources]
        if (spent <= 0).any():
            raise broken_trust()
        k = int(np.argmin(product(changes[sources], magnitude(spent) ** 2) // spent))
        source, target = int(sources[k]), int(targets[sources[k]])
        rise = _rise(f.terms.parents, left, right, source, target, len(z))
        best = Exchange(Fraction(rise, int(spent[k])), source, target)
        keys = exact_keys(left, right, Tilt(best.ratio, weights, path), room=1)


def _cheapest(f: Laminar, keys: Keys, can_fall: Mask, can_rise: Mask) -> tuple[Array, Array]:
    """For each source, the least change and its target, the latest of equals.

    An offer is change·(n + 1) + n − target, so that the least number is the best offer. A unit may
    climb past its target's set and come back, which never costs less.
    """
    n, parents, levels = f.terms.dimension, f.terms.parents, f.outline.levels
    never = 4 * (n + 1) * (f.outline.longest_path * max(map(magnitude, keys[:2])) + 1)
    dtype = dtype_for(2 * never)
    up: Array = keys.right.astype(dtype) * (n + 1)
    down: Array = keys.left.astype(dtype) * -(n + 1)
    inside: Array = np.full(len(parents) + 1, never, dtype=dtype)  # for a unit to enter a child
    inside[:n] = np.arange(n, 0, -1)
    for level in levels:
        members = level.members
        is_open = can_rise[members] & (inside[members] < never)
        entered = members[is_open]
        np.minimum.at(inside, parents[entered], inside[entered] + up[entered])
    from_slack = inside[-1]
    best = inside  # for a unit that has left a child of each set
    best[:n], best[-1] = never, min(from_slack, 0)
    for level in reversed(levels):
        members = level.members
        leaving = members[can_fall[members] & (best[parents[members]] < never)]
        best[leaving] = np.minimum(best[leaving], best[parents[leaving]] + down[leaving])
    best[n] = from_slack
    offers = best[: n + 1]
    return offers // (n + 1), (n - offers % (n + 1)).astype(np.int64)


def _rise(parents: Array, left: Ratios, right: Ratios, source: int, target: int, n: int) -> Number:
    source, target = (len(parents) if k == n else k for k in (source, target))
    total: Number = 0
    while source != target:  # Larger sets have higher numbers, so the lower one climbs.
        if source < target:
            total, source = total - left.number(source), int(parents[source])
        else:
            total, target = total + right.number(target), int(parents[target])
    return total
