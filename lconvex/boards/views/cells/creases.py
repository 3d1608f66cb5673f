"""Creases: the same values on both kinds of cells, and where each fails to be convex."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lconvex import limits
from lconvex.boards.drawing.lattice import CELL_NAMES
from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Board, Column, Frame, Key, Lines, Mark, Part, Prose, Row, positions
from lconvex.boards.views.cells import one_crease
from lconvex.boards.views.view import View
from lconvex.convex.geometry.cells import is_set_function
from lconvex.convex.geometry.creases import Crease, creases, untied_octahedron
from lconvex.convex.recognition.by_listing import find_violation
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.numbers.arithmetic import Point

_MOST_WRONG_SHOWN = 30
_MOST_RIGHT_SHOWN = 5


def creases_board(f: Function, *, scope: Scope) -> Board:
    n = scope.part.dimension
    sides = [
        _Side(scope, kind)
        for kind in (KINDS if n > 1 else [class_shown(f) if scope.holds_some else KINDS[0]])
    ]
    findings = [side.finding() for side in sides]
    if is_set_function(scope.part.values()) and not scope.window:
        findings.append("On {0,1}ⁿ, the Freudenthal interpolation is the Lovász extension.")
    shared: dict[str, Part] = {"verdict": Prose("All creases", findings)}
    for side in sides:
        shared |= side.parts()
    faults_first = sorted(sides, key=lambda side: not (side.wrong or side.octahedron))
    frames = [
        replace(frame, parts=shared | frame.parts)
        for side in faults_first
        for frame in side.frames()
    ]
    drawn = "window" if scope.window else "domain"
    frames = frames or [Frame(f"The {drawn} is too small to have a crease.", shared)]
    used = {slot for frame in frames for slot in frame.parts}

    def rows(*layout: Row) -> list[Row]:
        kept = ([slot for slot in row.slots if slot in used] for row in layout)
        return [
            Row(*slots, height=row.height) for slots, row in zip(kept, layout, strict=True) if slots
        ]

    def columns(*layouts: list[Row], width: float) -> list[Column]:
        return [Column(*kept, width=width) for layout in layouts if (kept := rows(*layout))]

    if n == 3:
        beside = columns([Row("close-up")], [Row("profile", "verdict")], width=1)
        layout = sides[0].stage.columns(*beside, width=1.2)
    else:
        layout = columns(*([Row(s.kind, f"{s.kind}-surface")] for s in sides), width=1.25)
        layout += columns([Row("profile"), Row("verdict")], width=1)
    return Board(
        layout,
        frames,
        "pick",
        "Crease",
        readout=readout_of(f, in_full=scope.in_full),
    )


class _Side:
    """The creases on one kind of cells."""

    def __init__(self, scope: Scope, kind: Kind) -> None:
        limits.checkpoint()
        self.scope, self.kind = scope, kind
        self.stage = lattice_stage(scope.part, kind, setting=Setting(has_surface=True))
        self.lattice = lattice = self.stage.lattice
        self.holds = check(scope.f)[kind].holds
        self.creases = sorted(creases(lattice.costs, kind), key=self._interest)
        self.wrong = [crease for crease in self.creases if crease.is_wrong(lattice.noise)]
        self.is_unexplained = self.holds is False and not self.wrong
        self.domain_is_wrong = self.is_unexplained and bool(
            find_violation(dict.fromkeys(lattice.values, 0), kind)
        )
        self.octahedron: Point | None = None
        if self.is_unexplained and not self.domain_is_wrong and kind == "M" and lattice.n == 3:
            self.octahedron = untied_octahedron(lattice.costs)

    def _interest(self, crease: Crease) -> tuple[object, ...]:
        """The worst first, and flat ones last. Of equals, the one nearest the middle."""
        middle = zip(shapes.centre(crease.wall), self.lattice.box, strict=True)
        return crease.bend == 0, crease.bend, sum(abs(2 * c - sum(ends)) for c, ends in middle)

    def finding(self) -> str:
        name = f"{self.kind}♮-{self.scope.f.curvature}"
        cells = f"On {CELL_NAMES[self.kind]}"
        if self.lattice.n == 1:
            cells = "With one variable"
            # A dent rules out both classes. Without one, other variables may tell them apart.
            if self.wrong or not self.scope.holds_some:
                name = f"L♮- and M♮-{self.scope.f.curvature}"
        opening = f"{cells}{' in this window' if self.scope.window else ''},"
        if self.wrong:
            amount = (
                "1 crease bends" if len(self.wrong) == 1 else f"{len(self.wrong):,} creases bend"
            )
            return f"{opening} {amount} the wrong way: f is not {name.replace(' and ', ' or ')}."
        none = f"{opening} no crease bends the wrong way"
        if self.holds is None:
            return f"{none}."
        if self.holds:
            return f"{none}: f is {name}."
        cause = "the fault lies outside the window"
        if self.octahedron:
            cause = "an octahedron's best diagonal has no tie"
        elif self.domain_is_wrong or not self.scope.window:
            cause = "its domain is not a convex union of such cells"
        return f"{none}, but f is not {name.replace(' and ', ' or ')}: {cause}."

    def parts(self, marks: Sequence[Mark] = (), focus: Point | None = None) -> dict[str, Part]:
        """In 3D the two kinds take turns in one box. In 2D each has its own slots."""
        title = CELL_NAMES[self.kind] if self.lattice.n > 1 else "Graph"
        if self.lattice.n == 3:
            return self.stage.parts(Showing(marks, focus=focus, title=title))
        key = [Key("lines", "crease", f"bends {self.lattice.words.down}")] if self.wrong else []
        walls = [crease.wall for crease in self.wrong]
        every: list[Mark] = [
            Lines("crease", [positions(wall) for wall in walls if len(wall) > 1]),
            dots("wrong", [wall[0] for wall in walls if len(wall) == 1]),
        ]
        found = self.stage.parts(Showing([*every, *marks], key=key, title=title))
        slots = {"main": self.kind, "surface": f"{self.kind}-surface"}
        return {slots[slot]: part for slot, part in found.items()}

    def frames(self) -> Iterator[Frame]:
        lattice = self.lattice
        cells = f"{CELL_NAMES[self.kind]}, " if lattice.n > 1 else ""
        if self.octahedron:
            say, panel = one_crease.octahedron(self.octahedron, lattice)
            body = [mark for mark in panel.marks if mark.role != "value"]
            yield Frame(
                say,
                self.parts(body, self.octahedron) | {"close-up": panel},
                f"{cells}the octahedron",
            )
        listed = self.wrong or self.creases
        shown = listed[: _MOST_WRONG_SHOWN if self.wrong else _MOST_RIGHT_SHOWN]
        for number, crease in enumerate(shown, 1):
            limits.checkpoint()
            parts = self.parts(one_crease.crease_marks(crease, lattice), crease.wall[0])
            parts["profile"] = one_crease.profile(crease, lattice)
            if lattice.n == 3:
                parts["close-up"] = one_crease.close_up(crease, lattice)
            label = f"{cells}{'wrong one' if self.wrong else 'number'} {number} of {len(listed):,}"
            lead = f"{CELL_NAMES[self.kind]}. " if lattice.n > 1 else ""
            yield Frame(lead + one_crease.crease_sentence(crease, lattice), parts, label)


VIEW = View(
    "cells/creases",
    "Creases",
    creases_board,
    needs="function",
    window="always",
    chapter=3,
    page_for_m=(5, 1),
    chapter_page=2,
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
