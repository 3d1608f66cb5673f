"""The cube: the cells of one unit cube, pulled apart."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.solids.camera import CELL_SIDES, best_eye
from lconvex.boards.drawing.solids.cube import frame_of, hidden_axes, shift_of
from lconvex.boards.scene import Board, Column, Dots, Frame, Labels, Listing, Panel, Row
from lconvex.boards.views.view import View
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.cells import chain_order
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.box import box_points
from lconvex.functions.function import Function, Kind
from lconvex.numbers.writing import pretty_point, variable_name

_CORNERS = list(box_points([(0, 1)] * 3))
_ORIGIN = (0, 0, 0)


def cube_board(f: Function, *, kind: Kind | None = None) -> Board:
    """Of the function, only the class counts."""
    kind = kind or class_shown(f)
    if kind == "L":
        pieces = cells.unit_simplices(3, "L")
        names = [f"σ = {pretty_point(chain_order(piece))}" for piece in pieces]
        rules = [" ≥ ".join(variable_name(i - 1) for i in chain_order(piece)) for piece in pieces]
        say = (
            "Each order σ of the three coordinates gives one Freudenthal tetrahedron: walk from "
            "(0, 0, 0) to (1, 1, 1), adding 1 to the coordinates in that order. All six share "
            "that long diagonal."
        )
    else:
        pieces = cells.cells_at(dict.fromkeys(_CORNERS, 0), "M", (0, 0, 0))
        names = ["tetrahedron", "octahedron", "tetrahedron"]
        rules = ["x₁ + x₂ + x₃ ≤ 1", "1 ≤ x₁ + x₂ + x₃ ≤ 2", "2 ≤ x₁ + x₂ + x₃"]
        say = (
            "For M♮, the planes x₁ + x₂ + x₃ = 1 and 2 cut the cube into two tetrahedra and an "
            "octahedron. A function's values may split the octahedron into two pyramids."
        )
    marks = frame_of(_ORIGIN)
    for k, piece in enumerate(pieces):
        shift = shift_of(piece, _ORIGIN)
        tip = [c + 0.3 * s for c, s in zip(shapes.centre(piece), shift, strict=True)]
        name = Labels("piece", [tip], [names[k]], shift if any(shift) else "top center", tag=str(k))
        body = shapes.solid(lattice_hull(piece), "piece", str(k))
        marks += [replace(mark, shift=shift) for mark in (*body, name)]
    ends = [_ORIGIN, (1, 1, 1)]
    marks.append(Dots("note", ends, list(map(pretty_point, ends))))
    axes = hidden_axes(_ORIGIN)
    # Freudenthal cells stand round the long diagonal, and M♮ cells lie along it.
    facing = (1, 1, 1) if kind == "L" else (1, -2, 1)
    eye = best_eye(np.ones(3), facing=facing, sides=CELL_SIDES[kind])
    whole = Panel("The unit cube", axes, marks, square=True, eye=eye)
    table = Listing(
        "The pieces", ["piece", "holds the points with"], list(zip(names, rules, strict=True))
    )
    frames = [
        Frame(say, {"main": replace(whole, apart=k / 100), "table": table}, f"{k}% apart", k)
        for k in range(0, 101, 4)
    ]
    columns = [Column(Row("main"), width=3), Column(Row("table"), width=1.3)]
    return Board(columns, frames, "slider", "the pieces apart", start=16, stops=(0, 8, 16, 25))


VIEW = View(
    "cells/cube",
    "The cube",
    cube_board,
    needs="function",
    any_cells=True,
    chapter=4,
    page_for_m=(5, 1),
    chapter_page=3,
    introduction=(
        "Freudenthal cells cut every unit cube in the same way. With M♮ cells, the middle piece "
        "depends on the values of f. Pull the pieces apart, and turn them."
    ),
    suggestion="which piece holds (0.2, 0.9, 0.5)? Check with a 3D example, under “A point”.",
)
