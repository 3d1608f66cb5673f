"""How far the value of a rounded function's answer can be from the optimum."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.convex.minimize.interface import Minimizer
from lconvex.functions.constraint import Constraint, combined
from lconvex.functions.function import Function
from lconvex.functions.representations.formula import Formula
from lconvex.numbers.arithmetic import dot
from lconvex.numbers.rounding import rounded_up
from lconvex.proof.allowance import missed_at_most, noise_of, printing
from lconvex.search.certificate import MixedCertificate


def error_of(
    f: Function, searched: Minimizer, proof: MixedCertificate, constraints: Sequence[Constraint]
) -> Fraction:
    """The sum of what was moved, the noise, what the search may have missed, and the printing.

    `proof` is for these constraints, and for the cost that was minimized.
    """
    if f.is_exact or not proof.is_feasible:
        return Fraction(0)
    value = proof.level + dot(proof.multipliers, [c.budget for c in constraints])
    error, ends = f.moved + printing(value), [z for z, _ in proof.mixture]
    noise = max(noise_of(f, z, is_noisy=searched.is_noisy) for z in ends)
    if isinstance(f, Formula) and not searched.is_noisy:
        return rounded_up(error + noise)
    if values := f.cost.listed():
        charge = combined(constraints, proof.multipliers)
        least = min(cost - charge.spending(z) for z, cost in values.items())
        return rounded_up(error + noise + proof.level - least)
    return rounded_up(error + missed_at_most(f, max(noise, *map(searched.noise, ends))))
