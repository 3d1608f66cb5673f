"""The best lattice point under the budget, by branch and bound on the real optimum."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

from lconvex import limits
from lconvex.convex.geometry.polytope import between
from lconvex.convex.minimize.interface import Model
from lconvex.convex.recognition.classification import trusted_model
from lconvex.errors import InputError
from lconvex.functions.constraint import Constraint
from lconvex.functions.constraint_reading import constraints_of, the_only
from lconvex.functions.function import Function, finite, require_function
from lconvex.numbers.arithmetic import Point, absolute
from lconvex.numbers.reading import coordinate
from lconvex.search.accuracy import error_of
from lconvex.search.algorithm import search, secant_rounds
from lconvex.search.certificate import certificate_of
from lconvex.search.knapsack import best_by_table
from lconvex.search.standard_form import StandardForm

_NODES_BEFORE_TABLE = 50


@dataclass(frozen=True)
class IntegerSolution:
    """``x`` is the best lattice point found, ``value`` its cost, and none costs below ``bound``.

    ``status`` is "optimal" (then bound = value), "infeasible" (then the numbers are None), or
    "stopped" at the cap on nodes; under an equation, it may stop before it has any point.
    ``relaxation`` is the optimum over real x. ``exact`` and ``error`` are as in a `Solution`.
    """

    status: Literal["optimal", "infeasible", "stopped"]
    x: Point | None
    value: Fraction | None
    bound: Fraction | None
    relaxation: Fraction | None
    nodes: int
    exact: bool = field(default=True, repr=False)
    error: Fraction = field(default=Fraction(0), repr=False)


def solve_integer(
    function: Function,
    weights: Iterable[object] | None = None,
    budget: object = None,
    *,
    constraints: object = None,
    goal: str | None = None,
    max_nodes: int = limits.BRANCH_NODES,
) -> IntegerSolution:
    """Minimize f(x) subject to ⟨weights, x⟩ ≤ budget over lattice points.

    This holds the knapsack problem and is NP-hard, so it stops after `max_nodes` subproblems and
    reports the bounds that it has. `constraints` and `goal` are as in `solve`.

    >>> from lconvex import from_formula
    >>> f = from_formula("-(60x1 + 100x2 + 120x3)", bounds=[(0, 1)] * 3)
    >>> s = solve_integer(f, weights=[10, 20, 30], budget=50)
    >>> s.status, s.x, s.value, s.relaxation
    ('optimal', (0, 1, 1), Fraction(-220, 1), Fraction(-240, 1))
    """
    f = require_function(function).aimed(goal)
    constraint = the_only(constraints_of(weights, budget, constraints, f.names), f.dimension)
    if coordinate(max_nodes, "max_nodes") < 1:
        raise InputError("max_nodes: it must be at least 1.")
    tree = _Tree(f, constraint)
    relaxation = tree.visit(trusted_model(f))
    tree.grow(min(_NODES_BEFORE_TABLE, int(max_nodes)))
    # Separable problems can defeat the bound, but a table over the budget settles them.
    has_room = tree.open and tree.nodes + 2 <= int(max_nodes) and constraint.relation != "="
    if has_room and (x := best_by_table(f.cost, constraint.as_budget())):
        tree.best, tree.open = (Fraction(finite(f.cost.at(x))), x), []
    tree.grow(int(max_nodes))

    def signed(cost: Fraction | None) -> Fraction | None:
        return None if cost is None else f.outcome(f.sign * cost)

    value, x = tree.best or (None, None)
    f.require_values([x] if x else [])
    return IntegerSolution(
        "stopped" if tree.open else "optimal" if x else "infeasible",
        x,
        signed(value),
        signed(tree.open[0][0] if tree.open else value),
        signed(relaxation),
        tree.nodes,
        f.is_exact,
        tree.error,
    )


class _Tree:
    """Best-first branch and bound. Restriction to a box keeps both classes."""

    def __init__(self, f: Function, constraint: Constraint) -> None:
        self.f = f
        self.error = Fraction(0)
        self.constraint = constraint
        self.best: tuple[Fraction, Point] | None = None
        self.open: list[tuple[Fraction, int, Model, int, int]] = []
        self.nodes = 0
        self._ties = itertools.count(0, -1)  # Among equal bounds, go deep first.

    def visit(self, model: Model) -> Fraction | None:
        self.nodes += 1
        constraint = StandardForm.of(self.f, model, self.constraint).constraint
        f = model.minimizer(constraint.weights)
        *_, last = search(f, constraint, secant_rounds)
        proof = certificate_of(f, constraint, last)
        if proof.multiplier is None:
            return None
        bound = proof.level + proof.multiplier * constraint.budget
        if self.nodes == 1:
            self.error = error_of(self.f, f, proof, bound)
        optimum = between(proof.x, proof.y, proof.share)
        fractional = [i for i, c in enumerate(optimum) if c.denominator != 1]
        feasible = proof.x if fractional else tuple(map(int, optimum))
        if self.constraint.allows(feasible):
            found = (Fraction(f.cost(feasible)), feasible)
            self.best = min(found, self.best or found)
        if fractional:
            i = max(fractional, key=lambda i: absolute(self.constraint.weights[i]))
            heapq.heappush(self.open, (bound, next(self._ties), model, i, math.floor(optimum[i])))
        return bound

    def grow(self, most: int) -> None:
        while self.open:
            if self.best and self.open[0][0] >= self.best[0]:
                self.open.clear()
            elif self.nodes + 2 > most:
                return
            else:
                _, _, model, i, cut = heapq.heappop(self.open)
                low, high = model.box[i]
                for side in ((low, cut), (cut + 1, high)):
                    if part := model.within([*model.box[:i], side, *model.box[i + 1 :]]):
                        self.visit(part)
