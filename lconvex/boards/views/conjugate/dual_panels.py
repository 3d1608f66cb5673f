"""The picture of f•: a graph, a map of its cells, or in 3D one cell at a time."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from lconvex.boards.drawing.charts.slopes import slope_name
from lconvex.boards.drawing.colours import polygon_field, scale_of
from lconvex.boards.drawing.lattice import lattice_axes, proportionate
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Axis,
    Dots,
    Key,
    Lines,
    Mark,
    Panel,
    Path,
    Reading,
    position,
    positions,
)
from lconvex.convex.geometry.polytope import Polytope, Vector
from lconvex.functions.box import Box, bounding_box
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import equals, pretty_point
from lconvex.search.words import Words

_MOST_CORNERS_NAMED = 4


class DualPanels:
    def __init__(
        self,
        f: Function,
        box: Box,
        regions: Mapping[Point, Polytope],
        slopes: Mapping[Point, Number],
        title: str,
        letter: str,
        *,
        is_cut: bool,
    ) -> None:
        """`regions` holds the slopes at which each point is lowest, and `slopes` those to show.

        Where f `is_cut` by a window, the regions leave some of the box bare.
        """
        self.symbol, self.is_cut = f"{letter}•", is_cut
        self.each = f"Each point {'in the window' if is_cut else f'of {letter}'}"
        self.f, self.box, self.regions, self.slopes, self.title = f, box, regions, slopes, title
        self.n = f.dimension
        self.name = partial(slope_name, f.names)
        self._faint_cell = cache(lambda x: shapes.solid(regions[x], "cell", "faint"))
        self.whole = self._graph() if self.n == 1 else self._map() if self.n == 2 else None

    def subject(self, p: Point) -> Reading:
        return Reading(f"{self.symbol}{pretty_point(p)} {equals(self.slopes[p])}")

    def _lifted(self, x: Point) -> Path:
        """The corners of x's cell, each with f• there."""
        value, corners = self.f.values()[x], self.regions[x].vertices
        heights = {position(p): dot(p, x) - value for p in corners}
        return [position((*p, heights[tuple(p)])) for p in shapes.in_order(list(heights))]

    def _dots(self, points: Path, tag: str = "") -> Dots:
        return Dots("lattice", points, of=list(map(self.subject, self.slopes)), tag=tag)

    def _graph(self) -> Panel:
        pieces = [self._lifted(x) for x in self.regions]
        graph = positions((*p, value) for p, value in self.slopes.items())
        up = Axis.around(self.symbol, self.slopes.values(), 0.1)
        axes = (*lattice_axes(self.box, self.name), up)
        marks: list[Mark] = [Lines("hull", pieces), self._dots(graph)]
        return Panel(self.title, axes, marks, f"{self.each} gives one straight piece.")

    def _map(self) -> Panel:
        walls = sorted({edge for region in self.regions.values() for edge in region.edges()})
        marks: list[Mark] = [
            polygon_field(map(self._lifted, self.regions)),
            Lines("edge", [positions(wall) for wall in walls], tag="fine"),
            self._dots(positions(self.slopes), "fine"),
        ]
        axes = lattice_axes(self.box, self.name)
        name = f"{self.symbol} as drawn" if self.is_cut else self.symbol
        scale = scale_of(self.slopes.values(), Words(self.f), name)
        caption = f"{self.each} gives one cell."
        return Panel(self.title, axes, marks, caption, proportionate(self.box), scale=scale)

    def of_point(self, x: Point) -> Panel:
        region = self.regions[x]
        if self.whole and self.n == 1:
            piece = self._lifted(x)
            return self.whole.with_marks(Lines("optimum", [piece]), Dots("cell", piece))
        lit = (
            [*shapes.solid(region, "cell"), self._corners(region.vertices)] if region.tight else []
        )
        return self.whole.with_marks(*lit) if self.whole else self._close_up(x, lit)

    def of_slope(self, p: Point, x: Point) -> Panel:
        """x is lowest at p. Outside the window it has no region."""
        at = position((*p, self.slopes[p]) if self.n == 1 else p)
        here = Dots("z", [at], ["p"], of=[self.subject(p)], letter="p")
        if self.whole:
            return self.whole.with_marks(here)
        floor = (*at[:2], self._axes_around(x)[2].low)
        marks = [
            *(self._faint_cell(x) if x in self.regions else ()),
            Lines("z", [[at, floor]], tag="drop"),
        ]
        return self._close_up(x, [*marks, replace(here, labels=[f"p {pretty_point(p)}"])])

    def _corners(self, corners: Sequence[Vector]) -> Dots:
        """In 3D a few are named, and those that are slopes of f• can be pointed at."""
        if self.n == 2:
            return Dots("cell", positions(corners))
        named = corners if len(corners) <= _MOST_CORNERS_NAMED else (corners[0], corners[-1])
        labels = [pretty_point(p) if p in named else "" for p in corners]
        of = [
            self.subject(tuple(map(int, p))) if p in self.slopes else Reading(pretty_point(p))
            for p in corners
        ]
        return Dots("cell", positions(corners), labels, of=of)

    def _has_cell(self, x: Point) -> bool:
        return x in self.regions and bool(self.regions[x].tight)

    def _axes_around(self, x: Point) -> tuple[Axis, ...]:
        spans = bounding_box(self.regions[x].vertices) if self._has_cell(x) else self.box
        return lattice_axes([(math.floor(a) - 1, math.ceil(b) + 1) for a, b in spans], self.name)

    def _close_up(self, x: Point, marks: Sequence[Mark]) -> Panel:
        key = [Key("fill", "cell", f"the cell of {pretty_point(x)}")] if self._has_cell(x) else []
        return Panel(self.title, self._axes_around(x), marks, key=key)
