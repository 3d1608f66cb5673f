"""Numbers that were rounded, and how to tell a float's digits from digits that were meant."""

from __future__ import annotations

import math
import re
from decimal import ROUND_UP, Context, Decimal
from fractions import Fraction

import numpy as np

from lconvex.numbers.arithmetic import Number, absolute, simplest

PRINTED_DIGITS = 15
_FLOAT_TEXT = re.compile(r"[^\d.]*(\d*)\.?(\d*)(?:[eE][-+]?\d{1,3})?")


class Rounded(Fraction):
    """A Fraction that stands for a number near it, and so prints as a decimal.

    >>> print(Rounded(2, 3), Rounded("-0.6000000000000001"))
    0.666666666666667 -0.6
    """

    __slots__ = ()
    precision = Fraction(1, 2**52)  # relative

    def __str__(self) -> str:
        return decimals(self, PRINTED_DIGITS)

    def __repr__(self) -> str:
        return f"Rounded({self})"


class _SinglePrecision(Rounded):
    __slots__ = ()
    precision = Fraction(1, 2**23)


def decimals(number: Number, digits: int) -> str:
    context = Context(prec=digits)
    near = context.normalize(context.divide(number.numerator, number.denominator))
    return format(near, "f" if -5 <= near.adjusted() < 15 else "e")


def marked(given: object, number: Number) -> Number:
    """`number` was read from `given`. It comes back Rounded if that has all of a float's digits.

    A short float such as 0.1 is meant as it prints, and a Fraction or an int is always exact.

    >>> long = "6.999999999999999556e-01"
    >>> marked(0.1, Fraction(1, 10)), marked(long, Fraction(long))
    (Fraction(1, 10), Rounded(0.7))
    """
    if not isinstance(given, str | float | np.floating):
        return number
    written = str(given).strip()
    found = _FLOAT_TEXT.fullmatch(written)
    if not found or (number.denominator == 1 and not re.search("[.eE]", written)):
        return number
    digits = len((found[1] + found[2]).strip("0"))
    if isinstance(given, np.float32):
        is_whole = number.denominator == 1 and absolute(number) <= 2**24
        return number if digits < 6 or is_whole else _SinglePrecision(number)
    if digits < PRINTED_DIGITS or (number.denominator == 1 and absolute(number) <= 2**53):
        return number
    if not isinstance(given, str):
        return Rounded(number)
    if not 1e-300 < absolute(number) < 1e300:
        return number
    near = float(number)
    is_float = Fraction(f"{near:.{digits - 1}e}") == number
    return Rounded(repr(near)) if is_float else number  # Some programs print surplus digits.


def precision_of(number: Number) -> Number:
    return number.precision if isinstance(number, Rounded) else 0


def power_of_ten_above(number: Number) -> Number:
    """The least one that is at least the number, give or take a float's error; 0 for 0."""
    if not number:
        return 0
    exponent = math.ceil(math.log10(number.numerator) - math.log10(number.denominator))
    return int(10**exponent) if exponent >= 0 else Fraction(1, 10**-exponent)


def tidied(number: Number, noise: Number) -> Number:
    """Without the digits that are only noise.

    >>> tidied(Fraction("0.30000000000000004"), Fraction(1, 10**15))
    Fraction(3, 10)
    """
    unit = power_of_ten_above(noise)
    return simplest(round(Fraction(number) / unit) * unit) if unit else number


def rounded_up(number: Number) -> Rounded:
    """To two digits, for a bound on an error."""
    context = Context(prec=2, rounding=ROUND_UP)
    return Rounded(context.divide(Decimal(number.numerator), Decimal(number.denominator)))
