"""Lists of numbers and of bounds, as people type them into one field or flag."""

from __future__ import annotations

import re
from collections.abc import Sequence

from lconvex.errors import InputError, quoted
from lconvex.functions.box import Box
from lconvex.functions.naming import find_names
from lconvex.functions.source import Source
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import MINUS_SIGNS
from lconvex.numbers.writing import text

_END = rf"[-+{MINUS_SIGNS[0]}]?[\d.]*\d(?:[eE][-+]?\d+)?"
_AT_MOST = r"\s*(?:<=|≤)\s*"
_RANGE = re.compile(
    rf"[\[(]\s*({_END})\s*(?:[,;]|\.\.)\s*({_END})\s*[\])]"
    rf"|({_END}){_AT_MOST}(?:[xX]_?(?P<number>\d{{1,6}})|[xyzXYZ]\S?){_AT_MOST}({_END})"
    rf"|([-+{MINUS_SIGNS[0]}]?\d+)\s*(?:\.\.\.?|…|to|:|–|-(?=\d))\s*({_END})"
)


def split_numbers(typed: str) -> list[str]:
    """``2, 3``, ``2 3`` or ``(2; 3)`` as the text of each number."""
    inner = re.sub(r"\s*/\s*", "/", " ".join(typed.split())).strip("()[]{} ")
    return re.split(r" ?; ?" if ";" in inner else r" ?, ?| ", inner) if inner else []


def join_numbers(numbers: Sequence[Number]) -> str:
    return ", ".join(map(text, numbers))


def split_bounds(typed: str, texts: Sequence[Source]) -> list[list[str]]:
    """``0..8, -1..4`` as pairs. A single range serves every variable that the texts use."""
    pairs: list[list[str]] = []
    position = 0
    while rest := typed[position:].lstrip(" \t\n,;×])"):
        position = len(typed) - len(rest) + rest.startswith("[[")
        match = _RANGE.match(typed, position, position + 200)
        if not match:
            raise InputError(
                f"bounds, column {position + 1}: expected a range such as 0..8, found "
                f"{quoted(rest, 20)}."
            )
        if match["number"] and int(match["number"]) != len(pairs) + 1:
            raise InputError(f"bounds, column {position + 1}: expected those of x{len(pairs) + 1}.")
        pairs.append([end for k, end in enumerate(match.groups()) if end and k != 3])
        position = match.end()
    if not pairs:
        raise InputError("bounds: give a range such as 0..8, for all variables or for each.")
    if len(pairs) > 1:
        return pairs
    return pairs * find_names(texts, None).count


def join_bounds(bounds: Box, used: int) -> str:
    """The inverse of `split_bounds`, for texts whose last variable is number `used`."""
    same = len(set(bounds)) == 1 and used == len(bounds)
    return ", ".join(f"{low}..{high}" for low, high in (bounds[:1] if same else bounds))
