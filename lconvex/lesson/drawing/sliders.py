"""Round numbers for a slider to stop at."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from lconvex.numbers.arithmetic import Number


def stops(low: Number, high: Number, most: int, including: Iterable[Number] = ()) -> list[Fraction]:
    """Up to `most` evenly spaced round numbers, both ends, and up to `most` of `including`."""
    step = Fraction(1)
    if high > low:
        while (high - low) / step > most:
            step *= 10
        while (high - low) / step * 10 <= most:
            step /= 10
        step /= next(k for k in (5, 4, 2, 1) if (high - low) / step * k <= most)
    even = [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    special = [number for number in including if low <= number <= high]
    return sorted(set(map(Fraction, [low, high, *even, *special[:: len(special) // most + 1]])))
