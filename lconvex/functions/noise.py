"""How far apart two values of a rounded function must be, to count as different."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction

from lconvex.functions.box import bounding_box
from lconvex.functions.function import Function, Values, finite
from lconvex.numbers.arithmetic import Number, Point, absolute
from lconvex.numbers.rounding import power_of_ten_above

_ROUNDINGS = 64  # that one value may have gone through
_CANCELLATION = 2**14  # A value may be what is left of terms this many times its size.


def tolerances(values: Values, precision: Number, degree: int = 1) -> Values:
    """For each listed value, the most that may be noise.

    It follows the largest value, but a huge penalty at one point hides no dent at the others.
    Far from the origin, terms up to this `degree` may have cancelled.
    """
    if not precision:
        return dict.fromkeys(values, 0)
    least, most = min(values.values()), max(values.values())
    distance = max(max(-low, high) // max(high - low, 1) for low, high in bounding_box(values))
    far = max(distance, 1) ** degree
    whole = _ROUNDINGS * precision * (max(-least, most) + (far - 1) * (most - least))
    unit = _ROUNDINGS * precision * _CANCELLATION * far
    if whole <= unit:
        return dict.fromkeys(values, whole)
    return {z: min(whole, unit * max(abs(int(value)), 1)) for z, value in values.items()}


def listed_noise(f: Function) -> Values:
    values = f.values()
    return f.derived("noise", lambda: tolerances(values, f.precision))


def local_noise(
    at: Callable[[Point], Number | None], z: Point, precision: Number, stride: int = 1
) -> Number:
    """The noise in the values a stride from z, judged from the size of f's terms there.

    A huge penalty next to z is no such term, and must not blur the moves that avoid it.
    """
    if not precision:
        return 0
    here = finite(at(z))
    sides = [
        (absolute(v - here) for v in map(at, _neighbours(z, i, stride)) if v is not None)
        for i in range(len(z))
    ]
    changes, size = [next(side, 0) for side in sides], absolute(here)
    most = _CANCELLATION * max(size, 1)
    if max(changes) > most:  # It may only be steep, on every side.
        both_ways = [*changes, *(next(side, 0) for side in sides)]
        most = max(most, _CANCELLATION * min(filter(None, both_ways)))
    for c, change in zip(z, changes, strict=True):
        size += (1 + Fraction(abs(c), stride)) * min(change, most)
    return power_of_ten_above(4 * precision * size)


def _neighbours(z: Point, i: int, stride: int) -> Iterator[Point]:
    """Coordinate i moves alone or, if a condition forbids that, against the next or with all."""
    for others in ("stay", "one against", "all along"):
        for step in (stride, -stride):
            moved = [c + step for c in z] if others == "all along" else list(z)
            if others == "one against":
                moved[i - 1] -= step
            moved[i] = z[i] + step
            yield tuple(moved)
