"""Logarithms, exponentials and roots, as fractions that are right to 60 digits.

`decimal` computes them. So many digits keep the curvature of log or sqrt visible at 10¹⁸.
"""

from __future__ import annotations

import math
from decimal import Context, Decimal
from fractions import Fraction
from functools import lru_cache

from lconvex import limits
from lconvex.numbers.arithmetic import Number, absolute, ratio, simplest
from lconvex.numbers.writing import brief

DIGITS = 60
PRECISION = Fraction(1, 10 ** (DIGITS - 5))  # relative, with room for what a formula adds

_RESULT = Context(prec=DIGITS)
_ARGUMENT = Context(prec=DIGITS + 30)
_SMALL_PRIMES = [p for p in range(2, 100) if all(p % q for q in range(2, p))]
_LEAST_EXPONENT = -2_000  # Its 60 digits fit the limit on digits.
_REMEMBERED = 4096


class NoValueError(Exception):
    """The argument is outside the function's domain. The message is a cause, without a place."""


class OutOfRangeError(NoValueError):
    """The result is too large or too small to hold."""


@lru_cache(_REMEMBERED)
def log(number: Number, base: int | None = None) -> Number:
    """Small primes are taken out first, so that log 6 is exactly log 2 + log 3, and ties stay ties.

    >>> log(8, 2), log(6) == log(2) + log(3), float(log(10))
    (3, True, 2.302585092994046)
    """
    if number <= 0:
        raise NoValueError(f"the logarithm of {brief(number)} is not defined")
    if base:
        quotient = Fraction(log(number), log(base))
        return simplest(quotient) if quotient.denominator == 1 else _log_by_primes(number, base)
    return _log_by_primes(number, None)


def _log_by_primes(number: Number, base: int | None) -> Number:
    top, bottom = number.numerator, number.denominator
    total: Number = 0
    if max(top, bottom) <= 10**30:
        for prime in _SMALL_PRIMES:
            times = 0
            while top % prime == 0:
                top, times = top // prime, times + 1
            while bottom % prime == 0:
                bottom, times = bottom // prime, times - 1
            if times:
                total += times * _log(prime, base)
        return simplest(total + _log(top, base) - _log(bottom, base))
    return _log(number, base)


@lru_cache(_REMEMBERED)
def _log(number: Number, base: int | None) -> Number:
    natural = _ARGUMENT.ln(_decimal(number))
    return _exact(_RESULT.divide(natural, _ARGUMENT.ln(base) if base else 1))


@lru_cache(_REMEMBERED)
def exp(number: Number) -> Number:
    if not _LEAST_EXPONENT <= number <= limits.EXPONENT:
        raise _out_of_range(number)
    return _exact(_RESULT.exp(_decimal(number)))


@lru_cache(_REMEMBERED)
def power(base: Number, exponent: Fraction) -> Number:
    """For an exponent that is not whole. It is exact where the root is a fraction.

    >>> power(Fraction(9, 4), Fraction(3, 2)), float(power(2, Fraction(1, 2)))
    (Fraction(27, 8), 1.4142135623730951)
    """
    if base < 0:
        what = "square root" if exponent == Fraction(1, 2) else f"power {brief(exponent)}"
        raise NoValueError(f"the {what} of {brief(base)} is not defined")
    if base == 0:
        if exponent < 0:
            raise NoValueError("division by zero")
        return 0
    size = exponent * Fraction(math.log(base.numerator) - math.log(base.denominator))
    if not _LEAST_EXPONENT <= size <= -_LEAST_EXPONENT:
        raise _out_of_range(size)
    top, bottom = (_whole_root(n, exponent.denominator) for n in base.as_integer_ratio())
    if top and bottom and absolute(exponent) * math.log10(max(base.as_integer_ratio())) < DIGITS:
        return simplest(Fraction(top, bottom) ** exponent.numerator)
    if exponent.denominator == 2 and abs(exponent.numerator) < DIGITS:  # 20 times faster
        return _exact(_RESULT.power(_ARGUMENT.sqrt(_decimal(base)), exponent.numerator))
    return _exact(_RESULT.power(_decimal(base), _decimal(exponent)))


def _whole_root(number: int, order: int) -> int | None:
    if order >= number.bit_length():
        return 1 if number == 1 else None
    root = 1 << -(-number.bit_length() // order)
    while (lower := ((order - 1) * root + number // root ** (order - 1)) // order) < root:
        root = lower
    return root if root**order == number else None


def _out_of_range(exponent: Number) -> OutOfRangeError:
    return OutOfRangeError(f"the result is too {'large' if exponent > 0 else 'close to 0'} to hold")


def _decimal(number: Number) -> Decimal:
    return _ARGUMENT.divide(number.numerator, number.denominator)


def _exact(number: Decimal) -> Number:
    return ratio(*number.as_integer_ratio())
