"""Two or three variables: the lattice. Two also get the tilted surface, as a second tab."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache

from lconvex.convex.analysis.extension import Extension
from lconvex.lesson.drawing.constraint import backdrop, key_in_3d, make_room_for
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.drawing.level_sets import convex_shading
from lconvex.lesson.drawing.markers import marker, move_arrows, named_points, trails
from lconvex.lesson.drawing.shapes import centre
from lconvex.lesson.drawing.surface import TiltedSurface
from lconvex.lesson.scene import Dots, Fill, Lines, Mark, Panel, Part, place, places
from lconvex.lesson.text.narration import Moment, Phase
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.solution import Solution


class LatticePainter:
    def __init__(self, s: Solution, alphas: Iterable[Number], mixture: Extension | None) -> None:
        """`mixture` writes x* in the vertices of its cell."""
        self.s = s
        self.constraint = constraint = s.constraint
        self.lattice = lattice = Lattice(s.function, s.convexity)
        make_room_for(lattice, constraint)
        self.backdrop = backdrop(lattice, constraint)
        self.shading = cache(lambda alpha: convex_shading(lattice, constraint, alpha))
        self.lowest = cache(lambda alpha: lattice.lowest(constraint, alpha))
        self.cell = lattice.cell(mixture.vertices) if mixture else []
        has_surface = lattice.n == 2 and lattice.edges
        self.surface = TiltedSurface(lattice, constraint, alphas) if has_surface else None

    def parts(self, now: Moment) -> dict[str, Part]:
        points = named_points(now, self.s)
        tied = []
        if now.touching:
            tied = [z for z in self.lowest(now.alpha) if z not in points.values()]
        marks: list[Mark] = [*self.shading(now.alpha), *self.backdrop]
        if now.optimum:
            marks += self.cell
        for role, trail in trails(now):
            marks += [Lines(role, [places(trail)]), Dots(role, places(trail[:-1]))]
        if now.phase in (Phase.CLOSED, Phase.ANSWER) and now.x and now.y:
            marks.append(Lines("optimum", [places((now.x, now.y))]))
        if tied:
            marks.append(self.lattice.dots("tie", tied))
        marks += move_arrows(now)
        for role, point in points.items():
            side = self._side_of_optimum(point) if role == "optimum" else ""
            marks.append(marker(role, point, side=side))
        caption = self._caption(now, has_ties=bool(tied))
        parts: dict[str, Part] = {"main": self.lattice.panel(marks, caption, self.constraint)}
        if self.surface:
            parts["surface"] = self._on_surface(self.surface, now, tied)
        return parts

    def _caption(self, now: Moment, *, has_ties: bool) -> str:
        if self.lattice.n == 2:
            caption = f"Stronger grey is {self.s.words.lower} f̂{' − α⟨w,·⟩' if now.alpha else ''}."
        else:
            caption = key_in_3d(self.constraint)
        if has_ties and not self.constraint.is_given:
            return f"{caption} Rings: points that tie."
        if has_ties and now.z:
            return f"{caption} Rings: the rest of Z(α); z is the lexicographically least."
        return f"{caption} Rings: the rest of Z(α)." if has_ties else caption

    def _side_of_optimum(self, optimum: Sequence[Number]) -> str:
        """Its label goes on the side away from its cell."""
        fill = self.cell[0]
        if self.lattice.n != 2 or not isinstance(fill, Fill):
            return "top left"
        middle = centre(fill.polygons[0])
        across, up = (a - b for a, b in zip(place(optimum), middle, strict=True))
        if abs(across) > abs(up):
            return "middle right" if across > 0 else "middle left"
        return "top center" if up > 0 else "bottom center"

    def _on_surface(self, surface: TiltedSurface, now: Moment, tied: Sequence[Point]) -> Panel:
        marks: list[Mark] = [Dots("tie", [surface.lift(z, now.alpha) for z in tied])]
        for role, point in named_points(now, self.s).items():
            at = surface.lift(point, now.alpha, self.s.value if role == "optimum" else None)
            marks.append(marker(role, point, at, "top center"))
        return surface.panel(now.alpha, marks)
