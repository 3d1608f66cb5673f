"""More than three variables: a bar for each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import cast

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.stage import Setting, Showing, Stage
from lconvex.boards.scene import (
    Axis,
    Bars,
    Dots,
    Fill,
    Key,
    Labels,
    Mark,
    Panel,
    Part,
    Path,
    Role,
    position,
)
from lconvex.convex.geometry.polytope import Vector
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief

_MOST_NAMED = 20
_MOST_NUMBERED = 12
_MOST_BARS = 60  # More may be drawn as just a line through their tops.
_ORDER: dict[Role, int] = {"x": -1, "y": 1, "best": 1}  # The others stand in the middle.
_PITCH = 0.28  # of the bars of one variable
_LONE_PITCH = 0.9  # where z is all there is to show


class BarStage(Stage):
    def __init__(self, f: Function, setting: Setting) -> None:
        self.f = f
        names = tuple(setting.names or (f.names.given if f.dimension <= _MOST_NAMED else ()))
        self.across = Axis("" if names else "variable", 0.4, f.dimension + 0.6, True, names=names)
        ends = [end(point) for point in setting.points for end in (min, max)]
        self.up = _height([0, 1, *ends])
        self.bars = cache(self._bars)

    def parts(self, showing: Showing) -> dict[str, Part]:
        named = [mark for mark in showing.marks if isinstance(mark, Dots) and mark.letter]
        if not named:
            return {"main": self._ranges()}
        # A variable's bars stay together, or one of them would pass for its neighbour's.
        in_order = sorted(named, key=lambda dots: _ORDER.get(dots.role, 0))
        pitch = _LONE_PITCH if [dots.role for dots in named] == ["z"] else _PITCH
        marks: list[Mark] = []
        for dots in named:
            offset = (in_order.index(dots) - (len(named) - 1) / 2) * pitch
            marks += self.bars(dots.role, cast(Vector, dots.of[0]), offset, pitch - 0.01)
        key = [Key("dots", dots.role, dots.letter) for dots in named]
        title = showing.title or "Coordinates"
        is_crowded = self.f.dimension > _MOST_BARS
        caption = f"A {'height' if is_crowded else 'bar'} for each variable."
        return {"main": Panel(title, (self.across, self.up), marks, caption, key=key)}

    def _bars(self, role: Role, point: Vector, offset: float, width: float) -> list[Mark]:
        heights = position(point)
        marks: list[Mark] = [Bars(role, heights, width, offset)]
        if len(point) <= _MOST_NUMBERED:
            tops = [(k + offset, max(height, 0)) for k, height in enumerate(heights, 1)]
            marks.append(
                Labels(role, tops, [brief(c, 6) for c in point], "top center", tag="spare")
            )
        return marks

    def _ranges(self) -> Panel:
        lows, highs = map(position, zip(*self.f.domain.box, strict=True))
        mark: Mark = Bars("past", highs, width=0.5, bases=lows)
        caption = "A plan picks one number from each bar."
        if self.f.dimension > _MOST_BARS:
            mark = Fill("past", _band(lows, highs))
            caption = "For each variable, a plan picks one number from the band."
        return Panel(
            "The range of each variable", (self.across, _height([*lows, *highs])), [mark], caption
        )


def _band(lows: Sequence[float], highs: Sequence[float]) -> list[Path]:
    """A rectangle for each run of variables with the same range."""
    rectangles: list[Path] = []
    left = 0.5
    for (low, high), run in groupby(zip(lows, highs, strict=True)):
        right = left + len(list(run))
        rectangles.append(shapes.rectangle((left, right), (low, high)))
        left = right
    return rectangles


def _height(numbers: list[Number | float]) -> Axis:
    return replace(Axis.around("", numbers, 0.1), whole=True)
