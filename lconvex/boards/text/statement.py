"""A problem stated in full, for a handout or a table of rounds, but for what is too long."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from lconvex.boards.text.formulas import Printer, function_text
from lconvex.functions.constraint import Constraint
from lconvex.functions.domain import TooManyPointsError
from lconvex.functions.function import Function, Values
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.writing import brief, count, listed, pretty, pretty_point
from lconvex.search.solution import Solution

MOST_VALUES = 130
_MOST_ITEMS = 60  # terms of a sum, bounds, or conditions
_LONGEST = 1200  # characters of a formula or a domain
_LONGEST_NUMBER = 60


class Statement(NamedTuple):
    goal: str
    constraint: str  # all of them. It is empty if there is none.
    convexity: str
    function: str
    domain: str
    values: Values  # of a small function that has no formula to print


def _as_it_is(text: str) -> str:
    return text


def statement(
    s: Solution,
    *,
    latex: bool = False,
    math: Callable[[str], str] = _as_it_is,
    words: Callable[[str], str] = _as_it_is,
) -> Statement:
    """`math` sets each formula, whose operators may be Unicode, and `words` all other text."""
    f, plain = s.function, Printer(s.function.names, most=_MOST_ITEMS)
    printer = Printer(f.names, latex=latex, most=_MOST_ITEMS, escape=words)
    values: Values = {}
    if isinstance(f, Formula) and _is_whole(plain.show(f.tree)):
        function = math(f"f = {printer.show(f.tree)}")
    else:
        with suppress(TooManyPointsError):
            values = f.values(MOST_VALUES) if f.dimension <= _MOST_ITEMS else {}
        function = words(_unprinted(f, has_values=bool(values)))
    ranges = _ranges(f, plain)
    domain = words("bounds and conditions that are too long to print")
    if ranges and _is_whole(", ".join(ranges)):
        domain = ", ".join(map(math, _ranges(f, printer)))
    trust = " (taken on trust)" if s.trusted else ""
    convexity = words(f"{s.convexity}♮-{s.words.convex}{trust}")
    constraint = listed([_constraint(c, printer, math, words) for c in s.constraints])
    return Statement(s.words.minimize, constraint, convexity, function, domain, values)


def value_texts(values: Values) -> list[str]:
    return [
        f"f{pretty_point(z, _MOST_ITEMS)} = {brief(value, _LONGEST_NUMBER)}".replace("= ≈", "≈ ")
        for z, value in sorted(values.items())
    ]


def _is_whole(written: str) -> bool:
    """No name holds “…”, so the printer put it there."""
    return "…" not in written and len(written) <= _LONGEST


def _unprinted(f: Function, *, has_values: bool) -> str:
    if isinstance(f, Formula):
        return f"f is a formula in {count(f.dimension, 'variable')} that is too long to print"
    return function_text(f) + ("" if has_values else " (too large to print)")


def _ranges(f: Function, printer: Printer) -> list[str]:
    """The bounds, and then the conditions. There are none if they are too many."""
    conditions, is_even = f.domain.conditions, len(set(f.bounds)) == 1
    if len(conditions) > _MOST_ITEMS or (f.dimension > _MOST_ITEMS and not is_even):
        return []
    if is_even and f.dimension > (_MOST_ITEMS if f.names.given else 4):
        ends = printer.variable(0), printer.variable(f.dimension - 1)
        sides = [(f"{ends[0]}, ..., {ends[1]}", *f.bounds[0])]
    else:
        sides = [(printer.variable(i), *ends) for i, ends in enumerate(f.bounds)]
    found = [*sides, *((printer.linear(form), c.low, c.high) for form, c in conditions.items())]
    return [
        f"{side} = {pretty(low)}" if low == high else f"{pretty(low)} ≤ {side} ≤ {pretty(high)}"
        for side, low, high in found
    ]


def _constraint(
    given: Constraint, printer: Printer, math: Callable[[str], str], words: Callable[[str], str]
) -> str:
    form = [(i, weight) for i, weight in enumerate(given.weights) if weight]
    right = f"{given.rule.symbol} {brief(given.budget, _LONGEST_NUMBER)}"
    name = words(f"({given.name[:200]})") if given.name else ""
    if len(form) <= _MOST_ITEMS:
        return f"{math(f'{printer.linear(form, _LONGEST_NUMBER)} {right}')} {name}".strip()
    lack = f"whose {count(len(given.weights), 'weight')} are too many to print"
    if len(set(given.weights)) == 1:
        lack = f"where every weight is {brief(given.weights[0], _LONGEST_NUMBER)}"
    return f"{math(f'⟨w,x⟩ {right}')} {name}".strip() + f", {words(lack)}"
