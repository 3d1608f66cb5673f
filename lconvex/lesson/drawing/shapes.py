"""Hulls, polygons and solids for drawing, in floats."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from lconvex.convex.geometry.polytope import Polytope
from lconvex.lesson.scene import Fill, Lines, Mark, Path, Place, Role, places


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


def fill(role: Role, corners: Path) -> Fill:
    """One polygon, or nothing where the corners span no area."""
    return Fill(role, [corners] if len(corners) > 2 else [])


def solid(shape: Polytope, role: Role, tag: str = "") -> list[Mark]:
    """A polytope's faces and edges."""
    edges = Lines(role, [places(edge) for edge in shape.edges()], tag=tag)
    if len(shape.vertices) < 3:
        return [edges]
    faces = [face for face in shape.facets().values() if len(face) > 2] or [shape.vertices]
    return [Fill(role, [in_order(places(face)) for face in faces], tag=tag), edges]
