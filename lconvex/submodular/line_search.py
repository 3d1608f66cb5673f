"""The ratio problems (4.5), (4.6), (5.1) and (5.2), by discrete Newton (Dinkelbach)."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from lconvex.errors import broken_trust
from lconvex.numbers.arrays import Array, Mask
from lconvex.submodular.setfunction import SetFunction


def least_ratio(
    g: SetFunction, weights: Array, least_minimizer: Callable[[SetFunction], Mask]
) -> tuple[Fraction, list[int]] | None:
    """The least g(X)/w(X) over the sets with w(X) > 0, and such a set; None if there is none.

    With mixed signs, some ν must have ν·w(X) ≤ g(X) for every X. Above that ν, only sets with
    w(X) > 0 can make g − ν·w negative, so minimizing over all sets finds a better ratio.
    """
    elements = np.arange(g.size)
    nested = bool((weights >= 0).all())
    chosen = np.ones(g.size, dtype=bool)
    if not nested or g.value(chosen) is None:
        chosen = least_minimizer(g.flat().tilted(1, weights))
    if int(weights[chosen].sum()) <= 0:
        return None
    best: tuple[Fraction, list[int]] | None = None
    while chosen.any():
        value, weight = g.value(chosen), int(weights[chosen].sum())
        if value is None or weight <= 0 or (best and value >= best[0] * weight):
            raise broken_trust()
        # As ν falls, the least minimizer only shrinks. The first set is no such minimizer.
        shrinks = nested and best and not chosen.all()
        best = Fraction(value, weight), elements[chosen].tolist()
        if shrinks:
            g, weights, elements = g.restricted(chosen), weights[chosen], elements[chosen]
        chosen = least_minimizer(g.tilted(best[0], weights))
    return best
