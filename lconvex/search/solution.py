"""The answer to a problem."""

from __future__ import annotations

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal

from lconvex.console import for_console
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import text
from lconvex.search.certificate import Certificate, answer_of, certifies
from lconvex.search.report import html_report, summary, text_report
from lconvex.search.steps import Step


@dataclass(frozen=True, repr=False)
class Solution:
    """What `solve` returns. ``x``, ``value`` and ``multiplier`` are None if it is infeasible."""

    status: Literal["optimal", "infeasible"]
    convexity: Kind
    x: tuple[Fraction, ...] | None
    value: Fraction | None
    multiplier: Fraction | None
    steps: tuple[Step, ...]
    certificate: Certificate
    method: str
    trusted: bool  # whether the class was taken on trust
    rounds: int
    sfm_calls: int
    oracle_calls: int
    function: Function = field(compare=False)
    weights: tuple[Number, ...]
    budget: Number

    @property
    def constraint(self) -> Constraint:
        return Constraint(self.weights, self.budget)

    def verify(self) -> bool:
        """Check the certificate again from the function, with one fresh minimization."""
        proof = self.certificate
        claimed = (self.x, self.value, self.multiplier)
        if claimed != answer_of(proof, self.constraint):
            return False
        return certifies(proof, self.function, self.constraint)

    def to_json(self) -> dict[str, Any]:
        """What ``lconvex solve --json`` prints."""
        result: dict[str, Any] = {"status": self.status, "convexity": self.convexity}
        if self.x is not None and self.value is not None and self.multiplier is not None:
            result["x"] = [text(c) for c in self.x]
            result |= {"value": text(self.value), "multiplier": text(self.multiplier)}
        return result | {
            "steps": [step.to_json() for step in self.steps],
            "certificate": self.certificate.to_json(),
            "method": self.method,
            "trusted": self.trusted,
            "rounds": self.rounds,
            "sfm_calls": self.sfm_calls,
            "oracle_calls": self.oracle_calls,
        }

    def __repr__(self) -> str:
        return for_console(f"<lconvex.Solution: {summary(self)}>")

    def __str__(self) -> str:
        return for_console(text_report(self))

    def _repr_html_(self) -> str:
        return html_report(self)
