"""The board beside a question."""

from __future__ import annotations

from collections.abc import Sequence
from typing import cast

from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind
from lconvex.lesson.drawing.markers import dots
from lconvex.lesson.drawing.stage.choice import lattice_stage
from lconvex.lesson.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.lesson.drawing.values import value_listing
from lconvex.lesson.scene import (
    Board,
    Column,
    Frame,
    Gestures,
    Listing,
    Mark,
    Reading,
    Readout,
    Row,
)
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty_point


def quiz_stage(f: Function, kind: Kind, constraint: Constraint | None = None) -> LatticeStage:
    return lattice_stage(f, kind, constraint, Setting(is_plain=True))


def quiz_board(
    stage: LatticeStage,
    marks: Sequence[Mark],
    picked: Sequence[tuple[Number, ...]],
    notes: Listing | None = None,
) -> Board:
    """`picked` are the points in the answer so far."""
    lattice = stage.lattice
    how = "The numbers are the values of f. Click a point to enter it."
    if lattice.n == 3:
        how = "Click a point on a floor to enter it."
    focus = picked[-1] if picked else stage.points[0]
    parts = stage.parts(Showing([*marks, dots("picked", picked)], caption=how, focus=focus))
    beside: dict[str, Listing] = {"notes": notes} if notes else {}
    if lattice.n == 3:
        beside["values"] = value_listing(lattice.values, lattice.names)
    columns = [Column(*stage.rows(), width=3)]
    if beside:
        rows = [Row(slot, fit=slot != list(beside)[-1]) for slot in beside]
        columns.append(Column(*rows, width=1.7))
    parts |= {slot: listing for slot, listing in beside.items() if any(map(any, listing.rows))}
    return Board(
        columns,
        [Frame("", parts)],
        gestures=Gestures(answer=stage.points),
        # The numbers are for the student to work out.
        readout=Readout(lambda point: Reading(pretty_point(cast(Point, point)))),
    )
