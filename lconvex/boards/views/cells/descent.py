"""Descend: the viewer walks downhill by hand, with a class's moves or with too few."""

from __future__ import annotations

from fractions import Fraction

from lconvex import limits
from lconvex.boards.drawing.by_hand import by_hand, key_of
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Board, Column, Frame, Key, Role, Row
from lconvex.boards.views.cells.descent_still import descent_still
from lconvex.boards.views.cells.outside import Outside
from lconvex.boards.views.view import View
from lconvex.convex.geometry.moves import directions
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.function import KINDS, Function
from lconvex.numbers.writing import pretty_point, text

_WIDEST_WITH_RINGS = 10
_NAMES = {"L": "L♮: any set, up or down", "M": "M♮: add, drop or swap"}
_LOOKS: list[tuple[Role, str]] = [
    ("z", ""),
    ("z", "small"),
    ("tie", ""),
    ("tie", "small"),
    ("note", ""),
    ("path", ""),
    ("picked", "next"),
    ("picked", "better"),
]


def descent_board(f: Function, *, scope: Scope) -> Board:
    """The player keeps the path, and writes the sentence and the table."""
    kind, setting = class_shown(f), Setting(has_surface=True, most_floors=limits.POINTS_TO_DRAW)
    stage = lattice_stage(scope.part, kind, setting=setting)
    lattice, w = stage.lattice, stage.lattice.words
    single = [way for way in directions(lattice.n, "M") if sum(map(abs, way)) == 1]
    sets = [{"key": "single", "name": "one coordinate", "directions": single, "guarantee": ""}]
    for other in KINDS if lattice.n > 1 else ():
        is_sure = check(f)[other].holds and not scope.holds_some
        guarantee = f"With these moves, that always holds for an {other}♮-{w.convex} function."
        sets.append(
            {
                "key": other,
                "name": _NAMES[other],
                "directions": directions(lattice.n, other),
                "guarantee": guarantee if is_sure else "",
            }
        )
    widest = max(high - low for low, high in lattice.box)
    strides = [2**k for k in range(max(widest.bit_length() - 1, 1))]
    key = [Key("dots", "picked", f"a {w.lower} neighbour", "better")]
    is_dense = widest > _WIDEST_WITH_RINGS or lattice.n == 3
    start = max(lattice.costs, key=lattice.costs.__getitem__)
    around = Outside.of(scope, lattice, strides)
    facts = {
        "sets": sets,
        "own": kind,
        "strides": strides,
        "isDense": is_dense,
        "beyond": {key_of(z): text(Fraction(value)) for z, value in around.beyond.items()},
        "lowest": [pretty_point(around.lowest), text(Fraction(around.least))],
        "isSure": around.is_sure,
        "holdsSome": scope.holds_some,
    }
    return Board(
        stage.columns(Column(Row("table")), width=1.5 if lattice.n < 3 else 0.8),
        [Frame("", stage.parts(Showing(key=key)))],
        "descent",
        gestures=by_hand(lattice, scope, _LOOKS, start=start, **facts),
        readout=readout_of(f, in_full=scope.in_full),
        still=lambda _: descent_still(stage, start, around, is_dense=is_dense),
    )


VIEW = View(
    "cells/descent",
    "Descend",
    descent_board,
    needs="function",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=6,
    introduction=(
        "Move to a {w.lower} neighbour until there is none. With the moves of its class, you "
        "then stand at a {w.minimum}. With fewer moves you may get stuck. A click further away "
        "starts afresh."
    ),
    suggestion="allow one coordinate at a time, and find a trap. Which move would get you out?",
)
