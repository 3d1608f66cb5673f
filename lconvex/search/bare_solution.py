"""What a search found, and what follows from it at once. The report is written from this."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind
from lconvex.functions.reading.constraints import the_only
from lconvex.functions.signs import Goal
from lconvex.numbers.arithmetic import Number
from lconvex.search.certificate import Certificate, MixedCertificate
from lconvex.search.steps import Mixture, Step
from lconvex.search.words import Words


@dataclass(frozen=True, repr=False)
class BareSolution:
    """A `Solution` without its proof and its printing."""

    status: Literal["optimal", "infeasible"]
    convexity: Kind
    x: tuple[Fraction, ...] | None
    value: Fraction | None
    multiplier: Fraction | None
    steps: tuple[Step, ...]
    certificate: Certificate | MixedCertificate
    method: str
    trusted: bool  # whether the class was taken on trust
    rounds: int
    sfm_calls: int
    oracle_calls: int
    function: Function = field(compare=False)
    weights: tuple[Number, ...] | None
    budget: Number | None
    constraints: tuple[Constraint, ...] = ()
    exact: bool = True
    error: Fraction = Fraction(0)

    @property
    def goal(self) -> Goal:
        return self.function.goal

    @property
    def multipliers(self) -> tuple[Fraction, ...] | None:
        """For each constraint, the slope of the optimal value in its right side."""
        if self.x is None:
            return None
        return self.certificate.mixed().multipliers[: len(self.constraints)]

    @property
    def mixture(self) -> Mixture | None:
        """The lattice points that x mixes, each with its share."""
        if self.x is None:
            return None
        return tuple(part for part in self.certificate.mixed().mixture if part.share)

    @property
    def clash(self) -> tuple[int, ...]:
        """The indices of constraints that no point meets together. Any fewer of them can be met."""
        proof = self.certificate.mixed()
        return () if proof.is_feasible else tuple(k for k, m in enumerate(proof.multipliers) if m)

    @property
    def has_several(self) -> bool:
        return len(self.constraints) > 1

    @property
    def algorithm(self) -> str:
        """A title for a problem that has none."""
        return "Cutting planes" if self.has_several else "Algorithm BS"

    @property
    def segment(self) -> Certificate:
        """The certificate, where there is at most one constraint."""
        assert isinstance(self.certificate, Certificate)
        return self.certificate

    @property
    def constraint(self) -> Constraint:
        given = the_only(self.constraints, self.function.dimension)
        if self.weights is None or self.budget is None:
            return given
        return Constraint(self.weights, self.budget, name=given.name)

    @property
    def inequality(self) -> Constraint:
        """The side of the constraint that x keeps to in the search."""
        return self.constraint.on_side(self.segment.side)

    @property
    def words(self) -> Words:
        if self.has_several:
            return Words(self.function)
        return Words(self.function, self.constraint, self.segment.side)

    @property
    def posed(self) -> tuple[Constraint, ...]:
        """The constraints that the certificate is about, where 0 ≤ 0 stands in for none."""
        return self.constraints if self.has_several else (self.constraint,)
