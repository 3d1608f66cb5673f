"""A function's values as a table, for pencil and paper."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable

from lconvex.boards.scene import Listing
from lconvex.functions.box import bounding_box, box_size
from lconvex.functions.function import Function, Values
from lconvex.functions.names import Names
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, pretty

_MOST_ROWS, _MOST_COLUMNS, _MOST_CHARACTERS_ACROSS = 30, 15, 100


def value_listing(
    values: Values,
    variables: Names,
    outside: float = math.inf,
    *,
    title: str = "Values of f",
    number: Callable[[Number], str] = lambda value: brief(value, 8),
) -> Listing:
    """A row for each choice of the other coordinates, and a column for each value of the last."""
    *sides, last = (range(low, high + 1) for low, high in bounding_box(values))
    names = [variables.shown(i) for i in range(len(sides) + 1)]
    head = [", ".join(names[:-1]), f"{names[-1]} = {pretty(last[0])}", *map(pretty, last[1:])]

    def cell(z: Point) -> str:
        return number(values[z]) if z in values else pretty(outside)

    rows = [
        [", ".join(map(pretty, start)), *(cell((*start, c)) for c in last)]
        for start in itertools.product(*sides)
    ]
    return Listing(title, head, rows)


def printed_values(f: Function, values: Values) -> Listing | None:
    """With every value in full, if that fits on a page."""
    *sides, (low, high) = bounding_box(values)
    if box_size(sides) > _MOST_ROWS or high - low >= _MOST_COLUMNS:
        return None
    listing = value_listing(values, f.names, f.sign * math.inf, number=lambda v: brief(v, 60))
    across = sum(
        max(map(len, column)) + 2 for column in zip(listing.head, *listing.rows, strict=True)
    )
    return listing if across <= _MOST_CHARACTERS_ACROSS else None
