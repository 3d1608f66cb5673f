"""Exact numbers as text, for programs and for readers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal, localcontext
from fractions import Fraction

from lconvex.numbers.arithmetic import Number
from lconvex.numbers.rounding import Rounded, decimals

_SHORT_DECIMAL = 13  # characters; a rounded number that needs more is shown as one


def text(number: Number | float) -> str:
    """Machine form: ``-13/2``, ``4``, ``inf``, and decimals for what was rounded."""
    if isinstance(number, float):
        return "inf" if number > 0 else "-inf"
    if isinstance(number, Rounded):
        return str(number)
    if number.numerator.bit_length() + number.denominator.bit_length() < 1000:
        return str(number)
    # Decimal prints integers of any length; str stops at 4,300 digits.
    top = format(Decimal(number.numerator), "f")
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator):f}"


def decimal_text(number: Number) -> str | None:
    """``5938.71`` for a number that was plainly given in decimals: its denominator shows it."""
    bottom = number.denominator
    if (
        isinstance(number, Rounded)
        or (bottom % 10 and bottom % 25)
        or pow(10, bottom.bit_length(), bottom)
    ):
        return None
    digits = (number.numerator.bit_length() + 3 * bottom.bit_length()) // 3 + 2
    with localcontext(prec=digits):
        return format(Decimal(number.numerator) / Decimal(bottom), "f")


def typed(number: Number) -> str:
    """As a user would type it: ``-13/2``, ``0.004``."""
    return decimal_text(number) or text(number)


def pretty(number: Number | float | None) -> str:
    """Reader's form: ``−13/2``, ``+∞``. None is the value outside a domain."""
    if number is None or number == math.inf:
        return "+∞"
    return text(number).replace("-", "−").replace("inf", "∞")


def operand(number: Number | float | None) -> str:
    """Reader's form for use after an operator: negative numbers get brackets."""
    shown = pretty(number)
    return f"({shown})" if shown[0] in "−+" else shown


def rounded(number: Number, digits: int = 6) -> str:
    return decimals(number, digits).replace("-", "−")


def brief(number: Number | float | None, longest: int = 13, digits: int = 6) -> str:
    """Reader's form, or a rounded one marked with ≈ where the exact one is too long to read."""
    if number is None or isinstance(number, float):
        return pretty(number)
    shown = typed(number).replace("-", "−")
    is_cut_short = isinstance(number, Rounded) and len(shown) > _SHORT_DECIMAL
    return shown if len(shown) <= longest and not is_cut_short else "≈" + rounded(number, digits)


def alike(numbers: Sequence[Number], longest: int = 13, digits: int = 6) -> list[str]:
    """As `brief`, but without decimals among fractions.

    >>> alike([Fraction(19, 40), Fraction(1, 2)]), alike([Fraction(19, 40), 1])
    (['19/40', '1/2'], ['0.475', '1'])
    """
    shown, exact = [brief(n, longest, digits) for n in numbers], list(map(pretty, numbers))
    is_mixed = any("/" in written for written in shown)
    return exact if is_mixed and max(map(len, exact)) <= longest else shown


def in_decimals(number: Number, digits: int = 8) -> str:
    """For long numbers that are to be compared. It is marked with ≈ if it was rounded."""
    near = rounded(number, digits)
    return near if Fraction(near.replace("−", "-")) == number else f"≈{near}"


def equals(number: Number | float | None, longest: int = 13) -> str:
    """``= 3/2``, or ``≈ 1.23457`` where `brief` would round."""
    shown = brief(number, longest)
    return f"≈ {shown[1:]}" if shown[0] == "≈" else f"= {shown}"


def pretty_point(point: Sequence[Number], most: int = 8) -> str:
    """
    >>> pretty_point([Fraction(16, 5), Fraction(37, 10)]), pretty_point([3, Fraction(37, 10)])
    ('(16/5, 37/10)', '(3, 3.7)')
    """
    if len(point) <= most and all(type(c) is int and -(10**9) < c < 10**9 for c in point):
        return f"({', '.join(map(str, point))})".replace("-", "−")  # A deck has thousands.
    shown = alike(point[:most], 20)
    if len(point) > most:
        shown.append("…")
    return f"({', '.join(shown)})"


def count(amount: int, noun: str) -> str:
    return f"1 {noun}" if amount == 1 else f"{amount:,} {noun}s"


def listed(words: Sequence[str]) -> str:
    """``a, b and c``."""
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def variable_name(index: int, letter: str = "x") -> str:
    """``x₁`` for index 0."""
    return letter + subscript(index + 1)


def subscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
