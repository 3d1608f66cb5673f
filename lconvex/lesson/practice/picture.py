"""The picture beside a question."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.lesson.drawing.lattice import Stage
from lconvex.lesson.drawing.values import value_listing
from lconvex.lesson.scene import Board, Column, Dots, Frame, Listing, Mark, Panel, Part, place
from lconvex.numbers.arithmetic import Number


def quiz_board(
    stage: Stage,
    marks: Sequence[Mark],
    picked: Sequence[tuple[Number, ...]],
    notes: Listing | None = None,
    weights: Sequence[Number] = (),
) -> Board:
    how = (
        "The numbers are the values of f. "
        if stage.n == 2
        else "Blue points are feasible. " * bool(weights) + "Drag to turn. "
    )
    rings = Dots("best", [place(point) for point in picked])
    panel = stage.panel([*marks, rings], weights=weights)
    parts: dict[str, Part] = {
        "main": Panel(
            "Lattice", panel.axes, panel.marks, how + "Click a point to enter it.", True, panel.eye
        )
    }
    side = {"notes": notes, "values": value_listing(stage.values) if stage.n == 3 else None}
    parts |= {name: part for name, part in side.items() if part}
    rows = [([name], float(name == list(parts)[-1])) for name in list(parts)[1:]]
    columns = [Column(3, [(["main"], 1)]), *[Column(1.5, rows)] * bool(rows)]
    return Board(
        columns,
        [Frame("", parts)],
        gestures={"answer": {"slot": "main", "points": list(stage.values)}},
    )
