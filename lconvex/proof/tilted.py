"""The function whose lowest point an answer claims to know."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from lconvex import limits
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Number, Point, dot, ratio
from lconvex.numbers.ratios import Ratios


@dataclass(frozen=True)
class Tilted:
    """cost − ⟨prices,·⟩. If it `is_flat`, the cost is 0 on its domain."""

    cost: Function
    prices: Ratios
    is_flat: bool

    @staticmethod
    def of(
        f: Function,
        constraints: Sequence[Constraint],
        multipliers: Sequence[Number],
        *,
        is_flat: bool = False,
    ) -> Tilted:
        """From the user's signs. A flat one is what the constraints, added up, spend."""
        prices, sign = Ratios.zeros(f.dimension), -1 if is_flat else f.sign
        for constraint, alpha in zip(constraints, multipliers, strict=True):
            prices += Ratios.of(constraint.weights).times(sign * alpha)
        return Tilted(f.cost, prices, is_flat)

    def at(self, z: Point) -> Number | None:
        limits.checkpoint()
        value = self.cost.at(z)
        return None if value is None else self.of_value(z, value)

    def of_value(self, z: Point, value: Number) -> Number:
        whole, unit = self._whole_prices
        return ratio((0 if self.is_flat else value * unit) - dot(whole, z), unit)

    @cached_property
    def _whole_prices(self) -> tuple[list[int], int]:
        whole, unit = self.prices.as_integers()
        return whole.tolist(), unit
