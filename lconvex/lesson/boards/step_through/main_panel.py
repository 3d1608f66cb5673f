"""The main picture of a lesson: a lattice, a surface, a graph, bars or pictures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cache

from lconvex.lesson.drawing.lattice import Stage
from lconvex.lesson.drawing.markers import marker, named_points, point_name
from lconvex.lesson.drawing.shapes import centre
from lconvex.lesson.drawing.surface import TiltedSurface
from lconvex.lesson.scene import (
    Arrow,
    Axis,
    Bars,
    Dots,
    Fill,
    Labels,
    Lines,
    Mark,
    Panel,
    Part,
    Picture,
    Place,
    place,
    real,
)
from lconvex.lesson.text.narration import Moment
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.search.solution import Solution


class View:
    slots: Sequence[str] = ("main",)

    def parts(
        self, now: Moment, arrows: Sequence[tuple[str, Point, Point]] = ()
    ) -> dict[str, Part]:
        """`arrows` are (role, start, end), for views that have a lattice to draw them on."""
        raise NotImplementedError


class LatticeView(View):
    """Two or three variables. Two also get the tilted surface."""

    def __init__(self, s: Solution, alphas: Iterable[Number], support: Sequence[Point]) -> None:
        self.s, self.stage = s, Stage(s.function, s.convexity)
        stage = self.stage
        stage.make_room_for(s.weights, s.budget)
        self.backdrop = stage.backdrop(s.weights, s.budget)
        self.shading = cache(lambda alpha: stage.convex_shading(s.weights, alpha))
        self.lowest = cache(lambda alpha: stage.lowest(s.weights, alpha))
        self.cell = stage.cell(support) if support else []
        self.sides = {"optimum": "top left"}
        if stage.n == 2 and s.x and self.cell and isinstance(fill := self.cell[0], Fill):
            # The label of x* goes on the side away from its cell.
            away = [a - b for a, b in zip(place(s.x), centre(fill.polygons[0]), strict=True)]
            sideways = abs(away[0]) > abs(away[1])
            across, up = "right" if away[0] > 0 else "left", "top" if away[1] > 0 else "bottom"
            self.sides = {"optimum": f"middle {across}" if sideways else f"{up} center"}
        if stage.n == 2 and stage.edges:
            self.slots = ("main", "surface")
            self.surface = TiltedSurface(stage, s.weights, s.budget, alphas)

    def parts(
        self, now: Moment, arrows: Sequence[tuple[str, Point, Point]] = ()
    ) -> dict[str, Part]:
        s, stage, points = self.s, self.stage, named_points(now, self.s)
        tied = (
            [z for z in self.lowest(now.alpha) if z not in points.values()] if now.touching else []
        )
        marks: list[Mark] = [*self.shading(now.alpha), *self.backdrop]
        if now.optimum:
            marks += self.cell
        for role, past, current in (("x-trail", now.past_x, now.x), ("y-trail", now.past_y, now.y)):
            if past and current:
                marks += [
                    Lines(role, [[*map(place, past), place(current)]]),
                    Dots(role, [*map(place, past)]),
                ]
        if now.line in (4, 8) and now.x and now.y:
            marks.append(Lines("optimum", [[place(now.x), place(now.y)]]))
        marks += [stage.dots("tie", tied)] * bool(tied)
        marks += [Arrow(role, place(start), place(end)) for role, start, end in arrows]
        marks += [marker(role, p, side=self.sides.get(role, "")) for role, p in points.items()]
        if stage.n == 2:
            tilted = "f̂ − α⟨w,·⟩" if now.alpha else "f̂"
            caption = f"Stronger grey is lower {tilted}."
        else:
            caption = "Blue points are feasible. Drag to turn."
        if tied:
            caption += " Rings: the rest of Z(α)" + (
                "; z is the lexicographically least." if now.z else "."
            )
        parts: dict[str, Part] = {"main": stage.panel(marks, caption, s.weights)}
        if "surface" in self.slots:
            lift = self.surface.lift
            on_top: list[Mark] = [Dots("tie", [lift(z, now.alpha) for z in tied])]
            for role, point in points.items():
                at = lift(point, now.alpha, s.value if role == "optimum" else None)
                on_top.append(marker(role, point, at, "top center"))
            parts["surface"] = self.surface.panel(now.alpha, on_top)
        return parts


class GraphView(View):
    """One variable: the tilted graph."""

    def __init__(self, s: Solution, alphas: Iterable[Number]) -> None:
        self.s, self.stage = s, Stage(s.function, s.convexity)
        heights = [self.lift(z, v, a)[1] for z, v in self.stage.values.items() for a in set(alphas)]
        self.axes = (*self.stage.axes, Axis.around("f̂(x) + α(β − wx)", heights, 0.1))

    def lift(self, point: Sequence[Number], cost: Number, alpha: Number) -> Place:
        return place((point[0], cost - alpha * (dot(self.s.weights, point) - self.s.budget)))

    def parts(
        self, now: Moment, arrows: Sequence[tuple[str, Point, Point]] = ()
    ) -> dict[str, Part]:
        s, (across, up) = self.s, self.axes
        graph = [self.lift(z, value, now.alpha) for z, value in self.stage.values.items()]
        marks: list[Mark] = [Lines("hull", [graph]), replace(self.stage.dots(), points=graph)]
        if w := s.weights[0]:
            edge, far = real(s.budget) / real(w), across.low if w > 0 else across.high
            side = [(far, up.low), (edge, up.low), (edge, up.high), (far, up.high)]
            marks = [Fill("feasible", [side]), Lines("plane", [side[1:3]]), *marks]
            marks.append(Labels("plane", side[2:3], [" H"], "bottom right"))

        def at(point: Sequence[Number]) -> Place:
            cost = s.function.at((int(point[0]),)) if point[0].denominator == 1 else s.value
            return self.lift(point, cost or 0, now.alpha)

        marks += [Arrow(role, at(start), at(end)) for role, start, end in arrows]
        marks += [marker(role, point, at(point)) for role, point in named_points(now, s).items()]
        return {"main": Panel("Graph", self.axes, marks, "Blue is feasible.")}


class BarView(View):
    """More than three variables."""

    def __init__(self, s: Solution, story: Sequence[Moment], names: Sequence[str] = ()) -> None:
        self.s, n = s, s.function.dimension
        shown = [point for now in story for point in named_points(now, s).values()]
        height = Axis.around("", [0, 1, *map(min, shown), *map(max, shown)], 0.1)
        across = Axis("" if names else "variable", 0.4, n + 0.6, whole=True, names=tuple(names))
        self.axes = (across, replace(height, whole=True, high=height.high * 1.08))
        self.bars = cache(lambda role, point, offset: Bars(role, place(point), offset))

    def parts(
        self, now: Moment, arrows: Sequence[tuple[str, Point, Point]] = ()
    ) -> dict[str, Part]:
        across, up = self.axes
        marks: list[Mark] = []
        for role, point in named_points(now, self.s).items():
            offset = {"x": -0.28, "y": 0.28}.get(role, 0)
            key = (
                across.low + (across.high - across.low) * (0.5 + offset / 2),
                up.high - (up.high - up.low) * 0.04,
            )
            marks += [
                self.bars(role, point, offset),
                Dots(role, [key], [" " + point_name(role)], "middle right"),
            ]
        if not marks:
            middle = ((across.low + across.high) / 2, (up.low + up.high) / 2)
            marks.append(Labels("note", [middle], ["Press Next for the first point."]))
        return {
            "main": Panel("Coordinates", self.axes, marks, "A bar for each variable of each point.")
        }


class PictureView(View):
    """A variable for each pixel: the data, and x, y and z as pictures."""

    def __init__(self, s: Solution, data: Sequence[Sequence[int]]) -> None:
        self.s, self.data = s, data
        self.height, self.width = len(data), len(data[0])
        self.gap = max(self.height, self.width) / 7
        self.tile = cache(self._tile)

    def _tile(self, role: str, point: Sequence[Number]) -> list[Mark]:
        row, column = {"data": (0, 0), "x": (1, 0), "y": (1, 1)}.get(role, (0, 1))
        left, top = column * (self.width + self.gap / 2), -row * (self.height + self.gap)
        rows = [
            [round(c) for c in point[k : k + self.width]] for k in range(0, len(point), self.width)
        ]
        corner = (left + self.gap / 4, top + self.gap / 2.2)
        if role == "data":
            return [
                Picture(rows, left, top),
                Labels("note", [(left, corner[1])], ["the data"], "middle right"),
            ]
        text = f" {point_name(role)} spends {round(dot(self.s.weights, point)):,}"
        return [Picture(rows, left, top), Dots(role, [corner], [text], "middle right")]

    def parts(
        self, now: Moment, arrows: Sequence[tuple[str, Point, Point]] = ()
    ) -> dict[str, Part]:
        points = {"data": tuple(a for row in self.data for a in row), **named_points(now, self.s)}
        marks = [mark for role, point in points.items() for mark in self.tile(role, point)]
        axes = (
            Axis("", 0, 2 * self.width + self.gap / 2, hidden=True),
            Axis("", -2 * self.height - self.gap, self.gap, hidden=True),
        )
        return {"main": Panel("Pictures", axes, marks, "Each pixel is a variable.", square=True)}
