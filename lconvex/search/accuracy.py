"""How far the value of a rounded function's answer can be from the optimum."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.convex.minimize.interface import BLUR, Minimizer
from lconvex.functions.constraint import Constraint, combined
from lconvex.functions.formula import Formula
from lconvex.functions.function import Function
from lconvex.functions.noise import listed_noise, local_noise
from lconvex.numbers.arithmetic import absolute, dot
from lconvex.numbers.rounding import PRINTED_DIGITS, rounded_up
from lconvex.search.certificate import MixedCertificate

_TERMS = 1000  # The noise in a formula's value allows for terms this many times its size.


def error_of(
    f: Function, searched: Minimizer, proof: MixedCertificate, constraints: Sequence[Constraint]
) -> Fraction:
    """The sum of what was moved, the noise, what the search may have missed, and the printing.

    `proof` is for these constraints, and for the cost that was minimized.
    """
    if f.is_exact or not proof.is_feasible:
        return Fraction(0)
    value = proof.level + dot(proof.multipliers, [c.budget for c in constraints])
    error = f.moved + Fraction(absolute(value), 10 ** (PRINTED_DIGITS - 1))
    ends = [z for z, _ in proof.mixture]
    if isinstance(f, Formula) and not searched.is_noisy:
        size = max(1, *(absolute(searched.cost(z)) for z in ends))
        return rounded_up(error + _TERMS * f.precision * size)
    if values := f.cost.listed():
        charge, noise = combined(constraints, proof.multipliers), listed_noise(f.cost)
        least = min(cost - charge.spending(z) for z, cost in values.items())
        return rounded_up(error + proof.level - least + max(noise[z] for z in ends))
    # No move gains more than its toll and the blur of α, and no point is more moves away than this.
    moves = sum(high - low for low, high in f.domain.box)
    toll = max(max(searched.noise(z), local_noise(f.at, z, f.precision)) for z in ends)
    return rounded_up(error + toll * (f.dimension + BLUR) * (moves + 1))
