"""Any problem in the paper's form, and the way back to the user's signs.

The search minimizes sign·f subject to side·⟨w,x⟩ ≤ side·β. At the user's α = sign·side·α′, the
same points optimize f − α⟨w,·⟩, and α* is the slope of the user's value in the user's β.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from lconvex.convex.minimize.interface import Model
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.search.certificate import Certificate, MixedCertificate
from lconvex.search.steps import Bisect, Infeasible, Mix, Prices, Probe, Ray, Secant, Start, Step


@dataclass(frozen=True)
class StandardForm:
    f: Function
    given: Constraint
    side: int

    @staticmethod
    def of(f: Function, model: Model, given: Constraint) -> StandardForm:
        """Of an equation's two sides, only the one that shuts out f's own optimum can bind."""
        side = given.side
        if given.relation == "=" and given.excess(model.minimizer(given.weights).lowest(0)) < 0:
            side = -1
        return StandardForm(f, given, side)

    @cached_property
    def constraint(self) -> Constraint:
        return self.given.on_side(self.side).as_budget()

    @property
    def price(self) -> int:
        return self.f.sign * self.side

    def step(self, step: Step) -> Step:
        """Where the sign of α turns, the bracket's ends change places."""
        if isinstance(step, Infeasible):
            return replace(step, spending=self.side * step.spending)
        if isinstance(step, Secant):
            return replace(step, alpha=self._alpha(step.alpha))
        if not isinstance(step, Start | Bisect) or step.mu is None or step.lambda_ is None:
            return step
        mu, lam = (self._alpha(end) for end in (step.mu, step.lambda_)[:: self.price])
        if isinstance(step, Start):
            left, right = (step.mu_move, step.lambda_move)[:: self.price]
            return replace(step, mu=mu, lambda_=lam, mu_move=left, lambda_move=right)
        alpha, end = self._alpha(step.alpha), self._alpha(step.end)
        return replace(step, mu=mu, lambda_=lam, alpha=alpha, end=end)

    def certificate(self, proof: Certificate) -> Certificate:
        if proof.multiplier is None:
            return replace(proof, level=self.side * proof.level, side=self.side)
        level = self.f.outcome(self.f.sign * proof.level)
        return replace(proof, multiplier=self._alpha(proof.multiplier), level=level, side=self.side)

    def _alpha(self, alpha: Fraction) -> Fraction:
        return self.f.outcome(self.price * alpha)


@dataclass(frozen=True)
class LeastCost:
    """The way back for several constraints. Their search takes them as written, so only f turns."""

    f: Function

    def step(self, step: Step) -> Step:
        if isinstance(step, Mix):
            return replace(step, alphas=self._prices(step.alphas))
        if not isinstance(step, Probe):
            return step
        dual, value = (None if v is None else self._signed(v) for v in (step.dual, step.value))
        alphas = self._prices(step.alphas)
        if isinstance(step, Ray):  # A direction does not depend on the values.
            alphas = tuple(map(Fraction, alphas))
        return replace(step, alphas=alphas, dual=dual, bound=self._signed(step.bound), value=value)

    def certificate(self, proof: MixedCertificate) -> MixedCertificate:
        if not proof.is_feasible:
            return proof
        multipliers = self._prices(proof.multipliers)
        return replace(proof, multipliers=multipliers, level=self._signed(proof.level))

    def _prices(self, alphas: Prices) -> Prices:
        return tuple(map(self._signed, alphas))

    def _signed(self, number: Fraction) -> Fraction:
        return self.f.outcome(self.f.sign * number)
