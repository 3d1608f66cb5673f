"""The boards of the Cells page (§2): a point in its cell, the cube, a slice, and creases."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.creases import wrong_creases
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.functions.box import bounding_box
from lconvex.functions.function import KINDS, Function, Kind, Values, from_formula
from lconvex.lesson import shapes
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Fill,
    Frame,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Prose,
    place,
)
from lconvex.lesson.stage import CELL_NAMES, Stage, lattice_axes, require_drawable
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import count, pretty_point, text


def _is_set_function(values: Values) -> bool:
    return all(c in (0, 1) for z in values for c in z)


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
    if kind == "L" and _is_set_function(values):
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


def _order(chain: cells.Cell) -> list[int]:
    return [
        [p != q for p, q in zip(a, b, strict=True)].index(True) + 1
        for a, b in itertools.pairwise(chain)
    ]


def _shape(shape: cells.Cell, kind: Kind) -> dict[str, object]:
    order = _order(shape) if kind == "L" else None
    return {"vertices": shape, "map": cells.barycentric_map(shape), "order": order}


def cube_board(kind: Kind) -> Board:
    if kind == "L":
        pieces = cells.unit_simplices(3, "L")
        names = [f"σ = {pretty_point(_order(piece))}" for piece in pieces]
        rules = [" ≥ ".join(f"x{'₁₂₃'[i - 1]}" for i in _order(piece)) for piece in pieces]
        say = (
            "Each order σ of the three coordinates gives one Freudenthal tetrahedron: walk from "
            "(0, 0, 0) to (1, 1, 1), adding 1 to the coordinates in that order. All six share "
            "that long diagonal."
        )
    else:
        pieces = cells.cells_at(from_formula("0", [(0, 1)] * 3).values(), "M", (0, 0, 0))
        names = ["tetrahedron", "octahedron", "tetrahedron"]
        rules = ["x₁ + x₂ + x₃ ≤ 1", "1 ≤ x₁ + x₂ + x₃ ≤ 2", "2 ≤ x₁ + x₂ + x₃"]
        say = (
            "For M♮, the planes x₁ + x₂ + x₃ = 1 and 2 cut the cube into two tetrahedra and an "
            "octahedron. A function's values may split the octahedron into two pyramids."
        )
    axes = tuple(
        replace(axis, low=-0.7, high=1.7, hidden=True) for axis in lattice_axes([(0, 1)] * 3)
    )
    solids = [shapes.solid(lattice_hull(piece), f"piece:{k}") for k, piece in enumerate(pieces)]
    table = Listing(
        "The pieces", ["piece", "holds the points with"], list(zip(names, rules, strict=True))
    )
    cube = lattice_hull(list(itertools.product((0, 1), repeat=3)))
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
    columns = [Column(3, [(["main"], 1)]), Column(1.3, [(["table"], 1)])]
    return Board(columns, frames, "slider", "the pieces apart", start=16)


def _moved(mark: Mark, shift: Sequence[float]) -> Mark:
    assert isinstance(mark, Fill | Lines)
    paths = mark.polygons if isinstance(mark, Fill) else mark.paths
    return type(mark)(
        mark.role,
        [[[a + b for a, b in zip(p, shift, strict=True)] for p in path] for path in paths],
    )


def crease_board(f: Function) -> Board:
    values, result = require_drawable(f), check(f)
    parts: dict[str, Part] = {}
    columns, sentences = [], []
    for kind in KINDS:
        limits.checkpoint()
        stage, wrong = Stage(f, kind), wrong_creases(values, kind)
        holds, name = result[kind].holds, CELL_NAMES[kind]
        if wrong:
            bend = "bends" if len(wrong) == 1 else "bend"
            sentences.append(
                f"On {name}, {count(len(wrong), 'crease')} {bend} the wrong way: f is not "
                f"{kind}♮-convex."
            )
        elif holds:
            sentences.append(f"On {name}, no crease bends the wrong way: f is {kind}♮-convex.")
        else:
            other = ", or an octahedron has just one cheapest diagonal" * (
                kind == "M" and stage.n == 3
            )
            sentences.append(
                f"On {name}, no crease bends the wrong way, but f is not {kind}♮-convex: its "
                "domain is not a convex union of such "
                f"cells{other}."
            )
        caption = "Red marks a crease that bends down." if wrong else ""
        if f.dimension == 3:
            shown = [w for w in wrong if _near(w, wrong[len(wrong) // 2])]
            walls: list[Mark] = [
                mark for w in shown for mark in shapes.solid(lattice_hull(w), "wrong")[:1]
            ]
            walls.append(Dots("crease", [shapes.centre(place_all(w)) for w in wrong]))
            caption = (
                "A red dot marks each wall that bends down. Those of one cube are filled."
                if wrong
                else ""
            )
            parts[kind] = replace(
                stage.panel([*stage.grid, stage.dots(), *walls]), title=name, caption=caption
            )
            columns.append(Column(1, [([kind], 1)]))
            continue
        flat = [
            *stage.any_shading(),
            *stage.grid,
            stage.dots(),
            *_creases([place_all(w) for w in wrong]),
        ]
        parts[kind] = replace(
            stage.panel(flat), title=name, caption=f"Stronger grey is lower. {caption}"
        )
        lifted = _creases([[place((*z, values[z])) for z in wall] for wall in wrong])
        axes = (*stage.axes, Axis.around("f", values.values()))
        surface = stage.surface()
        parts[f"{kind}-surface"] = Panel(
            "Surface", axes, [surface, *lifted], caption, eye=(1.3, -1.5, 0.9)
        )
        columns.append(Column(1, [([kind, f"{kind}-surface"], 1)]))
    if _is_set_function(values):
        sentences.append("On {0,1}ⁿ, the Freudenthal interpolation is the Lovász extension.")
    return Board(columns, [Frame(" ".join(sentences), parts)])


def place_all(points: Sequence[Sequence[Number]]) -> list[tuple[float, ...]]:
    return [place(point) for point in points]


def _creases(walls: Sequence[Sequence[tuple[float, ...]]]) -> list[Mark]:
    """On a flat domain a crease is a single point."""
    return [
        Lines("wrong", [w for w in walls if len(w) > 1]),
        Dots("wrong", [w[0] for w in walls if len(w) == 1]),
    ]


def _near(wall: cells.Cell, other: cells.Cell) -> bool:
    """Whether the wall lies in the unit cube at the other's lowest corner."""
    base = [low for low, _ in bounding_box(other)]
    return all(0 <= c - low <= 1 for z in wall for c, low in zip(z, base, strict=True))
