"""How far the value of a rounded function's answer can be from the optimum."""

from __future__ import annotations

from fractions import Fraction

from lconvex.convex.minimize.interface import Minimizer
from lconvex.functions.formula import Formula
from lconvex.functions.function import Function
from lconvex.functions.noise import listed_noise, local_noise
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.rounding import PRINTED_DIGITS, rounded_up
from lconvex.search.certificate import Certificate

_TERMS = 1000  # The noise in a formula's value allows for terms this many times its size.


def error_of(f: Function, searched: Minimizer, proof: Certificate, value: Number) -> Fraction:
    """The sum of what was moved, the noise, what the search may have missed, and the printing.

    `proof` is in the paper's form.
    """
    if f.is_exact or proof.multiplier is None:
        return Fraction(0)
    error = f.moved + Fraction(absolute(value), 10 ** (PRINTED_DIGITS - 1))
    ends = (proof.x, proof.y)
    if isinstance(f, Formula) and not searched.is_noisy:
        size = max(1, *(absolute(searched.cost(z)) for z in ends))
        return rounded_up(error + _TERMS * f.precision * size)
    if values := f.cost.listed():
        alpha, noise = proof.multiplier, listed_noise(f.cost)
        least = min(cost - alpha * searched.spending(z) for z, cost in values.items())
        return rounded_up(error + proof.level - least + max(noise[z] for z in ends))
    # No move gains more than its toll, and no point is further than this many moves away.
    moves = sum(high - low for low, high in f.domain.box)
    toll = max(max(searched.noise(z), local_noise(f.at, z, f.precision)) for z in ends)
    return rounded_up(error + toll * f.dimension * (moves + 1))
