"""One row: the viewer drags the values of one variable, and watches the slopes."""

from __future__ import annotations

from fractions import Fraction

from lconvex import limits
from lconvex.functions.box import run_around
from lconvex.functions.function import Function
from lconvex.functions.table import Table
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.by_hand import by_hand
from lconvex.lesson.drawing.lattice import Lattice, lattice_axes
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.drawing.window import Scope
from lconvex.lesson.scene import Axis, Board, Column, Frame, Lines, Panel, Role, Row
from lconvex.numbers.writing import pretty, text

_MOST_POINTS = 11
_STOPS = 60
_LOOKS: list[tuple[Role, str]] = [
    *((role, "") for role in ("hull", "wrong", "move", "past", "z")),
    ("z", "ball"),
    ("picked", "held"),
    ("value", "beside"),
]


def values_board(f: Function, *, scope: Scope) -> Board:
    """The player draws the values as they are dragged, and writes the sentence."""
    row, held = _row_through_the_best(scope.part)
    lattice = Lattice(row, "L")
    w, (across,) = lattice.words, lattice_axes(lattice.box, lattice.names.shown)
    least, most = min(lattice.values.values()), max(lattice.values.values())
    room = Fraction(most - least or 5, 5)
    # The slider's two ends are not round numbers.
    allowed = stops(least - room, most + room, _STOPS)[1:-1]
    graph = Panel(
        f"The {w.cost}{held}", (across, Axis.around(w.cost, allowed, 0.09)), [], "Drag a dot."
    )
    zero = Lines("edge", [[(across.low, 0), (across.high, 0)]])
    caption = f"Each bar is the change in {w.cost} from one point to the next."
    slopes = Panel("The slopes", (across, Axis("", -1.4, 1.4, hidden=True)), [zero], caption)
    return Board(
        [Column(Row("main"), width=1.2), Column(Row("slopes"))],
        [Frame("", {"main": graph, "slopes": slopes})],
        "values",
        gestures=by_hand(lattice, scope, _LOOKS, stops=list(map(text, allowed)), convex=w.convex),
    )


def _row_through_the_best(f: Function) -> tuple[Function, str]:
    """Along the first variable, as far as the domain has no gap, and what is held fixed."""
    values = f.values()
    low, *rest = best = min(values, key=lambda z: f.sign * values[z])
    high = low
    while (low - 1, *rest) in values:
        low -= 1
    while (high + 1, *rest) in values:
        high += 1
    run = run_around(best[0], _MOST_POINTS, range(low, high + 1))
    row = Table({(c,): values[c, *rest] for c in run}, names=[f.names.typed(0)]).like(f)
    fixed = ", ".join(f"{f.names.shown(i)} = {pretty(c)}" for i, c in enumerate(rest, 1))
    return row, f" where {fixed}" if fixed else ""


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
        "one row of f. Dragging changes the picture, and not your problem."
    ),
    suggestion="make a dent that stops the ball. Can you make one that does not?",
)
