"""Each moment's pictures of the function: the marks on its stage, and in 3D the close-up."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.boards.drawing.markers import (
    dots,
    marker,
    move_arrows,
    named_points,
    trails,
)
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.space import SpaceStage
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Key, Lines, Mark, Panel, Part, positions
from lconvex.boards.text.narration import Moment, Phase
from lconvex.boards.views.step_through.close_up import CloseUps
from lconvex.convex.analysis.extension import Extension
from lconvex.convex.geometry.cells import Cell
from lconvex.numbers.arithmetic import Point
from lconvex.search.solution import Solution


class Scenery:
    def __init__(
        self,
        s: Solution,
        story: Sequence[Moment],
        scope: Scope,
        mixture: Extension | None,
        names: Sequence[str],
    ) -> None:
        """`mixture` writes x* in the vertices of its cell."""
        self.s, self.scope = s, scope
        marked = [point for now in story for point in named_points(now, s).values()]
        setting = Setting(
            alphas=sorted({now.alpha for now in story}),
            points=list(filter(scope.shows, dict.fromkeys(marked))),
            has_surface=True,
            names=names,
        )
        self.stage = stage_for(scope.part, s.convexity, s.constraint, setting)
        self.lattice = self.stage.lattice if isinstance(self.stage, LatticeStage) else None
        self.close_ups = None
        if isinstance(self.stage, SpaceStage):
            self.close_ups = CloseUps(self.stage.lattice, s.constraint, self.stage.eye)
        self.cell: Cell = ()
        if self.lattice and mixture and all(map(scope.shows, mixture.vertices)):
            self.cell = self.lattice.cell_holding(mixture.vertices)

    def parts(self, now: Moment) -> dict[str, Part]:
        points = named_points(now, self.s)
        markers = [marker(role, point) for role, point in points.items()]
        marks, key = self._behind_markers(now) if self.lattice else ([], [])
        newest = now.x if now.phase in (Phase.CHEAPEST, Phase.NEW_X, Phase.CLOSED) else now.y
        showing = Showing(
            [*marks, *markers],
            now.alpha,
            key=key,
            focus=points.get("optimum") or now.z or newest,
            title="The plans",
            between={self.s.x: self.s.value} if self.s.x and self.s.value is not None else {},
        )
        parts = self.stage.parts(showing)
        if self.close_ups:
            floor = parts["floor"]
            assert isinstance(floor, Panel)
            parts["floor"] = replace(floor, shares_key=True)
            if now.optimum and self.cell:
                parts["cube"] = self.close_ups.of_cell(self.cell, markers)
            elif (z := now.z or newest) and self.scope.shows(z):
                parts["cube"] = self.close_ups.around(z, markers)
        return parts

    def whole_optimum(self) -> Point | None:
        """A lattice point on H that is as good as x*."""
        s = self.s
        values = self.lattice.values if self.lattice and s.exact else {}
        tied = (z for z, value in values.items() if value == s.value)
        return next((z for z in tied if not s.constraint.excess(z)), None)

    def _behind_markers(self, now: Moment) -> tuple[list[Mark], list[Key]]:
        assert self.lattice and isinstance(self.stage, LatticeStage)
        marks, key = list[Mark](), list[Key]()
        if now.optimum and self.cell and self.lattice.n > 1:
            marks += self.lattice.cell(self.cell)
            is_flat = self.lattice.n == 2 and len(self.cell) > 2  # In 3D the cube has this key.
            key += [Key("fill", "cell", "the cell of x*")] if is_flat else []
        for role, trail in trails(now):
            marks += [Lines(role, [positions(trail)], tag="trail")]
            marks += [replace(dots(role, trail[:-1]), tag="trail")]
        if now.phase in (Phase.CLOSED, Phase.ANSWER) and now.x and now.y:
            marks.append(Lines("optimum", [positions((now.x, now.y))]))
            key += [Key("lines", "optimum", "segment xy")] if now.x != now.y else []
        lowest = self.stage.lowest(now.alpha) if now.touching and self.lattice.whole else []
        # A window's own lowest points may be higher than the true ones.
        if now.touching in lowest:
            named = named_points(now, self.s).values()
            if tied := [point for point in lowest if point not in named]:
                marks.append(dots("tie", tied))
                key.append(Key("dots", "tie", f"just as {self.s.words.by_goal('low', 'high')}"))
        return [*marks, *move_arrows(now)], key
