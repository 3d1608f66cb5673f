"""The optimal value as a function of the budget, by parametric search (Eisner–Severance)."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from lconvex import limits
from lconvex.convex.minimize.interface import Minimizer
from lconvex.convex.recognition.classification import trusted_model
from lconvex.errors import LimitError, broken_trust
from lconvex.functions.function import Function, require_function
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.reading import exact, exact_vector
from lconvex.search.algorithm import chord_slope, level, lower_alpha


@dataclass(frozen=True)
class ValueFunction:
    """``corners`` are (budget, value), from the least feasible budget to the first that is slack.

    ``points`` holds an optimal lattice point for each corner. Call it with a budget for the value.
    """

    corners: list[tuple[Fraction, Fraction]]
    points: list[Point]

    @property
    def slopes(self) -> list[Fraction]:
        """The multiplier between each corner and the next."""
        return [(v - u) / (b - a) for (a, u), (b, v) in pairwise(self.corners)]

    def __call__(self, budget: object) -> Fraction | float:
        beta = exact(budget, "budget")
        k = bisect.bisect_right(self.corners, beta, key=lambda corner: corner[0])
        if k in (0, len(self.corners)):
            return self.corners[-1][1] if k else math.inf
        (a, u), (b, v) = self.corners[k - 1 : k + 1]
        return u + (v - u) * (beta - a) / (b - a)


def value_function(function: Function, weights: Iterable[object]) -> ValueFunction:
    """The optimal value for every budget, with about two minimizations for each corner.

    >>> from lconvex import from_formula
    >>> v = value_function(from_formula("(x1-2)^2", bounds=[(0, 5)]), weights=[3])
    >>> [(int(budget), int(value)) for budget, value in v.corners], v(4)
    ([(0, 4), (3, 1), (6, 0)], Fraction(2, 3))
    """
    f = require_function(function)
    w = exact_vector(weights, f.dimension, "weights")
    return trace_corners(trusted_model(f).minimizer(w))


def trace_corners(f: Minimizer, most: int = limits.POINTS_TO_LIST) -> ValueFunction:
    x, y = lower_alpha(f, f.lowest(0))
    done = [x]
    pending = [y] if f.spending(y) > f.spending(x) else []
    while pending:
        x, y = done[-1], pending[-1]
        alpha = chord_slope(f, x, y)
        z = f.lowest(alpha, below=x, above=y)
        if level(f, z, alpha) < level(f, x, alpha):
            if not f.spending(x) < f.spending(z) < f.spending(y):
                raise broken_trust()
            pending.append(z)
            continue
        if alpha == 0:  # The budget is slack from x on.
            break
        if len(done) > 1 and chord_slope(f, done[-2], x) == alpha:
            done.pop()
        done.append(pending.pop())
        if len(done) > most:
            raise LimitError(f"The value function is past the limit of {most:,} corners.")
    return ValueFunction([(Fraction(f.spending(z)), Fraction(f.cost(z))) for z in done], done)
