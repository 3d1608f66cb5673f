"""How far rounding can put a right answer from the optimum. No stated error can widen that."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lconvex.convex.recognition.check import Finding
from lconvex.convex.recognition.witness_nearby.probed_values import BLUR
from lconvex.convex.recognition.witness_nearby.surroundings import Surroundings
from lconvex.functions.function import Function, finite
from lconvex.functions.noise import listed_noise, local_noise
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.arithmetic import Number, Point, absolute, dot
from lconvex.numbers.rounding import PRINTED_DIGITS

_TERMS = 1000  # The noise in a formula's value allows for terms this many times its size.


class Allowance(NamedTuple):
    noise: Number = 0  # in f at the mixture
    in_value: Number = 0  # between the stated value and that
    in_search: Number = 0  # by which a search may have missed the lowest point


def allowance(
    f: Function, finding: Finding, mixture: Sequence[tuple[Point, Number]], value: Number
) -> Allowance:
    """Each point counts by its share, so that an idle one with a huge value widens nothing."""
    if f.is_exact:
        return Allowance()
    points, shares = zip(*mixture, strict=True)
    noise = dot(shares, [noise_of(f, z, is_noisy=finding.allows_noise) for z in points])
    if not finding.allows_noise:
        return Allowance(noise, printing(value) + noise)
    near = Surroundings(f.cost, finding.kind)
    toll = max(noise, dot(shares, [local_noise(f.at, z, f.precision) for z in points]))
    widened = max(toll, dot(shares, list(map(near.noise_at, points))))
    in_value = printing(value) + BLUR * widened + missed_at_most(f, toll)
    return Allowance(noise, in_value, missed_at_most(f, widened))


def noise_of(f: Function, z: Point, *, is_noisy: bool) -> Number:
    """In its value at z. It `is_noisy` if its values may miss the class."""
    if isinstance(f, Formula) and not is_noisy:
        return _TERMS * f.precision * max(1, absolute(finite(f.at(z))))
    return listed_noise(f.cost)[z] if f.cost.listed() else local_noise(f.at, z, f.precision)


def missed_at_most(f: Function, toll: Number) -> Number:
    """No move gains more than its toll and the blur of α, and no point is more moves away."""
    moves = sum(high - low for low, high in f.domain.box)
    return toll * (f.dimension + BLUR) * (moves + 1)


def printing(number: Number) -> Fraction:
    """The most that is lost when it is printed."""
    return Fraction(absolute(number), 10 ** (PRINTED_DIGITS - 1))
