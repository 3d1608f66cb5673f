"""Creases: the same values on both kinds of cells, and where each fails to be convex."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.convex.geometry.cells import (
    DIAGONALS,
    Cell,
    cheapest_diagonals,
    diagonal_costs,
    is_set_function,
)
from lconvex.convex.geometry.creases import untied_octahedron, wrong_creases
from lconvex.convex.geometry.moves import shifted
from lconvex.convex.geometry.polytope import lattice_hull
from lconvex.convex.recognition.by_listing import find_violation
from lconvex.convex.recognition.check import check
from lconvex.functions.box import bounding_box, in_box
from lconvex.functions.function import KINDS, Function, Kind, Values
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import CELL_NAMES, Lattice, lattice_axes, require_drawable
from lconvex.lesson.drawing.level_sets import any_shading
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
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief


def creases_board(f: Function) -> Board:
    values, convex = require_drawable(f.cost), f.curvature
    parts: dict[str, Part] = {}
    columns, sentences = [], []
    for kind in KINDS:
        limits.checkpoint()
        lattice = Lattice(f, kind)
        wrong = wrong_creases(values, kind, lattice.noise)
        panels = _in_space(lattice, wrong) if lattice.n == 3 else _in_the_plane(lattice, wrong)
        if wrong:
            creases = "1 crease bends" if len(wrong) == 1 else f"{len(wrong):,} creases bend"
            finding = f"{creases} the wrong way: f is not {kind}♮-{convex}."
        elif check(f)[kind].holds:
            finding = f"no crease bends the wrong way: f is {kind}♮-{convex}."
        else:
            finding = f"no crease bends the wrong way, but f is not {kind}♮-{convex}: "
            if base := _octahedron_to_blame(values, kind):
                finding += _octahedron_sentence(lattice, base)
                panels[kind] = _with_octahedron(panels[kind], lattice, base)
            else:
                finding += "its domain is not a convex union of such cells."
        sentences.append(f"On {CELL_NAMES[kind]}, {finding}")
        parts |= panels
        columns.append(Column(Row(*panels)))
    if is_set_function(values):
        sentences.append("On {0,1}ⁿ, the Freudenthal interpolation is the Lovász extension.")
    return Board(columns, [Frame(" ".join(sentences), parts)])


def _octahedron_to_blame(values: Values, kind: Kind) -> Point | None:
    """Where no crease is wrong, the cause is the domain, or else an octahedron."""
    domain_is_wrong = find_violation(dict.fromkeys(values, 0), kind)
    return None if domain_is_wrong else untied_octahedron(values)


def _octahedron_sentence(lattice: Lattice, base: Point) -> str:
    sign = lattice.words.sign
    least, second, third = (brief(sign * c) for c in sorted(diagonal_costs(lattice.costs, base)))
    return (
        f"the marked octahedron's opposite corners add up to {least}, {second} and {third}, and "
        f"M♮ needs the {'least' if sign > 0 else 'greatest'} two sums to tie."
    )


def _with_octahedron(panel: Panel, lattice: Lattice, base: Point) -> Panel:
    values = lattice.values
    pairs = [[shifted(base, end) for end in diagonal] for diagonal in DIAGONALS]
    cheapest = pairs[cheapest_diagonals(lattice.costs, base)[0]]
    corners = [z for pair in pairs for z in pair if z in values]
    marked = panel.with_marks(
        *shapes.solid(lattice_hull(corners), "hollow"),
        Lines("wrong", [places(cheapest)]),
        Dots("cell", places(corners), [brief(values[z]) for z in corners], "top center"),
    )
    caption = f"The numbers are values of f. Red joins the {lattice.words.lowest} opposite corners."
    close_up = lattice_axes([(low, low + 1) for low in base], lattice.names.shown)
    return replace(marked, axes=close_up, square=True, caption=caption)


def _in_the_plane(lattice: Lattice, wrong: Sequence[Cell]) -> dict[str, Panel]:
    caption = f"Red marks a crease that bends {lattice.words.down}." if wrong else ""
    marks = [*any_shading(lattice), *lattice.grid, lattice.dots(), *_creases(map(places, wrong))]
    flat = replace(
        lattice.panel(marks),
        title=CELL_NAMES[lattice.kind],
        caption=f"Stronger grey is {lattice.words.lower}. {caption}",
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
        down = lattice.words.down
        caption = f"A red dot marks each wall that bends {down}. Those of one cube are filled."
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
        "Here are the same values on both kinds of cells. The surface is {w.convex} only if "
        "every crease between two cells bends {w.up}ward. Over a convex union of Freudenthal "
        "cells, that is what L♮-{w.convex} means."
    ),
    suggestion=(
        "pick “Bread and buns”, which is M♮-convex. Which side turns red now? Then try a "
        "separable function."
    ),
)
