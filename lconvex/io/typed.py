"""Lists of numbers, bounds and relations, as people type them into one field or flag."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TypeAlias

from lconvex.errors import InputError, TwoReadingsError, quoted
from lconvex.functions.box import Box
from lconvex.functions.names import NAME, Names, plain_name
from lconvex.functions.reading.naming import find_names
from lconvex.functions.reading.readings import RELATION
from lconvex.functions.reading.source import Source
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import MINUS_SIGNS
from lconvex.numbers.writing import text

Ends: TypeAlias = list[str]

_END = rf"[-+{MINUS_SIGNS[0]}]?[\d.]*\d(?:[eE][-+]?\d+)?"
_AT_MOST = r"\s*(?:<=|≤)\s*"
_NAMES = rf"(?:{NAME})(?:\s*,\s*(?:{NAME}))*"
_LABEL = re.compile(rf"(?P<names>{_NAMES})\s*(?:[:=∈]|\b(?:in|from)\b)?\s*")
_RANGES = (
    re.compile(rf"[\[(]\s*(?P<low>{_END})\s*(?:[,;]|\.\.)\s*(?P<high>{_END})\s*[\])]"),
    re.compile(rf"(?P<low>{_END}){_AT_MOST}(?P<names>{_NAMES}){_AT_MOST}(?P<high>{_END})"),
    re.compile(
        rf"(?P<low>[-+{MINUS_SIGNS[0]}]?\d+)\s*(?:\.\.\.?|…|to|:|–|-(?=\d))\s*(?P<high>{_END})"
    ),
)
_EVERY_VARIABLE = re.compile(r"[xyzXYZ](?:_?[a-zᵢ])?")
_NUMBERED = re.compile(r"[xX]_?[\d₀-₉]+")
_SEPARATOR = re.compile(r"[;\n]|,(?!(?<=\d,)\d++(?!\s*[<>=≤≥]))|\sand\s")
_LISTED = rf"\s*(?:[\\$]*(?:{NAME})[\w${{}}\[\]()]*|\.\.\.|…)\s*"
_BETWEEN = re.compile(
    rf"(?:[^:;\n]*:)?\s*{_END}\s*(?P<relation>{RELATION.pattern})(?<![^<>]=){_LISTED}"
    rf"(?:,{_LISTED})+(?:(?P=relation)\s*{_END}\s*)?(?=[,;\n]|and\s|$)"
)
_LONGEST_RANGE = 600  # characters, with its names


def split_numbers(typed: str) -> list[str]:
    """``2, 3``, ``2 3`` or ``(2; 3)`` as the text of each number."""
    inner = re.sub(r"\s*/\s*", "/", " ".join(typed.split())).strip("()[]{} ")
    return re.split(r" ?; ?" if ";" in inner else r" ?, ?| ", inner) if inner else []


def split_relations(typed: str) -> list[str]:
    """Several conditions or constraints in one field. A list of variables stays in one piece.

    >>> split_relations("x1 + x2 <= 6, x1, x2 >= 0; 1 <= x3, x4 <= 2 and x5 = 1")
    ['x1 + x2 <= 6', ' x1, x2 >= 0', ' 1 <= x3, x4 <= 2', 'x5 = 1']
    """
    parts, start = [], len(typed) - len(typed.lstrip(";\n"))
    # A name may hold anything, so only what follows a relation is split.
    while relation := RELATION.search(typed, start):
        between = _BETWEEN.match(typed, start)
        cut = _SEPARATOR.search(typed, between.end() - 1 if between else relation.end())
        if not cut:
            break
        parts.append(typed[start : cut.start()])
        start = cut.end()
    return [part for piece in (*parts, typed[start:]) if (part := piece.lstrip(";\n")).strip()]


def join_numbers(numbers: Sequence[Number]) -> str:
    return ", ".join(map(text, numbers))


def split_bounds(typed: str, texts: Sequence[Source]) -> list[Ends] | dict[str, Ends]:
    """``0..8, -1..4`` as pairs, or ``bread: 0..8, 0 <= a, b <= 4`` by name.

    A single range without a name serves every variable that the texts use.
    """
    ranges = list(_ranges(typed.replace("$", "")))
    if not ranges:
        raise InputError("bounds: give a range such as 0..8, for all variables or for each.")
    labels = [name for names, _, _ in ranges for name in names]
    pairs = [ends for names, ends, _ in ranges for _ in names or [""]]
    if len(pairs) == 1 and all(map(_EVERY_VARIABLE.fullmatch, labels)):
        found = find_names(texts, None)
        return dict.fromkeys(found.given, pairs[0]) if found.given else pairs * found.count
    if not labels or [name.lower() for name in labels] == ["x", "y", "z"][: len(pairs)]:
        return pairs
    are_numbered = all(map(_NUMBERED.fullmatch, labels))
    number = 0
    for names, _, column in ranges:
        for name in names or [""]:
            number += 1
            if are_numbered:
                if name and plain_name(name).lower() != f"x{number}":
                    raise InputError(
                        f"bounds, column {column}: expected the range of x{number} here, found "
                        f"that of {quoted(name)}. Give x1, x2, … in order, and leave none out."
                    )
            elif not name:
                raise InputError(f"bounds, column {column}: name this range too, as in a: 0..8.")
    if are_numbered:
        return pairs
    Names.read(labels, "bounds")  # A mapping would hide a name that is given twice.
    return dict(zip(labels, pairs, strict=True))


def _ranges(typed: str) -> Iterator[tuple[list[str], Ends, int]]:
    """Each with its names, and its column."""
    position = 0
    while rest := typed[position:].lstrip(" \t\n,;×])"):
        start = position = len(typed) - len(rest) + rest.startswith("[[")
        end = start + _LONGEST_RANGE
        if label := _LABEL.match(typed, start, end):
            position = label.end()
        match = next(filter(None, (form.match(typed, position, end) for form in _RANGES)), None)
        if not match:
            advice = ""
            if RELATION.search(rest):
                advice = " Each variable needs a low end and a high end."
            raise InputError(
                f"bounds, column {start + 1}: expected a range such as 0..8, found "
                f"{quoted(rest, 20)}.{advice}"
            )
        if match[0][0] + match[0][-1] in ("[)", "(]"):
            raise TwoReadingsError(
                f"bounds, column {start + 1}: are both ends of {quoted(match[0])} included? Write "
                "the least and the greatest value, as in 0..7."
            )
        names = match.groupdict().get("names") or (label["names"] if label else "")
        yield re.findall(NAME, names), [match["low"], match["high"]], start + 1
        position = match.end()


def join_ranges(bounds: Box) -> str:
    return ", ".join(f"{low}..{high}" for low, high in bounds)


def join_bounds(bounds: Box, names: Names, texts: Sequence[Source]) -> str:
    """The shortest text from which `split_bounds` gets these bounds and names back."""
    if len(set(bounds)) == 1:
        with suppress(InputError):
            if find_names(texts, None) == names:
                return join_ranges(bounds[:1])
    if not names.given:
        return join_ranges(bounds)
    pairs = zip(names.given, bounds, strict=True)
    return ", ".join(f"{name}: {low}..{high}" for name, (low, high) in pairs)
