"""The conjugate f•(p) = max ⟨p,x⟩ − f(x) of (5.3), on a box of slopes p."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from lconvex import limits
from lconvex.convex.geometry.moves import shifted
from lconvex.convex.minimize.builders import trusted_model
from lconvex.convex.recognition.classification import SpotCheck, rests_on_trust
from lconvex.errors import InputError
from lconvex.functions.box import Range, box_size
from lconvex.functions.domain import Domain, TooManyPointsError
from lconvex.functions.function import Function, Values, require_function
from lconvex.functions.representations.oracle import Oracle, has_trusted_values
from lconvex.functions.representations.table import Table
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, Point, dot, ratio, to_integers
from lconvex.numbers.arrays import Array, dtype_for
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import count

_CHUNK = 1_000_000
_PATIENCE = 5  # the margin past which a box must gain a point to grow further


def conjugate(function: Function, bounds: Iterable[Iterable[object]] | None = None) -> Function:
    """The conjugate f•(p) = max ⟨p,x⟩ − f(x), on the integer points of a box.

    For integer values, conjugacy swaps L♮ and M♮. Without `bounds`, the box is one that holds a
    subgradient of every point, so that f•• = f on the domain of f, if a box of up to 200,000
    points is found that does. If f is to be maximized, it is the concave conjugate, with min.

    >>> from lconvex import from_table
    >>> g = from_table({(0, 0): 0, (1, 0): -3, (0, 1): -3, (1, 1): -4})
    >>> conjugate(g, bounds=[(-5, 5)] * 2)((1, 2))
    Fraction(7, 1)
    >>> conjugate(conjugate(g), g.bounds).table() == g.table()
    True
    """
    f = require_function(function)
    box = subgradient_box(f.values(), f.sign) if bounds is None else bounds
    slopes = Domain(f.names.ordered(box, "bounds"))
    if len(slopes.box) != f.dimension:
        raise InputError(
            f"bounds: found {count(len(slopes.box), 'pair')}, but the function has "
            f"{count(f.dimension, 'variable')}."
        )
    try:
        values = f.values()
    except TooManyPointsError:
        model, spot_check = trusted_model(f), SpotCheck(f)

        def by_descent(p: Point) -> Number:
            minimizer = model.minimizer(p)
            with spot_check:
                x = minimizer.lowest(f.sign)
            spot_check.around([x])
            value = dot(p, x) - f.sign * minimizer.cost(x)
            return Rounded(value) if f.precision > real.PRECISION else value

        return Oracle(by_descent, slopes, "auto", trusted=rests_on_trust(f)).like(f)
    trusted, most = has_trusted_values(f), limits.CONJUGATE_PAIRS // len(values)
    if trusted or box_size(slopes.box) > min(limits.POINTS_TO_LIST, most):

        def by_listing(p: Point) -> Number:
            return conjugate_values(values, [p], f.sign)[p]

        return Oracle(by_listing, slopes, "auto", trusted=trusted).like(f)
    return Table(conjugate_values(values, slopes.points(limits.POINTS_TO_LIST), f.sign)).like(f)


def conjugate_values(values: Values, slopes: Sequence[Point], sign: int = 1) -> Values:
    best = [
        ratio(sign * top, scale)
        for gains, scale in _gains(values, slopes, sign)
        for top in gains.max(1).tolist()
    ]
    return dict(zip(slopes, best, strict=True))


def attaining(values: Values, slopes: Sequence[Point], sign: int = 1) -> Iterator[Array]:
    """Blocks of rows, one row a slope p, that mark the x with f(x) + f•(p) = ⟨p,x⟩."""
    for gains, _ in _gains(values, slopes, sign):
        yield gains == gains.max(axis=1, keepdims=True)


def _gains(values: Values, slopes: Sequence[Point], sign: int) -> Iterator[tuple[Array, int]]:
    """⟨p,x⟩ − f(x), times `sign` and a common denominator, for a block of slopes at a time."""
    costs, scale = to_integers(list(values.values()))
    xs, ps = np.array(list(values), dtype=np.int64), np.array(slopes, dtype=np.int64)
    reach = (int(np.abs(xs).max()) + 1) * (int(np.abs(ps).max()) + 1) * xs.shape[1]
    dtype = dtype_for(reach * scale + max(map(abs, costs)))
    columns: Array = xs.T.astype(dtype) * (sign * scale)
    cost: Array = sign * np.array(costs, dtype=dtype)
    rows = max(_CHUNK // len(costs), 1)
    for start in range(0, len(ps), rows):
        limits.checkpoint()
        yield ps[start : start + rows].astype(dtype) @ columns - cost, scale


def subgradient_box(values: Values, sign: int = 1) -> list[Range]:
    """A small box that holds an integer subgradient of every point, if a modest one does.

    It starts as the range of the unit differences, which is enough on a full box, and grows.
    """
    n = len(next(iter(values)))

    def differences(up: int, down: int = -1) -> list[Number]:
        direction = tuple((k == up) - (k == down) for k in range(n))
        return [values[w] - v for z, v in values.items() if (w := shifted(z, direction)) in values]

    box = []
    for i in range(n):
        # Where a sum is fixed, only exchanges are left, and its last variable's slope can be 0.
        options = (differences(i, j) for j in (-1, *range(n - 1, i, -1)))
        changes = next(filter(None, options), [])
        ends = math.floor(min(changes, default=0)), math.ceil(max(changes, default=0))
        low, high = (max(-limits.COORDINATE // 2, min(end, limits.COORDINATE // 2)) for end in ends)
        box.append((low, high))
    steepest = n * math.ceil(max(values.values()) - min(values.values())) + 1
    is_fractional = any(value.denominator != 1 for value in values.values())
    best, best_count, margin = box, -1, 0
    while margin <= 4 * steepest:
        grown = [(low - margin, high + margin) for low, high in box]
        if box_size(grown) > min(limits.POINTS_TO_LIST, limits.CONJUGATE_PAIRS // len(values)):
            break
        slopes = Domain(grown).points(limits.POINTS_TO_LIST)
        blocks = attaining(values, slopes, sign)
        reached = np.logical_or.reduce([block.any(axis=0) for block in blocks])
        if (reached_count := int(reached.sum())) > best_count:
            best, best_count = grown, reached_count
        elif is_fractional and margin > _PATIENCE:  # Then some cells may hold no integer slope.
            break
        if reached.all():
            break
        margin += 1 + margin // 2
    return best
