"""The cube: the cells of one unit cube, pulled apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.convex.geometry import cells
from lconvex.convex.geometry.cells import chain_order
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.box import box_points
from lconvex.functions.function import Function, Kind
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import lattice_axes
from lconvex.lesson.scene import (
    Board,
    Column,
    Fill,
    Frame,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Row,
)
from lconvex.numbers.writing import pretty_point, variable_name

_CORNERS = list(box_points([(0, 1)] * 3))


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
    axes = tuple(
        replace(axis, low=-0.7, high=1.7, hidden=True) for axis in lattice_axes([(0, 1)] * 3)
    )
    solids = [shapes.solid(lattice_hull(piece), "piece", str(k)) for k, piece in enumerate(pieces)]
    table = Listing(
        "The pieces", ["piece", "holds the points with"], list(zip(names, rules, strict=True))
    )
    cube = lattice_hull(_CORNERS)
    outline = shapes.solid(cube, "grid")[1:]
    frames = []
    for percent in range(0, 101, 4):
        marks: list[Mark] = list(outline)
        for k, (piece, solid) in enumerate(zip(pieces, solids, strict=True)):
            outward = [c - 0.5 for c in shapes.centre(piece)]
            shift = [c * percent / 50 for c in outward]
            marks += [_moved(mark, shift) for mark in solid]
            reach = 2.7 + percent / 50
            at = [0.5 + c * reach for c in outward] if any(outward) else [0.5, 0.5, 1.25]
            marks.append(Labels("name", [at], [names[k]]))
        eye = (1.1, 0.76, 0.84) if kind == "L" else (0.9, -1.15, 0.35)
        panel = Panel("The unit cube", axes, marks, "Drag to turn.", True, eye)
        frames.append(Frame(say, {"main": panel, "table": table}, f"{percent}% apart", percent))
    columns = [Column(Row("main"), width=3), Column(Row("table"), width=1.3)]
    return Board(columns, frames, "slider", "the pieces apart", start=16)


def _moved(mark: Mark, shift: Sequence[float]) -> Mark:
    assert isinstance(mark, Fill | Lines)
    paths = mark.polygons if isinstance(mark, Fill) else mark.paths
    return type(mark)(
        mark.role,
        [[[a + b for a, b in zip(p, shift, strict=True)] for p in path] for path in paths],
        tag=mark.tag,
    )


VIEW = View(
    "cells/cube",
    "The cube",
    cube_board,
    needs="function",
    any_cells=True,
    introduction=(
        "Freudenthal cells cut every unit cube in the same way. With M♮ cells, the middle piece "
        "depends on the values of f. Pull the pieces apart, and turn them."
    ),
    suggestion="which piece holds (0.2, 0.9, 0.5)? Check with a 3D example, under “A point”.",
)
