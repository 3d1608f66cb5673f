"""A linear constraint on the real point x*: ⟨w,x⟩ ≤ β, ⟨w,x⟩ ≥ β or ⟨w,x⟩ = β."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from lconvex.functions.signs import RELATIONS, Relation, Rule
from lconvex.numbers.arithmetic import Number, dot, ratio, to_integers
from lconvex.numbers.reading import exact, exact_vector


@dataclass(frozen=True)
class Constraint:
    """Whatever the relation, the code calls ⟨w,x⟩ spending and β the budget, as the paper does.

    >>> gas = Constraint.read([2, "1/2"], 5, dimension=2)
    >>> gas.spending((2, 3)), gas.excess((2, 3)), gas.allows((2, 2))
    (Fraction(11, 2), Fraction(1, 2), True)
    """

    weights: tuple[Number, ...]
    budget: Number
    relation: Relation = "<="
    name: str = ""
    is_given: bool = field(default=True, repr=False)

    @staticmethod
    def read(weights: object, budget: object, dimension: int) -> Constraint:
        return Constraint(exact_vector(weights, dimension, "weights"), exact(budget, "budget"))

    @staticmethod
    def none(dimension: int) -> Constraint:
        """0 ≤ 0, which stands in where a problem has no constraint."""
        return Constraint((0,) * dimension, 0, is_given=False)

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
        return self.allows_spending(self.spending(point))

    def allows_spending(self, amount: Number) -> bool:
        return self.rule.holds(amount, self.budget)

    def allows_price(self, alpha: Number, sign: int) -> bool:
        """Whether α can be its multiplier, where sign·f is minimized."""
        return any(sign * side * alpha <= 0 for side in self.rule.sides)

    def lagrangian(self, point: Sequence[Number], cost: Number, alpha: Number) -> Number:
        """cost + α(β − ⟨w,point⟩), as in (3.1)."""
        return cost - alpha * self.excess(point)

    @property
    def rule(self) -> Rule:
        return RELATIONS[self.relation]

    @property
    def is_budget(self) -> bool:
        return self.rule.sides == (1,)

    @property
    def is_equation(self) -> bool:
        return len(self.rule.sides) == 2

    @property
    def side(self) -> int:
        """side·⟨w,x⟩ ≤ side·β is the paper's form of an inequality."""
        return self.rule.sides[0]

    def on_side(self, side: int) -> Constraint:
        """The inequality of this side, with the same w and β."""
        return replace(self, relation="<=" if side > 0 else ">=")

    def as_budget(self) -> Constraint:
        """An inequality in the paper's form."""
        if self.rule.has_ceiling:
            return self
        weights = tuple(-w for w in self.weights)
        return replace(self, weights=weights, budget=-self.budget, relation=self.rule.mirrored)

    @cached_property
    def _as_integers(self) -> tuple[list[int], int]:
        return to_integers(self.weights)


def combined(constraints: Sequence[Constraint], factors: Sequence[Number]) -> Constraint:
    """Σ factor·⟨w,x⟩ ≤ Σ factor·β.

    >>> combined([Constraint((1, 2), 9, ">="), Constraint((2, 3), 13)], [-2, 1])
    Constraint(weights=(0, -1), budget=-5, relation='<=', name='')
    """
    whole, unit = to_integers(factors)
    *weights, budget = (
        ratio(dot(whole, column), unit)
        for column in zip(*((*c.weights, c.budget) for c in constraints), strict=True)
    )
    return Constraint(tuple(weights), budget)


def constraint_names(constraints: Sequence[Constraint]) -> list[str]:
    """Each one's own name, with its number where it has none or shares it."""
    given = [c.name for c in constraints]
    return [
        name if name and given.count(name) == 1 else f"{name or 'constraint'} {number}"
        for number, name in enumerate(given, 1)
    ]
