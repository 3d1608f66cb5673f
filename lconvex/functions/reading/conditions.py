"""Reads the conditions of `where`, as linear comparisons."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lconvex.errors import InputError, quoted
from lconvex.functions.names import Names
from lconvex.functions.reading.relation_parser import parse_relations
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.typing_out import linear_text
from lconvex.functions.terms.atoms import ABS
from lconvex.functions.terms.tree import (
    Affine,
    Call,
    Coefficients,
    Node,
    UndefinedError,
    affine,
    combine,
    is_exact,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import as_list
from lconvex.numbers.writing import typed


class LinearCondition(NamedTuple):
    """Σ coefficient·x + constant stands in this relation to 0. It was given without a text."""

    coefficients: Coefficients
    constant: Number
    relation: str

    def written_out(self, names: Names) -> str:
        left = linear_text(self.coefficients.items(), names)
        return f"{left} {self.relation} {typed(-self.constant)}"


def links_of(text: str, item: int, names: Names) -> Iterator[LinearCondition]:
    """One for each link of a chain. `item` is its index in `where`."""
    source = _condition_source(text, item)
    for left, relation, right in parse_relations(source, names):
        yield LinearCondition(*linear_difference(source, left, right, "condition"), relation)


def linear_difference(source: Source, left: Node, right: Node, noun: str) -> Affine:
    sides = []
    for sign, side in ((1, left), (-1, right)):
        try:
            linear = affine(side)
        except UndefinedError as error:
            raise source.undefined(error) from None
        if linear is None:
            is_abs = isinstance(side, Call) and side.atom is ABS
            hint = " Write abs(t) <= c as -c <= t <= c." if is_abs else ""
            raise source.error(side.start, f"a {noun} must be linear.{hint}")
        if not is_exact(side):
            raise source.error(side.start, f"a {noun} needs exact numbers. Write a decimal.")
        sides.append((sign, linear))
    return combine(sides)


def read_conditions(where: object) -> tuple[str | LinearCondition, ...]:
    given = [where] if isinstance(where, str) else as_list(where, "where", "conditions")
    return tuple(map(_as_condition, given, itertools.count(1)))


def problem_texts(formula: str, where: Sequence[str | LinearCondition]) -> list[Source]:
    """Wherever a variable's name may stand."""
    texts = [_condition_source(c, item) for item, c in enumerate(where) if isinstance(c, str)]
    return [Source(formula, "formula"), *texts]


def _condition_source(text: str, item: int) -> Source:
    return Source(text, f"where, condition {item + 1}")


def _as_condition(condition: object, number: int) -> str | LinearCondition:
    if not isinstance(condition, str | LinearCondition):
        raise InputError(
            f"where, condition {number}: expected text such as “x1 - x2 <= 3”, "
            f"found {quoted(condition)}."
        )
    return condition
