"""L♮-convex sums whose moves are cut functions: terms in one or two variables, max and min.

Squares and hinges live in integer arrays. Other ridges are evaluated together if there are many.
The rest are called one by one.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from lconvex.convex.minimize.l_natural.odd_terms import OddTerms
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum, Maximum, PairTerm
from lconvex.functions.terms.batches import FEWEST_ROWS
from lconvex.functions.terms.ridges import Ridges
from lconvex.functions.terms.splitting import Ridge
from lconvex.numbers.arcs import NO_ARCS, Arcs
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.arrays import Array, Mask, dtype_for, indices, magnitude, with_headroom
from lconvex.numbers.ratios import Ratios
from lconvex.submodular.setfunction import CutFunction

_REMEMBERED = 512  # values of each ridge that is called on its own


@dataclass(frozen=True)
class Curves:
    """φ_k(x_tail − x_head), which has values from low[k] to high[k]. x_n is always 0."""

    ends: Arcs
    low: Array
    high: Array
    ridges: Ridges

    def among(self, kept: Mask) -> Curves:
        return Curves(
            self.ends.among(kept), self.low[kept], self.high[kept], self.ridges.among(kept)
        )

    def changes(self, x: Array, delta: int) -> tuple[Ratios, Ratios]:
        """If only the tail moves, and if only the head does.

        A move out of the range is ruled out elsewhere. It gets the change that costs no arc.
        """
        t = x[self.ends.tails] - x[self.ends.heads]
        tail_can, head_can = ((self.low <= t + d) & (t + d <= self.high) for d in (delta, -delta))
        head_can &= self.ends.heads < len(x) - 1
        now = self.ridges.at(t)
        forward = self.ridges.at(t + delta * tail_can) - now
        if not head_can.any():
            return forward, -forward
        backward = self.ridges.at(t - delta * head_can) - now
        return forward - backward.only(~tail_can), backward - forward.only(~head_can)


@dataclass(frozen=True)
class PairwiseSum:
    """An edge is square·d² + weight·max(d − knot, 0) for d = x_tail − x_head. x_n is always 0."""

    linear: Array  # This, `squares` and the edges' costs are scaled by `denominator`.
    squares: Array
    ends: Arcs
    edge_squares: Array
    edge_weights: Array
    knots: Array
    denominator: int = 1
    curves: Curves | None = None
    terms: Sequence[PairTerm] = ()
    maxima: Sequence[Maximum] = ()

    @staticmethod
    def of(terms: ConvexSum) -> PairwiseSum:
        n, (tails, heads) = terms.dimension, terms.forms.arcs
        ends = Arcs(np.concatenate((np.arange(n), tails)), np.concatenate((np.full(n, n), heads)))
        odd = {k: ridge for k, ridge in terms.written.items() if not _fits_arrays(ridge, k < n)}
        plain = {k: ridge for k, ridge in terms.written.items() if k not in odd}
        ridges = Ridges.of(len(terms.low), plain, terms.addends) if odd else terms.ridges
        graph = replace(_in_arrays(terms, ends, ridges), terms=terms.pairs, maxima=terms.maxima)
        if len(odd) < FEWEST_ROWS:
            called = [
                PairTerm(int(ends.tails[k]), int(ends.heads[k]), _of_difference(terms, k))
                for k in odd
            ]
            return replace(graph, terms=[*called, *terms.pairs])
        rows, together = indices(list(odd)), Ridges.of(len(odd), dict(enumerate(odd.values())))
        curves = Curves(ends.among(rows), terms.low[rows], terms.high[rows], together)
        return replace(graph, curves=curves)

    @staticmethod
    def zero(n: int) -> PairwiseSum:
        zeros = np.zeros(n + 1, dtype=np.int64)
        return PairwiseSum(zeros, zeros, NO_ARCS, indices(), indices(), indices())

    def touching(self, moving: Mask) -> PairwiseSum:
        """Only the terms that change when these variables do."""
        live = np.append(moving, False)
        keep = np.flatnonzero(self.ends.touching(live))
        return replace(
            self,
            ends=self.ends.among(keep),
            edge_squares=self.edge_squares[keep],
            edge_weights=self.edge_weights[keep],
            knots=self.knots[keep],
            curves=self.curves and self.curves.among(self.curves.ends.touching(live)),
            terms=[term for term in self.terms if live[term.i] or live[term.j]],
        )

    def value(self, z: Point) -> Number:
        """The value, up to a constant."""
        point = (*z, 0)
        whole = indices(point)
        x = whole.astype(self.linear.dtype, copy=False)
        d = x[self.ends.tails] - x[self.ends.heads]
        edges = self.edge_squares * d * d + self.edge_weights * np.maximum(d - self.knots, 0)
        total = ratio(int((self.linear + self.squares * x) @ x + edges.sum()), self.denominator)
        if self.curves:
            tails, heads = self.curves.ends
            total += self.curves.ridges.at(whole[tails] - whole[heads]).total()
        for i, j, at in self.terms:
            total += at(point[i], point[j]) or 0
        for weight, sign, arguments in self.maxima:
            total += weight * max(sign * point[i] + offset for i, offset in arguments)
        return total

    def moves(self, point: Array, delta: int, free: Mask, needs: Arcs) -> CutFunction:
        """X ↦ f(x + delta·χ_X) − f(x) on the free variables, followed by any helper elements."""
        point, free = np.append(point, 0), np.append(free, False)
        x = point.astype(self.linear.dtype, copy=False)
        unary = delta * (self.linear + self.squares * (2 * x + delta))
        (tails, heads), denominator = self.ends, self.denominator
        d = x[tails] - x[heads]
        past = d - self.knots
        now = np.maximum(past, 0)
        forward = self.edge_weights * (np.maximum(past + delta, 0) - now)  # Only the tail moves.
        backward = self.edge_weights * (np.maximum(past - delta, 0) - now)  # Only the head moves.
        if self.edge_squares.any():
            forward += self.edge_squares * delta * (delta + 2 * d)
            backward += self.edge_squares * delta * (delta - 2 * d)
        if self.curves:
            ahead, back = self.curves.changes(point, delta)
            own = [Ratios(part, denominator) for part in (unary, forward, backward)]
            whole, denominator = Ratios.joined([*own[:2], ahead, own[2], back]).as_integers()
            tails, heads = self.ends.joined(self.curves.ends)
            whole = with_headroom(whole, 4 * len(whole))
            unary, forward, backward = np.split(whole, [len(x), len(x) + len(tails)])
        # Convexity gives forward + backward ≥ 0, so a shift into the unary costs makes both ≥ 0.
        shift = np.minimum(forward, np.maximum(-backward, 0))
        np.add.at(unary, tails, shift)
        np.subtract.at(unary, heads, shift)
        capacities = np.concatenate((forward - shift, backward + shift))
        real = np.flatnonzero(capacities)
        arcs = Arcs(np.concatenate((tails, heads))[real], np.concatenate((heads, tails))[real])
        g = CutFunction(unary, arcs, capacities[real], needs, denominator)
        if self.terms or self.maxima:
            extra = OddTerms(len(x), point.tolist(), delta, free.tolist())
            for term in self.terms:
                extra.add_pair(term)
            for maximum in self.maxima:
                extra.add_maximum(maximum)
            g = extra.added_to(g)
            free = np.append(free, np.ones(extra.size - len(x), dtype=bool))
        return g.restricted(free)


def _fits_arrays(ridge: Ridge, is_of_a_variable: bool) -> bool:
    """The arrays need each piece of an edge to be convex, and not only their sum."""
    pieces = [*ridge.hinges.values(), 0 if is_of_a_variable else ridge.square]
    return not ridge.parts and min(pieces) >= 0


def _in_arrays(terms: ConvexSum, ends: Arcs, ridges: Ridges) -> PairwiseSum:
    """An edge for each hinge, and one for each square of a difference."""
    n, zero = terms.dimension, Ratios.zeros(1)
    squared = n + np.flatnonzero(ridges.squares.top[n:])
    no_squares, no_hinges = Ratios.zeros(len(ridges.owners)), Ratios.zeros(len(squared))
    columns = [terms.linear, zero, ridges.squares[:n], zero]
    columns += [no_squares, ridges.squares[squared], ridges.weights, no_hinges]
    whole, denominator = Ratios.joined(columns).as_integers()
    count = len(ridges.owners) + len(squared)
    cuts = [n + 1, 2 * n + 2, 2 * n + 2 + count]
    reach = max(magnitude(terms.low[:n]), magnitude(terms.high[:n]), 1)
    a, b, c, d = (int(part.sum()) for part in np.split(with_headroom(abs(whole), len(whole)), cuts))
    dtype = dtype_for(4 * (8 * reach * (a + d + 1) + (8 * reach) ** 2 * (b + c)))
    whole = whole.astype(dtype)
    linear, squares, edge_squares, edge_weights = np.split(whole, cuts)
    # A knot beyond every difference makes the hinge linear or zero, wherever it is.
    knots: Array = np.append(ridges.knots.clip(-2 * reach, 2 * reach), no_hinges.top).astype(dtype)
    edges = ends.among(np.append(ridges.owners, squared))
    return PairwiseSum(linear, squares, edges, edge_squares, edge_weights, knots, denominator)


def _of_difference(terms: ConvexSum, k: int) -> Callable[[int, int], Number | None]:
    at, low, high = lru_cache(_REMEMBERED)(terms.written[k].at), terms.low[k], terms.high[k]
    span = range(int(low), int(high) + 1)
    return lambda a, b: at(a - b) if a - b in span else None
