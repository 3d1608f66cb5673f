"""More than three variables: a bar for each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lconvex.lesson.drawing.markers import named_points, point_name
from lconvex.lesson.scene import Axis, Bars, Dots, Labels, Mark, Panel, Part, place
from lconvex.lesson.text.narration import Moment
from lconvex.search.solution import Solution


class BarPainter:
    def __init__(self, s: Solution, story: Sequence[Moment], names: Sequence[str] = ()) -> None:
        self.s = s
        n = s.function.dimension
        shown = [point for now in story for point in named_points(now, s).values()]
        height = Axis.around("", [0, 1, *map(min, shown), *map(max, shown)], 0.1)
        across = Axis("" if names else "variable", 0.4, n + 0.6, whole=True, names=tuple(names))
        self.axes = (across, replace(height, whole=True, high=height.high * 1.08))
        self.bars = cache(lambda role, point, offset: Bars(role, place(point), offset))

    def parts(self, now: Moment) -> dict[str, Part]:
        across, up = self.axes
        marks: list[Mark] = []
        for role, point in named_points(now, self.s).items():
            offset = {"x": -0.28, "y": 0.28}.get(role, 0)
            key = (
                across.low + (across.high - across.low) * (0.5 + offset / 2),
                up.high - (up.high - up.low) * 0.04,
            )
            marks += [
                self.bars(role, point, offset),
                Dots(role, [key], [" " + point_name(role)], "middle right"),
            ]
        if not marks:
            middle = ((across.low + across.high) / 2, (up.low + up.high) / 2)
            marks.append(Labels("note", [middle], ["Press Next for the first point."]))
        return {
            "main": Panel("Coordinates", self.axes, marks, "A bar for each variable of each point.")
        }
