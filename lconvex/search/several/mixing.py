"""The cheapest mixture of a few points that meets the constraints, by an exact simplex method.

    minimize Σ λ_j·f(z_j)  over λ ≥ 0,  with Σ λ_j = 1,  and Σ λ_j·(⟨w_k,z_j⟩ − β_k) ≤, ≥ or = 0.

Points come one at a time, and each solve goes on from the last basis. A row that the first point
breaks starts with an artificial column, which never comes back once it has left. After a pivot that
gains nothing, Bland's rule chooses, so no basis repeats. The inverse of the basis is kept as
integers over its determinant (Edmonds' pivots).
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from lconvex import limits
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, Point, common_denominator, dot, to_integers
from lconvex.search.steps import Mixture, Prices, Share


class _SimplexColumn(NamedTuple):
    entries: list[int]  # for each constraint, and last for Σ λ
    cost: Number = 0
    point: Point | None = None  # A slack has none.


_ARTIFICIAL = -1  # instead of a column's number


class Mixtures:
    def __init__(self, constraints: Sequence[Constraint]) -> None:
        self._constraints = constraints
        self._units = [common_denominator([*c.weights, c.budget]) for c in constraints]
        self._size = len(constraints) + 1
        self._columns: list[_SimplexColumn] = []
        self._basis: list[int] = []
        self._inverse: list[list[int]] = []  # Its last column is the basic solution.
        self._determinant = 1

    def add(self, point: Point, cost: Number, excess: Sequence[Number]) -> None:
        """`excess` is ⟨w,point⟩ − β for each constraint."""
        entries = [int(e * unit) for e, unit in zip(excess, self._units, strict=True)]
        column = _SimplexColumn([*entries, 1], cost, point)
        if self._basis:
            self._columns.append(column)
        else:
            self._start(column)
        self._optimize()

    @property
    def is_feasible(self) -> bool:
        rows = zip(self._basis, self._inverse, strict=True)
        return not any(j == _ARTIFICIAL and row[-1] for j, row in rows)

    @property
    def value(self) -> Fraction:
        """The cost of the best mixture or, while none is feasible, how far the nearest misses."""
        duals, scale = self._duals()
        return Fraction(duals[-1], scale)

    def prices(self) -> Prices:
        """The α that makes the least f(z) − Σ α_k·(⟨w_k,z⟩ − β_k) of these points greatest.

        While no mixture is feasible there is no greatest, and this is a direction in which it
        rises without end.
        """
        duals, scale = self._duals()
        return tuple(Fraction(y * unit, scale) for y, unit in zip(duals, self._units, strict=False))

    def best(self) -> tuple[Fraction | None, Mixture]:
        """Its cost and its shares, if there is one."""
        return (self.value, self.shares()) if self.is_feasible else (None, ())

    def shares(self) -> Mixture:
        """Those above 0, which are at most one more than there are constraints."""
        rows = sorted(zip(self._basis, self._inverse, strict=True))
        points = [(self._columns[j].point, row[-1]) for j, row in rows if j != _ARTIFICIAL]
        return tuple(
            Share(z, Fraction(part, self._determinant)) for z, part in points if z and part
        )

    def _start(self, first: _SimplexColumn) -> None:
        """The first point has the whole share, and a slack or an artificial fills each row."""
        for k, constraint in enumerate(self._constraints):
            unit, room = [int(i == k) for i in range(self._size)], -first.entries[k]
            sign, basic = (1 if room >= 0 else -1), _ARTIFICIAL
            if not constraint.is_equation:
                side = constraint.side
                if side * room >= 0:
                    sign, basic = side, len(self._columns)
                self._columns.append(_SimplexColumn([side * entry for entry in unit]))
            self._basis.append(basic)
            self._inverse.append([sign * entry for entry in (*unit[:-1], room)])
        self._basis.append(len(self._columns))
        self._inverse.append([0] * (self._size - 1) + [1])
        self._columns.append(first)

    def _duals(self) -> tuple[list[Number], int]:
        """As integers, and their denominator. Until it is feasible, only artificials cost."""
        costs: list[Number] = [int(j == _ARTIFICIAL) for j in self._basis]
        if self.is_feasible:
            costs = [0 if j == _ARTIFICIAL else self._columns[j].cost for j in self._basis]
        whole, scale = to_integers(costs)
        duals = [dot(whole, column) for column in zip(*self._inverse, strict=True)]
        return duals, scale * self._determinant

    def _optimize(self) -> None:
        is_stalled = False
        while gains := self._gains():
            limits.checkpoint()
            entering = min(gains) if is_stalled else max(gains, key=gains.__getitem__)
            change = [int(dot(row, self._columns[entering].entries)) for row in self._inverse]
            leaving = self._leaving(change)
            is_stalled = not self._inverse[leaving][-1]
            self._pivot(leaving, change)
            self._basis[leaving] = entering

    def _gains(self) -> dict[int, Number]:
        """For each column that would lower the cost, how steeply."""
        (duals, scale), has_costs, gains = self._duals(), self.is_feasible, dict[int, Number]()
        for j, (entries, cost, _) in enumerate(self._columns):
            gain = dot(duals, entries) * cost.denominator
            if has_costs:
                gain -= cost.numerator * scale
            if gain > 0:
                gains[j] = gain // cost.denominator
        return gains

    def _leaving(self, change: Sequence[int]) -> int:
        """An artificial that has reached 0 must stay there, so it leaves on any change."""
        stays_at_zero = self.is_feasible
        rows = enumerate(zip(self._basis, self._inverse, change, strict=True))
        return min(
            (Fraction(row[-1], fall), j, k)
            for k, (j, row, fall) in rows
            if fall > 0 or (fall and j == _ARTIFICIAL and stays_at_zero)
        )[2]

    def _pivot(self, leaving: int, change: Sequence[int]) -> None:
        sign = 1 if change[leaving] > 0 else -1  # The determinant stays positive.
        lead, own = sign * change[leaving], [sign * entry for entry in self._inverse[leaving]]
        self._inverse = [
            [(lead * a - factor * b) // self._determinant for a, b in zip(row, own, strict=True)]
            for row, factor in zip(self._inverse, change, strict=True)
        ]
        self._inverse[leaving], self._determinant = own, lead
