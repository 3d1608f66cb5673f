"""A point: the viewer moves a point through the cells, and sees how f̂ is mixed there."""

from __future__ import annotations

from fractions import Fraction

from lconvex.convex.geometry import cells
from lconvex.convex.geometry.cells import chain_order, is_set_function
from lconvex.convex.recognition.check import check
from lconvex.functions.function import Function, Kind
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Stage, require_drawable
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Fill,
    Frame,
    Lines,
    Mark,
    Part,
    Prose,
    place,
)
from lconvex.numbers.arithmetic import Point, dot
from lconvex.numbers.writing import text


def point_board(f: Function, kind: Kind) -> Board:
    """The player moves the point; see render/player/point.js for what it is given."""
    values, stage = require_drawable(f), Stage(f, kind)
    holds, n = check(f)[kind].holds, f.dimension
    biggest = max(
        cells.simplices(values, kind), key=lambda c: (len(c), -_distance_from_middle(c, stage))
    )
    shares = [[10], [3, 7], [3, 2, 5], [1, 2, 3, 4]][len(biggest) - 1]
    start = [Fraction(dot(shares, column), 10) for column in zip(*biggest, strict=True)]
    placeholder = [place(biggest[0])] * 3
    marks: list[Mark] = [
        *stage.any_shading(),
        *stage.grid,
        stage.dots(),
        Fill("cell:fill", [placeholder]),
        Lines("cell:edges", [placeholder]),
        Lines("move:chain", [placeholder]),
        Dots("cell:vertices", placeholder[:1]),
        Dots("optimum:point", placeholder[:1]),
    ]
    how = "Click or drag." if n == 2 else "Click a lattice point or use the sliders. Drag to turn."
    name = "f̂" if holds or kind == "L" else "the interpolation"
    notes = [
        "The coefficients are the gaps between 1, the parts in the order σ, and 0, as in (2.2). "
        "The gold chain adds one unit vector at a time."
        if kind == "L"
        else (
            "The walls of M♮ cells are where a sum of coordinates is a whole number. Their edges "
            "are exchanges."
        ),
        f"f is {kind}♮-convex, so this extension is convex."
        if holds
        else f"f is not {kind}♮-convex. The Creases view shows what goes wrong on these cells.",
    ]
    if kind == "M" and n == 3:
        notes.append(
            "Inside an octahedron, the point is mixed from four vertices that include a cheapest "
            "diagonal."
        )
    if kind == "L" and is_set_function(values):
        notes.append(
            "The domain lies in {0,1}ⁿ, so f is a set function and f̂ is its Lovász extension."
        )
    diagonals = {}
    if kind == "M" and n == 3:
        diagonals = {
            _key(b): cells.cheapest_diagonals(values, b)[0] for b in cells.cube_bases(values)
        }
    data = {
        "name": name,
        "start": ", ".join(text(c) for c in start),
        "box": stage.box,
        "values": {_key(z): text(value) for z, value in values.items()},
        "diagonals": diagonals,
        "shapes": [[_shape(s, kind) for s in cells.unit_simplices(n, kind, d)] for d in range(3)],
    }
    parts: dict[str, Part] = {"main": stage.panel(marks, how), "notes": Prose("", notes)}
    columns = [Column(3, [(["main"], 1)]), Column(2, [(["table"], 0), (["notes"], 1)])]
    return Board(columns, [Frame("", parts)], "point", gestures={"point": data})


def _distance_from_middle(cell: cells.Cell, stage: Stage) -> float:
    return sum(
        abs(c - sum(pair) / 2) for c, pair in zip(shapes.centre(cell), stage.box, strict=True)
    )


def _key(point: Point) -> str:
    return ",".join(map(str, point))


def _shape(shape: cells.Cell, kind: Kind) -> dict[str, object]:
    order = chain_order(shape) if kind == "L" else None
    return {"vertices": shape, "map": cells.barycentric_map(shape), "order": order}
