"""The budgets that bind: from the least feasible one to the first that is slack."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.convex.minimize.interface import Minimizer
from lconvex.functions.function import Values
from lconvex.numbers.arithmetic import Number, dot
from lconvex.search.algorithm import chord_slope, is_new_corner, lower_alpha


def listed_binding_range(values: Values, weights: Sequence[Number]) -> tuple[Number, Number]:
    """As `binding_range`, for any function whose domain is listed."""
    lowest = min(values.values())
    spent = [(dot(weights, z), value) for z, value in values.items()]
    return min(spent)[0], min(amount for amount, value in spent if value == lowest)


def binding_range(f: Minimizer) -> tuple[Number, Number]:
    """The least feasible budget and the first that is slack, without the corners between them."""
    x, y = lower_alpha(f, f.lowest(0))
    least = f.spending(x)
    while f.cost(x) > f.cost(y):
        alpha = chord_slope(f, x, y)
        z = f.lowest(alpha, below=x, above=y)
        if not is_new_corner(f, x, z, y):
            return least, f.spending(y)
        x, y = (x, z) if f.cost(z) == f.cost(y) else (z, y)
    return least, f.spending(x)
