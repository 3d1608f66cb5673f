"""The moves of an L♮ function that is known only by its values, as a set function."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number, Point
from lconvex.submodular.setfunction import OracleFunction


def oracle_moves(
    at: Callable[[Point], Number | None],
    origin: Point,
    now: Number,
    delta: int,
    needs: Arcs,
    toll: Number = 0,
) -> OracleFunction:
    """X ↦ at(origin + delta·χ_X) − now, with a toll against noise."""

    def walk(start: Sequence[int], groups: Sequence[Sequence[int]]) -> list[Number | None]:
        point, changes, size = list(origin), [], 0
        for group in (start, *groups):
            for i in group:
                point[i] += delta
            value = at(tuple(point))
            size += len(group)
            if value is not None and toll:  # It is concave in |X|, and so submodular.
                value += toll * size * (len(origin) + 1 - size)
            changes.append(None if value is None else value - now)
        return changes

    return OracleFunction(walk, range(len(origin)), [0] * len(origin), needs)
