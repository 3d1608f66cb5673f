"""Reads exact numbers from whatever people pass."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.numbers.arithmetic import Number, fits, ratio, simplest
from lconvex.numbers.rounding import Rounded, marked
from lconvex.numbers.writing import count

MINUS_SIGNS = "−–—‒‐‑﹣－"
VULGAR_FRACTIONS = {
    "½": "1/2", "⅓": "1/3", "⅔": "2/3", "¼": "1/4", "¾": "3/4", "⅕": "1/5", "⅖": "2/5",
    "⅗": "3/5", "⅘": "4/5", "⅙": "1/6", "⅚": "5/6", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8",
}  # fmt: skip
_TO_ASCII = str.maketrans({**dict.fromkeys(MINUS_SIGNS, "-"), "⁄": "/", "∕": "/", "＋": "+"})
_DECIMAL = re.compile(r"([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?")
_INFINITY = re.compile(r"\+?\s*(inf|infty|infinity|∞|\\infty|1\.#inf0*)", re.IGNORECASE)


def too_many_digits(place: str) -> LimitError:
    return LimitError(f"{place}: the number is past the limit of {limits.DIGITS:,} digits.")


def exact(value: object, place: str = "number") -> Number:
    """Read a finite number exactly. A float counts as the decimal that it prints as."""
    if type(value) is int or type(value) is Fraction:
        number = simplest(value)
    elif isinstance(value, bool):
        raise InputError(f"{place}: {quoted(value)} is not a number.")
    elif isinstance(value, numbers.Rational):
        number = ratio(int(value.numerator), int(value.denominator))
    elif isinstance(value, str | numbers.Real | Decimal):
        number = _parse(str(value), place)
    else:
        shown = "an empty value" if value is None else quoted(value)
        raise InputError(f"{place}: {shown} is not a number.")
    if not fits(number):
        raise too_many_digits(place)
    return number


def _parse(written: str, place: str) -> Number:
    plain = written.strip().translate(_TO_ASCII)
    if plain[-1:] in VULGAR_FRACTIONS and plain[:-1] in ("", "-", "+"):
        plain = plain[:-1] + VULGAR_FRACTIONS[plain[-1]]
    top, slash, bottom = plain.partition("/")
    number = _parse_decimal(top.strip(), written, place)
    if not slash:
        return number
    divisor = _parse_decimal(bottom.strip(), written, place)
    if divisor == 0:
        raise InputError(f"{place}: {quoted(written)} divides by zero.")
    return ratio(number, divisor)


def _parse_decimal(part: str, written: str, place: str) -> Number:
    if len(part) > 2 * limits.DIGITS:
        raise too_many_digits(place)
    match = _DECIMAL.fullmatch(part)
    if not match:
        if _INFINITY.fullmatch(part.lstrip("-")):
            raise InputError(f"{place}: {quoted(written)} is not a finite number.")
        hint = " Write decimals with a point." if re.fullmatch(r"[+-]?\d+,\d+", part) else ""
        raise InputError(f"{place}: {quoted(written)} is not a number.{hint}")
    sign, whole, decimals, exponent = match.groups("")
    power = int(exponent or 0) - len(decimals)
    if abs(power) > 2 * limits.DIGITS:
        raise too_many_digits(place)
    digits = int(sign + whole + decimals)
    return digits * int(10**power) if power >= 0 else ratio(digits, 10**-power)


def is_infinity(value: object) -> bool:
    """Whether the value is +∞ in one of its usual spellings."""
    if isinstance(value, str):
        return bool(_INFINITY.fullmatch(value.strip()))
    if isinstance(value, Decimal):
        return value.is_infinite() and not value.is_signed()
    return isinstance(value, numbers.Real) and value == math.inf


def is_minus_infinity(value: object) -> bool:
    if isinstance(value, str):
        written = value.strip().translate(_TO_ASCII)
        return written.startswith("-") and is_infinity(written[1:])
    return isinstance(value, float | Decimal | numbers.Real) and value == -math.inf


def exact_or_outside(value: object, place: str) -> Number | None:
    """A function value, with None for +∞: outside the domain. A long float comes back Rounded."""
    if type(value) is not int and is_infinity(value):
        return None
    return value if isinstance(value, Rounded) else marked(value, exact(value, place))


def coordinate(value: object, place: str) -> int:
    number = exact(value, place)
    if not isinstance(number, int):
        raise InputError(f"{place}: {quoted(value)} is not a whole number.")
    if abs(number) > limits.COORDINATE:
        raise LimitError(f"{place}: a coordinate is past the limit of ±10^18.")
    return number


def as_list(values: object, place: str, of: str = "numbers") -> list[object]:
    """The items of a list, tuple, array or other ordered collection."""
    try:
        if isinstance(values, Iterable) and not isinstance(values, str | bytes | Mapping | set):
            return list(values)
    except TypeError:  # a NumPy array with no axes
        pass
    raise InputError(f"{place}: expected a list of {of}, found {quoted(values)}.")


def exact_vector(values: object, length: int, place: str) -> tuple[Number, ...]:
    is_whole = isinstance(values, np.ndarray) and values.ndim == 1 and values.dtype.kind in "iu"
    items: list[Any] = (
        values.tolist() if isinstance(values, np.ndarray) and is_whole else as_list(values, place)
    )
    if len(items) != length:
        raise InputError(
            f"{place}: found {count(len(items), 'number')}, but the function has "
            f"{count(length, 'variable')}."
        )
    if set(map(type, items)) == {int} and fits(max(max(items), -min(items))):
        return tuple(items)
    return tuple(
        item if type(item) is int and fits(item) else exact(item, f"{place}, item {i}")
        for i, item in enumerate(items, 1)
    )
