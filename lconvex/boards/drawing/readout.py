"""What pointing at a point tells about it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping, Sequence
from typing import cast

from lconvex.boards.scene import Reading, Readout
from lconvex.boards.text.formulas import totals_text
from lconvex.convex.geometry.polytope import Vector
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import pretty_point
from lconvex.search.words import Words

_MOST_TOTALS = 6


def value_at(f: Function, point: Vector, off_the_lattice: Number | None) -> Number | None:
    """f at a lattice point. Elsewhere only the view knows f̂."""
    is_whole = all(c.denominator == 1 for c in point)
    return f.at(tuple(map(int, point))) if is_whole else off_the_lattice


def readout_of(
    f: Function,
    constraints: Sequence[Constraint] = (),
    between: Mapping[Vector, Number] | None = None,
    in_full: Callable[[Vector], Vector] = tuple,
) -> Readout:
    """`between` holds f̂ at the marked points that are off the lattice.

    `in_full` adds the coordinates that a window does not draw. A mark may also stand for a
    `Reading`, which is then what pointing at it tells.
    """

    def read(subject: Hashable) -> Reading:
        if isinstance(subject, Reading):
            return subject
        drawn = cast(Vector, subject)
        point = in_full(drawn)
        cost = value_at(f, point, (between or {}).get(drawn))
        if cost is None:
            return Reading(pretty_point(point))
        spending = only.spending(point) if only and only.is_given else None
        totals = totals_text(constraints, point) if 1 < len(constraints) <= _MOST_TOTALS else []
        return Reading(pretty_point(point), f.outcome(cost), spending, tuple(totals))

    only = constraints[0] if len(constraints) == 1 else None
    words = Words(f, only)
    return Readout(read, words.cost, words.spending)
