"""The answer to a problem."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

from lconvex.console import for_console
from lconvex.functions.arrays.expression import Expression, value_at
from lconvex.functions.constraint import constraint_names
from lconvex.functions.representations.oracle import ON_TRUST
from lconvex.numbers.writing import text
from lconvex.proof.answer_json import evidence_json
from lconvex.proof.checker import check_claim
from lconvex.proof.claim import Claim, Evidence, NotProvedError
from lconvex.search.bare_solution import BareSolution
from lconvex.search.duals.evidence import evidence_for
from lconvex.search.report import html_report, summary, text_report


@dataclass(frozen=True, repr=False)
class Solution(BareSolution):
    """What `solve` returns. ``x``, ``value`` and ``multiplier`` are None if it is infeasible.

    ``multiplier`` is also None unless there is just one constraint. ``weights`` and ``budget`` are
    those of a single ``<=``. Unless it is ``exact``, ``error`` bounds how far ``value`` is from
    the optimum.
    """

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
