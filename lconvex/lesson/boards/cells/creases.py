"""Creases: the same values on both kinds of cells, and where each fails to be convex."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.convex.geometry.cells import Cell, is_set_function
from lconvex.convex.geometry.creases import wrong_creases
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Witness
from lconvex.functions.box import bounding_box, in_box
from lconvex.functions.function import KINDS, Function
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import CELL_NAMES, Lattice, require_drawable
from lconvex.lesson.drawing.shading import any_shading
from lconvex.lesson.drawing.surface import surface_panel
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Lines,
    Mark,
    Panel,
    Part,
    Path,
    Row,
    place,
    places,
)


def creases_board(f: Function) -> Board:
    values = require_drawable(f)
    parts: dict[str, Part] = {}
    columns, sentences = [], []
    for kind in KINDS:
        limits.checkpoint()
        lattice, wrong = Lattice(f, kind), wrong_creases(values, kind)
        sentences.append(_sentence(lattice, wrong, check(f)[kind].witness))
        panels = _in_space(lattice, wrong) if lattice.n == 3 else _in_the_plane(lattice, wrong)
        parts |= panels
        columns.append(Column(Row(*panels)))
    if is_set_function(values):
        sentences.append("On {0,1}ⁿ, the Freudenthal interpolation is the Lovász extension.")
    return Board(columns, [Frame(" ".join(sentences), parts)])


def _sentence(lattice: Lattice, wrong: Sequence[Cell], witness: Witness | None) -> str:
    kind = lattice.kind
    opening = f"On {CELL_NAMES[kind]},"
    if wrong:
        creases = "1 crease bends" if len(wrong) == 1 else f"{len(wrong):,} creases bend"
        return f"{opening} {creases} the wrong way: f is not {kind}♮-convex."
    if not witness:
        return f"{opening} no crease bends the wrong way: f is {kind}♮-convex."
    other = ", or an octahedron has just one cheapest diagonal" * (kind == "M" and lattice.n == 3)
    return (
        f"{opening} no crease bends the wrong way, but f is not {kind}♮-convex: its domain is not "
        f"a convex union of such cells{other}."
    )


def _in_the_plane(lattice: Lattice, wrong: Sequence[Cell]) -> dict[str, Panel]:
    caption = "Red marks a crease that bends down." if wrong else ""
    marks = [*any_shading(lattice), *lattice.grid, lattice.dots(), *_creases(map(places, wrong))]
    flat = replace(
        lattice.panel(marks),
        title=CELL_NAMES[lattice.kind],
        caption=f"Stronger grey is lower. {caption}",
    )
    lifted = _creases([place((*z, lattice.values[z])) for z in wall] for wall in wrong)
    return {lattice.kind: flat, f"{lattice.kind}-surface": surface_panel(lattice, caption, lifted)}


def _in_space(lattice: Lattice, wrong: Sequence[Cell]) -> dict[str, Panel]:
    marks = [*lattice.grid, lattice.dots()]
    caption = ""
    if wrong:
        cube = [(low, low + 1) for low, _ in bounding_box(wrong[len(wrong) // 2])]
        for wall in wrong:
            if all(in_box(z, cube) for z in wall):
                marks.append(shapes.solid(lattice_hull(wall), "wrong")[0])
        marks.append(Dots("crease", [shapes.centre(places(wall)) for wall in wrong]))
        caption = "A red dot marks each wall that bends down. Those of one cube are filled."
    title = CELL_NAMES[lattice.kind]
    return {lattice.kind: replace(lattice.panel(marks), title=title, caption=caption)}


def _creases(walls: Iterable[Path]) -> list[Mark]:
    """On a flat domain a crease is a single point."""
    listed = list(walls)
    return [
        Lines("wrong", [wall for wall in listed if len(wall) > 1]),
        Dots("wrong", [wall[0] for wall in listed if len(wall) == 1]),
    ]


VIEW = View(
    "cells/creases",
    "Creases",
    creases_board,
    needs="function",
    introduction=(
        "Here are the same values on both kinds of cells. The surface is convex only if every "
        "crease between two cells bends upward. On Freudenthal cells that is (A3), and it is "
        "what L♮-convex means."
    ),
    suggestion=(
        "pick “Bread and buns”, which is M♮-convex. Which side turns red now? Then try a "
        "separable function."
    ),
)
