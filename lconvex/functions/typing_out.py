"""Linear expressions as a user would type them, so that the parser reads them back."""

from __future__ import annotations

from collections.abc import Iterable

from lconvex.functions.names import Names
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import typed


def linear_text(coefficients: Iterable[tuple[int, Number]], names: Names) -> str:
    """
    >>> from fractions import Fraction
    >>> linear_text([(0, -1), (1, 0), (2, Fraction(2, 3))], Names(3))
    '-x1 + (2/3)x3'
    """
    parts = []
    for i, c in coefficients:
        if c:
            size = "" if abs(c) == 1 else typed(absolute(c))
            size = f"({size})" if "/" in size else size
            gap = " " if size and names.given else ""
            parts.append(f"{'-' if c < 0 else '+'} {size}{gap}{names.typed(i)}")
    written = " ".join(parts) or "+ 0"
    return written[2:] if written[0] == "+" else "-" + written[2:]
