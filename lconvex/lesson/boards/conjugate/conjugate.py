"""Conjugate: f beside f•, where a vertex of one's graph matches a cell of the other (§5.2)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from lconvex import limits
from lconvex.convex.analysis.conjugacy import attaining, conjugate, conjugate_values
from lconvex.convex.analysis.subdifferential import clipped, subdifferential_in
from lconvex.convex.geometry.polytope import Polytope, cut_box, lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Check
from lconvex.functions.box import Box
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.lesson.boards.conjugate.dual_panels import DualPanels
from lconvex.lesson.boards.conjugate.notes import round_trip_notes
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.cost_chart import supporting_line
from lconvex.lesson.drawing.markers import dots, marker
from lconvex.lesson.drawing.readout import readout_of
from lconvex.lesson.drawing.stage.choice import lattice_stage
from lconvex.lesson.drawing.stage.stage import Showing
from lconvex.lesson.drawing.window import Scope
from lconvex.lesson.scene import Board, Column, Frame, Gestures, Key, Mark, Panel, Part, Row, place
from lconvex.lesson.text.formulas import affine_text
from lconvex.numbers.arithmetic import Point, dot, ratio
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.words import Words

_MOST_SLOPES_ALL_SHOWN = {1: 700, 2: 700, 3: 175}


def conjugate_board(f: Function, *, scope: Scope, box: Box | None = None) -> Board:
    """`box` holds the slopes. The default is fitted to f. In a window, f is that part alone."""
    pair = _ConjugatePair(scope.part, box or default_box(scope.part))
    points = list(pair.values)
    frames = [*map(pair.point_frame, points), *pair.slope_frames()]
    middle = shapes.centre(points)
    start = max(points, key=lambda x: (len(pair.regions[x].tight), -math.dist(x, middle)))
    subjects = [*points, *map(pair.dual.subject, pair.slopes)]
    columns = [Column(*pair.stage.rows()), Column(Row("dual")), Column(Row("notes"), width=0.55)]
    return Board(
        columns,
        frames,
        "pick",
        "Point of f or f•",
        points.index(start),
        heading="Here f stands for its part in the window alone." if scope.window else "",
        gestures=Gestures(pick={subject: k for k, subject in enumerate(subjects)}),
        readout=readout_of(f, in_full=scope.in_full),
    )


class _ConjugatePair:
    """What all frames share. `regions` holds, for each point, the slopes at which it is lowest."""

    def __init__(self, f: Function, box: Box) -> None:
        g = conjugate(f, box)
        self.box, self.words = box, Words(f)
        self.values, self.dual_values = f.values(), g.values()
        self.kind = next((k for k in KINDS if check(f)[k].holds), None)
        self.regions = {x: _region(f, self.kind, x, box) for x in self.values}
        self.slopes = self._slopes_to_show(f.dimension)
        self.twice = conjugate_values(self.dual_values, list(self.values), f.sign)
        lost = [x for x, value in self.values.items() if self.twice[x] != value]
        self.notes = round_trip_notes(f, self.kind, lost, self.twice, box)
        self.stage = lattice_stage(f, self.kind or "L")
        key = [Key("dots", "wrong", f"f•• {'<' if f.sign > 0 else '>'} f")] if lost else []
        title = f"f is {_classes(check(f))}" if f.dimension < 3 else "The box of f"
        self.showing = Showing(
            [dots("wrong", lost)], caption="Point or click.", key=key, title=title
        )
        shown = {p: self.dual_values[p] for p in self.slopes}
        self.dual = DualPanels(f, box, self.regions, shown, f"f• is {_classes(check(g))}")

    def _slopes_to_show(self, n: int) -> list[Point]:
        if len(self.dual_values) <= _MOST_SLOPES_ALL_SHOWN[n]:
            return list(self.dual_values)
        return sorted({p for region in self.regions.values() for p in _landmarks(region, n == 2)})

    def point_frame(self, x: Point) -> Frame:
        parts = self._parts([marker("x", x, side="top right")], x, self.dual.of_point(x))
        return Frame(self._point_sentence(x), parts, f"x = {pretty_point(x)}")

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
            f"For every slope p in the lit cell, {reached} So f• is linear there: "
            f"f•(p) = {affine_text(x, -self.values[x])}. The cell is the "
            f"{w.sub}differential ∂f{point}, within the box."
        )

    def slope_frames(self) -> Iterator[Frame]:
        @cache
        def face(members: tuple[Point, ...]) -> list[Mark]:
            hull = shapes.solid(lattice_hull(members), "cell") if self.kind else []
            return [*hull, dots("cell", members)]

        points, sign = list(self.values), self.words.sign
        rows = (row for block in attaining(self.values, self.slopes, sign) for row in block)
        for p, row in zip(self.slopes, rows, strict=True):
            members = tuple(points[k] for k in np.flatnonzero(row))
            parts = self._parts(face(members), members[0], self.dual.of_slope(p, members[0]))
            if len(p) == 1:
                parts["main"] = self._with_tangent(parts["main"], p, members[0])
            yield Frame(self._slope_sentence(p, members), parts, f"p = {pretty_point(p)}")

    def _with_tangent(self, graph: Part, p: Point, x: Point) -> Panel:
        assert isinstance(graph, Panel)
        across, through = graph.axes[0], place((*x, self.values[x]))
        return graph.with_marks(supporting_line(across, through, p[0]))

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

    def _parts(self, on_f: Sequence[Mark], focus: Point, dual: Panel) -> dict[str, Part]:
        limits.checkpoint()
        showing = replace(self.showing, marks=[*self.showing.marks, *on_f], focus=focus)
        return self.stage.parts(showing) | {"dual": dual, "notes": self.notes}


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
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=12,
    chapter_page=4,
    introduction=(
        "The conjugate f•(p) = {w.max} ⟨p,x⟩ − f(x) describes f by its slopes. Each vertex of one "
        "graph matches a full cell of the other. For integer values it swaps L♮ and M♮ (§5.2)."
    ),
    suggestion="shrink the box of slopes. Which points does f•• lose first, and why those?",
)
