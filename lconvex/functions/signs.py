"""What each goal and each relation implies. Other code asks here, and compares no spellings.

The paper minimizes f under ⟨w,x⟩ ≤ β. Any problem is that one for sign·f and side·⟨w,x⟩ ≤ side·β.
"""

from __future__ import annotations

from typing import Literal, NamedTuple, TypeAlias, TypeVar

from lconvex.numbers.arithmetic import Number

Goal: TypeAlias = Literal["min", "max"]
Relation: TypeAlias = Literal["<=", ">=", "="]
T = TypeVar("T")


class Aim(NamedTuple):
    sign: int
    curvature: str  # that f must have
    opposite: Goal


GOALS: dict[Goal, Aim] = {"min": Aim(1, "convex", "max"), "max": Aim(-1, "concave", "min")}


class Rule(NamedTuple):
    sides: tuple[int, ...]  # It says side·left ≤ side·right for each.
    symbol: str
    broken: str  # the symbol for where it does not hold
    mirrored: Relation  # with left and right exchanged

    @property
    def has_ceiling(self) -> bool:
        return 1 in self.sides

    @property
    def has_floor(self) -> bool:
        return -1 in self.sides

    def holds(self, left: Number, right: Number) -> bool:
        return left == right or not (self.has_floor if left < right else self.has_ceiling)


RELATIONS: dict[str, Rule] = {
    "<=": Rule((1,), "≤", ">", ">="),
    ">=": Rule((-1,), "≥", "<", "<="),
    "=": Rule((1, -1), "=", "≠", "="),
}


class Signs:
    """A goal's sign, with one side of a relation. Each method takes the paper's case first.

    >>> quota = Signs(1, -1)
    >>> quota.by_goal("cost", "value"), quota.by_price("α ≤ 0", "α ≥ 0")
    ('cost', 'α ≥ 0')
    >>> quota.ordered_by_price("x", "y")
    ('y', 'x')
    """

    def __init__(self, sign: int, side: int = 1) -> None:
        self.sign, self.side = sign, side
        self.price = sign * side  # The user's α is price times the paper's, which is at most 0.

    def by_goal(self, to_minimize: T, to_maximize: T) -> T:
        return to_minimize if self.sign > 0 else to_maximize

    def by_side(self, for_at_most: T, for_at_least: T) -> T:
        return for_at_most if self.side > 0 else for_at_least

    def by_price(self, for_negative: T, for_positive: T) -> T:
        return for_negative if self.price > 0 else for_positive

    def ordered_by_goal(self, first: T, second: T) -> tuple[T, T]:
        return self.by_goal((first, second), (second, first))

    def ordered_by_price(self, first: T, second: T) -> tuple[T, T]:
        return self.by_price((first, second), (second, first))
