"""What Algorithm BS asks of a class: a minimizer at α, and an end of the interval of α at z."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from lconvex import limits
from lconvex.convex.geometry.moves import Move
from lconvex.functions.box import Box
from lconvex.functions.function import Kind, finite
from lconvex.numbers.arithmetic import Number, Point, dot, ratio, to_integers

MOST_VARIABLES_TRACED = 12  # Past this, descents are not recorded.
_MOST_REMEMBERED = 4_000_000  # coordinates of the points whose values are kept


@dataclass(frozen=True)
class End:
    """λ̂ or μ̂ of a point, with the move whose ratio it is. An infinite end has no move."""

    value: Fraction | float
    move: Move | None = None


@dataclass(frozen=True)
class Stride:
    """One record of a descent: at this ``scale``, ``move`` was taken ``times`` and led to ``z``.

    A record without a move is the start (scale 0), or says that the scale has nothing better.
    """

    scale: int
    z: Point
    move: Move | None = None
    times: int = 0


@dataclass
class Work:
    """What a search has cost: values of f asked for, submodular minimizations, and rounds."""

    oracle_calls: int = 0
    sfm_calls: int = 0
    rounds: int = 0


class Model(ABC):
    """A function that is known, or trusted, to be of its class, in the form that is fastest."""

    kind: Kind
    box: Box

    @abstractmethod
    def minimizer(self, weights: Sequence[Number], sfm: str = "auto") -> Minimizer: ...

    @abstractmethod
    def within(self, box: Box) -> Model | None:
        """The function on the part of its domain inside a box; None if there is none."""

    @abstractmethod
    def flat(self) -> Model:
        """Zero on the same domain."""


class Minimizer(ABC):
    """The functions f − α⟨w,·⟩ for one f and one w."""

    def __init__(self, weights: Sequence[Number], at: Callable[[Point], Number | None]) -> None:
        # w = self.weights / self.unit, so that the inner loops see integers.
        self.weights, self.unit = to_integers(weights)
        self.work = Work()
        self.report: Callable[[Work], None] | None = None
        self.descent: list[Stride] = []  # how the last minimizer was found
        self._at = at
        self._known: dict[Point, Number | None] = {}

    @abstractmethod
    def lowest(
        self, alpha: Number, below: Point | None = None, above: Point | None = None
    ) -> Point:
        """The lexicographically least member of Z(α).

        `below` and `above` are earlier answers, for an α no greater and no less than this one.
        """

    def upper_end(self, x: Point, above: Point | None = None) -> End:
        """μ̂_x. `above` is an earlier answer that spends more."""
        found = self._least_ratio(x, 1, above)
        return End(found[0] * self.unit, found[1]) if found else End(math.inf)

    def lower_end(self, y: Point, below: Point | None = None) -> End:
        """λ̂_y. `below` is an earlier answer that spends less."""
        found = self._least_ratio(y, -1, below)
        return End(-found[0] * self.unit, found[1]) if found else End(-math.inf)

    @abstractmethod
    def _least_ratio(
        self, z: Point, sign: int, other: Point | None
    ) -> tuple[Fraction, Move] | None:
        """The least (f(z + d) − f(z)) / (sign·⟨weights,d⟩) over moves d with a divisor > 0."""

    def cheapest(self) -> Point | None:
        """The paper's u̲, where it is known without a search: the one point that spends least."""
        return None

    def spending(self, z: Point) -> Number:
        return ratio(dot(self.weights, z), self.unit)

    def cost(self, z: Point) -> Number:
        """f(z) at a point of the domain."""
        return finite(self.ask(z))

    def ask(self, z: Point) -> Number | None:
        known = self._known
        if z not in known:
            if len(known) * len(z) > _MOST_REMEMBERED:
                known.clear()
            self.work.oracle_calls += 1
            known[z] = self._at(z)
        return known[z]

    def tick(self) -> None:
        limits.checkpoint()
        if self.report:
            self.report(self.work)

    @property
    def tracing(self) -> bool:
        return len(self.weights) <= MOST_VARIABLES_TRACED


def power_of_two_below(number: int) -> int:
    """The greatest power of two that is at most the number, and at least 1."""
    return 1 << max(number.bit_length() - 1, 0)
