"""The peer: the equivalent linear program, solved by HiGHS through SciPy."""

from __future__ import annotations

import time
from itertools import pairwise
from typing import Any

from scipy.optimize import linprog
from scipy.sparse import coo_array

from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.forms import Form, form_range, form_value
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, dot


class _Rows:
    def __init__(self) -> None:
        self.entries: list[tuple[float, int, int]] = []
        self.sides: list[float] = []

    def add(self, form: Form | list[tuple[int, Number]], side: Number) -> None:
        self.entries += [(float(c), len(self.sides), i) for i, c in form]
        self.sides.append(float(side))

    def matrix(self, columns: int) -> Any:
        if not self.sides:
            return None
        values, *places = zip(*self.entries, strict=True)
        return coo_array((values, tuple(places)), (len(self.sides), columns)).tocsr()


class LinearProgram:
    """A variable and a row for each hinge, a variable for each piece of a curved term, and for
    each product of two 0–1 variables a variable below both."""

    def __init__(self, problem: Problem) -> None:
        f = problem.function.cost
        if not isinstance(f, Formula) or f.terms().others:
            raise ValueError("Only sums of terms in one form, and products, have an LP here.")
        terms, box = f.terms(), f.domain.box
        costs: list[Number] = list(terms.linear)
        bounds: list[tuple[int, int | None]] = list(box)
        at_most, equal = _Rows(), _Rows()

        def column(cost: Number, most: int | None) -> int:
            costs.append(cost)
            bounds.append((0, most))
            return len(costs) - 1

        for given in problem.constraints:
            row = given.as_budget()
            weights = [(i, w) for i, w in enumerate(row.weights) if w]
            (equal if row.relation == "=" else at_most).add(weights, row.budget)
        for form, condition in f.domain.conditions.items():
            least, most = form_range(form, box)
            if condition.high < most:
                at_most.add(form, condition.high)
            if condition.low > least:
                at_most.add([(i, -c) for i, c in form], -condition.low)
        corner = [low for low, _ in box]
        constant = f.tree.value(corner) - dot(terms.linear, corner)
        for form, ridge in terms.ridges.items():
            constant -= ridge.at(int(form_value(form, corner)))
            if ridge.square or ridge.parts:
                low, high = form_range(form, box)
                heights = [ridge.at(t) for t in range(low, high + 1)]
                equal.add([*form, *((column(b - a, 1), -1) for a, b in pairwise(heights))], low)
                constant += heights[0]
            else:
                for knot, weight in ridge.hinges.items():
                    at_most.add([*form, (column(weight, None), -1)], knot)
        for pair, amount in terms.products.items():
            both = column(amount, 1)
            for i in pair:
                at_most.add([(both, 1), (i, -1)], 0)
        self.sign, self.constant = problem.function.sign, float(constant)
        self.unit = max(max(abs(float(cost)) for cost in costs) / 1e8, 1)  # HiGHS stalls on 10^15.
        self.arguments = {
            "c": [float(cost) / self.unit for cost in costs],
            "A_ub": at_most.matrix(len(costs)),
            "b_ub": at_most.sides,
            "A_eq": equal.matrix(len(costs)),
            "b_eq": equal.sides or None,
            "bounds": bounds,
        }

    def fastest(self) -> tuple[float, str, float]:
        """(seconds, method, value) of the faster method. The second stops once it has lost."""
        best = (120.0, "none", float("nan"))
        for name, method in (("interior point", "highs-ipm"), ("simplex", "highs-ds")):
            start = time.perf_counter()
            result = linprog(**self.arguments, method=method, options={"time_limit": best[0]})
            if result.status == 0:
                seconds = time.perf_counter() - start
                value = self.sign * (result.fun * self.unit + self.constant)
                best = min(best, (seconds, name, value))
        return best
