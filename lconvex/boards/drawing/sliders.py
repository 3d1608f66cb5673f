"""Round numbers for a slider to stop at, and where it starts."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction

from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief

_MOST_CLICKS = 8


def stops(low: Number, high: Number, most: int, including: Iterable[Number] = ()) -> list[Fraction]:
    """Up to `most` evenly spaced round numbers, both ends, and up to `most` of `including`."""
    gap = Fraction(1)
    if high > low:
        while (high - low) / gap > most:
            gap *= 10
        while (high - low) / gap * 10 <= most:
            gap /= 10
        gap /= next(k for k in (5, 4, 2, 1) if (high - low) / gap * k <= most)
    even = [k * gap for k in range(math.ceil(low / gap), math.floor(high / gap) + 1)]
    special = [number for number in including if low <= number <= high]
    return sorted(set(map(Fraction, [low, high, *even, *special[:: len(special) // most + 1]])))


def clicker_stops(count: int, preferred: Sequence[int] = (), *always: int) -> list[int]:
    """A few of a slider's frames, with both ends: a clicker should cross it in about ten clicks.

    >>> clicker_stops(101, (), 50)
    [0, 13, 26, 39, 50, 52, 65, 78, 91, 100]
    """
    chosen = preferred or range(count)
    return sorted({0, count - 1, *always, *chosen[:: math.ceil(len(chosen) / _MOST_CLICKS)]})


def nearest_stop(positions: Sequence[Fraction], number: Number) -> int:
    return min(range(len(positions)), key=lambda k: abs(positions[k] - number))


def off_the_slider(
    budgets: Sequence[Fraction], beta: Fraction, given: Constraint, *, spans_the_domain: bool = True
) -> str:
    """What the frame at β adds, if it stands in for a given budget that has no frame."""
    is_below, is_above = given.budget < beta == budgets[0], given.budget > beta == budgets[-1]
    is_out_of_reach = (is_below or is_above) and not given.allows_spending(beta)
    if is_out_of_reach and spans_the_domain:
        return f" No point is feasible at the problem's own β, {brief(given.budget)}."
    if is_below or is_above:
        return f" The problem's own β, {brief(given.budget)}, is past the slider's end."
    return ""
