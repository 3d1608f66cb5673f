"""A point: the viewer moves a point through the cells, and sees how f̂ is mixed there."""

from __future__ import annotations

import math
from fractions import Fraction

from lconvex.convex.geometry import cells
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.box import Box
from lconvex.functions.function import Function, Kind
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.level_sets import any_shading
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Fill,
    Frame,
    Gestures,
    Lines,
    Mark,
    Part,
    Prose,
    Row,
    places,
)
from lconvex.numbers.arithmetic import Point, dot
from lconvex.numbers.writing import pretty, text


def point_board(f: Function, *, kind: Kind | None = None) -> Board:
    """The player moves the point, and writes the sentence and the table for it."""
    require_drawable(f)
    kind = kind or class_shown(f)
    lattice = Lattice(f, kind)
    holds = bool(check(f)[kind].holds)
    first = max(
        cells.simplices(lattice.costs, kind), key=lambda c: (len(c), -_off_centre(c, lattice.box))
    )
    placeholder = places([first[0]] * 3)
    marks: list[Mark] = [
        *any_shading(lattice),
        *lattice.grid,
        lattice.dots(),
        Fill("cell", [placeholder], tag="fill"),
        Lines("cell", [placeholder], tag="edges"),
        Lines("move", [placeholder], tag="chain"),
        Dots("cell", placeholder[:1], tag="vertices"),
        Dots("optimum", placeholder[:1], tag="point"),
    ]
    how = "Click or drag."
    if lattice.n == 3:
        how = "Click a lattice point or use the sliders. Drag to turn."
    parts: dict[str, Part] = {
        "main": lattice.panel(marks, how),
        "notes": Prose("", _notes(lattice, holds=holds)),
    }
    for_player = {
        "name": "f̂" if holds or kind == "L" else "the interpolation",
        "start": ", ".join(map(text, _inner_point(first))),
        "variables": [f.names.shown(i) for i in range(lattice.n)],
        "outside": pretty(f.sign * math.inf),
        **_cell_maps(lattice),
    }
    columns = [Column(Row("main"), width=3), Column(Row("table", fit=True), Row("notes"), width=2)]
    return Board(columns, [Frame("", parts)], "point", gestures=Gestures(point=for_player))


def _notes(lattice: Lattice, *, holds: bool) -> list[str]:
    kind, convex = lattice.kind, lattice.words.convex
    if kind == "L":
        notes = [
            "The coefficients are the gaps between 1, the parts in the order σ, and 0, as in "
            "equation 2.2. The gold chain adds one unit vector at a time."
        ]
    else:
        notes = [
            "The walls of M♮ cells are where a sum of coordinates is a whole number. Their edges "
            "are exchanges."
        ]
    if holds:
        notes.append(f"f is {kind}♮-{convex}, so this extension is {convex}.")
    else:
        notes.append(
            f"f is not {kind}♮-{convex}. The Creases view shows what goes wrong on these cells."
        )
    if kind == "M" and lattice.n == 3:
        notes.append(
            "Inside an octahedron, the point is mixed from four vertices that include a best "
            "diagonal."
        )
    if kind == "L" and cells.is_set_function(lattice.values):
        notes.append(
            "The domain lies in {0,1}ⁿ, so f is a set function and f̂ is its Lovász extension."
        )
    return notes


def _off_centre(cell: cells.Cell, box: Box) -> float:
    return sum(abs(c - sum(ends) / 2) for c, ends in zip(shapes.centre(cell), box, strict=True))


def _inner_point(cell: cells.Cell) -> list[Fraction]:
    """A point in tenths, with a different share of each vertex."""
    shares = {1: [10], 2: [3, 7], 3: [3, 2, 5], 4: [1, 2, 3, 4]}[len(cell)]
    return [Fraction(dot(shares, column), 10) for column in zip(*cell, strict=True)]


def _cell_maps(lattice: Lattice) -> dict[str, object]:
    """The values, and each unit simplex's coefficients as a linear map of the point."""
    values, kind, n = lattice.values, lattice.kind, lattice.n

    def key(point: Point) -> str:
        return ",".join(map(str, point))

    def described(shape: cells.Cell) -> dict[str, object]:
        order = cells.chain_order(shape) if kind == "L" else None
        return {"vertices": shape, "map": cells.barycentric_map(shape), "order": order}

    octahedra = cells.cube_bases(values) if kind == "M" and n == 3 else ()
    return {
        "box": lattice.box,
        "values": {key(z): text(Fraction(value)) for z, value in values.items()},
        "diagonals": {
            key(base): cells.cheapest_diagonals(lattice.costs, base)[0] for base in octahedra
        },
        "shapes": [list(map(described, cells.unit_simplices(n, kind, d))) for d in range(3)],
    }


VIEW = View(
    "cells/point",
    "A point",
    point_board,
    needs="function",
    any_cells=True,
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
