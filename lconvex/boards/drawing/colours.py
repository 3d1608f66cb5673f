"""The colour scale of a cost: narrow bands near the best value, where the search happens."""

from __future__ import annotations

import math
from collections.abc import Iterable
from fractions import Fraction

from lconvex.boards.scene import Field, Path, Position, Scale, real
from lconvex.numbers.arithmetic import Number
from lconvex.search.words import Words

_SHARES = (0.015, 0.05, 0.11, 0.21, 0.36, 0.6)  # of the range, where one band meets the next
_MOST_DECIMALS = 20


def scale_of(
    values: Iterable[Number | float], words: Words, name: str = "", *, is_dual: bool = False
) -> Scale:
    """The best of a dual function is at the other end."""
    found = sorted(map(real, values))
    best, worst = words.ordered_by_goal(found[0], found[-1])
    if is_dual:
        best, worst = worst, best
    levels = (best, *(best + share * (worst - best) for share in _SHARES), worst)
    spread = abs(worst - best) or abs(best) or 1
    decimals = min(max(2 - math.floor(math.log10(spread)), 1), _MOST_DECIMALS)
    texts = (value_text(best, decimals), value_text(worst, decimals))
    best_word = words.highest if is_dual else words.lowest
    return Scale(f"{name or words.cost}: {best_word}", levels, texts, decimals)


def value_text(value: float, decimals: int) -> str:
    """As the player writes it on a point, where a half goes away from 0.

    >>> value_text(47.25, 1), value_text(-0.25, 1), value_text(-0.01, 1)
    ('47.3', '−0.3', '0')
    """
    size = (Fraction(abs(value)) * 10**decimals * 2 + 1) // 2 / 10**decimals
    return f"{math.copysign(size, value) + 0:.12g}".replace("-", "−")


def polygon_field(polygons: Iterable[Path]) -> Field:
    """For a function that is linear on each of these convex polygons of (x, y, value)."""
    corners, fans = list[Position](), list[tuple[int, int, int]]()
    for polygon in polygons:
        first = len(corners)
        fans += [(first, first + k, first + k + 1) for k in range(1, len(polygon) - 1)]
        corners += polygon
    values = [corner[2] for corner in corners]
    return Field("lattice", [corner[:2] for corner in corners], values, [0] * len(values), fans)
