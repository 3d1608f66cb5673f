"""What a price can do for a problem: from the solver, or by listing where f is not convex."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.convex.geometry.polytope import Vector, between, lower_chain
from lconvex.convex.minimize.builders import model_of
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind, Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.search.parametric import ValueFunction, curve_of, slopes_around_corners
from lconvex.search.words import Words


@dataclass(frozen=True)
class Pricing:
    """The multiplier and its bound are None if nothing is feasible."""

    f: Function
    constraint: Constraint
    kind: Kind
    words: Words
    curve: ValueFunction  # the hull of (spending, cost), whose corners are what a price can find
    multiplier: Fraction | None
    bound: Number | None
    # Where f is not convex: the best feasible point that mixes at most two neighbours.
    best: tuple[Vector, Number] | None = None
    is_convex: bool = True

    @cached_property
    def slopes(self) -> list[Fraction]:
        """The curve works them out anew each time, and every frame needs them."""
        return self.curve.slopes

    def corners_at(self, alpha: Number) -> list[Point]:
        """A corner is in Z(α) for the α between the slopes on its two sides."""
        sign = self.curve.sign
        first, last = (
            search(self.slopes, sign * alpha, key=lambda slope: sign * slope)
            for search in (bisect_left, bisect_right)
        )
        return self.curve.points[first : last + 1]


def solved(problem: Problem) -> Pricing:
    f, constraint, s = problem.function, problem.constraint, problem.solve()
    curve = curve_of(f, model_of(f), constraint)
    return Pricing(f, constraint, s.convexity, s.words, curve, s.multiplier, s.value)


def listed(f: Function, constraint: Constraint) -> Pricing:
    curve, beta, kind = _hull(f, constraint), constraint.budget, class_shown(f)
    bound, spent = curve(beta), [amount for amount, _ in curve.corners]
    if isinstance(bound, float):
        words = Words(f, constraint, 1 if beta < spent[0] else -1)
        return Pricing(f, constraint, kind, words, curve, None, None, is_convex=False)
    slopes = slopes_around_corners(curve)
    beside = slopes[bisect_left(spent, beta)], slopes[bisect_right(spent, beta)]
    multiplier = min((s for s in beside if s is not None), key=abs, default=Fraction(0))
    mix = _best_mix(f.cost.values(), kind, constraint)
    best = (mix[0], f.from_cost(mix[1])) if mix else None
    words = Words(f, constraint)
    return Pricing(f, constraint, kind, words, curve, multiplier, bound, best, is_convex=False)


def _hull(f: Function, constraint: Constraint) -> ValueFunction:
    cheapest: dict[Number, tuple[Number, Point]] = {}
    for z, cost in f.cost.values().items():
        spent = constraint.spending(z)
        cheapest[spent] = min((cost, z), cheapest.get(spent, (cost, z)))
    hull = lower_chain(sorted((spent, cost) for spent, (cost, _) in cheapest.items()))
    costs = [cost for _, cost in hull]
    if not constraint.rule.has_floor:
        hull = hull[: costs.index(min(costs)) + 1]
    elif not constraint.rule.has_ceiling:
        hull = hull[-1 - costs[::-1].index(min(costs)) :]
    corners = [(Fraction(spent), f.from_cost(cost)) for spent, cost in hull]
    points = [cheapest[spent][1] for spent, _ in hull]
    return ValueFunction(corners, points, constraint.relation, f.sign)


def _best_mix(costs: Values, kind: Kind, constraint: Constraint) -> tuple[Vector, Number] | None:
    """The interpolation is linear on cells, so it is best at a vertex, or where an edge meets H."""
    offers: list[tuple[Vector, Number]] = [(z, c) for z, c in costs.items() if constraint.allows(z)]
    excess = {z: constraint.excess(z) for z in costs}
    reach = sum(map(absolute, constraint.weights))  # No move spends more.
    over = [z for z in costs if 0 < excess[z] <= reach]
    targets = np.array(over)
    for x in (z for z in costs if over and -reach <= excess[z] < 0):
        limits.checkpoint()
        steps = targets - x
        rising, falling = (steps > 0).sum(axis=1), (steps < 0).sum(axis=1)
        is_move = rising * falling == 0 if kind == "L" else np.maximum(rising, falling) == 1
        for k in np.flatnonzero(is_move & (abs(steps).max(axis=1) == 1)):
            y = over[k]
            share = Fraction(excess[x], excess[x] - excess[y])
            offers.append((between(x, y, share), costs[x] + share * (costs[y] - costs[x])))
    return min(offers, key=lambda offer: offer[1], default=None)
