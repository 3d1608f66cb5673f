"""A point: the viewer moves a point through the cells, and sees how f̂ is mixed there."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import numpy as np

from lconvex import limits
from lconvex.boards.drawing.by_hand import cell_maps, key_of
from lconvex.boards.drawing.lattice import Lattice, listed_for_drawing
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.solids.camera import CELL_SIDES, best_eye
from lconvex.boards.drawing.solids.cube import frame_of, hidden_axes
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.space import SpaceStage
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Board,
    Column,
    Dots,
    Fill,
    Frame,
    Gestures,
    Lines,
    Mark,
    Panel,
    Prose,
    Row,
    Solid,
)
from lconvex.boards.views.cells.point_still import inner_point, point_still
from lconvex.boards.views.view import View
from lconvex.convex.geometry import cells
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.box import Box
from lconvex.functions.function import Function, Kind, Values
from lconvex.markup import fenced
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import pretty, text

_MOST_VALUES_SENT = 12_000


def point_board(
    f: Function, *, scope: Scope, kind: Kind | None = None, start: Sequence[Number] = ()
) -> Board:
    """The player moves the point, and writes the sentence and the table for it."""
    kind = kind or class_shown(f)
    stage = lattice_stage(scope.part, kind, setting=Setting(most_floors=limits.POINTS_TO_DRAW))
    lattice, holds = stage.lattice, check(f)[kind].holds
    first = max(
        cells.simplices(lattice.costs, kind), key=lambda c: (len(c), -_off_centre(c, lattice.box))
    )
    is_solid = lattice.n == 3
    parts = stage.parts(Showing(caption="" if is_solid else "Click or drag."))
    for slot, marks in _moving_marks(stage).items():
        panel = parts.get(slot, _close_up(lattice))
        assert isinstance(panel, Panel)
        parts[slot] = panel.with_marks(*marks)
    parts["notes"] = Prose("", _notes(scope, lattice, first, holds=holds))
    # Freudenthal's interpolation is f̂ for any function but one that has only the other class.
    is_own = holds or (kind == class_shown(f) and (holds is None or kind == "L"))
    name = "f̂" if is_own else "the interpolation"
    known_box, known = _values_known(scope)
    for_player = {
        "name": fenced(name),
        "start": ", ".join(map(text, start or inner_point(first))),
        "variables": [lattice.names.shown(i) for i in range(lattice.n)],
        "outside": pretty(f.sign * math.inf),
        "numbers": [i + 1 for i in scope.drawn],
        "bounds": scope.section.domain.box,
        "known": known_box,
        "drawn": lattice.box,
        "dragged": "floor" if is_solid else "main",
        "levels": stage.floors.levels if isinstance(stage, SpaceStage) else [],
        "third": stage.third if isinstance(stage, SpaceStage) else None,
        "values": {key_of(z): text(Fraction(value)) for z, value in known.items()},
        **cell_maps(known, kind, f.sign),
    }
    close_up = [Column(Row("cube"))] if is_solid else []
    words = Column(Row("table", fit=True), Row("notes"))
    columns = stage.columns(*close_up, words, width=1.2 if is_solid else 1.5)

    def still(_: int) -> Frame:
        close_up = _close_up(lattice) if is_solid else None
        frame = point_still(stage, first, name, close_up, scope.drawn)
        return replace(frame, parts=frame.parts | {"notes": parts["notes"]})

    return Board(
        columns,
        [Frame("", parts)],
        "point",
        gestures=Gestures(point=for_player),
        readout=readout_of(f, in_full=scope.in_full),
        still=still,
    )


def _values_known(scope: Scope) -> tuple[Box, Values]:
    """A box, and f in it. The point may be typed far from the window, with no server to ask."""
    section = scope.section
    if whole := listed_for_drawing(section, _MOST_VALUES_SENT):
        return section.domain.box, whole
    assert scope.window
    return scope.window.box(scope.f), scope.values_near(1)


def _moving_marks(stage: LatticeStage) -> dict[str, list[Mark]]:
    """By slot. They give the look, and cells/marks.js in the player gives the position."""
    somewhere = [(0.0,) * max(stage.lattice.n, 2)]
    point = Dots("optimum", somewhere, tag="point")
    chain, corners = Lines("move", [somewhere], tag="chain"), Dots("cell", somewhere, tag="moved")
    if not isinstance(stage, SpaceStage):
        cell: list[Mark] = [
            Fill("cell", [somewhere], tag="moved"),
            Lines("cell", [somewhere], tag="moved"),
        ]
        return {"main": [*cell, chain, corners, point]}
    body = Solid("cell", [somewhere], tag="moved")
    return {
        "main": [body, *stage.drop_lines(point), point],
        "floor": [replace(point, points=[(0.0, 0.0)])],
        "cube": [body, chain, corners, point],
    }


def _close_up(lattice: Lattice) -> Panel:
    origin = (0, 0, 0)
    edges = frame_of(origin, [lattice.names.shown(i) for i in range(lattice.n)])
    eye = best_eye(np.ones(3), sides=CELL_SIDES[lattice.kind])
    return Panel("Its cube, and its cell", hidden_axes(origin), edges, square=True, eye=eye)


def _notes(scope: Scope, lattice: Lattice, largest: cells.Cell, *, holds: bool | None) -> list[str]:
    kind, convex = lattice.kind, lattice.words.convex
    if kind == "L":
        notes = [
            "The coefficients are the gaps between 1, the parts in the order σ, and 0, as in "
            "equation 2.2. The dark chain adds one unit vector at a time."
        ]
    else:
        notes = [
            "On the walls of M♮ cells, a sum of coordinates is whole. Each of their edges adds, "
            "drops or swaps one unit."
        ]
    if holds:
        notes.append(f"f is {kind}♮-{convex}, so this extension is {convex}.")
    elif holds is False:
        notes.append(
            f"f is not {kind}♮-{convex}. The Creases view shows what goes wrong on these cells."
        )
    if kind == "M" and len(largest) == 4:
        notes.append(
            "In an octahedron, the best two diagonals always tie."
            if holds
            else "In an octahedron, the four vertices include a best diagonal."
        )
    extremes = zip(*scope.f.domain.box, strict=True) if scope.window else lattice.values
    if kind == "L" and cells.is_set_function(dict.fromkeys(extremes, 0)):
        notes.append(
            "The domain lies in {0,1}ⁿ, so f is a set function and f̂ is its Lovász extension."
        )
    return notes


def _off_centre(cell: cells.Cell, box: Box) -> float:
    return sum(abs(c - sum(ends) / 2) for c, ends in zip(shapes.centre(cell), box, strict=True))


VIEW = View(
    "cells/point",
    "A point",
    point_board,
    needs="function",
    window="always",
    any_cells=True,
    follows_a_point=True,
    chapter=4,
    page_for_m=(5, 1),
    introduction=(
        "f is known only at lattice points. To get f̂ anywhere else, find the cell that holds "
        "the point, write the point as a mixture of the cell's vertices, and mix their values "
        "in the same way."
    ),
    suggestion=(
        "move the point across a diagonal. Which vertex is swapped, and what is its coefficient "
        "at that moment?"
    ),
)
