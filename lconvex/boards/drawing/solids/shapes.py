"""Hulls, polygons and solids for drawing, in floats."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from lconvex.boards.scene import Fill, Lines, Mark, Path, Position, Role, Solid, positions
from lconvex.convex.geometry.polytope import Polytope, between
from lconvex.numbers.arithmetic import Number, ratio


def centre(points: Path) -> tuple[float, ...]:
    return tuple(sum(c) / len(points) for c in zip(*points, strict=True))


def in_order(corners: Path) -> list[Position]:
    """The corners of a flat convex polygon, in two or three dimensions, going round."""
    if len(corners) < 4:
        return list(corners)
    spokes = np.array(corners) - centre(corners)
    across, along = (spokes @ np.linalg.svd(spokes)[2][:2].T).T
    return [corners[k] for k in np.argsort(np.arctan2(along, across))]


def fill(role: Role, corners: Path) -> Fill:
    """One polygon, or nothing where the corners span no area."""
    return Fill(role, [corners] if len(corners) > 2 else [])


def outline(role: Role, corners: Path) -> Lines:
    return Lines(role, [[*corners, *corners[:1]]])


def rectangle(across: Position, up: Position) -> list[Position]:
    (left, right), (bottom, top) = across, up
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def solid(shape: Polytope, role: Role, tag: str = "") -> list[Mark]:
    """A polytope: a body, a polygon with its edges, or a segment."""
    dimension = shape.dimension
    if dimension == 3:
        inside = centre(positions(shape.vertices))
        faces = [_outward(in_order(positions(face)), inside) for face in shape.facets().values()]
        return [Solid(role, faces, tag=tag)]
    edges = Lines(role, [positions(edge) for edge in shape.edges()], tag=tag)
    if dimension < 2:
        return [edges]
    return [Fill(role, [in_order(positions(shape.vertices))], tag=tag), edges]


def _outward(face: list[Position], inside: Position) -> list[Position]:
    return face if np.linalg.det(np.array(face[:3]) - inside) > 0 else face[::-1]


def section(
    edges: Iterable[Sequence[Sequence[Number]]], excess: Callable[[Sequence[Number]], Number]
) -> list[Position]:
    """The corners, in order, of the part of a polytope where an affine `excess` is 0."""
    corners = set()
    for a, b in edges:
        at_a, at_b = excess(a), excess(b)
        corners |= {tuple(end) for end, at_end in ((a, at_a), (b, at_b)) if at_end == 0}
        if at_a * at_b < 0:
            corners.add(between(a, b, ratio(at_a, at_a - at_b)))
    return in_order(positions(sorted(corners)))
