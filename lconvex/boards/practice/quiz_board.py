"""The board beside a question."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import cast

from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.drawing.values import value_listing
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.scene import (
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
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty_point


def quiz_stage(f: Function, kind: Kind, constraint: Constraint | None = None) -> LatticeStage:
    return lattice_stage(f, kind, constraint or (), Setting(is_plain=True))


def quiz_board(
    stage: LatticeStage,
    marks: Sequence[Mark],
    picked: Sequence[tuple[Number, ...]],
    rounds: Listing | None = None,
    alpha: Number | None = None,
) -> Board:
    """`picked` are the points in the answer so far, and `alpha` is the tilt that is probed."""
    lattice, constraint = stage.lattice, stage.constraints[0]
    how = "The numbers are the values of f. Click a point to enter it."
    if constraint.is_given:
        how = "The numbers are costs. Point at a plan for its spending, and click to enter it."
    if lattice.n == 3:
        how = "Click a point on a floor to enter it."
    focus = picked[-1] if picked else stage.points[0]
    parts = stage.parts(Showing([*marks, dots("picked", picked)], caption=how, focus=focus))
    beside = []
    if rounds:
        beside.append(Row("notes", fit=lattice.n == 3))
        if any(map(any, rounds.rows)):
            parts["notes"] = rounds
    if lattice.n == 3:
        beside.append(Row("values", "spending", "tilted"))
        parts |= _tables(stage, alpha)
    columns = [Column(*stage.rows(), width=3)]
    if beside:
        columns.append(Column(*beside, width=1.7))

    def read(subject: Hashable) -> Reading:
        point = cast(Point, subject)
        if point not in lattice.values or not constraint.is_given:
            return Reading(pretty_point(point))
        return Reading(pretty_point(point), lattice.values[point], constraint.spending(point))

    return Board(
        columns, [Frame("", parts)], gestures=Gestures(answer=stage.points), readout=Readout(read)
    )


def _tables(stage: LatticeStage, alpha: Number | None) -> dict[str, Listing]:
    """In 3D the picture has no room for numbers, and the plans are too many to tilt by hand."""
    costs, names = stage.lattice.values, stage.lattice.names
    if not stage.constraints[0].is_given:
        return {"values": value_listing(costs, names)}
    spending = {z: stage.constraints[0].spending(z) for z in costs}
    tables = {
        "values": value_listing(costs, names, title="Cost"),
        "spending": value_listing(spending, names, title="Spending"),
    }
    if alpha is not None:
        tilted = {z: cost - alpha * spending[z] for z, cost in costs.items()}
        listing = value_listing(tilted, names, title="Tilted", number=_comparable)
        note = f"f {FRACTIONS.times(-alpha, 'spending')}"
        is_rounded = 100 % alpha.denominator
        tables["tilted"] = replace(listing, note=f"{note}, rounded" if is_rounded else note)
    return tables


def _comparable(number: Number) -> str:
    """To two decimals, since fractions are hard to compare by eye."""
    return Pen(is_decimal=True)(Fraction(round(100 * number), 100))
