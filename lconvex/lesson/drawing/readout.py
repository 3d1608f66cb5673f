"""What pointing at a point tells about it."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import cast

from lconvex.convex.geometry.polytope import Vector
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.lesson.scene import Reading, Readout
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import pretty_point
from lconvex.search.words import Words


def readout_of(
    f: Function,
    constraint: Constraint | None = None,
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
        if all(c.denominator == 1 for c in point):
            cost = f.at(tuple(map(int, point)))
        else:
            cost = (between or {}).get(drawn)
        if cost is None:
            return Reading(pretty_point(point))
        spending = constraint.spending(point) if constraint and constraint.is_given else None
        return Reading(pretty_point(point), f.outcome(cost), spending)

    words = Words(f, constraint)
    return Readout(read, words.cost, words.spending)
