"""How a pair of points fares under the inequality of a class."""

from __future__ import annotations

import itertools
from functools import partial
from typing import TypeAlias

from lconvex.boards.practice.pen import FRACTIONS
from lconvex.convex.recognition.verdict import handovers, rival_pairs
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Number, Point

Pair: TypeAlias = tuple[Point, Point]


def _total(f: Function, pair: Pair) -> Number:
    return sum(f.values()[z] for z in pair)


def _rival(f: Function, kind: Kind, a: Point, b: Point) -> Pair:
    """The pair that must cost no more than a and b, which lie in a box."""
    if kind == "L":
        return rival_pairs(kind, a, b)[0]
    total = partial(_total, f)
    return max((min(rival_pairs(kind, *one), key=total) for one in handovers(a, b)), key=total)


def tightest_pair(f: Function, kind: Kind) -> Pair:
    """The pair that passes by the least margin, of those that are not their own rivals."""
    margins = {
        pair: _total(f, pair) - _total(f, rival)
        for pair in itertools.combinations(f.values(), 2)
        if set(rival := _rival(f, kind, *pair)) != set(pair)
    }
    return min(margins, key=margins.__getitem__)


def closest_call(f: Function, kind: Kind, a: Point, b: Point) -> str:
    """The arithmetic of a pair that is no witness."""
    pen, rival = FRACTIONS, _rival(f, kind, a, b)

    def named(pair: Pair) -> str:
        return " and ".join(map(pen.point, pair))

    def added(pair: Pair) -> str:
        first, second = (f.values()[z] for z in pair)
        return f"{pen(first)} + {pen.operand(second)}"

    total = _total(f, (a, b))
    own = f"{named((a, b))} cost {added((a, b))} {pen.equals(total)}."
    lead = "Their rounded midpoints are" if kind == "L" else "The hardest unit to pass leaves"
    if set(rival) == {a, b}:
        return f"{own} {lead} the same two points."
    compared = pen.compared(_total(f, rival), total)
    tie = " too" if _total(f, rival) == total else ""
    return f"{own} {lead} {named(rival)}, which cost {added(rival)} {compared}{tie}."
