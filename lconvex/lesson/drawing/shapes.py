"""Plane geometry for drawing, in floats."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

import numpy as np

from lconvex.convex.geometry.polytope import Polytope
from lconvex.lesson.scene import Fill, Lines, Mark, Path, Place, place

_BANDS = (0.008, 0.03, 0.08, 0.16, 0.3, 0.5, 0.75)  # shares of the range of values


def lower_chain(points: Iterable[Place]) -> list[Place]:
    """The lower convex hull of points sorted from left to right."""
    chain: list[Place] = []
    for p in points:
        while len(chain) > 1:
            a, b = chain[-2:]
            if (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0]):
                break
            chain.pop()
        chain.append(p)
    return chain


def convex_outline(points: Iterable[Place]) -> list[Place]:
    ordered = sorted(set(map(tuple, points)))
    return lower_chain(ordered)[:-1] + lower_chain(reversed(ordered))[:-1]


def centre(points: Path) -> tuple[float, ...]:
    return tuple(sum(c) / len(points) for c in zip(*points, strict=True))


def in_order(corners: Path) -> list[Place]:
    """The corners of a flat convex polygon, in two or three dimensions, going round."""
    if len(corners) < 4:
        return list(corners)
    spokes = np.array(corners) - centre(corners)
    across, along = (spokes @ np.linalg.svd(spokes)[2][:2].T).T
    return [corners[k] for k in np.argsort(np.arctan2(along, across))]


def solid(shape: Polytope, role: str) -> list[Mark]:
    """A polytope's faces and edges."""
    corners = [place(v) for v in shape.vertices]
    edges = Lines(role, [[place(a), place(b)] for a, b in shape.edges()])
    if len(corners) < 3:
        return [edges]
    sides = [face for face in shape.facets().values() if len(face) > 2]
    return [
        Fill(role, [in_order([place(v) for v in side]) for side in sides] or [in_order(corners)]),
        edges,
    ]


def below(polygon: Path, level: float) -> list[Place]:
    """The part of a polygon where its last coordinate, linear on it, is at most `level`."""
    part: list[Place] = []
    for a, b in zip(polygon, [*polygon[1:], polygon[0]], strict=True):
        if a[-1] <= level:
            part.append(a[:-1])
        if (a[-1] <= level) != (b[-1] <= level):
            share = (level - a[-1]) / (b[-1] - a[-1])
            part.append([p + share * (q - p) for p, q in zip(a[:-1], b[:-1], strict=True)])
    return part


def bands(low: float, high: float) -> list[float]:
    return [low + share * (high - low) for share in _BANDS] if high > low else []


def shading(polygons: Sequence[Path]) -> list[Mark]:
    """Nested level sets of any function that is linear on each polygon of (x, y, value)."""
    heights = [corner[-1] for polygon in polygons for corner in polygon]
    return [
        Fill("shade", [_leftward(part) for p in polygons if len(part := below(p, level)) > 2])
        for level in bands(min(heights, default=0), max(heights, default=0))
    ]


def _leftward(polygon: list[Place]) -> list[Place]:
    """Polygons that go round the same way merge without seams."""
    pairs = zip(polygon, [*polygon[1:], polygon[0]], strict=True)
    return polygon if sum(a[0] * b[1] - a[1] * b[0] for a, b in pairs) >= 0 else polygon[::-1]


def oblique_eye(normal: Place) -> tuple[float, float, float]:
    """A viewpoint off the lattice's rows, which sees a plane neither edge-on nor face-on."""
    length = math.hypot(*normal) or 1
    eyes = [(1.0, -1.7, 0.8), (1.7, -0.95, 0.7), (-0.75, -1.8, 0.8), (1.85, 0.7, 0.75)]

    def awkwardness(eye: Place) -> float:
        facing = (
            abs(sum(a * b for a, b in zip(eye, normal, strict=True))) / length / math.hypot(*eye)
        )
        return abs(facing - 0.4)

    return min(eyes, key=awkwardness)
