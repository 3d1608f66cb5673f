"""What stands along an axis, on the screen and on paper."""

from __future__ import annotations

import math
from decimal import Decimal

from lconvex.boards.scene import Axis

_LONGEST_NAME = 24
_LONGEST_TICK = 14


def ticks_of(axis: Axis, dimension: int) -> list[tuple[float, str]]:
    """Round numbers with their texts, or the axis's own names."""
    if axis.hidden:
        return []
    if axis.names:
        return [(k, _cut(name, _LONGEST_TICK)) for k, name in enumerate(axis.names, 1)]
    most = (14 if dimension < 3 else 9) if axis.whole else 7
    span = axis.high - axis.low
    power = 10 ** math.floor(math.log10(span / most))
    gap = next(k * power for k in (1, 2, 5, 10, 20) if span / (k * power) < most)
    gap = max(gap, 1) if axis.whole else gap
    ticks = [k * gap for k in range(math.ceil(axis.low / gap), math.floor(axis.high / gap) + 1)]
    texts = next(
        written
        for digits in (7, 12, 17)
        if len(set(written := [f"{tick:.{digits}g}" for tick in ticks])) == len(ticks)
        or digits > 12
    )
    if any("e" in text for text in texts):  # Then all are written in that way.
        texts = [
            f"{Decimal(text).normalize():e}".replace("+", "") if float(text) else "0"
            for text in texts
        ]
    return [(tick, text.replace("-", "−")) for tick, text in zip(ticks, texts, strict=True)]


def short_name(axis: Axis) -> str:
    return _cut(axis.name, _LONGEST_NAME)


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"
