"""The nearest function of a class to a table whose values were rounded to a few decimals.

A linear program moves no value further than it must. M♮ asks that one of two exchanges be no
worse, and the program asks it of the one that is better in the table.
"""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.convex.recognition.by_listing import UndecidedError, find_violation, local_inequalities
from lconvex.functions.function import Kind, Values
from lconvex.functions.noise import tolerances
from lconvex.numbers.arithmetic import Number, absolute, common_denominator, simplest, to_integers
from lconvex.numbers.arrays import Array
from lconvex.numbers.rounding import Rounded, power_of_ten_above

_MOST_DECIMALS = 14
_SURE_DIGITS = 9  # of a float that is the small difference of large terms
_SECONDS = 6
_TIE_BREAK = 1e-3  # the weight of all shifts, beside the largest
_SIGNS = (1, 1, -1, -1)  # of p, q, x and y in f(p) + f(q) − f(x) − f(y) ≤ 0


class Nearest(NamedTuple):
    values: Values
    distance: Number  # the most that a value moved


def nearest_in_class(values: Values, kind: Kind, *, has_floats: bool) -> Nearest | None:
    """None where rounding does not explain why the values miss the class."""
    unit = _last_unit(values)
    if has_floats:
        largest = max(map(absolute, values.values()))
        unit = max(unit, Fraction(power_of_ten_above(largest), 10**_SURE_DIGITS))
    if not unit or len(values) > limits.POINTS_TO_MEND:
        return None
    points = sorted(values)
    try:
        rows, room = _inequalities(values, kind, unit)
        # Rounding moves each of an inequality's four values by half a unit at most.
        if (
            not -2 <= room.min(initial=0) < 0
            or (shifts := _least_shifts(rows, room, len(points))) is None
        ):
            return None
        exactly = [simplest(Fraction(s).limit_denominator(1000) * unit) for s in shifts]
        moved: Values = {z: values[z] + shift for z, shift in zip(points, exactly, strict=True)}
        if find_violation(moved, kind):  # Then the program's floats have to do.
            pairs = zip(points, shifts, strict=True)
            moved = {z: Rounded(values[z] + Fraction(shift) * unit) for z, shift in pairs}
            if find_violation(moved, kind, tolerances(moved, Rounded.precision)):
                return None
    except UndecidedError:
        return None
    return Nearest(moved, max(absolute(moved[z] - values[z]) for z in points))


def _last_unit(values: Values) -> Number:
    """The unit that the values were rounded to, in decimals or in digits; 0 if they seem exact."""
    if any(10**_MOST_DECIMALS % value.denominator for value in values.values()):
        return 0
    common = common_denominator(values.values())
    decimals = next(k for k in range(_MOST_DECIMALS + 1) if 10**k % common == 0)
    if not decimals:
        return 0
    sizes = [absolute(value) for value in values.values()]
    if max(sizes) > 10**_MOST_DECIMALS:
        return 0
    digits = max(len(str(int(size * 10**decimals)).strip("0")) for size in sizes)
    by_digits = Fraction(power_of_ten_above(max(sizes)), 10**digits) if digits > 2 else 0
    return max(Fraction(1, 10**decimals), by_digits)


def _inequalities(values: Values, kind: Kind, unit: Number) -> tuple[Array, Array]:
    """Rows (p, q, x, y), and by how many units each one holds: −∞ if the domain breaks it."""
    integers, fine = to_integers([values[z] for z in sorted(values)])
    whole: Array = np.array(integers, dtype=object)
    rows, rooms = [np.zeros((0, 4), dtype=int)], [np.zeros(0)]
    for x, y, pairs in local_inequalities(values, kind):
        gaps = np.array([whole[x] + whole[y] - whole[p] - whole[q] for p, q in pairs], dtype=float)
        gaps[np.array([(p < 0) | (q < 0) for p, q in pairs])] = -math.inf
        best, each = gaps.argmax(axis=0), np.arange(len(x))
        rows.append(np.column_stack([np.array(pairs)[best, :, each], x, y]))
        rooms.append(gaps[best, each] / float(unit * fine))
    return np.concatenate(rows), np.concatenate(rooms)


def _least_shifts(rows: Array, room: Array, size: int) -> list[float] | None:
    """In units: the least that the largest shift can be, and then as little as can be in all."""
    from scipy import optimize, sparse  # It takes a second to load.

    rows, room = rows[room < 2], room[room < 2]  # No shift can break the others.
    entries = (np.tile(_SIGNS, len(rows)), (np.repeat(np.arange(len(rows)), 4), rows.ravel()))
    bends = sparse.coo_array(entries, shape=(len(rows), size))
    # The variables are each value's rise and fall as shares of the largest shift t, and then 1/t.
    result = optimize.linprog(
        np.append(np.full(2 * size, _TIE_BREAK / size), -1),
        sparse.hstack([bends, -bends, -room[:, None]]),
        np.zeros(len(rows)),
        bounds=[*[(0, 1)] * (2 * size), (0, None)],
        method="highs-ipm",
        options={"time_limit": _SECONDS},
    )
    limits.checkpoint()
    if not result.success or result.x[-1] < 2 - _TIE_BREAK:  # Rounding moves half a unit at most.
        return None
    shifts: list[float] = ((result.x[:size] - result.x[size:-1]) / result.x[-1]).tolist()
    return shifts
