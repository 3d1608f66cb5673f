"""Text that the grammar would read in one way, where its author may have meant another."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from lconvex.errors import quoted
from lconvex.functions.names import NAME
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.tokens import Token
from lconvex.functions.terms.atoms import SPELLINGS
from lconvex.functions.terms.tree import Constant, Node, variables_of

RELATION = re.compile(r"[<>=≤≥⩽⩾≦≧]+|\\[lg]e(?:q(?:slant)?)?(?![a-zA-Z])")

_GAP = r"(?:[\s$]|\\q?quad|\\[,;: ])"
_COUNTER = r"(?!0\.)\d{1,3}(?:\.\d{1,3}){0,2}[a-h]?"
_LABEL = rf"[(（\[] ?(?:{_COUNTER}|[a-wA-W]|[ivIV]{{2,4}}) ?[)）\]]"
_LEADING = re.compile(
    rf"[\s$]*+(?P<label>{_LABEL}|[1-9]\d?[.)]){_GAP}++(?=[-−|(\[{{\\√\w])"
    r"(?!\\(?:cdot|times|[lg]e))"
)
_BRACKETED_FACTOR = re.compile(rf"[-+−]\s*{_LABEL}")
_POINTED_FACTOR = re.compile(r"[-+−]\s*\d+\.\s+[^\W\d]")
_TRAILING = re.compile(
    rf"(?P<label>[(（\[] ?{_COUNTER} ?[)）\]])(?=[ \t\r$.,;]*$)", flags=re.MULTILINE
)
_BEFORE_TRAILING = re.compile(rf"(?P<operand>\\?\w+\.?|[)\]}}|〗]){_GAP}+\Z")
_REMARK = re.compile(rf"\s*[-−]?[\d.]+\s+(?P<label>\({NAME}\))[\s.,;]*")
_NEXT_RELATION_STARTS = re.compile(
    r"\A\s*[-−]?[\d.]+\s+(?=[-−]?[^\W\d]|[-−]\d|\()|[\w)][ \t\r]*\n\s*+(?=[-−\w(])"
)
_LETTER = re.compile(r"[^\W\d]")
_NEAR = 80  # characters


def require_no_label(source: Source, start: int) -> None:
    """The (2) of “(2) x1 + x2 <= 6” would be a factor, and so would that of “6 (2)”."""
    text = source.text
    if found := _LEADING.match(text) or _LEADING.match(text, start):
        # Whoever writes other factors in this way means this one as a factor too.
        alike = _POINTED_FACTOR if found["label"][-1] == "." else _BRACKETED_FACTOR
        if not alike.search(text, found.end()):
            _ask_about_label(source, found)
    for found in _TRAILING.finditer(text, start):
        before = _BEFORE_TRAILING.search(text, max(found.start() - _NEAR, start), found.start())
        word = before["operand"].lower().lstrip("0123456789") if before else ""
        if before and not word.startswith("\\") and word not in SPELLINGS:
            _ask_about_label(source, found)


def _ask_about_label(source: Source, found: re.Match[str]) -> None:
    raise source.question(
        found.start("label"),
        f"is {quoted(found['label'])} a label, such as the equation's number, or a part of the "
        "equation? Remove a label. For a factor, add *.",
    )


def require_one_relation(source: Source, start: int, noun: str) -> None:
    """“x1 <= 4 x2 <= 6” would be a chain. It is also what becomes of two pasted lines."""
    text = source.text
    relations = list(RELATION.finditer(text, start))
    for this, following in pairwise(relations):
        gap = _NEXT_RELATION_STARTS.search(text[this.end() : following.start()])
        if gap and _LETTER.search(text, start, this.start()):
            raise source.question(
                this.end() + gap.end(),
                f"does another {noun} start here? Give each on its own. In a chain, add *, and "
                "keep to one line.",
            )
    if relations and (remark := _REMARK.fullmatch(text, relations[-1].end())):
        _ask_about_label(source, remark)


class Comma(NamedTuple):
    """Between two arguments, with the tokens on its sides."""

    before: Token
    own: Token
    after: Token


def require_plain_commas(source: Source, items: Sequence[Node], commas: Sequence[Comma]) -> None:
    """In max(x1-1,500, 0) the first comma may be part of a number. In max(x1-1,0) it cannot."""
    if len(commas) < 2:
        return
    text = source.text
    is_mixed = not all(text[c.own.start] in ",，" and c.own.end == c.after.start for c in commas)
    has_two_constants = sum(not variables_of(item) for item in items) > 1
    for comma, following in zip(commas, items[1:], strict=True):
        if number := _number_around(text, comma):
            is_whole_argument = isinstance(following, Constant) and following.number != 0
            if is_mixed or has_two_constants or is_whole_argument or _has_thousands(number):
                _ask_about_comma(source, comma, number)
    if len({text[comma.own.start] in ";；" for comma in commas}) > 1:
        stray = next(comma for comma in commas if text[comma.own.start] not in ";；")
        raise source.question(
            stray.own.start,
            "beside semicolons, is this comma part of a number? Write a decimal with a point, and "
            "put the same sign between all arguments.",
        )


def require_no_goal_around(source: Source, commas: Sequence[Comma]) -> None:
    """A whole formula max(2,5x1 + 3x2) may be a goal, with a comma in each coefficient."""
    numbers = [_number_around(source.text, comma) for comma in commas]
    are_factors = all(re.match(r" ?[*·]|[^\W\d]", source.text[c.after.end :][:2]) for c in commas)
    if commas and all(numbers) and are_factors and not numbers[0].startswith("0,"):
        _ask_about_comma(source, commas[0], numbers[0])


def _number_around(text: str, comma: Comma) -> str:
    written = text[comma.before.start : comma.after.end]
    are_numbers = comma.before.kind == comma.after.kind == "number"
    return written if are_numbers and re.fullmatch(r"\d+,(?:\d+|\d{3}\.\d*)", written) else ""


def _has_thousands(number: str) -> bool:
    return bool(re.fullmatch(r"[1-9]\d{0,2},\d{3}(?:\.\d*)?", number))


def _ask_about_comma(source: Source, comma: Comma, number: str) -> None:
    ways = [number.replace(",", "")] if _has_thousands(number) or "." in number else []
    if "." not in number:
        ways.append(number.replace(",", "."))
    between = "a semicolon in place of" if ";" in source.text else "a space after"
    raise source.question(
        comma.own.start,
        f"is {quoted(number)} one number, or two? Write one as "
        f"{' or '.join(map(quoted, ways))}. For two, put {between} the comma.",
    )
