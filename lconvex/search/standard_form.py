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
from lconvex.functions.signs import Signs
from lconvex.search.certificate import Certificate, MixedCertificate
from lconvex.search.steps import Bisect, Infeasible, Mix, Prices, Probe, Ray, Secant, Start, Step


@dataclass(frozen=True)
class StandardForm:
    f: Function
    given: Constraint
    signs: Signs

    @staticmethod
    def of(f: Function, model: Model, given: Constraint) -> StandardForm:
        """Of an equation's two sides, only the one that shuts out f's own optimum can bind."""
        side = given.side
        if given.is_equation and given.excess(model.minimizer(given.weights).lowest(0)) < 0:
            side = -1
        return StandardForm(f, given, Signs(f.sign, side))

    @cached_property
    def constraint(self) -> Constraint:
        return self.given.on_side(self.signs.side).as_budget()

    def step(self, step: Step) -> Step:
        """Where the sign of α turns, the bracket's ends are swapped."""
        if isinstance(step, Infeasible):
            return replace(step, spending=self.signs.side * step.spending)
        if isinstance(step, Secant):
            return replace(step, alpha=self._alpha(step.alpha))
        if not isinstance(step, Start | Bisect) or step.mu is None or step.lambda_ is None:
            return step
        mu, lam = self.signs.ordered_by_price(self._alpha(step.mu), self._alpha(step.lambda_))
        if isinstance(step, Start):
            left, right = self.signs.ordered_by_price(step.mu_move, step.lambda_move)
            return replace(step, mu=mu, lambda_=lam, mu_move=left, lambda_move=right)
        alpha, end = self._alpha(step.alpha), self._alpha(step.end)
        return replace(step, mu=mu, lambda_=lam, alpha=alpha, end=end)

    def certificate(self, proof: Certificate) -> Certificate:
        side = self.signs.side
        if proof.multiplier is None:
            return replace(proof, level=side * proof.level, side=side)
        level = self.f.from_cost(proof.level)
        return replace(proof, multiplier=self._alpha(proof.multiplier), level=level, side=side)

    def _alpha(self, alpha: Fraction) -> Fraction:
        return self.f.outcome(self.signs.price * alpha)


@dataclass(frozen=True)
class LeastCost:
    """The way back for several constraints. Their search takes them as written, so only f turns."""

    f: Function

    def step(self, step: Step) -> Step:
        if isinstance(step, Mix):
            return replace(step, alphas=self._prices(step.alphas))
        if not isinstance(step, Probe):
            return step
        dual, value = (None if v is None else self.f.from_cost(v) for v in (step.dual, step.value))
        alphas = self._prices(step.alphas)
        if isinstance(step, Ray):  # A direction does not depend on the values.
            alphas = tuple(map(Fraction, alphas))
        return replace(
            step, alphas=alphas, dual=dual, bound=self.f.from_cost(step.bound), value=value
        )

    def certificate(self, proof: MixedCertificate) -> MixedCertificate:
        if not proof.is_feasible:
            return proof
        multipliers = self._prices(proof.multipliers)
        return replace(proof, multipliers=multipliers, level=self.f.from_cost(proof.level))

    def _prices(self, alphas: Prices) -> Prices:
        return tuple(map(self.f.from_cost, alphas))
