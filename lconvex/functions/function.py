"""Functions on the integer lattice: from a formula, a table or a callable."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, Never, TypeAlias, TypeVar, cast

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
from lconvex.functions.expression import UndefinedError, variables_of, walk
from lconvex.functions.names import Names
from lconvex.functions.naming import find_names
from lconvex.functions.parser import parse_formula
from lconvex.functions.source import Source
from lconvex.functions.terms import Terms, split_terms
from lconvex.functions.tokens import UnknownWordError
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.reading import as_list, coordinate, exact_or_outside, exact_vector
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


def finite(value: Number | None) -> Number:
    """The value at a point that lies in the domain, unless a class taken on trust was false."""
    if value is None:
        raise broken_trust()
    return value


class Function:
    """A function from Zⁿ to the rationals and +∞, with a bounded domain.

    Make one with `from_formula`, `from_table` or `from_callable`, and call it with a point. Its
    public attributes are ``dimension``, ``variables`` (their names), ``bounds`` and ``convexity``
    (the class that was named).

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
        # Other ways to read the table that it came from. One that does not fit raises InputError.
        self.other_layouts: dict[str, Callable[[], Function]] = {}
        self._derived: dict[object, Any] = {}

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(map(self.names.typed, range(self.dimension)))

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
        return math.inf if value is None else Fraction(value)

    def __repr__(self) -> str:
        return f"<lconvex.Function of {count(self.dimension, 'variable')}>"

    def table(self) -> dict[tuple[int, ...], Fraction]:
        """Every point of the domain with its value, in lexicographic order.

        >>> from_formula("2x", bounds=[(0, 1)]).table()
        {(0,): Fraction(0, 1), (1,): Fraction(2, 1)}
        """
        return {point: Fraction(value) for point, value in self.values().items()}

    def at(self, point: Point) -> Number | None:
        """The value at a trusted tuple of ints, and None outside the domain."""
        return self._evaluate(point) if point in self.domain else None

    def values(self, most: int = limits.POINTS_TO_LIST) -> Values:
        """The listed domain, shared and not to be changed. Raises TooManyPointsError."""
        values = self.derived("values", lambda: self._list(most))
        if len(values) > most:
            raise TooManyPointsError(f"The domain is past the limit of {most:,} points to list.")
        return values

    def derived(self, key: object, compute: Callable[[], T]) -> T:
        """Remember something that follows from the function alone, for as long as it lives."""
        if key not in self._derived:
            self._derived[key] = compute()
        return cast(T, self._derived[key])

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
        self.tree = parse_formula(self.source, self.names)
        if "x[" in text and not self.names.given:
            self._require_known_base()
        self.terms()  # This finds faults in constants, such as 9^9^9^9, at once.

    def _require_known_base(self) -> None:
        """x[0] would show that indices count from 0, and x[n] that they count from 1."""
        used = {*variables_of(self.tree), *(i for form in self.domain.conditions for i, _ in form)}
        if re.search(r"x\[ *\d+ *\]", self.source.text) and self.dimension - 1 not in used:
            question = "does x[…] count from 0 or from 1? Write x1, x2, …, which count from 1."
            raise self.source.error(self.source.text.index("x["), question)

    def terms(self) -> Terms:
        """The formula term by term, shared and not to be changed."""
        try:
            return self.derived("terms", lambda: split_terms(self.tree, self.dimension))
        except UndefinedError as error:
            raise self.source.undefined(error) from None

    def _cost(self) -> int:
        return self.dimension + self.derived("nodes", lambda: sum(1 for _ in walk(self.tree)))

    def _evaluate(self, point: Point) -> Number:
        try:
            return self.tree.value(point)
        except UndefinedError as error:
            raise self.source.undefined(error, f" at x = {pretty_point(point)}") from None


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
        self._values = self._derived["values"] = dict(sorted(values.items()))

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
        try:
            return exact_or_outside(value, "")
        except InputError as error:
            raise type(error)(f"the callable at {pretty_point(point)}{error}") from None


def from_formula(
    formula: str,
    bounds: Bounds,
    where: Iterable[str] = (),
    convexity: str = "auto",
) -> Function:
    """A formula on the integer points of a box, cut by linear conditions.

    The variables are x1…xn, unless `bounds` is a mapping that names them.

    >>> f = from_formula("(x1-7)^2 + |x1-x2|", bounds=[(0, 8), (0, 8)], where=["x1 - x2 <= 4"])
    >>> f((6, 3)), f((6, 1))
    (Fraction(4, 1), inf)
    """
    conditions = read_conditions(where)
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
    return Table(read_rows(zip(places, rows, strict=True)), convexity, names)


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
) -> Function:
    """A Python function of a tuple of ints, asked only inside the bounds and conditions.

    Where the domain is too large to list, name the class in `convexity`; it is taken on trust.
    `fn` may return ``math.inf``, but a large problem needs its domain in `bounds` and `where`.

    >>> h = from_callable(lambda x: max(x) ** 2, bounds=[(0, 10**6)] * 3, convexity="L")
    >>> h((1, 5, 2))
    Fraction(25, 1)
    """
    return Oracle(fn, Domain(bounds, where), convexity)


def require_function(function: object) -> Function:
    if not isinstance(function, Function):
        raise InputError(
            "Expected a function made by from_formula, from_table or from_callable, "
            f"found {quoted(type(function).__name__)}."
        )
    return function
