"""Carries a view's marks from the function's coordinates to those of a panel."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace

from lconvex.boards.scene import Arrow, Dots, Field, Fill, Labels, Lines, Mark, Position, Solid


def moved(mark: Mark, to: Callable[[Position], Position]) -> Mark:
    if isinstance(mark, Dots | Labels | Field):
        return replace(mark, points=list(map(to, mark.points)))
    if isinstance(mark, Lines):
        return replace(mark, paths=[list(map(to, path)) for path in mark.paths])
    if isinstance(mark, Fill):
        return replace(mark, polygons=[list(map(to, polygon)) for polygon in mark.polygons])
    if isinstance(mark, Solid):
        return replace(mark, faces=[list(map(to, face)) for face in mark.faces])
    assert isinstance(mark, Arrow)
    return replace(mark, start=to(mark.start), end=to(mark.end))


def within(marks: Iterable[Mark], holds: Callable[[Position], bool]) -> list[Mark]:
    """The points that pass the test, and the lines, polygons and arrows that pass it whole."""
    kept: list[Mark] = []
    for mark in marks:
        if isinstance(mark, Dots):
            if ranks := [k for k, point in enumerate(mark.points) if holds(point)]:
                kept.append(_some_of(mark, ranks))
        elif isinstance(mark, Lines):
            if paths := [path for path in mark.paths if all(map(holds, path))]:
                kept.append(mark if len(paths) == len(mark.paths) else replace(mark, paths=paths))
        elif all(map(holds, corners_of(mark))):
            kept.append(mark)
    return kept


def _some_of(dots: Dots, ranks: list[int]) -> Dots:
    if len(ranks) == len(dots.points):
        return dots
    return replace(
        dots,
        points=[dots.points[k] for k in ranks],
        labels=[dots.labels[k] for k in ranks] if dots.labels else (),
        of=[dots.of[k] for k in ranks] if dots.of else (),
        letter=dots.letter if ranks[0] == 0 else "",
    )


def corners_of(mark: Mark) -> list[Position]:
    if isinstance(mark, Arrow):
        return [mark.start, mark.end]
    if isinstance(mark, Fill | Solid):
        polygons = mark.polygons if isinstance(mark, Fill) else mark.faces
        return [corner for polygon in polygons for corner in polygon]
    if isinstance(mark, Lines):
        return [corner for path in mark.paths for corner in path]
    assert isinstance(mark, Dots | Labels | Field)
    return list(mark.points)
