"""Conjugate: f beside f•, where a vertex of one's graph matches a cell of the other (§5.2)."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from lconvex import limits
from lconvex.boards.drawing.charts.cost import supporting_line
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Board,
    Column,
    Frame,
    Gestures,
    Key,
    Mark,
    Panel,
    Part,
    Row,
    position,
)
from lconvex.boards.text.formulas import affine_text
from lconvex.boards.views.conjugate.dual_panels import DualPanels
from lconvex.boards.views.conjugate.notes import round_trip_notes
from lconvex.boards.views.conjugate.rivals import (
    AllRivals,
    classes_of,
    letter_of,
    not_known,
    rivals_of,
)
from lconvex.boards.views.conjugate.slope_box import default_box
from lconvex.boards.views.view import View
from lconvex.convex.analysis.conjugacy import attaining, conjugate_values
from lconvex.convex.analysis.subdifferential import clipped, subdifferential_in
from lconvex.convex.geometry.polytope import Polytope, lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.functions.box import Box, box_points
from lconvex.functions.function import KINDS, Function, Kind, Values
from lconvex.functions.representations.table import Table
from lconvex.numbers.arithmetic import Point, dot, ratio
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.words import Words

_MOST_SLOPES_ALL_SHOWN = {1: 700, 2: 700, 3: 175}


def conjugate_board(f: Function, *, scope: Scope, box: Box | None = None) -> Board:
    """`box` holds the slopes. The default is fitted to the part of f that is drawn."""
    box, readout = box or default_box(scope), readout_of(f, in_full=scope.in_full)
    heading = "h is f with the other variables held fixed." if scope.holds_some else ""
    if not (rivals := rivals_of(scope, box)):
        stage = lattice_stage(scope.part, "L")
        frames = [Frame(not_known(scope), stage.parts(Showing()))]
        return Board([Column(*stage.rows())], frames, heading=heading, readout=readout)
    pair = _ConjugatePair(scope, rivals, box)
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
        f"Point of {pair.f} or {pair.f}•",
        points.index(start),
        heading=heading,
        gestures=Gestures(pick={subject: k for k, subject in enumerate(subjects)}),
        readout=readout,
    )


class _ConjugatePair:
    """What all frames share. `regions` holds, for each point, the slopes at which it is lowest."""

    def __init__(self, scope: Scope, rivals: Values, box: Box) -> None:
        part, f = scope.part, letter_of(scope)
        self.f, self.rivals, self.box, self.words = f, rivals, box, Words(part)
        self.values = part.values()
        self.dual_values = conjugate_values(rivals, list(box_points(box)), part.sign)
        kinds, is_cut = classes_of(scope), len(rivals) > len(self.values)
        self.kind = next(iter(kinds), None)
        self.regions = _regions(scope, self.kind, rivals, box)
        self.slopes = self._slopes_to_show(part.dimension)
        self.twice = conjugate_values(self.dual_values, list(self.values), part.sign)
        lost = [x for x, value in self.values.items() if self.twice[x] != value]
        self.notes = round_trip_notes(scope, self.kind, rivals, self.twice, box)
        self.stage = lattice_stage(part, self.kind or "L")
        key = [Key("dots", "wrong", f"{f}•• {self.words.less_than} {f}")] if lost else []
        is_trusted = any(k == scope.f.convexity and not check(scope.f)[k].holds for k in kinds)
        title = f"{f} is {'taken to be ' if is_trusted else ''}{_classes(kinds, scope.section)}"
        self.showing = Showing(
            [dots("wrong", lost)],
            caption="Point or click.",
            key=key,
            title=title if part.dimension < 3 else f"The box of {f}",
        )
        g = Table(self.dual_values).like(part)
        # A box that misses some cells of f• shows only its class there.
        where = "In the box, " if is_cut or lost else ""
        title = f"{where}{f}• is {_classes([k for k in KINDS if check(g)[k].holds], g)}"
        shown = {p: self.dual_values[p] for p in self.slopes}
        self.dual = DualPanels(part, box, self.regions, shown, title, f, is_cut=is_cut)

    def _slopes_to_show(self, n: int) -> list[Point]:
        if len(self.dual_values) <= _MOST_SLOPES_ALL_SHOWN[n]:
            return list(self.dual_values)
        found = {p for region in self.regions.values() for p in _landmarks(region, n == 2)}
        return sorted(found or set(itertools.product(*self.box)))

    def point_frame(self, x: Point) -> Frame:
        parts = self._parts([marker("x", x, side="top right")], x, self.dual.of_point(x))
        return Frame(self._point_sentence(x), parts, f"x = {pretty_point(x)}")

    def _point_sentence(self, x: Point) -> str:
        region, point, f, w = self.regions[x], pretty_point(x), self.f, self.words
        if not region.tight:
            return (
                f"No slope p in the box makes x = {point} {w.lowest}, so it has no cell in {f}•, "
                f"and {f}•• is {brief(self.twice[x])} there, {w.below} {f} "
                f"{equals(self.values[x])}."
            )
        reached = f"the {w.max}imum in {f}•(p) = {w.max} ⟨p,x⟩ − {f}(x) is reached at x = {point}."
        if region.dimension < sum(low < high for low, high in self.box):
            return (
                f"For every lit slope p, {reached} These slopes are the part of ∂{f}{point} in the "
                f"box, and too thin to be a full cell of {f}•."
            )
        return (
            f"For every slope p in the lit cell, {reached} So {f}• is linear there: "
            f"{f}•(p) = {affine_text(x, -self.values[x])}. The cell is the "
            f"{w.sub}differential ∂{f}{point}, within the box."
        )

    def slope_frames(self) -> Iterator[Frame]:
        @cache
        def face(members: tuple[Point, ...]) -> list[Mark]:
            hull = shapes.solid(lattice_hull(members), "cell") if self.kind and members else []
            return [*hull, dots("cell", members)]

        points, sign = list(self.rivals), self.words.sign
        rows = (row for block in attaining(self.rivals, self.slopes, sign) for row in block)
        for p, row in zip(self.slopes, rows, strict=True):
            members = sorted(points[k] for k in np.flatnonzero(row))
            lit = tuple(x for x in members if x in self.values)
            x = (lit or members)[0]
            parts = self._parts(face(lit), x, self.dual.of_slope(p, x))
            if len(p) == 1:
                parts["main"] = self._with_tangent(parts["main"], p, x)
            say = self._slope_sentence(p, x, len(lit), len(members))
            yield Frame(say, parts, f"p = {pretty_point(p)}")

    def _with_tangent(self, graph: Part, p: Point, x: Point) -> Panel:
        assert isinstance(graph, Panel)
        across, through = graph.axes[0], position((*x, self.rivals[x]))
        return graph.with_marks(supporting_line(across, through, p[0]))

    def _slope_sentence(self, p: Point, x: Point, lit: int, found: int) -> str:
        """Of the best points that were `found`, some are `lit`. Others may lie further out."""
        f, w, named = self.f, self.words, f"x = {pretty_point(x)}"
        if found == 1:
            where = f"only at {named}{'' if lit else ', outside the window'}"
        elif lit == found:
            where = f"at the {lit} lit points, such as {named}"
        elif lit:
            where = f"at {count(lit, 'lit point')}, such as {named}, and outside the window too"
        else:
            where = f"at several points outside the window, such as {named}"
        say = (
            f"At the slope p = {pretty_point(p)}, ⟨p,x⟩ − {f}(x) is {w.greatest_value} {where}. So "
            f"{f}•(p) = {brief(dot(p, x))} − ({brief(self.rivals[x])}) "
            f"{equals(self.dual_values[p])}."
        )
        if found > 1:
            say += (
                f" They span a face on which the {w.convex} closure of {f} is linear, with slope p."
            )
        return say

    def _parts(self, on_f: Sequence[Mark], focus: Point, dual: Panel) -> dict[str, Part]:
        limits.checkpoint()
        showing = replace(self.showing, marks=[*self.showing.marks, *on_f], focus=focus)
        return self.stage.parts(showing) | {"dual": dual, "notes": self.notes}


def _classes(kinds: Sequence[Kind], f: Function) -> str:
    if not kinds and None in (check(f).L.holds, check(f).M.holds):
        return "too large to decide"
    names = [f"{kind}♮" for kind in kinds]
    return f"{' and '.join(names) or 'neither L♮- nor M♮'}-{f.curvature}"


def _regions(scope: Scope, kind: Kind | None, rivals: Values, box: Box) -> dict[Point, Polytope]:
    """For each point that is drawn, the slopes in the box at which it is lowest."""
    f, drawn = scope.section, scope.part.values()
    if kind:
        return {x: clipped(subdifferential_in(f, kind, x), box) for x in drawn}
    envelope = AllRivals(f, rivals)
    return {x: envelope.cell_of(x, box) for x in drawn}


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
