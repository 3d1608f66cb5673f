"""What Algorithm BS asks of a class: a minimizer at α, and an end of the interval of α at z."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

from lconvex import limits
from lconvex.convex.geometry.moves import Move
from lconvex.convex.recognition.witness_nearby.probed_values import (
    BLUR,
    MOST_REMEMBERED,
    MOST_WIDENING,
)
from lconvex.errors import NotConvexError
from lconvex.functions.box import Box
from lconvex.functions.function import Function, Kind, finite
from lconvex.functions.noise import local_noise
from lconvex.numbers.arithmetic import Number, Point, dot, ratio, to_integers
from lconvex.numbers.arrays import integers
from lconvex.numbers.rounding import tidied

MOST_VARIABLES_TRACED = 12  # Past this, descents are not recorded.

T = TypeVar("T")


@dataclass(frozen=True)
class End:
    """λ̂ or μ̂ of a point, with the move whose ratio it is. An infinite end has no move."""

    value: Fraction | float
    move: Move | None = None
    blur: Number = 0  # how far noise in the values may have moved it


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
    """What a search has cost: values of f asked for, submodular minimizations, and rounds.

    ``gap`` is how far apart its bounds on the value are now, where it has two. ``nodes`` counts
    the subproblems of `solve_integer`.
    """

    oracle_calls: int = 0
    sfm_calls: int = 0
    rounds: int = 0
    nodes: int = 0
    gap: Fraction | None = None


class Model(ABC):
    """A function that is known, or trusted, to be of its class, in the form that is fastest."""

    kind: Kind
    box: Box
    noisy: Function | None  # the function, if its values may miss the class by rounding

    @abstractmethod
    def minimizer(self, weights: Sequence[Number], sfm: str = "auto") -> Minimizer: ...

    @abstractmethod
    def within(self, box: Box) -> Model | None:
        """The function on the part of its domain inside a box; None if there is none."""

    @abstractmethod
    def flat(self) -> Model:
        """Zero on the same domain."""


class Minimizer(ABC):
    """The functions f − α⟨w,·⟩ for one f, and one w at a time.

    Where values are noisy, each move pays a toll a little above the noise. That restores the
    class around the point, and no descent follows a gain that is only rounding.
    """

    def __init__(
        self,
        weights: Sequence[Number],
        at: Callable[[Point], Number | None],
        noisy: Function | None = None,
    ) -> None:
        self.reweigh(weights)
        self.work = Work()
        self.report: Callable[[Work], None] | None = None
        self.descent: list[Stride] = []  # how the last minimizer was found
        self._at = at
        self._known: dict[Point, Number | None] = {}
        self._noisy = noisy
        self._widening = 1

    def reweigh(self, weights: Sequence[Number]) -> None:
        """Another w. The values that were asked for are kept, and so is the last answer."""
        # w = self.weights / self.unit, so that the inner loops see integers.
        self.weights, self.unit = to_integers(weights)
        self.w = integers(self.weights, headroom=2 * len(weights))
        self._spent: deque[tuple[Point, Number]] = deque(maxlen=4)

    def lowest(
        self, alpha: Number, below: Point | None = None, above: Point | None = None
    ) -> Point:
        """The lexicographically least member of Z(α).

        `below` and `above` are earlier answers, for an α no greater and no less than this one.
        """
        return self._patiently(lambda: self._lowest(alpha, below, above))

    @abstractmethod
    def _lowest(self, alpha: Number, below: Point | None, above: Point | None) -> Point: ...

    def upper_end(self, x: Point, above: Point | None = None) -> End:
        """μ̂_x. `above` is an earlier answer that spends more."""
        return self._end(x, 1, above)

    def lower_end(self, y: Point, below: Point | None = None) -> End:
        """λ̂_y. `below` is an earlier answer that spends less."""
        return self._end(y, -1, below)

    def _end(self, z: Point, sign: int, other: Point | None) -> End:
        found = self._patiently(lambda: self._least_ratio(z, sign, other))
        if not found:
            return End(sign * math.inf)
        value, move = sign * found[0] * self.unit, found[1]
        if not (noise := self.noise(z)):
            return End(value, move)
        moved = move.apply(z)
        spent = self.spending(moved) - self.spending(z)
        plain = Fraction(tidied(self.cost(moved) - self.cost(z), BLUR * noise), spent)
        return End(plain, move, abs(value - plain) + abs(Fraction(BLUR * noise, spent)))

    @property
    def is_noisy(self) -> bool:
        return bool(self._noisy and self._noisy.precision)

    def noise(self, z: Point, stride: int = 1) -> Number:
        """The toll of a move from z; 0 for exact values."""
        if not self._noisy:
            return 0
        return self._widening * local_noise(self.ask, z, self._noisy.precision, stride)

    def _patiently(self, work: Callable[[], T]) -> T:
        """Terms that cancel leave more noise than their sum shows. A contradiction reveals it."""
        while True:
            try:
                return work()
            except NotConvexError:
                if not self.is_noisy or self._widening >= MOST_WIDENING:
                    raise
                self._widening *= 10

    @abstractmethod
    def _least_ratio(
        self, z: Point, sign: int, other: Point | None
    ) -> tuple[Fraction, Move] | None:
        """The least (f(z + d) − f(z)) / (sign·⟨weights,d⟩) over moves d with a divisor > 0."""

    def cheapest(self) -> Point | None:
        """The paper's u̲, where it is known without a search: the one point that spends least."""
        return None

    def spending(self, z: Point) -> Number:
        if self.tracing:
            return ratio(dot(self.weights, z), self.unit)
        # A search asks again and again for its last few points, and hashing one is slow.
        for known, spent in self._spent:
            if known is z:
                return spent
        spent = ratio(dot(self.weights, z), self.unit)
        self._spent.appendleft((z, spent))
        return spent

    def cost(self, z: Point) -> Number:
        """f(z) at a point of the domain."""
        return finite(self.ask(z))

    def ask(self, z: Point) -> Number | None:
        known = self._known
        if z not in known:
            if len(known) * len(z) > MOST_REMEMBERED:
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
