"""A subdifferential where it has no picture of its own: with one variable, or with over three."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction

from lconvex.boards.drawing.charts.cost import supporting_line
from lconvex.boards.drawing.charts.slopes import Interval, end_marks
from lconvex.boards.scene import Arrow, Axis, Dots, Key, Labels, Lines, Mark, Panel, Position, real
from lconvex.boards.text.formulas import move_name
from lconvex.convex.analysis.subdifferential import Subdifferential, ratio_table
from lconvex.functions.function import Kind
from lconvex.functions.signs import Signs
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import equals
from lconvex.search.words import Words

_MOST_ON_A_SIDE = 4


def _ends(d: Subdifferential) -> dict[int, Fraction]:
    """With one variable: the slope of the graph on the left (−1) and on the right (1)."""
    return {row.direction[0]: row.direction[0] * row.bound for row in d.inequalities}


def tangents(d: Subdifferential, through: Position, across: Axis) -> Lines:
    """The steepest and the flattest line that touch the graph at the point."""
    lines = (supporting_line(across, through, slope) for slope in _ends(d).values())
    return Lines("support", [path for line in lines for path in line.paths])


class Staircase:
    """With one variable, each ∂f is an interval, and they fit end to end."""

    def __init__(self, found: Mapping[Point, Subdifferential], across: Axis) -> None:
        slopes = [p for d in found.values() for p in _ends(d).values()]
        self.up = Axis.around("slope p", slopes or [0], 0.15)
        self.axes = (across, self.up)
        self.behind = Lines("past", [self._interval(d) for d in found.values()])

    def _interval(self, d: Subdifferential) -> list[Position]:
        ends, open_ends = _ends(d), Signs(d.sign).ordered_by_goal(self.up.low, self.up.high)
        sides = zip((-1, 1), open_ends, strict=True)
        return [(d.point[0], real(ends.get(side, far))) for side, far in sides]

    def panel(self, d: Subdifferential) -> Panel:
        ends = list(dict.fromkeys(_ends(d).values()))
        marks: list[Mark] = [
            self.behind,
            Lines("optimum", [self._interval(d)]),
            Dots(
                "cell",
                [(d.point[0], real(p)) for p in ends],
                [f"p {equals(p)}" for p in ends],
                "middle right",
            ),
        ]
        return Panel(
            "The slopes at each point", self.axes, marks, key=[Key("lines", "optimum", "∂f(z)")]
        )


def along_the_line(
    d: Subdifferential, kind: Kind, weights: Sequence[Number], interval: Interval | None, w: Words
) -> Panel:
    """Each move allows a half of the line α·w. The tightest are shown."""
    bounds = [
        (sign, row) for sign in (-1, 1) for row in ratio_table(d, weights, sign)[:_MOST_ON_A_SIDE]
    ]
    across = Axis.around("α", [row.value for _, row in bounds] or [0], 0.35)
    marks: list[Mark] = []
    for k, (sign, row) in enumerate(bounds, 1):
        start, far = (real(row.value), k), across.high if sign < 0 else across.low
        side = "middle left" if sign < 0 else "middle right"
        marks += [
            Arrow("past", start, (far, k)),
            Labels("value", [start], [move_name(row.move, kind)], side),
        ]
    if interval:
        low, high = (
            min(max(real(end) if isinstance(end, Fraction) else end, across.low), across.high)
            for end in interval
        )
        marks.append(Lines("optimum", [[(low, 0), (high, 0)]]))
    marks += end_marks(interval, lambda alpha: (real(alpha), 0), w)
    axes = (across, Axis("", -1, len(bounds) + 0.6, hidden=True))
    caption = "Each move allows the α under its arrow. The tightest are shown."
    return Panel("∂f along the line α·w", axes, marks, caption)
