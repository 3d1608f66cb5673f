"""One row: the viewer drags the values of one variable, and watches the slopes."""

from __future__ import annotations

import itertools
from fractions import Fraction

from lconvex import limits
from lconvex.boards.drawing.by_hand import by_hand
from lconvex.boards.drawing.lattice import Lattice, lattice_axes
from lconvex.boards.drawing.sliders import stops
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Axis, Board, Column, Frame, Lines, Panel, Role, Row
from lconvex.boards.views.cells.values_still import values_still
from lconvex.boards.views.view import View
from lconvex.convex.geometry.moves import forward_directions, shifted
from lconvex.functions.box import in_box, run_around
from lconvex.functions.function import Function, Values, finite
from lconvex.functions.noise import tolerances
from lconvex.functions.representations.table import Table
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty_point, text

_MOST_POINTS = 11
_FURTHEST_LOOKED = 20  # Past this many points, the row counts as going on.
_STOPS = 60
_LOOKS: list[tuple[Role, str]] = [
    *((role, "") for role in ("hull", "wrong", "move", "past", "z")),
    ("z", "ball"),
    ("picked", "held"),
    ("value", "beside"),
]


def values_board(f: Function, *, scope: Scope) -> Board:
    """The player draws the values as they are dragged, and writes the sentence."""
    line, way = _telling_line(scope.part)
    axis = next(i for i, c in enumerate(way) if c)
    values: Values = {(z[axis],): finite(scope.part.at(z)) for z in line}
    lattice = Lattice(Table(values, names=[scope.part.names.typed(axis)]).like(f), "L")
    ends = f" from {pretty_point(line[0])} to {pretty_point(line[-1])}" if f.dimension > 1 else ""
    rays = [_ray(scope.section, line[0], way, -1), _ray(scope.section, line[-1], way, 1)]
    is_cut = any(ray[_FURTHEST_LOOKED:] or any(v is not None for v in ray) for ray in rays)
    name = "this part of the row" if is_cut else "this row"
    facts = {
        "rowName": name,
        "among": "of those drawn" if is_cut else "in the row" if f.dimension > 1 else "of all",
        "beyond": [text(Fraction(ray[0])) if ray and ray[0] is not None else None for ray in rays],
    }
    w, (across,) = lattice.words, lattice_axes(lattice.box, lattice.names.shown)
    least, most = min(lattice.values.values()), max(lattice.values.values())
    room = Fraction(most - least or 5, 5)
    # The slider's two ends are not round numbers.
    allowed = stops(least - room, most + room, _STOPS)[1:-1]
    graph = Panel(
        f"The {w.cost}{ends}", (across, Axis.around(w.cost, allowed, 0.09)), [], "Drag a dot."
    )
    zero = Lines("edge", [[(across.low, 0), (across.high, 0)]])
    caption = f"Each bar is the change in {w.cost} from one point to the next."
    slopes = Panel("The slopes", (across, Axis("", -1.4, 1.4, hidden=True)), [zero], caption)
    return Board(
        [Column(Row("main"), width=1.2), Column(Row("slopes"))],
        [Frame("", {"main": graph, "slopes": slopes})],
        "values",
        gestures=by_hand(
            lattice, scope, _LOOKS, stops=list(map(text, allowed)), convex=w.convex, **facts
        ),
        still=lambda _: values_still(lattice, graph, slopes, name),
    )


def _ray(f: Function, start: Point, way: Point, sign: int) -> list[Number | None]:
    """The values past an end of the row, up to the border of the box."""
    steps = range(sign, sign * (_FURTHEST_LOOKED + 2), sign)
    points = (shifted(start, tuple(step * c for c in way)) for step in steps)
    return list(map(f.at, itertools.takewhile(lambda z: in_box(z, f.domain.box), points)))


def _telling_line(f: Function) -> tuple[list[Point], Point]:
    """One with a dent if there is any, and else the longest through the best point. And its way.

    On a flat domain it runs along an exchange.
    """
    costs = f.cost.values()

    def run(start: Point, way: Point) -> list[Point]:
        back = tuple(-c for c in way)
        line = [start]
        while (before := shifted(line[0], back)) in costs:
            line.insert(0, before)
        while (after := shifted(line[-1], way)) in costs:
            line.append(after)
        kept = run_around(line.index(start), _MOST_POINTS, range(len(line)))
        return line[kept.start : kept.stop]

    def is_dent(z: Point, way: Point) -> bool:
        sides = [costs.get(shifted(z, step)) for step in (way, tuple(-c for c in way))]
        return None not in sides and sum(filter(None, sides)) < 2 * costs[z] - noise

    noise = 4 * max(tolerances(costs, f.precision).values())
    ways = forward_directions(f.dimension, "M")
    axes, best = ways[: f.dimension], min(costs, key=costs.__getitem__)

    def longest(among: list[Point]) -> tuple[list[Point], Point]:
        return max(((run(best, way), way) for way in among), key=lambda found: len(found[0]))

    dents = ((run(z, way), way) for way in axes for z in costs if is_dent(z, way))
    line, way = next(dents, None) or longest(axes)
    return (line, way) if len(line) >= 3 else longest(ways)


VIEW = View(
    "cells/values",
    "One row",
    values_board,
    needs="function",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=2,
    introduction=(
        "In one variable, both classes are the same: the slopes must keep their order. Here is "
        "one row of f, with a dent if one was found. Dragging changes only the picture."
    ),
    suggestion="make a dent that stops the ball. Can you make one that does not?",
)
