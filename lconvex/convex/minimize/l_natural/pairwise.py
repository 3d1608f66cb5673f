"""L♮-convex sums whose moves are cut functions: terms in one or two variables, max and min.

Squares and hinges live in integer arrays. Other terms are called one by one.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number, ratio, to_integers
from lconvex.numbers.arrays import Array, Mask, dtype_for, indices, magnitude
from lconvex.submodular.setfunction import CutFunction


class Edge(NamedTuple):
    """square·d² + weight·max(d − knot, 0) for d = x_i − x_j, where x_n is always 0."""

    i: int
    j: int
    square: Number
    weight: Number
    knot: int


class PairTerm(NamedTuple):
    """An L♮-convex function of x_i and x_j, where x_n is always 0. None is +∞."""

    i: int
    j: int
    at: Callable[[int, int], Number | None]


class Maximum(NamedTuple):
    """weight·max(sign·x_i + offset) over the (i, offset) given, where x_n is always 0."""

    weight: Number
    sign: int
    arguments: list[tuple[int, Number]]


@dataclass(frozen=True)
class PairwiseSum:
    linear: Array  # This, `squares` and the edges' costs are scaled by `denominator`.
    squares: Array
    ends: Arcs
    edge_squares: Array
    edge_weights: Array
    knots: Array
    denominator: int
    terms: Sequence[PairTerm] = ()
    maxima: Sequence[Maximum] = ()

    @staticmethod
    def build(
        linear: Sequence[Number], squares: Sequence[Number], edges: Sequence[Edge], reach: int
    ) -> PairwiseSum:
        """`reach` bounds the magnitude of the coordinates."""
        columns = [
            [*linear, 0],
            [*squares, 0],
            [e.square for e in edges],
            [e.weight for e in edges],
        ]
        scaled, denominator = to_integers([number for column in columns for number in column])
        cuts = np.cumsum([len(column) for column in columns])[:-1]
        a, b, c, d = np.split(np.array(scaled, dtype=object), cuts)
        span = 8 * max(reach, 1)
        total = span * (np.abs(a).sum() + d.sum() + 1) + span**2 * (np.abs(b).sum() + c.sum())
        a, b, c, d = (part.astype(dtype_for(4 * total)) for part in (a, b, c, d))
        # A knot beyond every difference makes the hinge linear or zero, wherever it is.
        knots: Array = np.array(
            [max(-2 * reach, min(e.knot, 2 * reach)) for e in edges], dtype=a.dtype
        )
        ends = Arcs(indices([e.i for e in edges]), indices([e.j for e in edges]))
        return PairwiseSum(a, b, ends, c, d, knots, denominator)

    def only_compares(self) -> bool:
        """Whether every term in two variables is a multiple of max(x_i − x_j, 0)."""
        zero = len(self.linear) - 1
        simple = not (self.edge_squares.any() or self.knots[self.ends.heads < zero].any())
        return simple and not self.maxima and all(term.j == zero for term in self.terms)

    def touching(self, moving: Mask) -> PairwiseSum:
        """Only the terms that change when these variables do."""
        live = np.append(moving, False)
        keep = np.flatnonzero(live[self.ends.tails] | live[self.ends.heads])
        return replace(
            self,
            ends=Arcs(self.ends.tails[keep], self.ends.heads[keep]),
            edge_squares=self.edge_squares[keep],
            edge_weights=self.edge_weights[keep],
            knots=self.knots[keep],
            terms=[term for term in self.terms if live[term.i] or live[term.j]],
        )

    def value(self, x: Array) -> Number:
        """The value, up to a constant."""
        x = np.append(x, 0).astype(self.linear.dtype, copy=False)
        d = x[self.ends.tails] - x[self.ends.heads]
        edges = self.edge_squares * d * d + self.edge_weights * np.maximum(d - self.knots, 0)
        total = ratio(int((self.linear + self.squares * x) @ x + edges.sum()), self.denominator)
        point = x.tolist()
        for i, j, at in self.terms:
            total += at(point[i], point[j]) or 0
        for weight, sign, arguments in self.maxima:
            total += weight * max(sign * point[i] + offset for i, offset in arguments)
        return total

    def moves(self, x: Array, delta: int, free: Mask, needs: Arcs) -> CutFunction:
        """X ↦ f(x + delta·χ_X) − f(x) on the free variables, followed by any helper elements."""
        x = np.append(x, 0).astype(self.linear.dtype, copy=False)
        free = np.append(free, False)
        unary = delta * (self.linear + self.squares * (2 * x + delta))
        tails, heads = self.ends
        d = x[tails] - x[heads]
        past = d - self.knots
        now = np.maximum(past, 0)
        forward = self.edge_weights * (np.maximum(past + delta, 0) - now)  # Only the tail moves.
        backward = self.edge_weights * (np.maximum(past - delta, 0) - now)  # Only the head moves.
        if self.edge_squares.any():
            forward += self.edge_squares * delta * (delta + 2 * d)
            backward += self.edge_squares * delta * (delta - 2 * d)
        # Convexity gives forward + backward ≥ 0, so a shift into the unary costs makes both ≥ 0.
        shift = np.minimum(forward, np.maximum(-backward, 0))
        np.add.at(unary, tails, shift)
        np.subtract.at(unary, heads, shift)
        capacities = np.concatenate((forward - shift, backward + shift))
        real = np.flatnonzero(capacities)
        arcs = Arcs(np.concatenate((tails, heads))[real], np.concatenate((heads, tails))[real])
        g = CutFunction(unary, arcs, capacities[real], needs, self.denominator)
        if self.terms or self.maxima:
            extra = _Graph(len(x), x.tolist(), delta, free.tolist())
            for term in self.terms:
                extra.add_pair(term)
            for maximum in self.maxima:
                extra.add_maximum(maximum)
            g = extra.added_to(g)
            free = np.append(free, np.ones(extra.size - len(x), dtype=bool))
        return g.restricted(free)


@dataclass
class _Graph:
    """The cut function of the terms that are not in arrays."""

    size: int
    x: list[int]
    delta: int
    free: list[bool]
    unary: dict[int, Number] = field(default_factory=lambda: defaultdict(int))
    arcs: list[tuple[int, int]] = field(default_factory=list)
    capacities: list[Number] = field(default_factory=list)
    needs: list[tuple[int, int]] = field(default_factory=list)

    def add_pair(self, term: PairTerm) -> None:
        i, j, at = term
        if not (self.free[i] or self.free[j]):
            return
        now = at(self.x[i], self.x[j]) or 0

        def change(i_moves: bool, j_moves: bool) -> Number | None:
            value = at(self.x[i] + self.delta * i_moves, self.x[j] + self.delta * j_moves)
            return None if value is None else value - now

        both = change(self.free[i], self.free[j]) or 0
        self.unary[j if self.free[j] else i] += both
        if self.free[i] and self.free[j]:
            # A move that is None is already ruled out by the ring family.
            forward, backward = change(True, False), change(False, True)
            backward = None if backward is None else backward - both
            shift = 0 if backward is None else max(-backward, 0)
            shift = shift if forward is None else min(shift, forward)
            self.unary[i] += shift
            self.unary[j] -= shift
            for arc, cost, correction in (((i, j), forward, -shift), ((j, i), backward, shift)):
                if cost is not None:
                    self.arcs.append(arc)
                    self.capacities.append(cost + correction)

    def add_maximum(self, term: Maximum) -> None:
        """A chain of helper elements, one for each level that the maximum can reach."""
        heights = sorted((-term.sign * self.x[i] - offset, i) for i, offset in term.arguments)
        depths = [(height - heights[0][0], i) for height, i in heights]  # below the maximum
        rising, reach = term.sign * self.delta > 0, abs(self.delta)
        if not rising:  # It cannot fall below an argument that stays.
            reach_down = min([reach, *(depth for depth, i in depths if not self.free[i])])
            near = [(depth, i) for depth, i in depths if depth < reach_down]
            levels = [depth for depth, _ in near[1:]] + [reach_down]
        else:
            near = [(depth, i) for depth, i in depths if depth < reach and self.free[i]]
            levels = [depth for depth, _ in near[1:]] + [reach]
        for k, (depth, i) in enumerate(near):
            helper, self.size = self.size, self.size + 1
            self.unary[helper] = term.weight * (levels[k] - depth) * (1 if rising else -1)
            for other in (i, helper - 1) if k else (i,):
                self.needs.append((other, helper) if rising else (helper, other))

    def added_to(self, g: CutFunction) -> CutFunction:
        numbers = [ratio(1, g.denominator), *self.unary.values(), *self.capacities]
        (factor, *scaled), denominator = to_integers(numbers)
        own = max(magnitude(g.unary), magnitude(g.capacities), 1) * (g.size + len(g.capacities))
        dtype = dtype_for(own * factor + sum(map(abs, scaled)))
        extra: Array = np.array(scaled, dtype=dtype)
        unary: Array = np.zeros(self.size, dtype=dtype)
        unary[: g.size] = g.unary.astype(dtype) * factor
        unary[indices(list(self.unary))] += extra[: len(self.unary)]
        capacities = np.concatenate((g.capacities.astype(dtype) * factor, extra[len(self.unary) :]))
        arcs, needs = _joined(g.arcs, self.arcs), _joined(g.needs, self.needs)
        return CutFunction(unary, arcs, capacities, needs, denominator)


def _joined(arcs: Arcs, more: list[tuple[int, int]]) -> Arcs:
    tails, heads = np.array(more, dtype=np.int64).reshape(-1, 2).T
    return Arcs(np.concatenate((arcs.tails, tails)), np.concatenate((arcs.heads, heads)))
