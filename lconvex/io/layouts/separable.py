"""The sum of one list of costs for each variable, as a function."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from typing import TypeAlias

from lconvex import limits
from lconvex.functions.function import Function
from lconvex.functions.noise import tolerances
from lconvex.functions.representations.formula import from_formula
from lconvex.functions.representations.table import Table
from lconvex.numbers.arithmetic import Number, absolute, dot, ratio, simplest, to_integers
from lconvex.numbers.rounding import Rounded, precision_of, rounded_up
from lconvex.numbers.writing import text

Costs: TypeAlias = dict[int, Number]  # by rising quantity


def separable(columns: Sequence[Costs], names: Sequence[str]) -> Function:
    """A table where that can be drawn. Else a formula, whose size is only that of the columns."""
    moved: Number = 0
    if precision := max(precision_of(cost) for costs in columns for cost in costs.values()):
        columns, errors = zip(*(_without_noise(c, precision) for c in columns), strict=True)
        moved = rounded_up(sum(errors))
    f = _table(columns, names) if _is_small(columns) else _formula(columns, names)
    f.moved = moved
    return f


def is_interpolated(columns: Sequence[Costs]) -> bool:
    """Whether the function has points between the listed quantities."""
    return not _is_small(columns) and any(max(c) - min(c) >= len(c) for c in columns)


def _is_small(columns: Sequence[Costs]) -> bool:
    return len(columns) <= 3 and math.prod(map(len, columns)) <= limits.POINTS_TO_DRAW


def _table(columns: Sequence[Costs], names: Sequence[str]) -> Function:
    values = {
        point: simplest(sum(costs[c] for costs, c in zip(columns, point, strict=True)))
        for point in itertools.product(*columns)
    }
    return Table(values, names=names)


def _formula(columns: Sequence[Costs], names: Sequence[str]) -> Function:
    names = names or [f"x{i}" for i in range(1, len(columns) + 1)]
    pairs = list(zip(names, columns, strict=True))
    terms = " ".join(term for name, costs in pairs for term in _terms(name, costs))
    bounds = {name: (min(costs), max(costs)) for name, costs in pairs}
    return from_formula(terms.removeprefix("+ ") or "0", bounds)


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
    with localcontext(prec=40):
        decimal = Decimal(size.numerator) / size.denominator
    written = format(decimal, "f") if decimal == size else text(size)
    if factor:
        written = factor if size == 1 else f"{written}*{factor}"
    if size:
        yield f"{'+' if coefficient > 0 else '-'} {written}"


def _without_noise(given: Costs, precision: Number) -> tuple[Costs, Number]:
    """Floats as they print, on a straight line wherever they bend only by noise; and their error.

    The sum is then taken as exact, where that noise would count as a bend the wrong way.
    """
    quantities = list(given)
    noise = list(tolerances({(q,): cost for q, cost in given.items()}, precision).values())
    costs = {q: Fraction(str(c)) if isinstance(c, Rounded) else c for q, c in given.items()}
    whole, _ = to_integers([*costs.values(), *noise])  # Fractions are far slower.
    heights, slacks = whole[: len(costs)], whole[len(costs) :]

    def bends(k: int) -> bool:
        left, middle, right = quantities[k - 1 : k + 2]
        weights = (right - middle, left - right, middle - left)
        bend = dot(weights, heights[k - 1 : k + 2])
        return absolute(bend) > dot(list(map(abs, weights)), slacks[k - 1 : k + 2])

    knots = [0, *filter(bends, range(1, len(costs) - 1)), len(costs) - 1]
    shift: Number = 0
    for start, end in itertools.pairwise(knots):
        limits.checkpoint()
        left, right = quantities[start], quantities[end]
        for quantity in quantities[start + 1 : end]:
            on_line = costs[left] + _slope(costs, left, right) * (quantity - left)
            shift = max(shift, absolute(on_line - costs[quantity]))
            costs[quantity] = on_line
    return costs, shift + max(noise)
