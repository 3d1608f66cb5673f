"""The optimal value as a function of the budget, by parametric search (Eisner–Severance)."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise

from lconvex import limits
from lconvex.convex.minimize.builders import trusted_model
from lconvex.convex.minimize.interface import Minimizer, Model
from lconvex.convex.recognition.classification import MayRestOnTrust, SpotCheck, rests_on_trust
from lconvex.errors import LimitError
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, require_function
from lconvex.functions.reading.constraints import read_relation, read_weights
from lconvex.functions.signs import RELATIONS, Relation
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.reading import exact
from lconvex.search.algorithm import chord_slope, is_new_corner, lower_alpha


@dataclass(frozen=True, repr=False)
class ValueFunction(MayRestOnTrust):
    """``corners`` are (budget, value), from the least feasible budget to the first that is slack.

    For ``>=`` they run from the last slack one to the greatest feasible one, and for ``=`` over all
    that are feasible. ``points`` holds an optimal lattice point for each corner. Call it with a
    budget for the value.
    """

    corners: list[tuple[Fraction, Fraction]]
    points: list[Point]
    relation: Relation = field(default="<=", repr=False)
    sign: int = field(default=1, repr=False)  # −1 where f is maximized

    @property
    def slopes(self) -> list[Fraction]:
        """The multiplier between each corner and the next."""
        return [type(u)((v - u) / (b - a)) for (a, u), (b, v) in pairwise(self.corners)]

    def __call__(self, budget: object) -> Fraction | float:
        beta = exact(budget, "budget")
        (first, left), (last, right) = self.corners[0], self.corners[-1]
        rule, infeasible = RELATIONS[self.relation], self.sign * math.inf
        if beta < first:
            return left if rule.holds(first, beta) else infeasible
        if beta >= last:
            return right if rule.holds(last, beta) else infeasible
        k = bisect.bisect_right(self.corners, beta, key=lambda corner: corner[0])
        (a, u), (b, v) = self.corners[k - 1 : k + 1]
        return type(u)(u + (v - u) * (beta - a) / (b - a))


def slopes_around_corners(curve: ValueFunction) -> list[Fraction | None]:
    """Slope k is left of corner k. It is 0 where the constraint is slack, None past all points."""
    rule = RELATIONS[curve.relation]
    return [
        None if rule.has_ceiling else Fraction(0),
        *curve.slopes,
        None if rule.has_floor else Fraction(0),
    ]


def value_function(
    function: Function, weights: Iterable[object], relation: str = "<=", goal: str | None = None
) -> ValueFunction:
    """The optimal value for every budget, with about two minimizations for each corner.

    >>> from lconvex import from_formula
    >>> v = value_function(from_formula("(x1-2)^2", bounds=[(0, 5)]), weights=[3])
    >>> [(int(budget), int(value)) for budget, value in v.corners], v(4)
    ([(0, 4), (3, 1), (6, 0)], Fraction(2, 3))
    """
    f = require_function(function).aimed(goal)
    w = read_weights(weights, f.names)
    return curve_of(f, trusted_model(f), Constraint(w, 0, read_relation(relation)))


def curve_of(f: Function, model: Model, constraint: Constraint) -> ValueFunction:
    """The constraint's own budget plays no part."""
    corners: dict[Fraction, tuple[Fraction, Point]] = {}
    with SpotCheck(f) as spot_check:
        for side in constraint.rule.sides:
            minimizer = model.minimizer(constraint.on_side(side).as_budget().weights)
            for z in trace_corners(minimizer):
                corners[Fraction(constraint.spending(z))] = f.from_cost(minimizer.cost(z)), z
    budgets = sorted(corners)
    points = [corners[beta][1] for beta in budgets]
    f.require_values(points)
    spot_check.around(points)
    found = [(beta, corners[beta][0]) for beta in budgets]
    return ValueFunction(found, points, constraint.relation, f.sign, trusted=rests_on_trust(f))


def trace_corners(f: Minimizer, most: int = limits.POINTS_TO_LIST) -> list[Point]:
    """In the paper's form, from a point that spends least to a minimizer."""
    x, y = lower_alpha(f, f.lowest(0))
    done = [x]
    pending = [y] if f.spending(y) > f.spending(x) else []
    while pending:
        x, y = done[-1], pending[-1]
        alpha = chord_slope(f, x, y)
        z = f.lowest(alpha, below=x, above=y)
        if is_new_corner(f, x, z, y):
            pending.append(z)
            continue
        if alpha == 0:  # The budget is slack from x on.
            break
        if len(done) > 1 and not is_new_corner(f, done[-2], x, y):
            done.pop()
        done.append(pending.pop())
        if len(done) > most:
            raise LimitError(f"The value function is past the limit of {most:,} corners.")
    return done
