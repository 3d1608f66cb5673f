"""Each class's moves and its rule for a pair, written apart from the package's."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from tests import reference


def is_move(a: Sequence[int], b: Sequence[int], kind: str) -> bool:
    steps = sorted(q - p for p, q in zip(a, b, strict=True) if p != q)
    return set(steps) in ({1}, {-1}) if kind == "L" else steps in ([1], [-1], [-1, 1])


def breaks(
    table: Mapping[tuple[int, ...], object], kind: str, x: Sequence[int], y: Sequence[int]
) -> bool:
    if kind == "L":
        return reference.midpoint_fails(table, x, y)
    pairs = ((x, y), (y, x))
    return any(reference.exchange_fails(table, a, b, i) for a, b in pairs for i in range(len(x)))
