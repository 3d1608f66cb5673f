"""Exact numbers and points, and sums and quotients that keep them exact."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from operator import mul
from typing import TypeAlias

from lconvex import limits

# Whole numbers stay `int` inside the package, because Fraction is thirty times slower.
Number: TypeAlias = int | Fraction
Point: TypeAlias = tuple[int, ...]

_TOO_LARGE: int = 10**limits.DIGITS


def fits(number: Number) -> bool:
    """Whether the number is within the limit on digits."""
    return -_TOO_LARGE < number.numerator < _TOO_LARGE and number.denominator < _TOO_LARGE


def simplest(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


def absolute(number: Number) -> Number:
    """`abs`, for which type checkers lose track of the union."""
    return -number if number < 0 else number


def ratio(top: Number, bottom: Number) -> Number:
    if bottom == 1:
        return top
    if type(top) is int and type(bottom) is int:
        return Fraction(top, bottom) if top % bottom else top // bottom
    return simplest(Fraction(top, bottom))


def simplest_alike(number: Number, most: int) -> Number:
    """A short fraction that compares as this does with every one of a denominator up to `most`.

    >>> simplest_alike(Fraction(314159, 100000), 7), simplest_alike(Fraction(22, 7), 7)
    (Fraction(25, 8), Fraction(22, 7))
    """
    if number.denominator <= 2 * most:
        return number
    # It lies between two neighbours in that Farey sequence, and so does their mediant.
    near = Fraction(number).limit_denominator(most)
    (top, bottom), side = near.as_integer_ratio(), 1 if number > near else -1
    other = most - (most + side * pow(top, -1, bottom)) % bottom
    return Fraction(top + (side + top * other) // bottom, bottom + other)


def dot(weights: Sequence[Number], point: Sequence[Number]) -> Number:
    total: Number = sum(map(mul, weights, point))
    return total


def common_denominator(values: Iterable[Number]) -> int:
    return math.lcm(*{value.denominator for value in values})


def to_integers(values: Sequence[Number]) -> tuple[list[int], int]:
    """The values as integers over their least common denominator, and that denominator."""
    scale = common_denominator(values)
    if scale == 1:
        return list(map(int, values)), 1
    return [value.numerator * (scale // value.denominator) for value in values], scale
