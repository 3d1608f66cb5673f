"""The sum of one list of costs for each variable, as a function."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import TypeAlias

from lconvex import limits
from lconvex.convex.geometry.polytope import lower_chain
from lconvex.functions.formula import from_formula
from lconvex.functions.function import Function
from lconvex.functions.table import Table
from lconvex.numbers.arithmetic import Number, absolute, ratio, simplest
from lconvex.numbers.writing import text

Costs: TypeAlias = dict[int, Number]  # by rising quantity

_SURE_DIGITS = 14  # of a float that a spreadsheet has calculated


def separable(columns: Sequence[Costs], names: Sequence[str]) -> Function:
    """A table where that can be drawn. Else a formula, whose size is only that of the columns."""
    if _is_small(columns):
        values = {
            point: simplest(sum(costs[c] for costs, c in zip(columns, point, strict=True)))
            for point in itertools.product(*columns)
        }
        return Table(values, names=names)
    names = names or [f"x{i}" for i in range(1, len(columns) + 1)]
    pairs = list(zip(names, columns, strict=True))
    terms = " ".join(term for name, costs in pairs for term in _terms(name, _without_noise(costs)))
    bounds = {name: (min(costs), max(costs)) for name, costs in pairs}
    return from_formula(terms.removeprefix("+ ") or "0", bounds)


def is_interpolated(columns: Sequence[Costs]) -> bool:
    """Whether the function has points between the listed quantities."""
    return not _is_small(columns) and any(max(c) - min(c) >= len(c) for c in columns)


def _is_small(columns: Sequence[Costs]) -> bool:
    return len(columns) <= 3 and math.prod(map(len, columns)) <= limits.POINTS_TO_DRAW


def _slope(costs: Costs, left: int, right: int) -> Number:
    return ratio(costs[right] - costs[left], right - left)


def _terms(name: str, costs: Costs) -> Iterator[str]:
    """The line through the first two costs, and a hinge wherever the slope changes."""
    low = min(costs)
    slopes = [(left, _slope(costs, left, right)) for left, right in itertools.pairwise(costs)]
    first = slopes[0][1] if slopes else 0
    yield from _term(costs[low] - first * low, "")
    yield from _term(first, name)
    for (_, before), (knot, after) in itertools.pairwise(slopes):
        limits.checkpoint()
        shift = f" {'-' if knot > 0 else '+'} {abs(knot)}" if knot else ""
        yield from _term(after - before, f"max({name}{shift}, 0)")


def _term(coefficient: Number, factor: str) -> Iterator[str]:
    size = absolute(coefficient)
    decimal = _decimal(size, 40)
    written = format(decimal, "f") if decimal == size else text(size)
    if factor:
        written = factor if size == 1 else f"{written}*{factor}"
    if size:
        yield f"{'+' if coefficient > 0 else '-'} {written}"


def _decimal(number: Number, digits: int) -> Decimal:
    with localcontext(prec=digits):
        return Decimal(number.numerator) / number.denominator


def _is_float(number: Number) -> bool:
    """A decimal with more digits than a float is sure of, but no more than NumPy writes."""
    return number.denominator > 1 and _decimal(number, _SURE_DIGITS) != number == _decimal(
        number, 20
    )


def _without_noise(costs: Costs) -> Costs:
    """Floats rounded, and without those that the last digit lifts off a straight stretch.

    A formula is taken as exact, so the noise would count as a bend the wrong way.
    """
    if not any(map(_is_float, costs.values())):
        return costs
    costs = {
        quantity: Fraction(_decimal(cost, _SURE_DIGITS)) if _is_float(cost) else cost
        for quantity, cost in costs.items()
    }
    hull = [int(quantity) for quantity, _ in lower_chain(costs.items())]
    place = {quantity: k for k, quantity in enumerate(costs)}
    quantities = list(costs)
    for left, right in itertools.pairwise(hull):
        slope = _slope(costs, left, right)
        noise = ratio(absolute(costs[left]) + absolute(costs[right]), 10 ** (_SURE_DIGITS - 1))
        for quantity in quantities[place[left] : place[right]]:
            if costs[quantity] - costs[left] - slope * (quantity - left) > noise:
                return costs
    return {quantity: costs[quantity] for quantity in hull}
