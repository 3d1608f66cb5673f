"""Functions on the integer lattice: from a formula, a table or a callable."""

from __future__ import annotations

import copy
import itertools
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, Never, Self, TypeAlias, TypeVar, cast

from lconvex import limits
from lconvex.errors import InputError, LimitError, broken_trust, quoted
from lconvex.functions.box import bounding_box
from lconvex.functions.domain import (
    Domain,
    TooManyPointsError,
    condition_source,
    empty_domain,
    read_bounds,
    read_conditions,
)
from lconvex.functions.expression import Node, Sum, UndefinedError, is_exact, variables_of, walk
from lconvex.functions.mending import mending_advice
from lconvex.functions.names import Names
from lconvex.functions.naming import find_names
from lconvex.functions.parser import parse_formula
from lconvex.functions.source import Source
from lconvex.functions.tails import CONTINUED, FLOORED, with_tails
from lconvex.functions.terms import Terms, split_terms
from lconvex.functions.tokens import UnknownWordError, plain_text
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.reading import (
    as_list,
    coordinate,
    exact_or_outside,
    exact_vector,
    is_minus_infinity,
)
from lconvex.numbers.rounding import Rounded, precision_of
from lconvex.numbers.writing import count, pretty_point

Kind: TypeAlias = Literal["L", "M"]
Convexity: TypeAlias = Literal["L", "M", "auto"]
Goal: TypeAlias = Literal["min", "max"]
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

    Make one with `from_formula`, `from_table` or `from_callable`, and call it with a point. Its
    public attributes are ``dimension``, ``variables`` (their names), ``bounds``, ``convexity``
    (the class that was named) and ``goal``. One that is to be maximized is −∞ outside its domain.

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
        return -1 if self.goal == "max" else 1

    def aimed(self, goal: object) -> Function:
        """The same values with this goal; None keeps the goal."""
        wanted = self.goal if goal is None else read_goal(goal)
        return self if wanted == self.goal else self.derived("other goal", lambda: self._to(wanted))

    @property
    def cost(self) -> Function:
        """sign·f, to be minimized. Recognition and the search see only this."""
        return self if self.goal == "min" else self.derived("cost", self._negated)

    def like(self, origin: Function) -> Self:
        """For a new function made from another's values: it takes on the goal and the errors."""
        self._aim(origin.goal)
        self.moved = origin.moved
        self._precision[0] = max(self.precision, origin.precision)
        return self

    def _aim(self, goal: Goal) -> None:
        self.goal, self.curvature = goal, "concave" if goal == "max" else "convex"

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
        exact = exact_vector(point, self.dimension, "point")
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

        >>> from_formula("2x", bounds=[(0, 1)]).table()
        {(0,): Fraction(0, 1), (1,): Fraction(2, 1)}
        """
        return {point: self.outcome(value) for point, value in self.values().items()}

    def at(self, point: Point) -> Number | None:
        """The value at a trusted tuple of ints, and None outside the domain."""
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


class Formula(Function):
    def __init__(self, text: object, domain: Domain, convexity: object) -> None:
        super().__init__(domain, convexity)
        if not isinstance(text, str):
            raise InputError(f"formula: expected text, found {quoted(text)}.")
        if len(text) > limits.UNPACKED_BYTES:
            raise LimitError(f"formula: past the limit of {limits.UNPACKED_BYTES:,} characters.")
        self.source = Source(text, "formula")
        self.tree, self.written_goal, may_round = parse_formula(self.source, self.names)
        self._aim(read_goal(self.written_goal or "min"))
        if "x[" in text and not self.names.given:
            self._require_known_base()
        self._evaluated = self._searched = self.tree
        try:
            if may_round:
                self._allow_for_rounding()
            self.terms()  # This finds faults in constants, such as 9^9^9^9, at once.
        except UndefinedError as error:
            raise self.source.undefined(error) from None

    def _allow_for_rounding(self) -> None:
        self._evaluated = with_tails(self.tree, self.domain.box, FLOORED)
        if self._evaluated is not self.tree:
            self._searched = with_tails(self.tree, self.domain.box, CONTINUED)
        if not is_exact(self._evaluated):
            self._precision[0] = real.PRECISION

    def aimed(self, goal: object) -> Function:
        if goal is not None and self.written_goal not in ("", read_goal(goal)):
            raise InputError(
                f"goal: it is “{read_goal(goal)}”, but the formula starts with "
                f"“{self.written_goal}”. Remove that word from the formula."
            )
        return super().aimed(goal)

    def _negated(self) -> Function:
        twin = self._copy()
        twin.tree, twin._evaluated, twin._searched = (
            Sum(tree.start, tree.end, [(-1, tree)])
            for tree in (self.tree, self._evaluated, self._searched)
        )
        return twin

    @property
    def is_linear(self) -> bool:
        terms = self.terms()
        return not (terms.ridges or terms.products or terms.others)

    def searched_value(self, point: Point) -> Number:
        """The value that the terms add up to: f's own, wherever f has one."""
        return self._value(self._searched, point)

    def require_values(self, points: Iterable[Point]) -> None:
        if self._searched is not self._evaluated and self.precision:
            for point in points:
                self.at(point)

    def _require_known_base(self) -> None:
        """x[0] would show that indices count from 0, and x[n] that they count from 1."""
        used = {*variables_of(self.tree), *(i for form in self.domain.conditions for i, _ in form)}
        if re.search(r"x\[ *\d+ *\]", self.source.text) and self.dimension - 1 not in used:
            question = "does x[…] count from 0 or from 1? Write x1, x2, …, which count from 1."
            raise self.source.error(self.source.text.index("x["), question)

    def terms(self) -> Terms:
        """The formula term by term, shared and not to be changed."""
        return self.derived("terms", lambda: split_terms(self._searched, self.dimension))

    def _cost(self) -> int:
        return self.dimension + self.derived("nodes", lambda: sum(1 for _ in walk(self.tree)))

    def _evaluate(self, point: Point) -> Number:
        return self._value(self._evaluated, point)

    def _value(self, tree: Node, point: Point) -> Number:
        try:
            return tree.value(point)
        except UndefinedError as error:
            names = self.names
            if not (names.given or re.search(r"[xX]_*[\d₁-₉]", plain_text(self.source.text))):
                names = Names(self.dimension, ("x", "y", "z")) if self.dimension <= 3 else names
            advice = mending_advice(error.node, point, self.domain, names)
            place = f" at x = {pretty_point(point)}. {advice.removesuffix('.')}"
            raise self.source.undefined(error, place) from None


class Table(Function):
    def __init__(
        self, values: Values, convexity: object = "auto", names: Sequence[object] = ()
    ) -> None:
        if not values:
            raise InputError("table: the domain is empty, because no point has a finite value.")
        if len(values) > limits.POINTS_TO_LIST:
            raise LimitError(f"table: past the limit of {limits.POINTS_TO_LIST:,} points.")
        box = bounding_box(values)
        if names and len(names) != len(box):
            raise InputError(
                f"variables: found {count(len(names), 'name')}, but the table has "
                f"{count(len(box), 'variable')}."
            )
        named = Names.read(names, "variables") if names else None
        super().__init__(Domain(box, names=named), convexity)
        self._values = dict(sorted(values.items()))
        self._precision[0] = max(map(precision_of, values.values()))

    def _list(self, most: int) -> Values:
        return self._values

    def _negated(self) -> Function:
        twin = self._copy()
        twin._values = {point: -value for point, value in self._values.items()}
        return twin

    def at(self, point: Point) -> Number | None:
        return self._values.get(point)


class Oracle(Function):
    def __init__(self, fn: Callable[[Point], object], domain: Domain, convexity: object) -> None:
        super().__init__(domain, convexity)
        if not callable(fn):
            raise InputError(f"fn: expected a callable, found {quoted(fn)}.")
        self._fn = fn

    def _evaluate(self, point: Point) -> Number | None:
        value = self._fn(point)
        if type(value) is int:
            return value
        if self.goal == "max" and is_minus_infinity(value):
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


def from_formula(
    formula: str,
    bounds: Bounds,
    where: Iterable[str] = (),
    convexity: str = "auto",
    goal: str | None = None,
) -> Function:
    """A formula on the integer points of a box, cut by linear conditions.

    The variables are x1…xn, unless `bounds` is a mapping that names them. `goal` is ``"min"``
    unless it, or the formula's first word, is ``"max"``.

    >>> f = from_formula("(x1-7)^2 + |x1-x2|", bounds=[(0, 8), (0, 8)], where=["x1 - x2 <= 4"])
    >>> f((6, 3)), f((6, 1))
    (Fraction(4, 1), inf)
    """
    return _formula(formula, bounds, read_conditions(where), convexity).aimed(goal)


def _formula(formula: str, bounds: Bounds, conditions: Sequence[str], convexity: str) -> Formula:
    if isinstance(bounds, Mapping):
        return Formula(formula, Domain(bounds, conditions), convexity)
    box = read_bounds(bounds)
    try:
        return Formula(formula, Domain(box, conditions), convexity)
    except UnknownWordError:
        if not isinstance(formula, str):
            raise
    texts = [Source(formula, "formula"), *map(condition_source, conditions, itertools.count())]
    return Formula(formula, Domain(box, conditions, find_names(texts, len(box))), convexity)


def from_table(
    table: Mapping[Any, object] | Iterable[Sequence[object]],
    convexity: str = "auto",
    variables: Iterable[str] = (),
    goal: str | None = None,
) -> Function:
    """A function from a mapping of points to values, or from rows ``[x1, …, xn, value]``.

    Points that are left out, or whose value is infinite, are outside the domain. `variables`
    names the coordinates.

    >>> g = from_table({(0, 0): 0, (1, 0): -3, (0, 1): "7/3", (1, 1): "inf"})
    >>> g((0, 1)), g((1, 1))
    (Fraction(7, 3), inf)
    """
    if isinstance(table, Mapping):
        rows: list[object] = [
            [*(key if isinstance(key, tuple) else [key]), value] for key, value in table.items()
        ]
    else:
        rows = as_list(table, "table", "rows [x1, …, xn, value]")
    places = (f"table, row {number}" for number in range(1, len(rows) + 1))
    names = as_list(variables, "variables", "names")
    if goal is not None and read_goal(goal) == "max":
        rows = [_without_minus_infinity(row) for row in rows]
    return Table(read_rows(zip(places, rows, strict=True)), convexity, names).aimed(goal)


def _without_minus_infinity(row: object) -> object:
    is_outside = isinstance(row, list | tuple) and row and is_minus_infinity(row[-1])
    return [*row[:-1], math.inf] if is_outside and isinstance(row, list | tuple) else row


def read_rows(rows: Iterable[tuple[str, object]]) -> Values:
    """The finite values in rows ``[x1, …, xn, value]``, each given with its place."""
    values: Values = {}
    seen: dict[Point, str] = {}
    width = 0
    for place, row in rows:
        limits.checkpoint()
        cells = as_list(row, place)
        width = width or len(cells)
        if len(cells) < 2:
            raise InputError(f"{place}: a row needs at least one coordinate and a value.")
        if len(cells) != width:
            raise InputError(f"{place}: it has {len(cells)} items, but the first row has {width}.")
        point = tuple(coordinate(cell, place) for cell in cells[:-1])
        if point in seen:
            raise InputError(
                f"{place}: the point {pretty_point(point)} is given twice, first in "
                f"{seen[point].rpartition(', ')[2]}."
            )
        seen[point] = place
        if len(seen) > limits.POINTS_TO_LIST:
            raise LimitError(f"{place}: past the limit of {limits.POINTS_TO_LIST:,} points.")
        if (value := exact_or_outside(cells[-1], place)) is not None:
            values[point] = value
    return values


def from_callable(
    fn: Callable[[tuple[int, ...]], object],
    bounds: Bounds,
    where: Iterable[str] = (),
    convexity: str = "auto",
    goal: str | None = None,
) -> Function:
    """A Python function of a tuple of ints, asked only inside the bounds and conditions.

    Where the domain is too large to list, name the class in `convexity`; it is taken on trust.
    `fn` may return ``math.inf``, but a large problem needs its domain in `bounds` and `where`.

    >>> h = from_callable(lambda x: max(x) ** 2, bounds=[(0, 10**6)] * 3, convexity="L")
    >>> h((1, 5, 2))
    Fraction(25, 1)
    """
    return Oracle(fn, Domain(bounds, where), convexity).aimed(goal)


def require_function(function: object) -> Function:
    if not isinstance(function, Function):
        raise InputError(
            "Expected a function made by from_formula, from_table or from_callable, "
            f"found {quoted(type(function).__name__)}."
        )
    return function
