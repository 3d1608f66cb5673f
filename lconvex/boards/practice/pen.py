"""Writes numbers and sums in one style, so that feedback can follow the student's."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from lconvex.boards.text.formulas import comparison_sign, signed_sum
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import pretty, rounded

_LONGEST = 24  # characters; a number that needs more is rounded


@dataclass(frozen=True)
class Pen:
    """Fractions, or decimals wherever those are exact.

    >>> from fractions import Fraction
    >>> Pen(is_decimal=True)(Fraction(-74, 5)), Pen().sum([(2, Fraction(1, 10)), (-1, 3)])
    ('−14.8', '2·(1/10) − 1·3')
    """

    is_decimal: bool = False

    def __call__(self, number: Number) -> str:
        written = pretty(number)
        if self.is_decimal and number.denominator > 1 and 10**_LONGEST % number.denominator == 0:
            written = rounded(number, 2 * _LONGEST)
        return written if len(written) <= _LONGEST else "≈" + rounded(number)

    def equals(self, number: Number) -> str:
        written = self(number)
        return f"≈ {written[1:]}" if written[0] == "≈" else f"= {written}"

    def operand(self, number: Number) -> str:
        written = self(number)
        return f"({written})" if number < 0 or "/" in written else written

    def added(self, number: Number) -> str:
        """“+ 3” or “− 3”."""
        return f"{'−' if number < 0 else '+'} {self(absolute(number))}"

    def times(self, factor: Number, term: str) -> str:
        """“+ 3·term” or “− (1/2)·term”."""
        return f"{'−' if factor < 0 else '+'} {self.operand(absolute(factor))}·{term}"

    def sum(self, products: Iterable[tuple[Number, Number]]) -> str:
        """Terms with a 0 or a 1 stay, for a student to compare with their own."""
        return self.mixture((factor, self.operand(number)) for factor, number in products)

    def mixture(self, terms: Iterable[tuple[Number, str]]) -> str:
        return signed_sum(self.times(factor, term) for factor, term in terms)

    def point(self, point: Sequence[Number]) -> str:
        return f"({', '.join(map(self, point))})"

    def compared(self, left: Number, right: Number) -> str:
        """“= 32 < 36”, to follow a sum that gives `left`."""
        sign = comparison_sign(left, right)
        return self.equals(left) if sign == "=" else f"{self.equals(left)} {sign} {self(right)}"


FRACTIONS = Pen()
