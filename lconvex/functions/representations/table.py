"""A function given by its values."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.functions.box import bounding_box
from lconvex.functions.domain import Domain
from lconvex.functions.function import Function, Values, read_goal
from lconvex.functions.names import Names
from lconvex.functions.signs import GOALS
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.reading import (
    as_list,
    coordinate,
    exact_or_outside,
    is_minus_infinity,
)
from lconvex.numbers.rounding import precision_of
from lconvex.numbers.writing import count, pretty_point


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
    if goal is not None and GOALS[read_goal(goal)].sign < 0:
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
