"""One variable: the graph, as it is or tilted."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace
from functools import cache

from lconvex.boards.drawing.constraint import all_in_the_plane, box_of, name_of_h
from lconvex.boards.drawing.lattice import Lattice, lattice_axes
from lconvex.boards.drawing.stage.moving import moved, within
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.scene import Axis, Lines, Mark, Part, Position, real
from lconvex.functions.constraint import Constraint


class GraphStage(LatticeStage):
    def __init__(
        self, lattice: Lattice, constraints: tuple[Constraint, ...], setting: Setting
    ) -> None:
        super().__init__(lattice, constraints, setting)
        tilts = (min(setting.alphas), max(setting.alphas))
        name = f"{lattice.words.cost}, tilted by α" if any(tilts) else lattice.words.cost
        heights = [height for alpha in tilts for height in self.tilted(alpha)]
        self.axes = (
            *lattice_axes(lattice.box, lattice.names.shown),
            Axis.around(name, heights, 0.12),
        )
        edges = [
            (k, k + 1)
            for k, (a, b) in enumerate(itertools.pairwise(self.points))
            if b[0] - a[0] == 1 or not lattice.whole
        ]
        self.graph = replace(self.field(self.points), edges=edges, height="value")
        self.backdrop = cache(self._backdrop)

    def _backdrop(self, constraints: tuple[Constraint, ...]) -> list[Mark]:
        upright = [replace(c, weights=(*c.weights, 0)) for c in constraints]
        hatching, lines = all_in_the_plane(box_of(self.axes), upright)
        return [*hatching, *lines, *map(name_of_h, lines), self.graph]

    def parts(self, showing: Showing) -> dict[str, Part]:
        def lifted(point: Position) -> Position:
            return point[0], self.height(point[0], showing)

        on_graph = within(showing.marks, lambda p: math.isfinite(self.height(p[0], showing)))
        marks = [moved(m, lifted) for m in on_graph if not _leaves_the_graph(m)]
        behind = self.backdrop(self.drawn(showing))
        return {"main": self.panel(showing.title or "Graph", self.axes, [*behind, *marks], showing)}

    def height(self, x: float, showing: Showing) -> float:
        """Of the tilted graph. It is infinite outside the domain."""
        low = math.floor(x)
        left, right = (self.lattice.f.at((end,)) for end in (low, math.ceil(x)))
        if left is None or right is None:
            return math.inf
        at_0, at_1 = (showing.alpha * self.charged((end,)) for end in (0, 1))
        return real(left) + (x - low) * real(right - left) - real(at_1 - at_0) * x - real(at_0)


def _leaves_the_graph(mark: Mark) -> bool:
    return isinstance(mark, Lines) and (mark.tag == "trail" or mark.role == "path")
