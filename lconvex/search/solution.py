"""The answer to a problem."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from lconvex.console import for_console
from lconvex.functions.arrays.expression import Expression, value_at
from lconvex.functions.constraint import Constraint, constraint_names
from lconvex.functions.function import Function, Kind
from lconvex.functions.oracle import ON_TRUST
from lconvex.functions.reading.constraints import the_only
from lconvex.functions.signs import Goal
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import text
from lconvex.proof.answer_json import evidence_json
from lconvex.proof.checker import check_claim
from lconvex.proof.claim import Claim, Evidence, NotProvedError
from lconvex.search.certificate import Certificate, MixedCertificate
from lconvex.search.duals.evidence import evidence_for
from lconvex.search.report import html_report, summary, text_report
from lconvex.search.steps import Mixture, Step
from lconvex.search.words import Words


@dataclass(frozen=True, repr=False)
class Solution:
    """What `solve` returns. ``x``, ``value`` and ``multiplier`` are None if it is infeasible.

    ``multiplier`` is also None unless there is just one constraint. ``weights`` and ``budget`` are
    those of a single ``<=``. Unless it is ``exact``, ``error`` bounds how far ``value`` is from
    the optimum.
    """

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

    @cached_property
    def evidence(self) -> Evidence:
        """It is made only when it is asked for."""
        return evidence_for(self.function, self.posed, self.certificate.mixed())

    def claim(self) -> Claim:
        """Raises NotProvedError if the answer and its certificate disagree."""
        proof = self.certificate.mixed()
        numbers = [self.x is not None, self.value is not None, self.status == "optimal"]
        if numbers != [proof.is_feasible] * 3:
            raise NotProvedError("its status is not that of its certificate")
        is_priced = proof.is_feasible and not self.has_several and self.constraint.is_given
        if self.multiplier != (proof.multipliers[0] if is_priced else None):
            raise NotProvedError("its multiplier is not that of its certificate")
        return Claim(
            kind=self.convexity,
            goal=self.goal,
            x=self.x,
            value=self.value,
            multipliers=proof.multipliers,
            mixture=proof.mixture,
            level=proof.level,
            error=0 if self.exact else self.error,
            evidence=self.evidence,
        )

    def value_of(self, expression: Expression) -> Any:
        """A linear expression of the function's `variables` at x*, as Fractions in its shape."""
        return value_at(expression, self.function.names.arrays, self.x)

    def verify(self) -> bool:
        """Whether a checker that runs no minimizer proves it. `lconvex.verify` also says why."""
        try:
            return check_claim(self.claim(), self.function, self.posed).holds
        except NotProvedError:
            return False

    def to_json(self) -> dict[str, Any]:
        """What ``lconvex solve --json`` prints."""
        result: dict[str, Any] = {"status": self.status, "convexity": self.convexity}
        if self.x is not None and self.value is not None:
            result |= {"x": [text(c) for c in self.x], "value": text(self.value)}
            if self.multiplier is not None:
                result["multiplier"] = text(self.multiplier)
            result["multipliers"] = [text(price) for price in self.multipliers or ()]
        if self.has_several:
            names = result["constraints"] = constraint_names(self.constraints)
            if self.clash:
                result["clash"] = [names[k] for k in self.clash]
        if not self.constraints:
            result["note"] = self.words.no_constraint
        if self.function.names.given:
            result["variables"] = list(self.function.variables)
        proof = evidence_json(self.evidence)
        if self.x is not None and not self.exact:  # Elsewhere they are rounded.
            proof["multipliers"] = [text(Fraction(a)) for a in self.certificate.mixed().multipliers]
        return result | {
            "goal": self.goal,
            "exact": self.exact,
            "error": text(self.error),
            "steps": [step.to_json() for step in self.steps],
            "certificate": self.certificate.to_json(),
            "proof": proof,
            "method": self.method,
            "trusted": self.trusted,
            "rounds": self.rounds,
            "sfm_calls": self.sfm_calls,
            "oracle_calls": self.oracle_calls,
        }

    def __repr__(self) -> str:
        trust = f", {ON_TRUST}" if self.trusted else ""
        return for_console(f"<lconvex.Solution: {summary(self)}{trust}>")

    def __str__(self) -> str:
        return for_console(text_report(self))

    def _repr_html_(self) -> str:
        return html_report(self)
