"""M♮-convex minimization by Shioura's scaling, and λ̂ and μ̂ by (5.6) and (5.7).

Coordinate n is a slack that keeps the sum of all coordinates at 0, so that adding or removing
one unit is an exchange like any other. Write K for the width of the box.

Invariant. x stays in the domain, and the least member of Z(α) is at least `low` in every
coordinate. Within a phase, `floor` rises until it meets x. The best *unit* exchange picks each
target, since M♮ is not closed under scaling; so a long stride may raise the cost. A phase at scale
s ends with the minimizer at least x − n·(s − 1), which becomes `low`. At s = 1 it is x itself,
because both have the sum 0.

Running time. A phase starts with O(n²·s) units above `low`, and so takes O(n²) exchanges; the
descent takes O(n² log K). An exchange costs n values of an oracle, or the depth of a laminar tree.
λ̂ and μ̂ take O(n²) values.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Protocol

import numpy as np

from lconvex import limits
from lconvex.convex.geometry.moves import Move
from lconvex.convex.minimize.interface import Minimizer, Model, Stride, power_of_two_below
from lconvex.convex.minimize.m_natural import merging
from lconvex.convex.minimize.m_natural.best_exchange import least_ratio
from lconvex.convex.minimize.m_natural.laminar import Laminar
from lconvex.convex.minimize.m_natural.tree_exchanges import Offer
from lconvex.errors import broken_trust
from lconvex.functions.box import Box
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.arrays import indices

_MOST_RESTARTS = 8


class Exchanges(Protocol):
    """A point `x`, with its slack, and the unit exchanges of a tilted function there."""

    x: list[int]

    def cheapest(self, source: int) -> Offer | None:
        """The least change from moving one unit out of `source`, and minus its target."""

    def move(self, source: int, target: int, most: int) -> int:
        """Move as many units as the domain allows, up to `most`, and return how many."""


@dataclass
class MModel(Model):
    box: Box
    at: Callable[[Point], Number | None]
    start: Point
    laminar: Laminar | None = None
    noisy: Function | None = None
    kind = "M"

    def minimizer(self, weights: Sequence[Number], sfm: str = "auto") -> Minimizer:
        if self.laminar and self.laminar.is_large:
            return _ArrayDescent(self, weights, self.laminar)
        return _ExchangeDescent(self, weights)

    def within(self, box: Box) -> Model | None:
        box = [(max(a, c), min(b, d)) for (a, b), (c, d) in zip(box, self.box, strict=True)]
        if self.laminar:
            part = self.laminar.within(box)
            return MModel(part.box, self.at, part.point(), part) if part else None
        return self.where_zero(box, lambda z: 0)

    def where_zero(self, box: Box, excess: Callable[[Point], int]) -> MModel | None:
        """The part inside a box where `excess`, a convex function of the sum, is 0."""

        def distance(z: Point) -> int:
            pairs = zip(z, box, strict=True)
            return excess(z) + sum(max(a - c, 0) + max(c - b, 0) for c, (a, b) in pairs)

        # This distance is M♮-convex on the domain, so descent finds a point of the part.
        away = MModel(self.box, lambda z: None if self.at(z) is None else distance(z), self.start)
        start = away.minimizer([0] * len(box)).lowest(0)
        if distance(start):
            return None
        return MModel(box, lambda z: None if distance(z) else self.at(z), start, noisy=self.noisy)

    def flat(self) -> Model:
        laminar = self.laminar and self.laminar.flat()
        return MModel(self.box, lambda z: None if self.at(z) is None else 0, self.start, laminar)


def _staying(source: int) -> Offer:
    """The offer that an exchange has to beat: the unit stays, and nothing changes."""
    return 0, -source


class _ExchangeDescent(Minimizer):
    def __init__(self, model: MModel, weights: Sequence[Number]) -> None:
        super().__init__(weights, model.at, model.noisy)
        self.model, self.n, self.last = model, len(weights), model.start

    def _lowest(self, alpha: Number, below: Point | None, above: Point | None) -> Point:
        """A long stride may meet far more noise, which sets `low` wrongly. Then it starts again."""
        exchanges = self._descend(alpha, below, above)
        for _ in range(_MOST_RESTARTS if self.is_noisy else 0):
            offers = filter(None, map(exchanges.cheapest, range(self.n + 1)))
            if all(change >= 0 for change, _ in offers):
                break
            exchanges = self._descend(alpha, self.last, self.last)
        return self.last

    def _descend(self, alpha: Number, below: Point | None, above: Point | None) -> Exchanges:
        box, n = self.model.box, self.n
        start = self.last if self.last in (below, above) else above or below or self.last
        # Lower bounds on the minimizer. Ties go to the later target, which minimizes
        # f + ε·Σ (n − i)·x_i, and so finds the lexicographically least minimizer.
        low = [*(a for a, _ in box), -sum(b for _, b in box)]
        distance = sum(b - a for a, b in box)
        if below and above:
            distance = sum(abs(a - b) for a, b in zip(below, above, strict=True))
        scale = power_of_two_below(distance // (2 * n))
        slope = ratio(alpha, self.unit)
        exchanges = self._exchanges(start, slope.denominator, slope.numerator)
        self.descent = [Stride(0, start)] if self.tracing else []
        # Doubling a scale that proves too fine keeps the bound of O(n² log K) moves.
        while not self._phase(exchanges, low, scale, most=4 * (n + 1)):
            scale *= 2
        while scale > 1:
            low = [max(old, c - n * (scale - 1)) for old, c in zip(low, exchanges.x, strict=False)]
            scale //= 2
            self._phase(exchanges, low, scale)
        self.last = tuple(exchanges.x[:n])
        return exchanges

    def _phase(self, exchanges: Exchanges, low: list[int], scale: int, most: int = -1) -> bool:
        """One phase of Shioura's algorithm. Returns False if it took `most` full-length moves."""
        x = exchanges.x  # Each move changes this very list.
        floor = low.copy()
        moves = 0
        for source in range(self.n + 1):
            self.tick()
            while x[source] > floor[source]:
                offer = exchanges.cheapest(source)
                if offer is None or offer > _staying(source):
                    break
                _, minus_target = offer
                target = -minus_target
                times = exchanges.move(source, target, min(scale, x[source] - floor[source]))
                floor[target] = x[target]
                if self.tracing:
                    move = self._move(source, target)
                    self.descent.append(Stride(scale, tuple(x[: self.n]), move, times))
                if times == scale:
                    moves += 1
                    if moves == most:
                        return False
            floor[source] = x[source]
        if self.tracing:
            self.descent.append(Stride(scale, tuple(x[: self.n])))
        return True

    def _least_ratio(
        self, z: Point, sign: int, other: Point | None
    ) -> tuple[Fraction, Move] | None:
        """Discrete Newton over the exchanges, starting with the one that spends most."""
        weights = [*self.weights, 0]
        best: tuple[Fraction, Move] | None = None
        factor, price = 0, 1  # The ratio to beat is price/factor, which starts at +∞.
        while True:
            self.tick()
            exchanges = self._exchanges(z, factor, sign * price)
            better = []
            for source in range(self.n + 1):
                change, minus_target = exchanges.cheapest(source) or _staying(source)
                if change < 0:
                    target = -minus_target
                    spent = sign * (weights[target] - weights[source])
                    if spent <= 0:
                        raise broken_trust()
                    better.append((Fraction(change, spent), source, target, spent))
            if not better:
                return best
            gap, source, target, spent = min(better)
            move = self._move(source, target)
            if factor:
                value = (gap + price) / factor
            else:
                value = Fraction(self.cost(move.apply(z)) - self.cost(z) + self.noise(z), spent)
            best = value, move
            factor, price = value.denominator, value.numerator

    def _exchanges(self, start: Point, factor: int, price: int) -> Exchanges:
        """The exchanges of factor·f − price·⟨weights,·⟩."""
        prices = [price * weight for weight in self.weights]
        if self.model.laminar:
            return self.model.laminar.exchanges(start, factor, prices)
        return _OracleExchanges(self, start, factor, prices)

    def _move(self, source: int, target: int) -> Move:
        """The slack is left out, and coordinates count from 1."""
        up = (target + 1,) if target < self.n else ()
        down = (source + 1,) if source < self.n else ()
        return Move(up, down)


class _ArrayDescent(_ExchangeDescent):
    """The same answers for a large laminar sum, with all its variables moving at once."""

    def __init__(self, model: MModel, weights: Sequence[Number], laminar: Laminar) -> None:
        super().__init__(model, weights)
        low, high = laminar.limits
        self.laminar, self.stride = laminar, (high - low) // 2  # the last change in each t_k

    def _lowest(self, alpha: Number, below: Point | None, above: Point | None) -> Point:
        arguments = self.laminar.terms.arguments
        x = indices(self.last if self.last in (below, above) else above or below or self.last)
        start, steps = x.copy(), self.stride
        if below and above:
            steps = np.abs(arguments(indices(above) - indices(below))) // 2
        slope = ratio(alpha, self.unit)
        is_done = merging.descend(self.laminar, slope, self.w, x, steps, self.tick)
        self.last, self.stride = tuple(x.tolist()), np.abs(arguments(x - start))
        return self.last if is_done else super()._lowest(alpha, None, None)

    def _least_ratio(
        self, z: Point, sign: int, other: Point | None
    ) -> tuple[Fraction, Move] | None:
        best = least_ratio(self.laminar, indices(z), sign * self.w, self.tick)
        return (best.ratio, self._move(best.source, best.target)) if best else None


class _OracleExchanges:
    def __init__(self, owner: Minimizer, start: Point, factor: int, prices: list[int]) -> None:
        self.owner, self.factor, self.prices = owner, factor, [*prices, 0]
        self.x = [*start, -sum(start)]

    def _after(self, source: int, target: int, times: int) -> Number | None:
        point = self.x.copy()
        point[source] -= times
        point[target] += times
        return self.owner.ask(tuple(point[:-1]))

    def cheapest(self, source: int) -> Offer | None:
        limits.checkpoint()
        here, prices = tuple(self.x[:-1]), self.prices
        now = self.owner.cost(here) - self.owner.noise(here)
        offers = [
            (self.factor * (value - now) - prices[target] + prices[source], -target)
            for target in range(len(self.x))
            if target != source and (value := self._after(source, target, 1)) is not None
        ]
        return min(offers, default=None)

    def move(self, source: int, target: int, most: int) -> int:
        """Bisects for the edge of the domain, after trying the whole stride."""
        inside, outside, times = 1, most + 1, most
        while outside - inside > 1:
            if self._after(source, target, times) is None:
                outside = times
            else:
                inside = times
            times = (inside + outside) // 2
        self.x[source] -= inside
        self.x[target] += inside
        return inside
