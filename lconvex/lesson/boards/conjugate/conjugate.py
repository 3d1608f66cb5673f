"""Conjugate: f beside f•, where a vertex of one's graph matches a cell of the other (§5.2)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from lconvex import limits
from lconvex.convex.analysis.conjugacy import attaining, conjugate, conjugate_values
from lconvex.convex.analysis.subdifferential import clipped, subdifferential_in
from lconvex.convex.geometry.polytope import Polytope, cut_box, lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Check
from lconvex.functions.box import Box
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.lesson.boards.conjugate.notes import round_trip_notes
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Lattice, lattice_axes, proportionate, require_drawable
from lconvex.lesson.drawing.level_sets import any_shading
from lconvex.lesson.drawing.slopes import slope_name
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Lines,
    Mark,
    Panel,
    Part,
    Row,
    Targets,
    place,
    places,
)
from lconvex.numbers.arithmetic import Point, dot, ratio
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.words import Words

_MOST_SLOPES_ALL_SHOWN = 700


def conjugate_board(f: Function, *, box: Box | None = None) -> Board:
    """`box` holds the slopes. The default is fitted to f."""
    require_drawable(f, limits.POINTS_TO_EXPLORE)
    pair = _ConjugatePair(f, box or default_box(f))
    points, slopes = list(pair.values), pair.slopes
    frames = [*map(pair.point_frame, points), *pair.slope_frames()]
    middle = shapes.centre(points)
    start = max(points, key=lambda x: (len(pair.regions[x].tight), -math.dist(x, middle)))
    targets = {
        "main": Targets(points, list(range(len(points)))),
        "dual": Targets(slopes, list(range(len(points), len(frames)))),
    }
    return Board(
        [Column(Row("main")), Column(Row("dual"), width=1.2), Column(Row("notes"), width=0.62)],
        frames,
        "pick",
        "Point of f or f•",
        points.index(start),
        gestures=Gestures(pick=targets),
    )


class _ConjugatePair:
    """What all frames share. `regions` holds, for each point, the slopes at which it is lowest."""

    def __init__(self, f: Function, box: Box) -> None:
        g = conjugate(f, box)
        self.box, self.words = box, Words(f)
        self.names = f.names
        self.values, self.dual_values = f.values(), g.values()
        self.kind = next((k for k in KINDS if check(f)[k].holds), None)
        self.regions = {x: _region(f, self.kind, x, box) for x in self.values}
        self.slopes = self._slopes_to_show(f.dimension)
        self.twice = conjugate_values(self.dual_values, list(self.values), f.sign)
        lost = [x for x, value in self.values.items() if self.twice[x] != value]
        self.notes = round_trip_notes(f, self.kind, lost, self.twice, box)
        self.left, self.right = self._panel_of_f(f, lost), self._panel_of_conjugate(g)

    def _slopes_to_show(self, n: int) -> list[Point]:
        if len(self.dual_values) <= _MOST_SLOPES_ALL_SHOWN // (n - 1) ** 2:
            return list(self.dual_values)
        return sorted({p for region in self.regions.values() for p in _landmarks(region, n == 2)})

    def _panel_of_f(self, f: Function, lost: Sequence[Point]) -> Panel:
        lattice = Lattice(f, self.kind or "L")
        marks = [*any_shading(lattice), *lattice.grid, lattice.dots(), lattice.dots("wrong", lost)]
        order = "<" if f.sign > 0 else ">"
        caption = f"Point or click. Crosses: f•• {order} f." if lost else "Point or click."
        return replace(lattice.panel(marks, caption), title=f"f is {_classes(check(f))}")

    def _panel_of_conjugate(self, g: Function) -> Panel:
        box, slopes = self.box, self.slopes
        walls = sorted({edge for region in self.regions.values() for edge in region.edges()})
        hover = [f"f•{pretty_point(p)} {equals(self.dual_values[p])}" for p in slopes]
        marks: list[Mark] = [
            Lines("grid" if len(box) == 2 else "diagonal", [places(wall) for wall in walls]),
            Dots("lattice", places(slopes), hover=hover),
        ]
        shown = "Point at one."
        if len(slopes) < len(self.dual_values):
            shown = f"Of its {len(self.dual_values):,} points, a few in each cell are shown."
        title, caption = f"f• is {_classes(check(g))}", f"Its cells, on a box of slopes p. {shown}"
        panel = Panel(
            title,
            lattice_axes(box, partial(slope_name, self.names)),
            marks,
            caption,
            proportionate(box),
        )
        if len(box) == 3 and box[2][0] == box[2][1]:  # A flat box is best seen from above.
            level = replace(lattice_axes(box[2:])[0], name=panel.axes[2].name)
            return replace(panel, axes=(*panel.axes[:2], level), eye=(0.2, -1.2, 1.9))
        return panel

    def point_frame(self, x: Point) -> Frame:
        region = self.regions[x]
        lit: list[Mark] = []
        if region.tight:
            lit = [*shapes.solid(region, "cell"), Dots("cell", places(region.vertices))]
        here = Dots("z", [place(x)], ["x"])
        return self._frame(self._point_sentence(x), f"x = {pretty_point(x)}", [here], lit)

    def _point_sentence(self, x: Point) -> str:
        region, point, w = self.regions[x], pretty_point(x), self.words
        if not region.tight:
            beside = "below" if w.sign > 0 else "above"
            return (
                f"No slope p in the box makes x = {point} {w.lowest}, so it has no cell in f•, and "
                f"f•• is {brief(self.twice[x])} there, {beside} f {equals(self.values[x])}."
            )
        reached = f"the {w.max}imum in f•(p) = {w.max} ⟨p,x⟩ − f(x) is reached at x = {point}."
        if region.dimension < sum(low < high for low, high in self.box):
            return (
                f"For every lit slope p, {reached} These slopes are the part of ∂f{point} in the "
                "box, and too thin to be a full cell of f•."
            )
        return (
            f"For every slope p in the lit cell, {reached} So f• is linear there, with gradient x. "
            f"The cell is the {w.sub}differential ∂f{point}, within the box."
        )

    def slope_frames(self) -> Iterator[Frame]:
        @cache
        def face(members: tuple[Point, ...]) -> list[Mark]:
            hull = shapes.solid(lattice_hull(members), "cell") if self.kind else []
            return [*hull, Dots("cell", places(members))]

        points, sign = list(self.values), self.words.sign
        rows = (row for block in attaining(self.values, self.slopes, sign) for row in block)
        for p, row in zip(self.slopes, rows, strict=True):
            members = tuple(points[k] for k in np.flatnonzero(row))
            say, here = self._slope_sentence(p, members), Dots("z", [place(p)], ["p"])
            yield self._frame(say, f"p = {pretty_point(p)}", face(members), [here])

    def _slope_sentence(self, p: Point, members: Sequence[Point]) -> str:
        x, w = members[0], self.words
        where = "only at" if len(members) == 1 else f"at the {len(members)} lit points, such as"
        say = (
            f"At the slope p = {pretty_point(p)}, ⟨p,x⟩ − f(x) is {w.greatest_value} {where} x = "
            f"{pretty_point(x)}. So f•(p) = {brief(dot(p, x))} − ({brief(self.values[x])}) "
            f"{equals(self.dual_values[p])}."
        )
        if len(members) > 1:
            say += (
                f" They span a face on which the {w.convex} closure of f is linear, with slope p."
            )
        return say

    def _frame(self, say: str, label: str, on_f: Sequence[Mark], on_g: Sequence[Mark]) -> Frame:
        parts: dict[str, Part] = {
            "main": self.left.with_marks(*on_f),
            "dual": self.right.with_marks(*on_g),
            "notes": self.notes,
        }
        return Frame(say, parts, label)


def _classes(result: Check) -> str:
    names = [f"{kind}♮" for kind in KINDS if result[kind].holds]
    if not names and None in (result.L.holds, result.M.holds):
        return "too large to decide"
    return f"{' and '.join(names) or 'neither L♮- nor M♮'}-{result.curvature}"


def _region(f: Function, kind: Kind | None, x: Point, box: Box) -> Polytope:
    """The slopes in the box at which x is lowest. Outside both classes, every point has a say."""
    if kind:
        return clipped(subdifferential_in(f, kind, x), box)
    values = f.cost.values()
    offsets = {z: [a - b for a, b in zip(z, x, strict=True)] for z in values if z != x}
    nearest_first = sorted(offsets, key=lambda z: dot(offsets[z], offsets[z]))
    rows = [([f.sign * c for c in offsets[z]], values[z] - values[x]) for z in nearest_first]
    return cut_box(box, rows)


def _landmarks(region: Polytope, with_centre: bool) -> list[Point]:
    points = region.vertices
    if points and with_centre:
        points.append(tuple(ratio(sum(c), len(points)) for c in zip(*points, strict=True)))
    return [tuple(round(c) for c in point) for point in points]


VIEW = View(
    "conjugate",
    "Conjugate",
    conjugate_board,
    needs="function",
    introduction=(
        "The conjugate f•(p) = {w.max} ⟨p,x⟩ − f(x) describes f by its slopes. Each vertex of one "
        "graph matches a full cell of the other. For integer values it swaps the two classes: "
        "that is how §5.2 carries the algorithm over to M♮."
    ),
    suggestion="shrink the box of slopes. Which points does f•• lose first, and why those?",
)
