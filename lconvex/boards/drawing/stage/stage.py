"""What all stages share. A view says which points to mark, and the stage says how they look."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache

from lconvex.boards.drawing.colours import scale_of
from lconvex.boards.drawing.constraint import key_to_h
from lconvex.boards.drawing.lattice import Lattice, is_along_an_axis
from lconvex.boards.scene import (
    Axis,
    Column,
    Dots,
    Eye,
    Field,
    Key,
    Mark,
    Panel,
    Part,
    Row,
    Scale,
    real,
)
from lconvex.functions.box import in_box
from lconvex.functions.constraint import Constraint, combined
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals


@dataclass(frozen=True)
class Setting:
    """What holds for all the frames of a view."""

    alphas: Sequence[Number] = (0,)  # The axes fit each of these tilts.
    points: Sequence[Sequence[Number]] = ()  # The axes and the eye suit these.
    has_surface: bool = False
    leads_with_surface: bool = False
    is_plain: bool = False  # Exact values, and no colours or cells, which would give answers away.
    is_numbered: bool = True
    most_floors: int = 9  # that the viewer can go through in one frame
    names: Sequence[str] = ()  # users' text, for bars
    prices: Sequence[Number] = ()  # of several constraints, charged on each one's excess
    eye: Eye | None = None  # of a box, if it has been found already


@dataclass(frozen=True)
class Showing:
    """What one frame adds. Its marks are in the function's own coordinates."""

    marks: Sequence[Mark] = ()
    alpha: Number = 0
    caption: str = ""
    key: Sequence[Key] = ()
    constraint: Constraint | None = None  # where H moves
    focus: Sequence[Number] | None = None  # In 3D, the floor of this point is on show.
    title: str = ""
    between: dict[tuple[Number, ...], Number] = field(default_factory=dict)  # f̂ off the lattice


class Stage(ABC):
    @abstractmethod
    def parts(self, showing: Showing) -> dict[str, Part]:
        """The slot "main" is always among them."""

    def at_prices(self, prices: Sequence[Number]) -> Stage:
        """The same stage, on which α = 1 stands for these prices of its several constraints."""
        return self

    def rows(self) -> list[Row]:
        """For a column of its own."""
        return [Row("main")]

    def columns(self, *others: Column, width: float = 1) -> list[Column]:
        """For a whole board: its own first, and then the others."""
        return [Column(*self.rows(), width=width), *others]


class LatticeStage(Stage):
    """For up to three variables."""

    def __init__(
        self, lattice: Lattice, constraints: tuple[Constraint, ...], setting: Setting
    ) -> None:
        self.lattice, self.constraints, self.setting = lattice, constraints, setting
        self.charged = constraints[0].spending  # what α is the price of
        if constraints[1:]:
            self.charged = combined(constraints, setting.prices or [0] * len(constraints)).excess
        self.points = list(lattice.values)
        self.scale = cache(self._scale)
        self.lowest = cache(self._lowest)
        self._exact = [(cost, self.charged(z)) for z, cost in lattice.costs.items()]
        self._numbers = [(lattice.f.sign * real(cost), real(spent)) for cost, spent in self._exact]

    def at_prices(self, prices: Sequence[Number]) -> Stage:
        return type(self)(self.lattice, self.constraints, replace(self.setting, prices=prices))

    def drawn(self, showing: Showing) -> tuple[Constraint, ...]:
        return (showing.constraint,) if showing.constraint else self.constraints

    def tilted(self, alpha: Number) -> list[float]:
        tilt = real(alpha)
        return [value - tilt * spent for value, spent in self._numbers]

    def _lowest(self, alpha: Number) -> list[Point]:
        """Those of the points drawn at which the tilted cost is best."""
        top, bottom = self.lattice.words.sign * alpha.numerator, alpha.denominator
        costs = [cost * bottom - top * spent for cost, spent in self._exact]
        tie = min(costs) + self.lattice.noise * bottom
        return [z for z, cost in zip(self.points, costs, strict=True) if cost <= tie]

    def _scale(self, alpha: Number) -> Scale | None:
        if self.setting.is_plain:
            return None
        words = self.lattice.words
        at = "" if self.constraints[1:] else f" at α {equals(alpha, 8)}"
        name = f"tilted {words.cost}{at}" if alpha else ""
        return self.lattice.keyed(scale_of(self.tilted(alpha), words, name))

    def field(self, points: Sequence[Point]) -> Field:
        found = self.lattice.field(points, self.charged)
        if not self.setting.is_numbered:
            return replace(found, numbered=False)
        if not self.setting.is_plain:
            return found
        return replace(found, labels=[brief(self.lattice.values[z], 7) for z in points])

    def edges(self, points: Sequence[Point]) -> list[tuple[Point, Point]]:
        found = self.lattice.edges(points)
        if not self.setting.is_plain:
            return found
        return [(a, b) for a, b in found if is_along_an_axis(a, b)]

    def panel(self, title: str, axes: Sequence[Axis], marks: Sequence[Mark], s: Showing) -> Panel:
        """With the frame's colours, key and caption."""
        caption = s.caption
        if not self.lattice.whole:
            caption = f"Too many points to draw: this is a sample. {caption}".strip()
        if outside := self._outside_the_window(s.marks):
            caption = f"{caption} Outside the window: {', '.join(outside)}.".strip()
        key = [*key_to_h(self.constraints), *s.key]
        return Panel(
            title, tuple(axes), marks, caption, alpha=s.alpha, scale=self.scale(s.alpha), key=key
        )

    def _outside_the_window(self, marks: Sequence[Mark]) -> list[str]:
        window = self.lattice.window
        named = (mark for mark in marks if isinstance(mark, Dots) and mark.letter)
        return [dots.letter for dots in named if window and not in_box(dots.points[0], window)]
