"""What a descent by hand must know of the function outside its window."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lconvex.boards.drawing.best_plan import best_plan
from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.window import Scope
from lconvex.convex.geometry.moves import directions
from lconvex.functions.function import KINDS, Values
from lconvex.numbers.arithmetic import Number, Point


class Outside(NamedTuple):
    beyond: Values  # where a move from the window leads out of it
    lowest: Point  # the best point that is known, with all its coordinates
    least: Number  # its value
    is_sure: bool  # No point at all is better.
    holds_some: bool  # The moves leave some variables as they are.

    @staticmethod
    def of(scope: Scope, lattice: Lattice, strides: Sequence[int]) -> Outside:
        ways = {way for kind in KINDS for way in directions(lattice.n, kind)}
        reached = {
            tuple(c + stride * d for c, d in zip(z, way, strict=True))
            for z in (lattice.values if scope.window else ())
            for way in ways
            for stride in strides
        }
        outside = sorted(reached - lattice.values.keys())
        beyond = {z: value for z in outside if (value := scope.section.at(z)) is not None}
        point, value, is_sure = best_plan(scope.f)
        if point is None or value is None:
            seen = lattice.values | beyond
            drawn = min(seen, key=lambda z: scope.f.sign * seen[z])
            point, value = tuple(map(int, scope.in_full(drawn))), seen[drawn]
        return Outside(beyond, point, value, is_sure, scope.holds_some)
