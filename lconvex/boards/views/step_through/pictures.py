"""A variable for each pixel: the data, and x, y and z as pictures."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lconvex.boards.drawing.markers import named_points, point_name
from lconvex.boards.scene import Axis, Dots, Labels, Mark, Panel, Part, Picture, Role
from lconvex.boards.text.narration import Moment
from lconvex.numbers.arithmetic import Number
from lconvex.search.solution import Solution


class Pictures:
    def __init__(self, s: Solution, data: Sequence[Sequence[int]]) -> None:
        self.s = s
        self.height, self.width = len(data), len(data[0])
        self.gap = max(self.height, self.width) / 7
        self.tile = cache(self._tile)
        self.data: list[Mark] = [
            Picture("lattice", data, 0.0, 0.0),
            Labels("note", [(0, self.gap / 2.2)], ["the data"], "middle right"),
        ]

    def _tile(self, role: Role, point: Sequence[Number]) -> list[Mark]:
        row, column = {"x": (1, 0), "y": (1, 1)}.get(role, (0, 1))
        left, top = column * (self.width + self.gap / 2), -row * (self.height + self.gap)
        rows = [
            [round(c) for c in point[k : k + self.width]] for k in range(0, len(point), self.width)
        ]
        corner = (left + self.gap / 4, top + self.gap / 2.2)
        text = f"{point_name(role)} spends {round(self.s.constraint.spending(point)):,}"
        return [Picture(role, rows, left, top), Dots(role, [corner], [text], "middle right")]

    def parts(self, now: Moment) -> dict[str, Part]:
        marks = list(self.data)
        for role, point in named_points(now, self.s).items():
            marks += self.tile(role, point)
        axes = (
            Axis("", 0, 2 * self.width + self.gap / 2, hidden=True),
            Axis("", -2 * self.height - self.gap, self.gap, hidden=True),
        )
        if len(marks) == len(self.data):  # The data fills the panel while it is alone.
            axes = (replace(axes[0], high=self.width), replace(axes[1], low=-self.height))
        return {"main": Panel("Pictures", axes, marks, "Each pixel is a variable.", square=True)}
