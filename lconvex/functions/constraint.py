"""The constraint ⟨w,x⟩ ≤ β. Public functions take its weights and budget, and make one at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from lconvex.numbers.arithmetic import Number, dot, ratio, to_integers
from lconvex.numbers.reading import exact, exact_vector


@dataclass(frozen=True)
class Constraint:
    """A point is feasible if it spends no more than the budget.

    >>> gas = Constraint.read([2, "1/2"], 5, dimension=2)
    >>> gas.spending((2, 3)), gas.excess((2, 3)), gas.allows((2, 2))
    (Fraction(11, 2), Fraction(1, 2), True)
    """

    weights: tuple[Number, ...]
    budget: Number

    @staticmethod
    def read(weights: object, budget: object, dimension: int) -> Constraint:
        return Constraint(exact_vector(weights, dimension, "weights"), exact(budget, "budget"))

    @property
    def has_hyperplane(self) -> bool:
        """If all weights are 0, every point is feasible, or none is."""
        return any(self.weights)

    def spending(self, point: Sequence[Number]) -> Number:
        integers, unit = self._as_integers
        return ratio(dot(integers, point), unit)

    def excess(self, point: Sequence[Number]) -> Number:
        return self.spending(point) - self.budget

    def allows(self, point: Sequence[Number]) -> bool:
        return self.spending(point) <= self.budget

    def lagrangian(self, point: Sequence[Number], cost: Number, alpha: Number) -> Number:
        """cost + α(β − ⟨w,point⟩), as in (3.1)."""
        return cost - alpha * self.excess(point)

    @cached_property
    def _as_integers(self) -> tuple[list[int], int]:
        return to_integers(self.weights)
