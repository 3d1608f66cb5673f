"""Nested level sets in 2D, which pile up to a stronger grey where a function is better."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.functions.constraint import Constraint
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.scene import Fill, Mark, Path, Place, place, real
from lconvex.numbers.arithmetic import Number

_BANDS = (0.008, 0.03, 0.08, 0.16, 0.3, 0.5, 0.75)  # shares of the range of values


def convex_shading(lattice: Lattice, constraint: Constraint, alpha: Number = 0) -> list[Mark]:
    """For f̂ − α⟨w,·⟩, where f̂ is convex or concave: each level set is one polygon."""
    if lattice.n != 2:
        return []
    points = lattice.places
    levels = lattice.heights - real(alpha) * (points @ place(constraint.weights))
    levels = lattice.words.sign * levels
    a, b = lattice.numbered_edges.T
    marks: list[Mark] = []
    for level in _bands(levels.min(), levels.max()):
        inside = levels <= level
        p, q = (end[inside[a] != inside[b]] for end in (a, b))
        share = ((level - levels[p]) / (levels[q] - levels[p]))[:, None]
        crossings = points[p] + share * (points[q] - points[p])
        outline = shapes.convex_outline([*crossings.tolist(), *points[inside].tolist()])
        marks.append(shapes.fill("shade", outline))
    return marks


def any_shading(lattice: Lattice) -> list[Mark]:
    """For the interpolation of f, convex or not."""
    if lattice.n != 2:
        return []
    lifted = [[place((*z, lattice.costs[z])) for z in cell] for cell in lattice.triangles]
    return shaded_polygons(lifted)


def shaded_polygons(polygons: Sequence[Path]) -> list[Mark]:
    """Nested level sets of any function that is linear on each polygon of (x, y, value)."""
    heights = [corner[-1] for polygon in polygons for corner in polygon]
    return [
        Fill("shade", [_leftward(part) for p in polygons if len(part := _below(p, level)) > 2])
        for level in _bands(min(heights, default=0), max(heights, default=0))
    ]


def _bands(low: float, high: float) -> list[float]:
    return [low + share * (high - low) for share in _BANDS] if high > low else []


def _below(polygon: Path, level: float) -> list[Place]:
    """The part of a polygon where its last coordinate, linear on it, is at most `level`."""
    part: list[Place] = []
    for a, b in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        if a[-1] <= level:
            part.append(a[:-1])
        if (a[-1] <= level) != (b[-1] <= level):
            share = (level - a[-1]) / (b[-1] - a[-1])
            part.append([p + share * (q - p) for p, q in zip(a[:-1], b[:-1], strict=True)])
    return part


def _leftward(polygon: list[Place]) -> list[Place]:
    """Polygons that go round the same way merge without seams."""
    pairs = zip(polygon, [*polygon[1:], polygon[0]], strict=True)
    return polygon if sum(a[0] * b[1] - a[1] * b[0] for a, b in pairs) >= 0 else polygon[::-1]
