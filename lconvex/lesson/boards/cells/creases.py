"""Creases: the same values on both kinds of cells, and where each fails to be convex."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.cells import is_set_function
from lconvex.convex.geometry.creases import wrong_creases
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.functions.box import bounding_box
from lconvex.functions.function import KINDS, Function
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import CELL_NAMES, Stage, require_drawable
from lconvex.lesson.scene import Axis, Board, Column, Dots, Frame, Lines, Mark, Panel, Part, place
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import count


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
    if is_set_function(values):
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
