"""A window: the part of a function that is drawn, where the whole is too wide or too deep.

It limits what is drawn, and never what is stated. So a view takes its pictures from `Scope.part`,
and its claims from `Scope.f` or `Scope.section`.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from lconvex.boards.drawing.lattice import Cutout, listed_for_drawing
from lconvex.convex.analysis.extension import extend
from lconvex.convex.geometry.polytope import Vector
from lconvex.convex.geometry.sampling import sample_points
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.errors import InputError
from lconvex.functions.box import Range, box_points, in_box, run_around
from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import Domain
from lconvex.functions.function import Function, Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import pretty

_REACH = {1: 10, 2: 4, 3: 2}  # from the centre, by the number of variables drawn
_MOST_NAMED = 6
_WORK_FOR_A_VARIABLE = 20  # of listing a point of a section, in the units of LISTING_WORK


@dataclass(frozen=True)
class Window:
    centre: Point  # The variables that are not drawn stay at their values here.
    drawn: tuple[int, ...]

    def box(self, f: Function) -> list[Range]:
        """It keeps its size at the border of f's box."""
        reach, ranges = _REACH[len(self.drawn)], []
        for i in self.drawn:
            low, high = f.domain.box[i]
            run = run_around(self.centre[i], 2 * reach + 1, range(low, high + 1))
            ranges.append((run[0], run[-1]))
        return ranges

    def in_full(self, part: Sequence[Number]) -> Vector:
        moved = dict(zip(self.drawn, part, strict=True))
        return tuple(moved.get(i, c) for i, c in enumerate(self.centre))

    def values(self, f: Function) -> Values:
        points = {z: tuple(map(int, self.in_full(z))) for z in box_points(self.box(f))}
        return {z: value for z, full in points.items() if (value := f.at(full)) is not None}


def fits(f: Function, most: int) -> bool:
    return f.dimension <= 3 and listed_for_drawing(f, most) is not None


def first_window(problem: Problem) -> Window:
    """At the optimum, or else where the class fails."""
    return problem.function.derived(("window", problem.constraints), lambda: _find_window(problem))


def _find_window(problem: Problem) -> Window:
    f = problem.function
    verdict = check(f)[class_shown(f)]
    centre, first = next(iter(sample_points(f)), None), list[int]()
    if witness := verdict.witness:
        centre = witness.x
        first = [i for i, (a, b) in enumerate(zip(witness.x, witness.y, strict=True)) if a != b]
    elif verdict.holds or f.convexity != "auto":
        with suppress(InputError):
            if x := problem.solve().x:
                centre = extend(f, x).vertices[0]
    centre = centre or tuple(low for low, _ in f.domain.box)
    if f.dimension <= 3:
        return Window(centre, tuple(range(f.dimension)))
    free = [i for i, (low, high) in enumerate(f.domain.box) if low < high]
    order = list(dict.fromkeys([*first, *free, 0, 1, 2]))
    two, three = (Window(centre, tuple(sorted(order[:count]))) for count in (2, 3))
    # A fixed sum leaves two variables only a line.
    is_a_line = len(two.values(f)) <= max(high - low + 1 for low, high in two.box(f))
    return three if is_a_line or len(first) > 2 else two


class _Section(Function):
    """f over the whole range of the variables that are drawn, with the others held."""

    def __init__(self, f: Function, window: Window) -> None:
        super().__init__(Domain({f.names.typed(i): f.domain.box[i] for i in window.drawn}), "auto")
        self._f, self._window = f, window

    def _evaluate(self, point: Point) -> Number | None:
        return self._f.at(tuple(map(int, self._window.in_full(point))))

    def _negated(self) -> Function:
        return _Section(self._f.cost, self._window).like(self._f.cost)

    def _cost(self) -> int:
        return _WORK_FOR_A_VARIABLE * self._f.dimension


class Scope:
    """A function, and the `part` of it that a view draws. With no window, that is all of it.

    The `section` has the variables of the part, and goes on past the window's edges.
    """

    def __init__(self, f: Function, window: Window | None = None) -> None:
        self.f, self.window = f, window
        self.part = self.section = f
        self.drawn = window.drawn if window else range(f.dimension)
        self.holds_some = len(self.drawn) < f.dimension
        if window:
            values = window.values(f)
            if not values:
                raise InputError("The window holds no point of the domain. Move it back.")
            self.part = Cutout(values, list(map(f.names.typed, window.drawn)), window.box(f)).like(
                f
            )
            if self.holds_some:
                self.section = _Section(f, window).like(f)

    def in_full(self, point: Sequence[Number]) -> Vector:
        return self.window.in_full(point) if self.window else tuple(point)

    def values_near(self, reach: int) -> Values:
        """Those of the section, in the part and up to `reach` around it."""
        sides = self.window.box(self.f) if self.window else self.part.domain.box
        around = box_points([(low - reach, high + reach) for low, high in sides])
        return {z: value for z in around if (value := self.section.at(z)) is not None}

    def shows(self, point: Sequence[Number]) -> bool:
        """For a point with just the coordinates that are drawn."""
        return not self.window or in_box(point, self.window.box(self.f))

    def constraint(self, given: Constraint) -> Constraint:
        """The same H, in the variables that are drawn."""
        if not self.window:
            return given
        spent = given.spending(self.in_full([0] * len(self.window.drawn)))
        weights = tuple(given.weights[i] for i in self.window.drawn)
        return replace(given, weights=weights, budget=given.budget - spent)

    @property
    def note(self) -> str:
        if not self.window:
            return ""
        shown, (centre, drawn) = self.f.names.shown, (self.window.centre, self.window.drawn)
        ranges = zip(drawn, self.window.box(self.f), strict=True)
        sides = ", ".join(f"{pretty(a)} ≤ {shown(i)} ≤ {pretty(b)}" for i, (a, b) in ranges)
        held = [i for i in range(len(centre)) if i not in drawn]
        fixed = ", ".join(f"{shown(i)} = {pretty(centre[i])}" for i in held[:_MOST_NAMED])
        if len(held) > _MOST_NAMED:
            fixed += ", and the rest fixed too"
        if held:
            sides += f", with {fixed}. ({', '.join(map(shown, drawn))}) is short for such a point"
        return f"The picture is a window: {sides}."
