"""The point p of an exercise, with its cell."""

from __future__ import annotations

import itertools
import math
from fractions import Fraction

from lconvex.boards.practice.pen import Pen
from lconvex.convex.analysis.extension import extend
from lconvex.convex.geometry.cells import cell_holding, freudenthal_chain
from lconvex.convex.geometry.moves import shifted
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import decimal_text


class Spot:
    def __init__(self, f: Function, kind: Kind, point: tuple[Fraction, ...]) -> None:
        self.f, self.kind, self.point = f, kind, point
        self.values = f.values()
        self.pen = Pen(is_decimal=any(map(decimal_text, point)))  # Tenths read best as decimals.
        self.base = tuple(map(math.floor, point))
        self.parts = [c % 1 for c in point]
        self.unit = "square" if len(point) == 2 else "cube"
        self.corners = list(itertools.product(*((c, c + 1) for c in self.base)))
        self.mix = extend(f, point)
        self.cell = cell_holding(self.values, kind, self.mix.vertices)

    def chain(self, *, largest_first: bool = True) -> list[Point]:
        """From p rounded down to p rounded up, in the order of the fractional parts."""
        order = sorted(range(len(self.point)), key=self.parts.__getitem__, reverse=largest_first)
        return [shifted(self.base, offset) for offset in freudenthal_chain(order)]

    def slab(self) -> list[Point]:
        """The corners whose sums are the whole numbers next to p's."""
        below = math.floor(sum(self.point))
        return [z for z in self.corners if sum(z) in (below, below + 1)]
