"""Proves that a function of one integer variable is convex on a range, however wide."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import pairwise
from math import comb

from lconvex import limits
from lconvex.functions.terms.atoms import ABS, EXP, Shape
from lconvex.functions.terms.splitting import Ridge
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    UndefinedError,
    Variable,
    affine,
    walk,
)
from lconvex.numbers import real
from lconvex.numbers.arithmetic import Number, fits


class CurvatureError(Exception):
    """No proof was found. `at` is an integer where the function bends down or has no value."""

    def __init__(self, at: int | None = None) -> None:
        self.at = at


def prove_convex(ridge: Ridge, low: int, high: int) -> None:
    """Returns only if the ridge has a value at each integer of the range, and is convex there."""
    pieces_convex = min(ridge.hinges.values(), default=0) >= 0
    if pieces_convex and ridge.square >= 0 and _convex_by_rule(ridge, low, high):
        return

    def at(t: int) -> Number:
        try:
            return ridge.at(t)
        except UndefinedError:
            raise CurvatureError(t) from None

    for t in (low, high, *(t for t in _poles(ridge) if low < t < high)):
        at(t)
    degrees = [_degree(part) for _, part in ridge.parts]
    if high - low > 64 and max(degrees, default=0) <= limits.DEGREE:
        # Between knots it is a polynomial, whose second difference is least at a turning point.
        knots = sorted({low, high, *(k for k in ridge.hinges if low < k < high)})
        suspects = set(knots[1:-1])
        for start, end in pairwise(knots):
            turns = _monotone_pieces(at, start, end - 2, 2, max([2, *degrees]))
            suspects.update(t + 1 for t in turns)
        for t in sorted(suspects):
            if _difference(at, t - 1, 2) < 0:
                raise CurvatureError(t)
        return
    most = limits.POINTS_TO_LIST
    before, last = at(low), at(min(low + 1, high))
    for t in range(low + 2, min(high, low + most) + 1):
        limits.checkpoint()
        value = at(t)
        if before + value < 2 * last:
            raise CurvatureError(t - 1)
        before, last = last, value
    if high - low > most:
        raise CurvatureError


def _poles(ridge: Ridge) -> Iterator[int]:
    """Where a linear factor or base is 0, and so the ridge may have no value."""
    for _, part in ridge.parts:
        for node in walk(part):
            for child in node.children() if isinstance(node, Product | Power) else ():
                if (linear := affine(child)) and linear[0]:
                    yield -linear[1] // linear[0][0]


def _difference(at: Callable[[int], Number], t: int, order: int) -> Number:
    total: Number = sum((-1) ** (order - k) * comb(order, k) * at(t + k) for k in range(order + 1))
    return total


def _monotone_pieces(
    at: Callable[[int], Number], low: int, high: int, order: int, degree: int
) -> list[int]:
    """Points of the range, between which a polynomial's difference of this order is monotone."""
    if high < low:
        return []
    points = {low, high}
    if order < degree - 1:
        inner = _monotone_pieces(at, low, high - 1, order + 1, degree)
        points.update(inner, (t + 1 for t in inner))
        for left, right in pairwise(inner):
            rising = _difference(at, left, order + 1) > 0
            if rising != (_difference(at, right, order + 1) > 0):
                while right - left > 1:
                    middle = (left + right) // 2
                    if rising == (_difference(at, middle, order + 1) > 0):
                        left = middle
                    else:
                        right = middle
                points.add(right)
    return sorted(points)


def _degree(node: Node) -> int:
    """A bound on the degree; past the highest one if the tree is not a polynomial."""
    if isinstance(node, Constant | Variable):
        return isinstance(node, Variable)
    degrees = [_degree(child) for child in node.children()]
    if isinstance(node, Sum):
        return max(degrees)
    if isinstance(node, Product) and not any(
        divides and degree for (divides, _), degree in zip(node.factors, degrees, strict=True)
    ):
        return sum(degrees)
    if isinstance(node, Power) and isinstance(node.exponent, Constant):
        power = node.exponent.number
        if power.denominator == 1 and power >= 0:
            return degrees[0] * power.numerator if power else degrees[0]
    return limits.DEGREE + 1


def _convex_by_rule(ridge: Ridge, low: int, high: int) -> bool:
    try:
        return all(_shape(part, low, high).times(c).convex for c, part in ridge.parts)
    except (CurvatureError, real.NoValueError):
        return False


def _shape(node: Node, low: int, high: int) -> Shape:
    if isinstance(node, Constant):
        return Shape(node.number, node.number, True, True)
    if isinstance(node, Variable):
        return Shape(low, high, True, True)
    parts = [_shape(child, low, high) for child in node.children()]
    if isinstance(node, Sum):
        parts = [part.times(c) for (c, _), part in zip(node.terms, parts, strict=True)]
        least, most = sum(p.low for p in parts), sum(p.high for p in parts)
        return Shape(least, most, all(p.convex for p in parts), all(p.concave for p in parts))
    if isinstance(node, Call):
        if (shape := node.atom.shape(parts)) is None:
            raise CurvatureError
        return shape
    if isinstance(node, Product):
        result = Shape(1, 1, True, True)
        for (divides, _), part in zip(node.factors, parts, strict=True):
            result = _product(result, _power(part, -1) if divides else part)
        return result
    if not isinstance(node, Power):
        raise CurvatureError
    base, exponent = parts
    if exponent.low != exponent.high:
        return _exponential(base, exponent)
    if exponent.low.denominator == 1:
        return _power(base, exponent.low.numerator)
    p = Fraction(exponent.low)
    return base.through(lambda t: real.power(t, p), convex=not 0 < p < 1, rising=p > 0)


def _exponential(base: Shape, exponent: Shape) -> Shape:
    if base.low != base.high or base.low <= 0:
        raise CurvatureError
    return EXP.shape([exponent.times(real.log(base.low))])


def _product(left: Shape, right: Shape) -> Shape:
    corners = [a * b for a in (left.low, left.high) for b in (right.low, right.high)]
    if not all(map(fits, corners)):
        raise CurvatureError
    if left.low == left.high:
        return right.times(left.low)
    if right.low == right.high:
        return left.times(right.low)
    return Shape(min(corners), max(corners), False, False)


def _power(base: Shape, power: int) -> Shape:
    ends = (Fraction(base.low), Fraction(base.high))
    bits = max(max(end.numerator.bit_length(), end.denominator.bit_length()) for end in ends)
    if bits * abs(power) > 3 * limits.DIGITS or (power < 0 and base.low <= 0 <= base.high):
        raise CurvatureError
    if power in (0, 1):
        return base if power else Shape(1, 1, True, True)
    if base.low < 0:
        if power % 2 == 0:
            return _power(ABS.shape([base]), power)
        if base.high <= 0:
            return _power(base.times(-1), power).times(-1)
        return Shape(ends[0] ** power, ends[1] ** power, False, False)
    least, most = sorted(end**power for end in ends)
    return Shape(least, most, base.convex if power > 0 else base.concave, least == most)
