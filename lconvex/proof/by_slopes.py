"""A bound from a slope for each term, where the cost is a sum of convex pieces.

Share the tilt out among the terms. If z is lowest for each term under its share, it is lowest for
their sum. For differences the shares are a flow, and for nested sums a price on each set.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from lconvex.convex.geometry.moves import directions
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum, Maximum, PairTerm
from lconvex.numbers.arithmetic import Number, dot
from lconvex.numbers.arrays import Array, magnitude
from lconvex.numbers.ratios import Ratios
from lconvex.proof.claim import NotProvedError, Slopes


def depth_by_slopes(terms: ConvexSum, prices: Ratios, z: Array, slopes: Slopes) -> Number:
    n, point = terms.dimension, [*z.tolist(), 0]
    sizes = [2] * len(terms.pairs), [len(term.arguments) for term in terms.maxima]
    if sizes != (list(map(len, slopes.pairs)), list(map(len, slopes.maxima))):
        raise NotProvedError("its slopes are for other terms than those of f")
    fall: Number = 0
    taken: list[Number] = [0] * (n + 1)
    for pair, own in zip(terms.pairs, slopes.pairs, strict=True):
        fall += _fall_of_pair(pair, point, own)
        taken[pair.i] += own[0]
        taken[pair.j] += own[1]
    for maximum, shares in zip(terms.maxima, slopes.maxima, strict=True):
        fall += _fall_of_maximum(maximum, point, shares)
        for (i, _), share in zip(maximum.arguments, shares, strict=True):
            taken[i] += maximum.sign * share
    of_forms = slopes.of_forms
    if slopes.forms is not terms.forms:
        given = dict(zip(slopes.forms.listed(), of_forms.numbers(), strict=True))
        of_forms = Ratios.of([given.get(form, 0) for form in terms.forms.listed()])
    rest = prices - terms.linear - Ratios.of(taken[:n]) - terms.forms.combined(of_forms, n)
    moves = 2 * magnitude(terms.high[:n] - terms.low[:n])  # to any point, up and then down
    own_slopes = Ratios.joined([rest, of_forms])
    return fall * moves + _depth_of_ridges(terms, terms.arguments(z), own_slopes)


def _depth_of_ridges(terms: ConvexSum, t: Array, slopes: Ratios) -> Number:
    """A convex φ less a slope falls no faster than it does in its first step."""
    left, right = terms.unit_slopes(t)
    depth: Number = 0
    for fall, room in ((slopes - right, terms.high - t), (left - slopes, t - terms.low)):
        falling = np.flatnonzero((fall.top > 0) & (room > 0))
        depth += (fall[falling] * Ratios(room[falling])).total()
    return depth


def _fall_of_pair(term: PairTerm, point: Sequence[int], slopes: Sequence[Number]) -> Number:
    """The most that it falls in one move."""
    a, b = point[term.i], point[term.j]
    here = term.at(a, b) or 0
    fall: Number = 0
    for way in directions(2, "L"):
        if (there := term.at(a + way[0], b + way[1])) is not None:
            fall = max(fall, here - there + dot(slopes, way))
    return fall


def _fall_of_maximum(term: Maximum, point: Sequence[int], shares: Sequence[Number]) -> Number:
    """The same. Raising all arguments that lie d or more below the top adds weight·(1 − d)."""
    if min(shares) < 0 or sum(shares) != term.weight:
        raise NotProvedError("the shares of a maximum's arguments are not those of a mixture")
    lowest_first = sorted(zip(term.rises(point), shares, strict=True))
    taken = accumulate(share for _, share in lowest_first)
    return max(0, *(total - rise for total, (rise, _) in zip(taken, lowest_first, strict=True)))
