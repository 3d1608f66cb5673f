"""Why an answer is right: its certificate. `proof/` checks one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

from lconvex.convex.minimize.interface import Minimizer
from lconvex.functions.constraint import Constraint, combined
from lconvex.numbers.arithmetic import Point, dot, to_integers
from lconvex.numbers.writing import text
from lconvex.proof.answer_json import SPENDING_KEYS
from lconvex.search.algorithm import chord_slope, level
from lconvex.search.several.tilts import Tilts
from lconvex.search.steps import (
    Clash,
    Infeasible,
    Intersect,
    Minimize,
    Mix,
    Mixture,
    Prices,
    Share,
    Step,
    as_json,
)


@dataclass(frozen=True)
class MixedCertificate:
    """Why the answer is right, for any number of constraints.

    Each point of ``mixture`` minimizes f − Σ α_k*·⟨w_k,·⟩ for these ``multipliers``, at the value
    ``level``. So no feasible point costs less than level + Σ α_k*·β_k. The mixture is feasible, and
    just meets each constraint whose multiplier is not 0, so it costs exactly that.

    Unless it ``is_feasible``, the constraints times the multipliers add up to one budget,
    Σ m_k·⟨w_k,x⟩ ≤ Σ m_k·β_k. The mixture is then a point that spends least of that, and ``level``
    is what it spends, which is too much.
    """

    multipliers: Prices
    mixture: Mixture
    level: Fraction
    is_feasible: bool = True

    def mixed(self) -> MixedCertificate:
        return self

    def to_json(self) -> dict[str, Any]:
        found = {"multipliers": as_json(self.multipliers)}
        if self.is_feasible:
            return found | {"mixture": as_json(self.mixture), "level": text(self.level)}
        return found | {"z": list(self.mixture[0].z), "least_spending": text(self.level)}


@dataclass(frozen=True)
class Certificate:
    """Why the answer is right (Proposition 3.1 and Theorem 3.2).

    The lattice points ``x`` and ``y`` both minimize f − α*⟨w,·⟩, at the value ``level``. So no
    feasible point costs less than level + α*·β, and x* = x + share·(y − x) costs exactly that.

    For an infeasible problem, ``x`` and ``y`` are a point that spends least, ``level`` is what it
    spends, and ``multiplier`` is None.

    All signs are the user's. ``side`` is −1 where the search kept ⟨w,x⟩ ≥ β, and then an
    infeasible problem's point spends most.
    """

    multiplier: Fraction | None
    x: Point
    y: Point
    share: Fraction
    level: Fraction
    side: int = field(default=1, repr=False)

    def mixed(self) -> MixedCertificate:
        """The same proof, in the form that holds for any number of constraints."""
        if self.multiplier is None:
            side, whole = Fraction(self.side), (Share(self.x, Fraction(1)),)
            return MixedCertificate((side,), whole, side * self.level, is_feasible=False)
        mixture = (Share(self.x, 1 - self.share), Share(self.y, self.share))
        return MixedCertificate((self.multiplier,), mixture, self.level)

    def to_json(self) -> dict[str, Any]:
        if self.multiplier is None:
            return {"z": list(self.x), SPENDING_KEYS[self.side]: text(self.level)}
        numbers = {"multiplier": self.multiplier, "share": self.share, "level": self.level}
        return {"x": list(self.x), "y": list(self.y), **{k: text(v) for k, v in numbers.items()}}


def certificate_of(f: Minimizer, constraint: Constraint, last: Step) -> Certificate:
    """For a search in the paper's form."""
    if isinstance(last, Infeasible):
        return Certificate(None, last.z, last.z, Fraction(0), last.spending)
    if isinstance(last, Minimize):
        return Certificate(Fraction(0), last.z, last.z, Fraction(0), Fraction(f.cost(last.z)))
    assert isinstance(last, Intersect)
    x, y = last.x, last.y
    alpha = chord_slope(f, x, y)  # Both are in Z(α*), so this is μ̂_x.
    share = Fraction(constraint.budget - f.spending(x), f.spending(y) - f.spending(x))
    return Certificate(alpha, x, y, share, Fraction(level(f, x, alpha)))


def mixed_certificate_of(tilts: Tilts, last: Step) -> MixedCertificate:
    """For a search that minimizes."""
    if isinstance(last, Clash):
        spent = combined(tilts.constraints, last.factors).spending(last.z)
        whole = (Share(last.z, Fraction(1)),)
        return MixedCertificate(last.factors, whole, Fraction(spent), is_feasible=False)
    assert isinstance(last, Mix)
    z = last.mixture[0].z
    charge = dot(last.alphas, [c.spending(z) for c in tilts.constraints])
    return MixedCertificate(last.alphas, last.mixture, Fraction(tilts.f.cost(z) - charge))


class Optimum(NamedTuple):
    """All three are None if the problem is infeasible."""

    x: tuple[Fraction, ...] | None = None
    value: Fraction | None = None
    multipliers: Prices | None = None


def answer_of(proof: MixedCertificate, constraints: Sequence[Constraint]) -> Optimum:
    """What the certificate claims."""
    if not proof.is_feasible:
        return Optimum()
    value = proof.level + dot(proof.multipliers, [c.budget for c in constraints])
    return Optimum(mixed_point(proof.mixture), value, proof.multipliers[: len(constraints)])


def mixed_point(mixture: Mixture) -> tuple[Fraction, ...]:
    points, shares = zip(*mixture, strict=True)
    whole, unit = to_integers(shares)
    mix = cache(lambda column: Fraction(dot(whole, column), unit))  # Most coordinates repeat.
    return tuple(map(mix, zip(*points, strict=True)))
