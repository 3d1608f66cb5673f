"""An answer as the checker sees it: what it says, and the evidence that comes with it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lconvex.functions.function import Kind
from lconvex.functions.signs import Goal
from lconvex.functions.terms.forms import Forms
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.ratios import Ratios


class NotProvedError(Exception):
    """Its message says which part of the answer fails, without a capital or a full stop."""


@dataclass(frozen=True)
class Slopes:
    """A slope for each term in several variables. What is left of the tilt goes to the others.

    A form that is left out has the slope 0. A pair has a slope in each variable, and a maximum a
    share of its weight for each argument.
    """

    forms: Forms
    of_forms: Ratios
    pairs: Sequence[Sequence[Number]] = ()
    maxima: Sequence[Sequence[Number]] = ()


class StatedBase(NamedTuple):
    """A base: a mixture of greedy vertices, plus rays (tail, head, amount) of the ring family.

    An order names one variable of each block that can only move together.
    """

    orders: Sequence[tuple[Number, Sequence[int]]]  # each with its share
    rays: Sequence[tuple[int, int, Number]] = ()


@dataclass(frozen=True)
class Evidence:
    """Why no point is lower than the first of the mixture. A small problem needs none."""

    slopes: Slopes | None = None
    bases: Mapping[int, Sequence[StatedBase]] = field(default_factory=dict)  # by direction, ±1


@dataclass(frozen=True)
class Claim:
    """`x` and `value` are None where it says that no point is feasible. Signs are the user's."""

    kind: Kind
    goal: Goal
    x: Sequence[Number] | None
    value: Number | None
    multipliers: Sequence[Number]
    mixture: Sequence[tuple[Point, Number]]
    level: Number
    error: Number
    evidence: Evidence
    labels: Mapping[str, Sequence[str]] = field(default_factory=dict)  # names, by their JSON key
