"""Puts a search's frames on a board, for one constraint or for several."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.boards.drawing.constraint import budget_drags
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.scene import Board, Column, Frame, Gestures, Narrow, Row
from lconvex.boards.text.formulas import problem_text
from lconvex.boards.views.step_through.story import verdict
from lconvex.io.problems.problem import Problem
from lconvex.search.solution import Solution

_TABS = {
    "main": "Plans",
    "floors": "Floors",
    "floor": "Floor",
    "cube": "Cell",
    "cost": "Chart",
    "bracket": "Bracket",
    "bounds": "Bounds",
    "code": "Code",
}


def slots_used(frames: Sequence[Frame]) -> set[str]:
    return {slot for frame in frames for shown in (frame, *frame.inner) for slot in shown.parts}


def row_among(used: set[str], *slots: str, height: float = 1) -> Row:
    return Row(*(slot for slot in slots if slot in used), height=height)


def narrow_among(used: set[str], left: Sequence[str], right: Sequence[str]) -> Narrow:
    """It has no story, since a lesson tells its own."""
    return Narrow(row_among(used, *left).slots, row_among(used, *right).slots, _TABS)


def assembled(
    problem: Problem,
    s: Solution,
    frames: Sequence[Frame],
    columns: Sequence[Column],
    *,
    drags_h: bool = True,
) -> Board:
    return Board(
        columns,
        frames,
        "sequence",
        title=problem.title,
        statement=problem_text(s.function, s.constraints),
        heading=verdict(s),
        gestures=Gestures(budgets=budget_drags(s.constraints) if drags_h else []),
        readout=readout_of(
            s.function, s.constraints, {s.x: s.value} if s.x and s.value is not None else {}
        ),
    )
