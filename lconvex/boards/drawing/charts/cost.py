"""Cost against spending: the chart that explains the search in any dimension."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lconvex.boards.drawing.constraint import box_of, in_the_plane
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.drawing.markers import marker, named_points, trails
from lconvex.boards.scene import (
    Axis,
    Dots,
    Key,
    Labels,
    Lines,
    Mark,
    Panel,
    Position,
    Role,
    position,
    real,
)
from lconvex.boards.text.narration import Moment
from lconvex.convex.geometry.polytope import lower_chain
from lconvex.convex.minimize.builders import model_of
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Values
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import equals
from lconvex.search.solution import Solution
from lconvex.search.words import Words

_FEW = 20  # plans, which then get larger dots
_SIDES: dict[Role, str] = {
    "x": "bottom left",
    "y": "top right",
    "z": "top right",
    "optimum": "top right",
}


class CostChart:
    """Every point as (⟨w,z⟩, f(z)). Z(α) is where a line of slope α touches their hull."""

    def __init__(self, s: Solution, moments: Sequence[Moment]) -> None:
        """The axes hold the points of all these moments."""
        self.s = s
        w = s.words
        minimizer = model_of(s.function).minimizer(s.constraint.weights)
        self.at = cache(lambda z: position((minimizer.spending(z), w.sign * minimizer.cost(z))))
        found = [self.at(z) for now in moments for z in (now.x, now.y, now.z) if z]
        values = listed_for_drawing(s.function) or {}
        searches = any(now.brackets for now in moments)
        self.backdrop = cloud_panel(values, s.constraint, w, found, holds_hull=not searches)

    def panel(self, now: Moment) -> Panel:
        s, marks, key = self.s, list[Mark](), list(self.backdrop.key)
        if now.touching:
            marks.append(supporting_line(self.backdrop.axes[0], self.at(now.touching), now.alpha))
            key.append(Key("lines", "support", f"slope α {equals(now.alpha)}"))
        for role, trail in trails(now):
            marks.append(Dots(role, [self.at(z) for z in trail[:-1]], of=trail[:-1], tag="trail"))
        for role, point in named_points(now, s).items():
            if role == "optimum":
                at = position((s.constraint.spending(point), s.value or 0))
            else:
                at = self.at(point)
            side = "bottom center" if role == "y" and (now.z or now.optimum) else _SIDES[role]
            marks.append(marker(role, point, at, _mirrored(side, s.words)))
        return replace(self.backdrop.with_marks(*marks), key=key)


def cloud_panel(
    values: Values,
    constraint: Constraint,
    w: Words,
    points: Sequence[Position],
    *,
    holds_hull: bool = True,
) -> Panel:
    """The plans, their hull and β. The height of the axes suits `points`, and perhaps the hull."""
    cloud = {z: position((constraint.spending(z), value)) for z, value in values.items()}
    hull = lower_chain(sorted((spent, w.sign * value) for spent, value in cloud.values()))
    while len(hull) > 1 and hull[-1][0] == hull[-2][0]:
        hull.pop()
    hull = [(spent, w.sign * cost) for spent, cost in hull]
    shown, budget = [*points, *(hull if holds_hull else ())], constraint.budget
    across = Axis.around(w.spending, [budget, *(p[0] for p in (*shown, *hull))], 0.09)
    up = Axis.around(w.cost, [p[1] for p in shown], 0.16)
    inside = [z for z, p in cloud.items() if up.low <= p[1] <= up.high]
    marks: list[Mark] = [
        *in_the_plane(box_of((across, up)), replace(constraint, weights=(1, 0))),
        Dots(
            "cloud", [cloud[z] for z in inside], of=inside, tag="few" if len(cloud) <= _FEW else ""
        ),
        Lines("hull", [hull]),
        Labels(
            "plane",
            [(real(budget), w.by_goal(up.high, up.low))],
            [f"β {equals(budget)}"],
            f"{w.bottom} right",
        ),
    ]
    key = [Key("dots", "cloud", "a plan")] if cloud else []
    return Panel(f"{w.cost.title()} against {w.spending}", (across, up), marks, key=key)


def _mirrored(side: str, words: Words) -> str:
    """A maximum turns the chart upside down, and a quota turns it from left to right."""
    upright, sideways = side.split()
    opposite = {"left": "right", "right": "left"}.get(sideways, sideways)
    return f"{words.top if upright == 'top' else words.bottom} {words.by_side(sideways, opposite)}"


def supporting_line(across: Axis, through: Position, slope: Number) -> Lines:
    spent, cost = through
    ends = [(t, cost + real(slope) * (t - spent)) for t in (across.low, across.high)]
    return Lines("support", [ends])
