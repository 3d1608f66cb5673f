"""A function given by a Python callable."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable

from lconvex.errors import InputError, quoted
from lconvex.functions.domain import Domain
from lconvex.functions.function import Bounds, Function
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.reading import (
    exact_or_outside,
    is_minus_infinity,
)
from lconvex.numbers.rounding import Rounded
from lconvex.numbers.writing import pretty_point

ON_TRUST = "from a class taken on trust"


class Oracle(Function):
    """Its values are `trusted` if they follow from another function's class, taken on trust."""

    def __init__(
        self,
        fn: Callable[[Point], object],
        domain: Domain,
        convexity: object,
        *,
        trusted: bool = False,
    ) -> None:
        super().__init__(domain, convexity)
        if not callable(fn):
            raise InputError(f"fn: expected a callable, found {quoted(fn)}.")
        self._fn, self.trusted = fn, trusted

    def __repr__(self) -> str:
        return super().__repr__().removesuffix(">") + (f", {ON_TRUST}>" if self.trusted else ">")

    def _evaluate(self, point: Point) -> Number | None:
        value = self._fn(point)
        if type(value) is int:
            return value
        if self.is_maximized and is_minus_infinity(value):
            return None
        try:
            number = exact_or_outside(value, "")
        except InputError as error:
            raise type(error)(f"the callable at {pretty_point(point)}{error}") from None
        if isinstance(number, Rounded) and number.precision > self.precision:
            self._precision[0] = number.precision
        return number

    def _negated(self) -> Function:
        twin = self._copy()
        twin._fn = lambda point: math.inf if (value := self._evaluate(point)) is None else -value
        return twin


def has_trusted_values(f: Function) -> bool:
    return isinstance(f, Oracle) and f.trusted


def from_callable(
    fn: Callable[[tuple[int, ...]], object],
    bounds: Bounds,
    where: Iterable[str] = (),
    convexity: str = "auto",
    goal: str | None = None,
) -> Function:
    """A Python function of a tuple of ints, asked only inside the bounds and conditions.

    Where the domain is too large to list, name the class in `convexity`. It is then tested around
    each answer, and taken on trust elsewhere.
    `fn` may return ``math.inf``, but a large problem needs its domain in `bounds` and `where`.

    >>> h = from_callable(lambda x: max(x) ** 2, bounds=[(0, 10**6)] * 3, convexity="L")
    >>> h((1, 5, 2))
    Fraction(25, 1)
    """
    return Oracle(fn, Domain(bounds, where), convexity).aimed(goal)
