"""L♮-convex minimization by Murota's scaling, and λ̂ and μ̂ by (5.1) and (5.2).

Write g for f − α⟨w,·⟩, n for the number of variables and K for the width of the box.

Invariant. x stays in the domain, and g(x) never rises. A phase at scale s ends with x the least
minimizer of g on x + s·Zⁿ, where g is L♮-convex too. By the proximity theorem, the next phase's
minimizer is then within n of its own units in every coordinate. At s = 1, x is least in Z(α).

Running time. A move brings x one unit nearer in the maximum norm, so a phase takes O(n) moves,
and the descent O(n log K). Each move is one submodular minimization. λ̂ or μ̂ takes O(log nB) of
them by discrete Newton, for data of size B.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.geometry.moves import Move
from lconvex.convex.minimize.interface import Minimizer, Model, Stride, power_of_two_below
from lconvex.convex.minimize.l_natural.levels import Comparisons, halve_levels
from lconvex.convex.minimize.l_natural.oracle_moves import oracle_moves
from lconvex.convex.minimize.l_natural.pairwise import PairwiseSum
from lconvex.errors import InputError
from lconvex.functions.box import Box
from lconvex.functions.function import Function, finite
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.arrays import Array, Mask, indices
from lconvex.submodular.line_search import least_ratio
from lconvex.submodular.minimize import minimize
from lconvex.submodular.setfunction import SetFunction

_PATIENCE = 4  # moves in one direction before a guessed scale is taken to be too fine


@dataclass
class LModel(Model):
    region: Differences
    at: Callable[[Point], Number | None]
    start: Point
    graph: PairwiseSum | None = None
    comparisons: Comparisons | None = None  # the same terms, if they have that form
    noisy: Function | None = None
    kind = "L"

    def __post_init__(self) -> None:
        self.box = self.region.box

    def minimizer(self, weights: Sequence[Number], sfm: str = "auto") -> Minimizer:
        return _ScalingDescent(self, weights, sfm)

    def within(self, box: Box) -> Model | None:
        region = self.region.within(*np.array(box, dtype=np.int64).T)
        if region is None:
            return None
        start = _point(np.clip(indices(self.start), region.lower, region.upper))
        if not self.graph and self.at(start) is None:
            raise InputError("where: this needs the whole domain in the bounds and conditions.")
        return replace(self, region=region, start=start)

    def flat(self) -> Model:
        flat = LModel(self.region, lambda z: None if self.at(z) is None else 0, self.start)
        if self.graph:
            flat.graph, flat.comparisons = (
                PairwiseSum.zero(len(self.box)),
                Comparisons.zero(len(self.box)),
            )
        return flat


class _ScalingDescent(Minimizer):
    def __init__(self, model: LModel, weights: Sequence[Number], sfm: str) -> None:
        super().__init__(weights, model.at, model.noisy)
        self.model, self.sfm = model, sfm
        self.last = model.start
        self.comparisons = None if model.region.gaps.any() else model.comparisons

    def reweigh(self, weights: Sequence[Number]) -> None:
        super().reweigh(weights)
        # With weights of one sign, the least minimizer moves one way as α grows (Topkis).
        self.trend = _common_sign(self.w)

    def cheapest(self) -> Point | None:
        region = self.model.region
        if not self.trend or not self.w.all():
            return None
        corner = _point(region.lower if self.trend > 0 else region.upper)
        return corner if self.ask(corner) is not None else None

    def _lowest(self, alpha: Number, below: Point | None, above: Point | None) -> Point:
        region, slope = self._region_between(below, above), ratio(alpha, self.unit)
        if self.comparisons and not self.tracing:
            self.last = _point(
                halve_levels(self.comparisons, region, slope, self.w, self._minimize)
            )
            return self.last
        part, widest = self._part(region), int((region.upper - region.lower).max())
        if widest <= 1 and part.graph and not self.tracing:  # Every point is one move up from here.
            x = region.lower.copy()
            x[self._best_set(part, x, 1, slope)] += 1
            self.last = _point(x)
            return self.last
        x = indices(above or below or self.last)
        scale = power_of_two_below(widest)
        if below and above:  # The answer is probably between them, so guess a finer scale.
            x = indices(self.last if self.last in (below, above) else below)
            scale = power_of_two_below(int(np.abs(indices(above) - indices(below)).max()) // 2)
        self.descent = [Stride(0, _point(x))] if self.tracing else []
        # Doubling a scale that proves too fine keeps the bound of O(n log K) minimizations.
        while 2 * scale <= widest and not self._settle(part, x, scale, slope, _PATIENCE):
            scale *= 2
        if 2 * scale > widest:
            self._settle(part, x, scale, slope)
        while scale > 1:
            scale //= 2
            self._settle(part, x, scale, slope)
        self.last = _point(x)
        return self.last

    def _settle(self, part: _Part, x: Array, scale: int, slope: Number, most: int = -1) -> bool:
        """Move x itself to the least minimizer on its lattice of this scale.

        Rising until nothing is gained, then falling, is enough (Kolmogorov and Shioura).
        With noise it is only nearly so, and the two alternate until neither gains.
        Returns False if a direction took `most` moves.
        """
        for turn, delta in enumerate(itertools.cycle((scale, -scale))):
            moves = 0
            while len(chosen := self._best_set(part, x, delta, slope)):
                x[chosen] += delta
                if self.tracing:
                    self.descent.append(Stride(scale, _point(x), _move(chosen, delta), scale))
                moves += 1
                if moves == most:
                    return False
            if turn and not (moves and self.is_noisy):
                break
        if self.tracing:
            self.descent.append(Stride(scale, _point(x)))
        return True

    def _best_set(self, part: _Part, x: Array, delta: int, slope: Number) -> Array:
        """The X that minimizes g(x + delta·χ_X). Of several, the one that leaves x least."""
        g, free, weights = self._moves(part, x, delta)
        if not len(free):
            return free
        g = g.tilted(slope * delta, weights)
        chosen = self._minimize(g, greatest=delta < 0)
        if self.is_noisy and finite(g.value(chosen)) >= 0:
            return free[:0]
        best: Array = free[chosen[: len(free)]]
        return best

    def _least_ratio(
        self, z: Point, sign: int, other: Point | None
    ) -> tuple[Fraction, Move] | None:
        part = self._part(self._region_between(*((z, other) if sign > 0 else (other, z))))
        best = None
        for delta in (1, -1):
            if self.trend * sign * delta < 0:
                continue
            g, free, weights = self._moves(part, indices(z), delta)
            found = least_ratio(g, weights * (sign * delta), self._minimize)
            if found and (best is None or found[0] < best[0]):
                best = found[0], _move(free[[e for e in found[1] if e < len(free)]], delta)
        return best

    def _region_between(self, below: Point | None, above: Point | None) -> Differences:
        region = self.model.region
        if not self.trend or not (below or above) or self.is_noisy:
            return region
        least, greatest = (below, above) if self.trend > 0 else (above, below)
        return region.between(
            indices(least) if least else region.lower,
            indices(greatest) if greatest else region.upper,
        )

    def _part(self, region: Differences) -> _Part:
        graph = self.model.graph
        if graph and region is not self.model.region:
            graph = graph.touching(region.lower < region.upper)
        return _Part(region, graph)

    def _moves(self, part: _Part, x: Array, delta: int) -> tuple[SetFunction, Array, Array]:
        """X ↦ f(x + delta·χ_X) − f(x), the variables that can move, and the elements' weights."""
        can_move, needs = part.region.moves(x, delta)
        free = np.flatnonzero(can_move)
        if part.graph:
            cut = part.graph.moves(x, delta, can_move, needs)
            helpers = np.zeros(cut.size - len(free), dtype=self.w.dtype)
            return cut, free, np.concatenate((self.w[free], helpers))
        origin = _point(x)
        now, toll = self.cost(origin), self.noise(origin, abs(delta))
        whole = oracle_moves(self.ask, origin, now, delta, needs, toll)
        return whole.restricted(can_move), free, self.w[free]

    def _minimize(self, g: SetFunction, greatest: bool = False) -> Mask:
        self.work.sfm_calls += 1
        self.tick()
        return minimize(g, self.sfm, greatest=greatest)


@dataclass(frozen=True)
class _Part:
    """The part of the function in which the answer is known to lie."""

    region: Differences
    graph: PairwiseSum | None


def _common_sign(weights: Array) -> int:
    """1 if no weight is negative, else −1 if none is positive, and else 0."""
    if (weights >= 0).all():
        return 1
    return -1 if (weights <= 0).all() else 0


def _point(x: Array) -> Point:
    return tuple(x.tolist())


def _move(chosen: Array, delta: int) -> Move:
    return Move(up=_point(chosen + 1)) if delta > 0 else Move(down=_point(chosen + 1))
