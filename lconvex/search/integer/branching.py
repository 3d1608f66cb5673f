"""The best lattice point under the constraints, by branch and bound on the real optimum."""

from __future__ import annotations

import heapq
import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from lconvex import limits
from lconvex.convex.minimize.builders import trusted_model
from lconvex.convex.minimize.interface import Minimizer, Model, Work
from lconvex.convex.recognition.classification import MayRestOnTrust, SpotCheck, rests_on_trust
from lconvex.errors import InputError
from lconvex.functions.arrays.blocks import VariableBlock
from lconvex.functions.arrays.expression import Expression, value_at
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, finite, require_function
from lconvex.functions.reading.constraints import constraints_of, the_only
from lconvex.numbers.arithmetic import Point, absolute
from lconvex.numbers.reading import coordinate
from lconvex.search.accuracy import error_of
from lconvex.search.algorithm import search, secant_rounds
from lconvex.search.certificate import (
    MixedCertificate,
    answer_of,
    certificate_of,
    mixed_certificate_of,
)
from lconvex.search.integer.knapsack import best_by_table
from lconvex.search.several import cutting_planes
from lconvex.search.several.tilts import Tilts
from lconvex.search.standard_form import StandardForm
from lconvex.search.steps import Prices, Probe

_NODES_BEFORE_TABLE = 50
_POINTS_LENT = 4  # for each constraint, from a subproblem to its parts


@dataclass(frozen=True, repr=False)
class IntegerSolution(MayRestOnTrust):
    """``x`` is the best lattice point found, ``value`` its cost, and none costs below ``bound``.

    ``status`` is "optimal" (then bound = value), "infeasible" (then the numbers are None), or
    "stopped" at the cap on nodes; under an equation or several constraints, it may stop before
    it has any point. ``relaxation`` is the optimum over real x. ``exact``, ``error`` and
    ``trusted`` are as in a `Solution`.
    """

    status: Literal["optimal", "infeasible", "stopped"]
    x: Point | None
    value: Fraction | None
    bound: Fraction | None
    relaxation: Fraction | None
    nodes: int
    exact: bool = field(default=True, repr=False)
    error: Fraction = field(default=Fraction(0), repr=False)
    _arrays: tuple[VariableBlock, ...] = field(default=(), repr=False, compare=False)

    def value_of(self, expression: Expression) -> Any:
        """A linear expression of the function's `variables` at x, as Fractions in its shape."""
        return value_at(expression, self._arrays, self.x)


def solve_integer(
    function: Function,
    weights: Iterable[object] | None = None,
    budget: object = None,
    *,
    constraints: object = None,
    goal: str | None = None,
    max_nodes: int = limits.BRANCH_NODES,
    progress: Callable[[Work], None] | None = None,
) -> IntegerSolution:
    """Minimize f(x) subject to ⟨weights, x⟩ ≤ budget over lattice points.

    This holds the knapsack problem and is NP-hard, so it stops after `max_nodes` subproblems and
    reports the bounds that it has. `constraints`, `goal` and `progress` are as in `solve`.

    >>> from lconvex import from_formula
    >>> f = from_formula("-(60x1 + 100x2 + 120x3)", bounds=[(0, 1)] * 3)
    >>> s = solve_integer(f, weights=[10, 20, 30], budget=50)
    >>> s.status, s.x, s.value, s.relaxation
    ('optimal', (0, 1, 1), Fraction(-220, 1), Fraction(-240, 1))
    """
    f = require_function(function).aimed(goal)
    given = constraints_of(weights, budget, constraints, f.names)
    if coordinate(max_nodes, "max_nodes") < 1:
        raise InputError("max_nodes: it must be at least 1.")
    model = trusted_model(f)
    tree = _Tree(f, given or [the_only(given, f.dimension)], progress)
    with tree.spot_check:
        relaxation = tree.visit(model)
        tree.grow(min(_NODES_BEFORE_TABLE, int(max_nodes)))
        # Separable problems can defeat the bound, but a table over the budget settles them.
        first, *others = tree.constraints
        has_room = tree.open and tree.work.nodes + 2 <= int(max_nodes)
        is_a_knapsack = not others and not first.is_equation
        if has_room and is_a_knapsack and (x := best_by_table(f.cost, first.as_budget())):
            tree.best, tree.open = (Fraction(finite(f.cost.at(x))), x), []
        tree.grow(int(max_nodes))

    def signed(cost: Fraction | None) -> Fraction | None:
        return None if cost is None else f.from_cost(cost)

    value, x = tree.best or (None, None)
    f.require_values([x] if x else [])
    return IntegerSolution(
        "stopped" if tree.open else "optimal" if x else "infeasible",
        x,
        signed(value),
        signed(tree.open[0].bound if tree.open else value),
        signed(relaxation),
        tree.work.nodes,
        f.is_exact,
        tree.error,
        f.names.arrays,
        trusted=rests_on_trust(f),
    )


class _Relaxed(NamedTuple):
    """The real optimum of a subproblem."""

    f: Minimizer
    proof: MixedCertificate
    constraints: Sequence[Constraint]  # as the proof has them
    points: Sequence[Point] = ()  # the last that were found


class _Subproblem(NamedTuple):
    """A subproblem that is to be split after `cut` in one variable."""

    bound: Fraction
    tie: int
    model: Model
    variable: int
    cut: int
    prices: Prices
    points: Sequence[Point]


class _Tree:
    """Best-first branch and bound. Restriction to a box keeps both classes."""

    def __init__(
        self,
        f: Function,
        constraints: Sequence[Constraint],
        progress: Callable[[Work], None] | None,
    ) -> None:
        self.f, self.constraints, self.progress = f, constraints, progress
        self.error, self.spot_check = Fraction(0), SpotCheck(f)
        self.best: tuple[Fraction, Point] | None = None
        self.open: list[_Subproblem] = []
        self.work = Work()
        self._ties = itertools.count(0, -1)  # Among equal bounds, go deep first.
        columns = zip(*(c.weights for c in constraints), strict=True)
        self._heft = [sum(map(absolute, column)) for column in columns]  # of each variable

    def visit(self, model: Model, parent: _Subproblem | None = None) -> Fraction | None:
        """The real optimum there. It is None if there is none, or if it proves to be no use."""
        self.work.nodes += 1
        relaxed = (
            self._with_several(model, parent) if self.constraints[1:] else self._with_one(model)
        )
        if not relaxed:
            return None
        f, proof, constraints, points = relaxed
        self.spot_check.around(z for z, _ in proof.mixture)
        optimum, bound, _ = answer_of(proof, constraints)
        if optimum is None or bound is None:
            return None
        if self.work.nodes == 1:
            self.error = error_of(self.f, f, proof, constraints)
        fractional = [i for i, c in enumerate(optimum) if c.denominator != 1]
        self._offer(f, proof.mixture[0].z if fractional else tuple(map(int, optimum)))
        if fractional:
            i = max(fractional, key=self._heft.__getitem__)
            tie, cut = next(self._ties), math.floor(optimum[i])
            heapq.heappush(
                self.open, _Subproblem(bound, tie, model, i, cut, proof.multipliers, points)
            )
        return bound

    def _with_one(self, model: Model) -> _Relaxed:
        constraint = StandardForm.of(self.f, model, self.constraints[0]).constraint
        f = model.minimizer(constraint.weights)
        f.report = self._report
        *_, last = search(f, constraint, secant_rounds)
        self._count(f.work)
        return _Relaxed(f, certificate_of(f, constraint, last).mixed(), [constraint])

    def _with_several(self, model: Model, parent: _Subproblem | None) -> _Relaxed | None:
        tilts = Tilts(model, self.constraints, report=self._report)
        lent, found = list[Point](), list[Point]()
        if parent:
            low, high = model.box[parent.variable]
            lent = [z for z in parent.points if low <= z[parent.variable] <= high]
        for step in cutting_planes.search(tilts, parent.prices if parent else (), lent):
            if isinstance(step, Probe):
                found.append(step.z)
                self._offer(tilts.f, step.z)
                if self.work.nodes > 1 and self.best and step.bound >= self.best[0]:
                    break
        self._count(tilts.f.work)
        if isinstance(step, Probe):
            self.spot_check.around([step.z])
            return None
        proof = mixed_certificate_of(tilts, step)
        last = [*lent, *found][-_POINTS_LENT * len(self.constraints) :]
        points = list(dict.fromkeys([*(z for z, _ in proof.mixture), *last]))
        return _Relaxed(tilts.f, proof, self.constraints, points)

    def _offer(self, f: Minimizer, z: Point) -> None:
        found = (Fraction(f.cost(z)), z)
        if (not self.best or found < self.best) and all(c.allows(z) for c in self.constraints):
            self.best = found

    def _count(self, done: Work) -> None:
        self.work.rounds += done.rounds
        self.work.sfm_calls += done.sfm_calls
        self.work.oracle_calls += done.oracle_calls

    def _report(self, _: Work) -> None:
        if self.progress:
            self.progress(self.work)

    def grow(self, most: int) -> None:
        while self.open:
            if self.best and self.open[0].bound >= self.best[0]:
                self.open.clear()
            elif self.work.nodes + 2 > most:
                return
            else:
                self.work.gap = self.best[0] - self.open[0].bound if self.best else None
                node = heapq.heappop(self.open)
                model, i, cut = node.model, node.variable, node.cut
                low, high = model.box[i]
                for side in ((low, cut), (cut + 1, high)):
                    if part := model.within([*model.box[:i], side, *model.box[i + 1 :]]):
                        self.visit(part, node)
