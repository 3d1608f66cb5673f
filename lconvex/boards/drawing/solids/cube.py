"""What the pictures of one unit cube share."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Axis,
    Labels,
    Lines,
    Mark,
    Position,
    positions,
)
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.functions.box import box_points
from lconvex.numbers.arithmetic import Point

_PULL = 2.4  # At the most, a piece moves this many times its distance from the middle.


def hidden_axes(base: Point) -> tuple[Axis, ...]:
    """A panel with these has no walls, and fits its marks."""
    return tuple(Axis("", low, low + 1, hidden=True) for low in base)


def shift_of(piece: Sequence[Point], base: Point) -> Position:
    return [_PULL * (c - low - 0.5) for c, low in zip(shapes.centre(piece), base, strict=True)]


def frame_of(base: Point, names: Sequence[str] = ()) -> list[Mark]:
    """The cube's edges, and the names of the three that leave its least corner."""
    corners = list(box_points([(low, low + 1) for low in base]))
    marks: list[Mark] = [Lines("edge", [positions(edge) for edge in lattice_hull(corners).edges()])]
    for k, name in enumerate(names):
        middle = [low + 0.5 if i == k else float(low) for i, low in enumerate(base)]
        marks.append(Labels("note", [middle], [name[:12]], [-(i != k) for i in range(3)]))
    return marks
