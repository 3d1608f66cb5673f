"""Three variables: a box with only the marks in it, beside its floors."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property
from typing import cast

import numpy as np

from lconvex.boards.drawing.constraint import (
    all_in_the_plane,
    box_of,
    in_space,
    name_of_h,
    names_in_the_plane,
    numbered,
    tagged,
)
from lconvex.boards.drawing.lattice import Lattice, lattice_axes, proportionate
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.solids.camera import CELL_SIDES, best_eye, directions, normal_of, units
from lconvex.boards.drawing.stage.floors import GROUP, Floors, flat, on_floor, on_layer
from lconvex.boards.drawing.stage.moving import moved, within
from lconvex.boards.drawing.stage.plane import with_coordinates, with_fractions
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.scene import (
    Column,
    Dots,
    Field,
    Key,
    Layers,
    Lines,
    Mark,
    Panel,
    Part,
    Path,
    Position,
    Row,
    Scale,
    Solid,
    Split,
    position,
    positions,
)
from lconvex.boards.text.formulas import comparison_sign
from lconvex.convex.geometry.polytope import Vector
from lconvex.functions.box import in_box
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, count, listed, pretty_point
from lconvex.search.words import Words

_MOST_NAMED = 3  # points of one kind, such as ties
_MOST_IN_THE_BOX = 2  # hyperplanes. More are left to the floors.
_PIERCED = Key("dots", "plane", "through H", "pierced")


class SpaceStage(LatticeStage):
    def __init__(
        self, lattice: Lattice, constraints: tuple[Constraint, ...], setting: Setting
    ) -> None:
        super().__init__(lattice, constraints, setting)
        self.axes = lattice_axes(lattice.box, lattice.names.shown)
        self.is_square = proportionate(lattice.box)
        self.floors = Floors(self)
        self.normal = normal_of(np.array(positions(self.points))) if lattice.whole else None
        self.eye = setting.eye or best_eye(
            units(self.axes, square=self.is_square),
            oblique=[position(c.weights) for c in constraints[:_MOST_IN_THE_BOX]],
            facing=self.normal,
            points=positions(setting.points[:12]),
            sides=CELL_SIDES[lattice.kind],
        )
        self.setting = replace(setting, eye=self.eye)
        self.unseen = Dots("unseen", positions(self.points), of=self.points)
        self._backdrop = cache(self._domain_and_h)
        self._glass = cache(self._floor_in_the_box)
        self._glass_h = cache(self._h_on_floor)
        self._inside = cache(self._part_inside)

    def rows(self) -> list[Row]:
        return [Row("main", "floor", height=2.6), Row("floors")]

    def columns(self, *others: Column, width: float = 1) -> list[Column]:
        """The box gets the whole height, and the floors stand over the other columns."""
        beside = Column(
            Row("floors"), Split(*others, height=2.5), width=sum(c.width for c in others)
        )
        return [Column(Row("main", "floor"), width=width), beside]

    def _scale(self, alpha: Number) -> Scale | None:
        """The floors are too small for values, so the key says where the best one is."""
        scale = super()._scale(alpha)
        if not scale or not self.lattice.whole:
            return scale
        first, *others = self.lowest(alpha)
        name, _, lowest = scale.name.rpartition(": ")
        more = f" and {len(others):,} more" if others[1:] else ""
        if len(others) == 1:
            more = f" and {pretty_point(others[0])}"
        return replace(scale, name=f"{name}:", where=f"{lowest} at {pretty_point(first)}{more}")

    def parts(self, showing: Showing) -> dict[str, Part]:
        rank = self.floors.rank_of(showing)
        return {
            "main": self._box(showing, rank),
            "floors": self.floors.side_by_side(showing, rank),
            "floor": self._from_above(showing) if self.third else self.floors.large(showing, rank),
        }

    def _box(self, showing: Showing, rank: int) -> Panel:
        constraints = self.drawn(showing)
        behind, outlines = self._backdrop(constraints)
        marks = list(behind)
        for floor in () if self.normal else self.floors.around(rank):
            marks += [*self._glass(floor), *self._glass_h(floor, constraints)]
        marks += [*outlines, *map(name_of_h, outlines)]
        lines, dots, pierced = list[Mark](), list[Mark](), list[Position]()
        for mark in itertools.chain(*map(self._inside, showing.marks)):
            if not isinstance(mark, Dots):
                lines += [] if isinstance(mark, Lines) and mark.tag == "trail" else [mark]
            elif mark.role == "path" or not mark.of:
                dots.append(mark)
            elif mark.tag != "trail" and (named := self._named(mark, constraints)):
                lines += self.drop_lines(named)
                dots.append(named)
                pierced += [] if constraints[1:] else self._through_h(named, constraints[0])
        if pierced:
            lines.append(Dots("plane", pierced, tag="pierced"))
            showing = replace(showing, key=[*showing.key, _PIERCED])
        panel = self.panel(showing.title or "The box", self.axes, [*marks, *lines, *dots], showing)
        layers = Layers(GROUP, (), rank)
        return replace(panel, square=self.is_square, eye=self.eye, layers=layers)

    def _part_inside(self, mark: Mark) -> list[Mark]:
        ends = [(axis.low, axis.high) for axis in self.axes]
        return within([mark], lambda p: in_box(p, ends))

    def _named(self, dots: Dots, constraints: Sequence[Constraint]) -> Dots | None:
        """With their coordinates. A crowd is left to the floors, all but those that have names."""
        names = dots.labels or [""] * len(dots.points)
        kept = [k for k, name in enumerate(names) if name or len(names) <= _MOST_NAMED]
        points = [cast(Vector, dots.of[k]) for k in kept]
        labels = [with_coordinates(names[k], z) for k, z in zip(kept, points, strict=True)]
        if constraints[0].is_given and not self.setting.is_plain:
            words = Words(self.lattice.f, constraints[0])
            labels = [
                f"{label}\n{_side_of_h(z, constraints, words)}"
                for label, z in zip(labels, points, strict=True)
            ]
        return replace(dots, points=positions(points), labels=labels, of=points) if kept else None

    def drop_lines(self, dots: Dots) -> list[Mark]:
        """Down to the floor, and along it to the two edges that bear the ticks."""
        across, deep, up = self.axes
        toward = directions(self.eye)[2]
        near_x = across.high if toward[0] > 0 else across.low
        near_y = deep.high if toward[1] > 0 else deep.low
        feet = [(x, y, up.low) for x, y, _ in dots.points]
        guides: list[Path] = [[(x, near_y, z), (x, y, z), (near_x, y, z)] for x, y, z in feet]
        return [
            Lines(dots.role, guides, tag="guide"),
            Lines(dots.role, list(zip(dots.points, feet, strict=True)), tag="drop"),
            Dots(dots.role, feet, tag="guide"),
        ]

    def _through_h(self, dots: Dots, constraint: Constraint) -> list[Position]:
        """Where drop lines pass through H. Without this, a mark behind H may seem to lie on it."""
        if self.normal or not constraint.is_given:
            return []
        tops = cast(Sequence[Vector], dots.of)
        drops = [(top, (*top[:2], self.lattice.box[2][0])) for top in tops]
        crossing = [(a, b) for a, b in drops if constraint.excess(a) * constraint.excess(b) < 0]
        return [spot for drop in crossing for spot in shapes.section([drop], constraint.excess)]

    def _domain_and_h(self, constraints: Sequence[Constraint]) -> tuple[list[Mark], list[Lines]]:
        """What lies behind, and the lines that stand for each H."""
        drawn = numbered(constraints) if len(constraints) <= _MOST_IN_THE_BOX else []
        each = [(tag, *self._one_h(c)) for tag, c in drawn]
        behind = [tagged(mark, tag) for tag, marks, _ in each for mark in marks]
        outlines = [tagged(outline, tag) for tag, _, outline in each]
        if not self.normal:
            return [self.unseen, *behind], outlines
        colours, grid = self._flat_domain
        return [*behind, replace(colours, numbered=False), grid], outlines

    def _one_h(self, constraint: Constraint) -> tuple[list[Mark], Lines]:
        walls, plane, outline = in_space(box_of(self.axes), constraint)
        if not self.normal:
            return [*walls, plane], outline
        # A flat domain is drawn whole, and H only as its outline and its trace on the domain.
        edges = self.lattice.edges(self.points)
        crossed = shapes.section(edges, constraint.excess) if constraint.has_hyperplane else []
        trace = sorted(map(tuple, crossed))
        behind = [*walls, replace(outline, tag="small")]
        return behind, Lines("plane", [trace[:1] + trace[-1:]]) if trace else outline

    def _floor_in_the_box(self, rank: int) -> list[Mark]:
        across, deep, _ = self.axes
        frame = shapes.rectangle((across.low, across.high), (deep.low, deep.high))
        outline = shapes.outline("edge", [(*p, self.floors.levels[rank]) for p in frame])
        colours = replace(self.floors.fields[rank], tag="glass", numbered=False)
        return on_layer(rank, [colours, outline])

    def _h_on_floor(self, rank: int, constraints: Sequence[Constraint]) -> list[Mark]:
        level = self.floors.levels[rank]
        hatching, lines = all_in_the_plane(box_of(self.axes[:2]), on_floor(constraints, level))
        flat_marks: list[Mark] = [*hatching, *(tagged(line, "small") for line in lines)]
        return on_layer(rank, [moved(m, lambda p: (*p, level)) for m in flat_marks])

    @cached_property
    def third(self) -> tuple[int, int, int] | None:
        """(a, b, c), where a flat domain has x₃ = a·x₁ + b·x₂ + c with whole numbers."""
        if not self.normal or abs(self.normal[2]) < 1e-9:
            return None
        a, b = (round(-entry / self.normal[2]) for entry in self.normal[:2])
        rests = {z - a * x - b * y for x, y, z in self.points}
        return (a, b, rests.pop()) if len(rests) == 1 else None

    def _from_above(self, showing: Showing) -> Panel:
        assert self.third
        (a, b, c), axes, on_domain = self.third, self.floors.axes, list[Constraint]()
        for given in self.drawn(showing):
            first, second, last = given.weights
            weights, budget = (first + a * last, second + b * last), given.budget - c * last
            on_domain.append(replace(given, weights=weights, budget=budget))
        hatching, lines = all_in_the_plane(box_of(axes), on_domain)
        colours, grid = self._seen_from_above
        marks = [colours, *hatching, grid, *lines, *names_in_the_plane(box_of(axes), on_domain)]
        marks += [moved(with_fractions(m), flat) for m in showing.marks if not isinstance(m, Solid)]
        panel = self.panel("From above", axes, marks, showing)
        return replace(panel, square=self.floors.is_square)

    @cached_property
    def _flat_domain(self) -> tuple[Field, Lines]:
        return self.field(self.points), Lines("grid", list(map(positions, self.edges(self.points))))

    @cached_property
    def _seen_from_above(self) -> list[Mark]:
        return [moved(mark, flat) for mark in self._flat_domain]


def _side_of_h(point: Vector, constraints: Sequence[Constraint], words: Words) -> str:
    constraint, *others = constraints
    if others:
        named = zip(constraint_names(constraints), constraints, strict=True)
        broken = [name for name, c in named if not c.allows(point)]
        which = listed(broken) if len(listed(broken)) <= 18 else count(len(broken), "constraint")
        return f"breaks {which}" if broken else "feasible"
    spent, budget = constraint.spending(point), constraint.budget
    if spent == budget:
        return "on H"
    return f"{words.spends} {brief(spent, 8)} {comparison_sign(spent, budget)} {brief(budget, 8)}"
