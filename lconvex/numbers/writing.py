"""Exact numbers as text, for programs and for readers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from decimal import Decimal, localcontext

from lconvex.numbers.arithmetic import Number


def text(number: Number | float) -> str:
    """Machine form: ``-13/2``, ``4``, ``inf``."""
    if isinstance(number, float):
        return "inf" if number > 0 else "-inf"
    # Decimal prints integers of any length; str stops at 4,300 digits.
    top = format(Decimal(number.numerator), "f")
    return top if number.denominator == 1 else f"{top}/{Decimal(number.denominator):f}"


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
    with localcontext(prec=digits):
        near = (Decimal(number.numerator) / Decimal(number.denominator)).normalize()
    return format(near, "f" if -5 <= near.adjusted() < 15 else "e").replace("-", "−")


def brief(number: Number | float | None, longest: int = 13) -> str:
    """Reader's form, or a rounded one marked with ≈ where the exact one is too long to read."""
    shown = pretty(number)
    if len(shown) <= longest or number is None or isinstance(number, float):
        return shown
    return "≈" + rounded(number)


def equals(number: Number | float | None) -> str:
    """``= 3/2``, or ``≈ 1.23457`` where `brief` would round."""
    shown = brief(number)
    return f"≈ {shown[1:]}" if shown[0] == "≈" else f"= {shown}"


def pretty_point(point: Sequence[Number], most: int = 8) -> str:
    shown = [brief(c, 20) for c in point[:most]]
    if len(point) > most:
        shown.append("…")
    return f"({', '.join(shown)})"


def count(amount: int, noun: str) -> str:
    return f"1 {noun}" if amount == 1 else f"{amount:,} {noun}s"


def variable_name(index: int, letter: str = "x") -> str:
    """``x₁`` for index 0."""
    return letter + subscript(index + 1)


def subscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))


def superscript(number: int) -> str:
    return str(number).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
