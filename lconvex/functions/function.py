"""What all functions on the integer lattice share. The files in representations/ make them."""

from __future__ import annotations

import copy
import math
import re
from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import Any, Literal, Never, Self, TypeAlias, TypeVar, cast

from lconvex import limits
from lconvex.errors import InputError, broken_trust, quoted
from lconvex.functions.domain import (
    Domain,
    TooManyPointsError,
    empty_domain,
)
from lconvex.functions.signs import GOALS, Goal
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import count, pretty_point

Kind: TypeAlias = Literal["L", "M"]
Convexity: TypeAlias = Literal["L", "M", "auto"]
Values: TypeAlias = dict[Point, Number]
T = TypeVar("T")

Bounds: TypeAlias = Iterable[Iterable[object]] | Mapping[str, Iterable[object]]

KINDS: tuple[Kind, Kind] = ("L", "M")


def read_convexity(value: object) -> Convexity:
    name = value.strip().removesuffix("♮").lower() if isinstance(value, str) else ""
    if name not in ("l", "m", "auto"):
        raise InputError(f"convexity: expected “L”, “M” or “auto”, found {quoted(value)}.")
    return cast(Convexity, name if name == "auto" else name.upper())


def read_goal(value: object) -> Goal:
    name = value.strip().lower() if isinstance(value, str) else ""
    if not re.fullmatch(r"m(in|ax)(imi[sz]e|imum)?", name):
        raise InputError(f"goal: expected “min” or “max”, found {quoted(value)}.")
    return cast(Goal, name[:3])


def finite(value: Number | None) -> Number:
    """The value at a point that lies in the domain, unless a class taken on trust was false."""
    if value is None:
        raise broken_trust()
    return value


class Function:
    """A function from Zⁿ to the rationals and +∞, with a bounded domain.

    Make one with `from_formula`, `from_expression`, `from_table` or `from_callable`, and call it
    with a point. Its public attributes are ``dimension``, ``variables`` (their names), ``bounds``,
    ``convexity`` (the class that was named) and ``goal``. One that is to be maximized is −∞ outside
    its domain.

    >>> from lconvex import from_formula
    >>> f = from_formula("x1^2 / 2 + x2", bounds=[(0, 3), (0, 3)])
    >>> f((3, 1)), f((4, 1))
    (Fraction(11, 2), inf)
    """

    def __init__(self, domain: Domain, convexity: object) -> None:
        self.domain = domain
        self.bounds = domain.bounds
        self.dimension = len(domain.bounds)
        self.convexity = read_convexity(convexity)
        self.names = domain.names
        self.goal: Goal = "min"
        self.curvature = "convex"  # what the user's own f must be, also in its `cost`
        self.moved: Number = 0  # the most that a value differs from the user's own
        self._precision: list[Number] = [0]  # Copies share it, since a callable shows it late.
        # Other ways to read the table that it came from. One that does not fit raises InputError.
        self.other_layouts: dict[str, Callable[[], Function]] = {}
        self.files: tuple[str, ...] = ()  # those that it was read from, which no export replaces
        self._derived: dict[object, Any] = {}

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(map(self.names.typed, range(self.dimension)))

    @property
    def precision(self) -> Number:
        """The relative rounding error of a value; 0 as long as all have been exact."""
        return self._precision[0]

    @property
    def is_exact(self) -> bool:
        return not (self.precision or self.moved)

    def outcome(self, number: Number) -> Fraction:
        """A number that follows from the values, for the user."""
        return Fraction(number) if self.is_exact else Rounded(number)

    @property
    def sign(self) -> int:
        """sign·f is what is minimized."""
        return GOALS[self.goal].sign

    @property
    def is_maximized(self) -> bool:
        return self.sign < 0

    def from_cost(self, number: Number) -> Fraction:
        """The `outcome` for a number that follows from the values of `cost`."""
        return self.outcome(self.sign * number)

    def aimed(self, goal: object) -> Function:
        """The same values with this goal; None keeps the goal."""
        wanted = self.goal if goal is None else read_goal(goal)
        return self if wanted == self.goal else self.derived("other goal", lambda: self._to(wanted))

    @property
    def cost(self) -> Function:
        """sign·f, to be minimized. Recognition and the search see only this."""
        return self.derived("cost", self._negated) if self.is_maximized else self

    def like(self, origin: Function) -> Self:
        """For a new function made from another's values: it takes on the goal and the errors."""
        self._aim(origin.goal)
        self.moved = origin.moved
        self.files = origin.files
        self._precision[0] = max(self.precision, origin.precision)
        return self

    def _aim(self, goal: Goal) -> None:
        self.goal, self.curvature = goal, GOALS[goal].curvature

    def _to(self, goal: Goal) -> Self:
        twin = self._copy()
        twin._aim(goal)
        return twin

    def _copy(self) -> Self:
        """One that is to be minimized, and has derived nothing yet."""
        twin = copy.copy(self)
        twin.goal, twin._derived = "min", {}
        return twin

    def _negated(self) -> Function:
        raise NotImplementedError

    def __call__(self, point: Iterable[object], *more: Never) -> Fraction | float:
        if more:
            raise InputError("point: pass it as one tuple, as in f((1, 2)).")
        exact = self.names.vector(point, "point")
        if any(c.denominator != 1 for c in exact):
            raise InputError(
                f"point: {pretty_point(exact)} is not a lattice point. Between lattice points, "
                "use extend or interpolate."
            )
        value = self.at(tuple(c.numerator for c in exact))
        return self.sign * math.inf if value is None else self.outcome(value)

    def __repr__(self) -> str:
        return f"<lconvex.Function of {count(self.dimension, 'variable')}>"

    def table(self) -> dict[tuple[int, ...], Fraction]:
        """Every point of the domain with its value, in lexicographic order.

        >>> from lconvex import from_formula
        >>> from_formula("2x", bounds=[(0, 1)]).table()
        {(0,): Fraction(0, 1), (1,): Fraction(2, 1)}
        """
        return {point: self.outcome(value) for point, value in self.values().items()}

    def at(self, point: Point) -> Number | None:
        """The value at a trusted tuple of ints, and None outside the domain."""
        if (values := self.listed()) is not None:
            return values.get(point)
        return self._evaluate(point) if point in self.domain else None

    def values(self, most: int = limits.POINTS_TO_LIST) -> Values:
        """The listed domain, shared and not to be changed. Raises TooManyPointsError."""
        values = self.derived("values", lambda: self._list(most))
        if len(values) > most:
            raise TooManyPointsError(f"The domain is past the limit of {most:,} points to list.")
        return values

    def listed(self) -> Values | None:
        """The values, if something has needed them already."""
        return cast(Values | None, self._derived.get("values"))

    def derived(self, key: object, compute: Callable[[], T]) -> T:
        """Remember something that follows from the function alone, for as long as it lives."""
        if key not in self._derived:
            self._derived[key] = compute()
        return cast(T, self._derived[key])

    def require_values(self, points: Iterable[Point]) -> None:
        """Raises InputError if a search has gone on past the values that f can hold."""

    def _list(self, most: int) -> Values:
        values = {}
        for point in self.domain.points(min(most, limits.LISTING_WORK // self._cost())):
            limits.checkpoint()
            if (value := self._evaluate(point)) is not None:
                values[point] = value
        if not values:
            raise empty_domain()
        return values

    def _cost(self) -> int:
        """The work of listing one point, in the units of LISTING_WORK."""
        return self.dimension

    def _evaluate(self, point: Point) -> Number | None:
        raise NotImplementedError


def require_function(function: object) -> Function:
    if not isinstance(function, Function):
        raise InputError(
            "Expected a function made by from_formula, from_expression, from_table or "
            "from_callable, "
            f"found {quoted(type(function).__name__)}."
        )
    return function
