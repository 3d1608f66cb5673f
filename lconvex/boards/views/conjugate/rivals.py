"""The points that compete in max ⟨p,x⟩ − f(x). They need not lie in the window."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache

import numpy as np

from lconvex import limits
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.drawing.window import Scope
from lconvex.convex.geometry.moves import directions, shifted
from lconvex.convex.geometry.polytope import Halfspace, Polytope, Vector, cut_box
from lconvex.convex.recognition.check import check
from lconvex.functions.box import Box, box_points
from lconvex.functions.function import KINDS, Function, Kind, Values, finite
from lconvex.numbers.arithmetic import Number, Point, dot, to_integers
from lconvex.numbers.arrays import Array, dtype_for


def letter_of(scope: Scope) -> str:
    """With variables held it is another function, whose conjugate is no part of f•."""
    return "h" if scope.holds_some else "f"


def classes_of(scope: Scope) -> list[Kind]:
    """Those that the section is known to have, or is trusted to. Holding variables keeps them."""
    for f in (scope.f, scope.section):
        holds = {kind: check(f)[kind].holds for kind in KINDS}
        if found := [k for k in KINDS if holds[k] or (holds[k] is None and f.convexity == k)]:
            return found
    return []


def all_to_try(scope: Scope) -> Values | None:
    """With no class, every point is a rival. None if they are too many."""
    return listed_for_drawing(scope.section, limits.POINTS_TO_LIST)


def not_known(scope: Scope) -> str:
    f = letter_of(scope)
    return (
        f"{f} is not known to be L♮- or M♮-{scope.f.curvature}, so only trying every point would "
        f"find {f}•, and there are too many. So {f}• is not known. Narrow the bounds to see it."
    )


def rivals_of(scope: Scope, box: Box) -> Values | None:
    """The part, a best point for each slope in the box, and their neighbours, which may tie."""
    if not scope.window:
        return scope.f.values()
    if not (kinds := classes_of(scope)):
        return all_to_try(scope)
    return scope.values_near(1) | _climbed(scope, kinds[0], box_points(box))


def _climbed(scope: Scope, kind: Kind, slopes: Iterable[Point]) -> Values:
    """Each climb starts where the last one ended. For a class, a local best is the best of all."""
    f, at = scope.section, cache(scope.section.at)

    @cache
    def moves(x: Point, stride: int) -> list[tuple[Point, Point, Number]]:
        """Where each leads, its step, and what it adds to the cost."""
        steps = [tuple(stride * c for c in way) for way in directions(len(x), kind)]
        ends = (shifted(x, step) for step in steps)
        return [
            (z, step, f.sign * (value - finite(at(x))))
            for z, step in zip(ends, steps, strict=True)
            if (value := at(z)) is not None
        ]

    x, tops = next(iter(scope.part.values())), set[Point]()
    for p in slopes:
        limits.checkpoint()
        stride = 1
        while stride:
            gains = (z for z, step, rise in moves(x, stride) if f.sign * dot(p, step) > rise)
            x, stride = (z, 2 * stride) if (z := next(gains, None)) else (x, stride // 2)
        tops.add(x)
    return {z: finite(at(z)) for top in tops for z in (top, *(end for end, *_ in moves(top, 1)))}


class AllRivals:
    """The cells of f• where f has no class, so that any point may have a say in any cell."""

    def __init__(self, f: Function, rivals: Values) -> None:
        self.sign, self.values, self.points = f.sign, rivals, list(rivals)
        heights, self.unit = to_integers(list(rivals.values()))
        self.reach = max(abs(c) for z in rivals for c in z) * f.dimension + 1
        self.tallest = max(map(abs, heights))
        self.xs: Array = np.array(self.points, dtype=dtype_for(self.reach))
        self.heights: Array = np.array(heights, dtype=dtype_for(self.tallest))

    def cell_of(self, x: Point, box: Box) -> Polytope:
        """The box is cut by whichever point beats x at a corner, until none does."""
        rows: list[Halfspace] = []
        while True:
            limits.checkpoint()
            cell = cut_box(box, rows)
            best = ((p, self._best_at(p)) for p in cell.vertices)
            winners = {z for p, z in best if self._gain(p, z) > self._gain(p, x)}
            if not winners:
                return cell
            for z in sorted(winners):
                normal = [self.sign * (a - b) for a, b in zip(z, x, strict=True)]
                rows.append((normal, self.sign * (self.values[z] - self.values[x])))

    def _gain(self, p: Vector, z: Point) -> Number:
        return self.sign * (dot(p, z) - self.values[z])

    def _best_at(self, p: Vector) -> Point:
        slope, unit = to_integers([self.unit * c for c in p])
        dtype = dtype_for(self.reach * (max(map(abs, slope)) + 1) + (self.tallest + 1) * unit)
        gains: Array = self.xs.astype(dtype, copy=False) @ np.array(slope, dtype=dtype)
        gains -= self.heights.astype(dtype, copy=False) * unit
        return self.points[int((self.sign * gains).argmax())]
