"""Two variables: the lattice under its colours, and perhaps the surface over it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import cast

from lconvex.boards.drawing import markers
from lconvex.boards.drawing.colours import value_text
from lconvex.boards.drawing.constraint import (
    all_in_the_plane,
    box_of,
    crossing,
    name_of_h,
    names_in_the_plane,
)
from lconvex.boards.drawing.lattice import Lattice, lattice_axes, proportionate
from lconvex.boards.drawing.readout import value_at
from lconvex.boards.drawing.stage.moving import moved, within
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.scene import (
    LEVEL,
    Axis,
    Dots,
    Eye,
    Lines,
    Mark,
    Panel,
    Part,
    Row,
    position,
    positions,
    real,
)
from lconvex.convex.geometry.polytope import Vector
from lconvex.functions.box import in_box
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import pretty_point

_HEADROOM = 0.45  # between the floor and the surface, as a share of the surface's height
_MOST_DROP_LINES = 4
_CORNER_EYES = {(0, 1): -62, (1, 1): -118, (0, 0): 28, (1, 0): 152}  # by the far corner


class PlaneStage(LatticeStage):
    def __init__(
        self, lattice: Lattice, constraints: tuple[Constraint, ...], setting: Setting
    ) -> None:
        super().__init__(lattice, constraints, setting)
        self.box = lattice.box
        wider = [(low - 1, high + 1) for low, high in self.box]
        if any(not crossing(self.box, c) and crossing(wider, c) for c in constraints):
            self.box = wider  # H just misses the box.
        self.axes = lattice_axes(self.box, lattice.names.shown)
        self.colours = self.field(self.points)
        self.grid = Lines("grid", [positions(edge) for edge in self.edges(self.points)])
        self.has_surface = setting.has_surface and bool(self.colours.triangles)
        self.backdrop = cache(self._backdrop)
        self._tilts = any(setting.alphas)

    def rows(self) -> list[Row]:
        own = ["main", "surface"] if self.has_surface else ["main"]
        return [Row(*(reversed(own) if self.setting.leads_with_surface else own))]

    def _backdrop(self, constraints: tuple[Constraint, ...]) -> list[Mark]:
        # They run well past the panel, so that they fill it even while H is dragged.
        wide = [(2 * low - high - 1, 2 * high - low + 1) for low, high in self.box]
        hatching, lines = all_in_the_plane(wide, constraints)
        names = names_in_the_plane(box_of(self.axes), constraints)
        return [self.colours, *hatching, self.grid, *lines, *names]

    def parts(self, showing: Showing) -> dict[str, Part]:
        marks = [*self.backdrop(self.drawn(showing))]
        marks += map(with_fractions, showing.marks)
        main = self.panel(showing.title or "Lattice", self.axes, marks, showing)
        parts: dict[str, Part] = {"main": replace(main, square=proportionate(self.box))}
        if self.has_surface:
            parts["surface"] = self._surface(showing)
        return parts

    @cached_property
    def _room(self) -> tuple[Axis, ...]:
        """A surface that tilts is stretched to fill the panel, so its heights have no ticks."""
        name = self.lattice.words.cost
        up = Axis.around(name, self.tilted(0), 0.01)
        if self._tilts:
            up = Axis(f"tilted {name}", 0, 1.01, hidden=True)
        up = replace(up, low=up.low - _HEADROOM * (up.high - up.low))
        return (*lattice_axes([*self.lattice.box, (0, 1)], self._name)[:2], up)

    def _name(self, index: int) -> str:
        return self.lattice.names.shown(index) if index < 2 else ""

    @cached_property
    def _eye(self) -> Eye:
        """The highest corner goes to the back, where it hides nothing."""
        alphas = sorted(self.setting.alphas)
        heights = self.tilted(alphas[len(alphas) // 2])
        top = self.points[heights.index(max(heights))]
        a, b = (int(2 * c > sum(ends)) for c, ends in zip(top, self.lattice.box, strict=True))
        return Eye(_CORNER_EYES[a, b], 24)

    @cached_property
    def _under_surface(self) -> list[Mark]:
        floor = self._room[2].low
        hatching, lines = all_in_the_plane(self.lattice.box, self.constraints)
        flat: list[Mark] = [replace(self.colours, of=(), numbered=False), *hatching, *lines]
        return [moved(mark, lambda p: (*p, floor)) for mark in (*flat, *map(name_of_h, lines))]

    @cached_property
    def _skin(self) -> Mark:
        skin = replace(self.colours, tag="skin", numbered=False)
        return replace(skin, height="share" if self._tilts else "value")

    def _surface(self, showing: Showing) -> Panel:
        floor, box = self._room[2].low, self.lattice.box
        shown = within(showing.marks, lambda p: in_box(p, box))
        if not any(isinstance(mark, Dots) for mark in shown) and self.lattice.whole:
            first, *others = self.lowest(showing.alpha)
            word = f"{self.lattice.words.lowest}{' drawn' if self.lattice.window else ''}"
            shown.append(markers.dots("move", [first], [f"one {word}" if others else word]))
        lines, dots = list[Mark](), list[Mark]()
        for mark in shown:
            if isinstance(mark, Lines) and mark.role in ("wrong", "crease", "move"):
                lines.append(moved(mark, lambda p: self._lifted(tuple(map(int, p)), showing)))
            if not isinstance(mark, Dots) or not mark.of or mark.tag == "trail":
                continue
            tops = [self._lifted(cast(Vector, point), showing) for point in mark.of]
            labels = [
                label and self._with_height(label, cast(Vector, point), showing)
                for label, point in zip(mark.labels, mark.of, strict=False)
            ]
            dots.append(replace(mark, points=tops, labels=labels, side="top center"))
            if any(mark.labels) and len(tops) <= _MOST_DROP_LINES:
                feet = [(x, y, floor) for x, y, _ in tops]
                lines.append(Lines(mark.role, list(zip(tops, feet, strict=True)), tag="drop"))
                dots.append(Dots(mark.role, feet, tag="guide"))
        marks = [*self._under_surface, self._skin, *lines, *dots]
        panel = self.panel("Surface", self._room, marks, replace(showing, caption=""))
        return replace(panel, eye=self._eye)

    def _height(self, point: Vector, showing: Showing) -> Number:
        value = value_at(self.lattice.f, point, showing.between.get(point)) or 0
        return value - showing.alpha * self.charged(point)

    def _with_height(self, label: str, point: Vector, showing: Showing) -> str:
        """A near point is drawn lower than a far one of the same height."""
        named, scale = with_coordinates(label, point), self.scale(showing.alpha)
        if "\n" in label or not scale:
            return named
        return f"{named}\nheight {value_text(real(self._height(point, showing)), scale.decimals)}"

    def _lifted(self, point: Vector, showing: Showing) -> Sequence[float]:
        height = real(self._height(point, showing))
        if self._tilts:
            scale = self.scale(showing.alpha)
            assert scale
            least, greatest = sorted((scale.levels[0], scale.levels[-1]))
            is_level = math.isclose(least, greatest, rel_tol=LEVEL)
            height = 0 if is_level else (height - least) / (greatest - least)
        return (*position(point), height)


def with_coordinates(label: str, point: Vector) -> str:
    name, line_break, rest = label.partition("\n")
    if name.lstrip("≈ −")[:1].isdigit():
        name += " at"
    return f"{name} {pretty_point(point)}".strip() + line_break + rest


def with_fractions(mark: Mark) -> Mark:
    """The axes cannot tell where a named point is, if it is off the lattice."""
    if not isinstance(mark, Dots) or not mark.letter or mark.labels != [mark.letter]:
        return mark
    point = cast(Vector, mark.of[0])
    if all(c.denominator == 1 for c in point):
        return mark
    return replace(mark, labels=[with_coordinates(mark.letter, point)])
