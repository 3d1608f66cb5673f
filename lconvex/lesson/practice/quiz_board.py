"""The board beside a question."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.functions.constraint import Constraint
from lconvex.lesson.drawing.constraint import key_in_3d
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.drawing.values import value_listing
from lconvex.lesson.scene import (
    AnswerPoints,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Listing,
    Mark,
    Part,
    Row,
    places,
)
from lconvex.numbers.arithmetic import Number


def quiz_board(
    lattice: Lattice,
    marks: Sequence[Mark],
    picked: Sequence[tuple[Number, ...]],
    notes: Listing | None = None,
    constraint: Constraint | None = None,
) -> Board:
    """`picked` are the points in the answer so far."""
    if lattice.n == 2:
        how = "The numbers are the values of f."
    else:
        how = key_in_3d(constraint) if constraint else "Drag to turn."
    panel = lattice.panel([*marks, Dots("picked", places(picked))], constraint=constraint)
    parts: dict[str, Part] = {
        "main": replace(panel, caption=f"{how} Click a point to enter it.", square=True)
    }
    if notes:
        parts["notes"] = notes
    if lattice.n == 3:
        parts["values"] = value_listing(lattice.values, lattice.names)
    columns = [Column(Row("main"), width=3)]
    if beside := list(parts)[1:]:
        rows = [Row(slot, fit=slot != beside[-1]) for slot in beside]
        columns.append(Column(*rows, width=1.5))
    gestures = Gestures(answer=AnswerPoints("main", list(lattice.values)))
    return Board(columns, [Frame("", parts)], gestures=gestures)
