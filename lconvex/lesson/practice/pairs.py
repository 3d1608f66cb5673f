"""How a pair of points fares under the inequality of a class."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import TypeAlias

from lconvex.convex.geometry.moves import exchanged
from lconvex.convex.recognition.verdict import Witness, witness_for
from lconvex.functions.function import Function, Kind
from lconvex.lesson.practice.pen import FRACTIONS
from lconvex.numbers.arithmetic import Number, Point

Pair: TypeAlias = tuple[Point, Point]


def witness_of(
    f: Function, kind: Kind, first: Sequence[Number], second: Sequence[Number]
) -> Witness | None:
    """The witness that the two points make, in either order."""
    passes = _passes(tuple(map(int, first)), tuple(map(int, second)))
    return next(filter(None, (witness_for(f, kind, *one) for one in passes)), None)


def _passes(a: Point, b: Point) -> list[tuple[Point, Point, int]]:
    """Who gives, who takes, and a coordinate in which the giver has more."""
    return [(x, y, i) for x, y in ((a, b), (b, a)) for i in range(len(a)) if x[i] > y[i]]


def _total(f: Function, pair: Pair) -> Number:
    return sum(f.values()[z] for z in pair)


def _rival(f: Function, kind: Kind, a: Point, b: Point) -> Pair:
    """The pair that must cost no more than a and b, which lie in a box."""
    if kind == "L":
        sums = [p + q for p, q in zip(a, b, strict=True)]
        return tuple((s + 1) // 2 for s in sums), tuple(s // 2 for s in sums)

    def cheapest(x: Point, y: Point, i: int) -> Pair:
        back = [None, *(j for j in range(len(x)) if x[j] < y[j])]
        pairs = ((exchanged(x, i, j), exchanged(y, j, i)) for j in back)
        return min(pairs, key=lambda pair: _total(f, pair))

    return max((cheapest(*one) for one in _passes(a, b)), key=lambda pair: _total(f, pair))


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
