"""One function under a price for each of several constraints. Their sum is one tilt."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction

import numpy as np

from lconvex.convex.minimize.interface import Minimizer, Model, Work
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, Point, ratio, to_integers
from lconvex.numbers.arrays import Array, dtype_for


class Tilts:
    """The functions f − Σ α_k·⟨w_k,·⟩, which are all of f's class."""

    def __init__(
        self,
        model: Model,
        constraints: Sequence[Constraint],
        sfm: str = "auto",
        report: Callable[[Work], None] | None = None,
    ) -> None:
        self.constraints, self._domain, self._sfm = constraints, model.flat(), sfm
        self.dimension = len(model.box)
        rows, self._units = zip(*(to_integers(c.weights) for c in constraints), strict=True)
        largest = [max(map(abs, row)) or 1 for row in rows]
        self._largest, self.sizes = max(largest), list(map(Fraction, largest, self._units))
        reach = self.dimension * max(max(-low, high, 1) for low, high in model.box)
        self._rows: Array = np.array(rows, dtype=dtype_for(self._largest * reach))
        self.f, self._flat = (m.minimizer([0] * self.dimension, sfm) for m in (model, self._domain))
        self._flat.work = self.f.work
        self._flat.report = self.f.report = report

    def domain_under(self, constraints: Sequence[Constraint]) -> Tilts:
        """With f left out, to ask only whether these can be met."""
        return Tilts(self._domain, constraints, self._sfm, self.f.report)

    def lowest(self, alphas: Sequence[Number]) -> Point:
        return self._lowest(self.f, alphas)

    def furthest(self, direction: Sequence[Number]) -> Point:
        """A point that is lowest under these prices if f is left out."""
        return self._lowest(self._flat, direction)

    def excess(self, z: Point) -> list[Number]:
        """⟨w_k,z⟩ − β_k for each constraint."""
        spent = (self._rows @ np.array(z, dtype=self._rows.dtype)).tolist()
        rows = zip(spent, self._units, self.constraints, strict=True)
        return [ratio(amount, unit) - c.budget for amount, unit, c in rows]

    def _lowest(self, minimizer: Minimizer, alphas: Sequence[Number]) -> Point:
        minimizer.work.rounds += 1
        minimizer.tick()
        prices, scale = to_integers(list(map(Fraction, alphas, self._units)))
        used = [k for k, price in enumerate(prices) if price]
        dtype = dtype_for(sum(map(abs, prices)) * self._largest)
        factors: Array = np.array([prices[k] for k in used], dtype=dtype)
        minimizer.reweigh((factors @ self._rows[used].astype(dtype)).tolist())
        return minimizer.lowest(Fraction(1, scale))
