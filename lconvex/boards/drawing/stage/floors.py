"""Three variables, floor by floor: a small picture for each value of the last, and a large one."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from lconvex.boards.drawing.constraint import all_in_the_plane, box_of, names_in_the_plane, tagged
from lconvex.boards.drawing.lattice import lattice_axes, proportionate
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.moving import moved, within
from lconvex.boards.drawing.stage.plane import with_fractions
from lconvex.boards.drawing.stage.stage import LatticeStage, Showing
from lconvex.boards.scene import (
    Axis,
    Dots,
    Field,
    Fill,
    Labels,
    Layer,
    Layers,
    Lines,
    Mark,
    Panel,
    Position,
    Solid,
    positions,
)
from lconvex.functions.box import run_around
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Point, absolute
from lconvex.numbers.writing import pretty

GROUP = "floor"
_MOST_SIDE_BY_SIDE = 9
_LONGEST_ROW_OF_NAMES = 52  # characters


class Floors:
    def __init__(self, stage: LatticeStage) -> None:
        self.stage, lattice = stage, stage.lattice
        by_level: dict[int, list[Point]] = defaultdict(list)
        for z in stage.points:
            by_level[z[2]].append(z)
        self.levels = sorted(by_level)
        self.fields = [stage.field(by_level[level]) for level in self.levels]
        self.grids = [
            Lines("grid", [positions(edge) for edge in stage.edges(by_level[level])])
            for level in self.levels
        ]
        self.axes = lattice_axes(lattice.box[:2], lattice.names.shown)
        self.is_square = proportionate(lattice.box[:2])
        self.name = lattice.names.shown(2)
        # Frames share most of their marks, and each is carried to its floors only once.
        self._h = cache(self._h_on)
        self._names = cache(self._names_on)
        self._parts = cache(self._part_on_floor)
        self._large = cache(_large)
        self._small = cache(self._small_in_row)
        self._frame = cache(self._frame_and_name)

    def rank_of(self, showing: Showing) -> int:
        """The floor of the frame's focus, or else of the lowest point."""
        wanted = (showing.focus or self.stage.lowest(showing.alpha)[0])[2]
        return min(range(len(self.levels)), key=lambda k: absolute(self.levels[k] - wanted))

    def around(self, rank: int, most: int = 0) -> range:
        return run_around(rank, most or self.stage.setting.most_floors, range(len(self.levels)))

    def _h_on(self, rank: int, constraints: Sequence[Constraint]) -> tuple[list[Fill], list[Lines]]:
        return all_in_the_plane(box_of(self.axes), on_floor(constraints, self.levels[rank]))

    def _names_on(self, rank: int, constraints: Sequence[Constraint]) -> list[Labels]:
        return names_in_the_plane(box_of(self.axes), on_floor(constraints, self.levels[rank]))

    def _part_on_floor(self, mark: Mark, rank: int) -> list[Mark]:
        found = within([mark], lambda point: point[2] == self.levels[rank])
        return [moved(part, flat) for part in found if not isinstance(part, Solid)]

    def _backdrop(self, rank: int, showing: Showing) -> list[Mark]:
        hatching, lines = self._h(rank, self.stage.drawn(showing))
        colours, grid = (self._parts(own[rank], rank) for own in (self.fields, self.grids))
        return [*colours, *hatching, *grid, *lines]

    def _marks(self, rank: int, showing: Showing) -> list[Mark]:
        return [part for mark in showing.marks for part in self._parts(mark, rank)]

    def large(self, showing: Showing, start: int) -> Panel:
        shown, marks = self.around(start), list[Mark]()
        for rank in shown:
            names_of_h = self._names(rank, self.stage.drawn(showing))
            own = [*self._backdrop(rank, showing), *names_of_h, *self._marks(rank, showing)]
            marks += [self._large(mark, rank) for mark in own]
        names = tuple(f"{self.name[:12]} = {pretty(level)}" for level in self.levels)
        layers = Layers(GROUP, names[shown.start : shown.stop], start, shown.start)
        panel = self.stage.panel("Floor", self.axes, marks, showing)
        return replace(panel, square=self.is_square, layers=layers)

    def _frame_and_name(self, rank: int, count: int) -> list[Mark]:
        across, up = self.axes
        frame = shapes.rectangle((across.low, across.high), (up.low, up.high))
        name = pretty(self.levels[rank])
        longest = max(len(pretty(level)) for level in self.levels)
        if count * (len(self.name) + 3 + longest) <= _LONGEST_ROW_OF_NAMES:
            name = f"{self.name} = {name}"
        return [
            shapes.outline("grid", frame),
            Labels("floor", [((across.low + across.high) / 2, up.low)], [name], "bottom center"),
            *on_layer(rank, [shapes.outline("floor", frame)]),
        ]

    @property
    def _pitch(self) -> float:
        return 1.1 * (self.axes[0].high - self.axes[0].low)

    def _small_in_row(self, mark: Mark, column: int) -> Mark:
        return moved(_smaller(mark), lambda p: (p[0] + column * self._pitch, p[1]))

    def side_by_side(self, showing: Showing, start: int) -> Panel:
        shown, behind, marks = self.around(start, _MOST_SIDE_BY_SIDE), list[Mark](), list[Mark]()
        for column, rank in enumerate(shown):
            fixed = [*self._backdrop(rank, showing), *self._frame(rank, len(shown))]
            behind += [self._small(mark, column) for mark in fixed]
            own = (mark for mark in self._marks(rank, showing) if mark.tag != "trail")
            marks += [self._small(mark, column) for mark in own]
        across, up = self.axes
        height, end = up.high - up.low, across.high + (len(shown) - 1) * self._pitch
        under = max(0.24, 0.04 * len(shown)) * height  # for the names
        axes = (
            Axis("", across.low - self._pitch / 40, end + self._pitch / 40, hidden=True),
            Axis("", up.low - under, up.high + height / 30, hidden=True),
        )
        title = f"Floor by floor: each value of {self.name}"
        lattice = self.stage.lattice
        if len(shown) < len(self.levels) or not lattice.whole or lattice.window:
            title = f"Floor by floor: some values of {self.name}"
        panel = self.stage.panel(title, axes, [*behind, *marks], showing)
        return replace(panel, square=self.is_square, shares_key=True)


def flat(point: Position) -> Position:
    return point[:2]


def on_floor(constraints: Sequence[Constraint], level: int) -> list[Constraint]:
    return [
        replace(c, weights=c.weights[:-1], budget=c.budget - c.weights[-1] * level)
        for c in constraints
    ]


def on_layer(rank: int, marks: Sequence[Mark]) -> list[Mark]:
    return [replace(mark, layer=Layer(GROUP, rank)) for mark in marks]


def _large(mark: Mark, rank: int) -> Mark:
    return replace(with_fractions(mark), layer=Layer(GROUP, rank))


def _smaller(mark: Mark) -> Mark:
    if isinstance(mark, Field):
        return replace(mark, tag="strip")
    if isinstance(mark, Dots) and mark.role != "path":
        tag = "share small" if mark.tag == "share" else "small"  # It stays a ring.
        return replace(mark, tag=tag, labels=mark.labels if mark.letter else ())
    return tagged(mark, "small") if mark.role == "plane" else mark
