"""A close-up of one unit cube: its cells, which can be pulled apart, and H through them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from typing import cast

import numpy as np

from lconvex.boards.drawing.lattice import CELL_NAMES, Lattice
from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.solids.camera import CELL_SIDES, best_eye
from lconvex.boards.drawing.solids.cube import frame_of, hidden_axes, shift_of
from lconvex.boards.scene import (
    Dots,
    Eye,
    Key,
    Labels,
    Mark,
    Panel,
    Position,
    Role,
    position,
    positions,
)
from lconvex.convex.geometry.cells import Cell, cells_at
from lconvex.convex.geometry.polytope import Vector, lattice_hull
from lconvex.functions.box import Box, bounding_box, box_points, in_box
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.writing import pretty_point

_EYE_HEIGHT = 32


class CloseUps:
    def __init__(self, lattice: Lattice, constraint: Constraint, box_eye: Eye) -> None:
        """They are seen from about the same side as the box."""
        self.lattice, self.constraint = lattice, constraint
        self._near = box_eye._replace(above=_EYE_HEIGHT)
        self._eye = cache(self._eye_on)
        self._bare = cache(self._without_markers)
        self._corners = cache(lambda base: lattice.cube_costs(_cube(base)))

    def around(self, z: Point, markers: Sequence[Dots]) -> Panel:
        """Of a cube that has z as a corner: a full one, which reaches towards H."""
        box = self.lattice.box
        bases = [
            base
            for base in box_points([(c - 1, c) for c in z])
            if all(a <= c < max(b, a + 1) for c, (a, b) in zip(base, box, strict=True))
        ]

        def rank(base: Point) -> tuple[int, Number]:
            corners = self._corners(base)
            return -len(corners), absolute(sum(map(self.constraint.excess, corners)))

        base = min(bases, key=rank)
        shown = [mark for mark in markers if in_box(_point(mark), _cube(base))]
        labelled = _labelled(list(self._corners(base)), shown, "note")
        return self._bare(base, ()).with_marks(*labelled)

    def of_cell(self, cell: Cell, markers: Sequence[Dots]) -> Panel:
        """The cell holds x*. When it is pulled out, its markers go along."""
        ranges = zip(bounding_box(cell), self.lattice.box, strict=True)
        base = tuple(min(low, max(end - 1, start)) for (low, _), (start, end) in ranges)
        shown = [mark for mark in markers if _point(mark) in cell or mark.role == "optimum"]
        labelled = [replace(m, shift=shift_of(cell, base)) for m in _labelled(cell, shown, "cell")]
        return self._bare(base, cell).with_marks(*labelled)

    def _eye_on(self, cell: Cell) -> Eye:
        weights, sides = position(self.constraint.weights), CELL_SIDES[self.lattice.kind]
        return best_eye(
            np.ones(3), oblique=[weights], points=positions(cell), sides=sides, near=self._near
        )

    def _without_markers(self, base: Point, held: Cell) -> Panel:
        kind, constraint = self.lattice.kind, self.constraint
        pieces = list(cells_at(self._corners(base), kind, base))
        marks, cuts = frame_of(base), dict[Cell, list[Position]]()
        for piece in pieces:
            hull, is_aside = lattice_hull(piece), held not in ((), piece)
            tag = "aside" if is_aside else "pale"
            own = shapes.solid(hull, "cell") if piece == held else shapes.solid(hull, "piece", tag)
            cut = (
                shapes.section(hull.edges(), constraint.excess) if constraint.has_hyperplane else []
            )
            if len(cut) > 1:
                cuts[piece], tag = cut, "cut-aside" if is_aside else "cut"
                own.append(replace(shapes.fill("plane", cut), tag=tag))
                own.append(replace(shapes.outline("plane", cut), tag=tag if cut[2:] else "small"))
            marks += [replace(mark, shift=shift_of(piece, base)) for mark in own]
        key = [Key("fill", "cell", "the cell of x*")] if held else []
        if cuts:
            is_plane = any(cut[2:] for cut in cuts.values())
            key.append(Key("fill" if is_plane else "lines", "plane", "H"))
            # The cell of x* is crowded, so the name goes on another if it can.
            piece = max(cuts, key=lambda piece: (piece != held, len(cuts[piece])))
            name = Labels("plane", [shapes.centre(cuts[piece])], ["H"], "middle center")
            marks.append(replace(name, shift=shift_of(piece, base)))
        panel = Panel("Cube", hidden_axes(base), marks, CELL_NAMES[kind], square=True)
        return replace(panel, eye=self._eye(held), key=key, pulls=len(pieces) > 1)


def _cube(base: Point) -> Box:
    return [(low, low + 1) for low in base]


def _point(marker: Dots) -> Vector:
    return cast(Vector, marker.of[0])


def _labelled(corners: Sequence[Point], markers: Sequence[Dots], role: Role) -> list[Mark]:
    """The corners and the markers, each with its coordinates on its outer side."""
    letters: dict[Vector, list[str]] = {}
    for mark in markers:
        letters.setdefault(_point(mark), []).append(mark.letter)
    marks = [dots(role, [z], [pretty_point(z)]) for z in corners if z not in letters]
    for z, mark in {_point(mark): mark for mark in markers}.items():
        marks.append(replace(mark, labels=[f"{' = '.join(letters[z])} {pretty_point(z)}"]))
    middle = np.array(shapes.centre(corners))
    return [replace(mark, side=(mark.points[0] - middle).tolist()) for mark in marks]
