"""A problem: a function, a goal and constraints."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from lconvex.convex.minimize.interface import Work
from lconvex.convex.recognition.classification import ways_on
from lconvex.convex.recognition.near_misses import NearMiss
from lconvex.errors import InputError, quoted
from lconvex.functions.changes import Rescaling
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, require_function
from lconvex.functions.reading.constraints import (
    constraints_of,
    read_constraints,
    read_weights,
    the_only,
)
from lconvex.functions.signs import Goal
from lconvex.io.problems.data import BareProblem
from lconvex.io.problems.saving import save
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import exact
from lconvex.search.solution import Solution
from lconvex.search.solve import solve


@dataclass(frozen=True, init=False)
class Problem(BareProblem):
    """A function with its goal and its `constraints`, which `check` can do without.

    ``weights`` and ``budget`` are those of a single ``<=``, and None otherwise.

    >>> from lconvex import from_formula
    >>> p = Problem(from_formula("(x1-3)^2", [(0, 5)]), weights=[2], budget=3, title="One")
    >>> p.solve().value
    Fraction(5, 2)
    """

    def __init__(
        self,
        function: Function,
        weights: Iterable[object] | None = None,
        budget: object = None,
        title: str = "",
        notes: str = "",
        constraints: object = None,
        goal: str | None = None,
    ) -> None:
        f = require_function(function).aimed(goal)
        row = None if weights is None else read_weights(weights, f.names)
        beta = None if budget is None else exact(budget, "budget")
        found = _merged(row, beta, constraints, f)
        if found:
            is_budget = len(found) == 1 and found[0].is_budget
            row, beta = (found[0].weights, found[0].budget) if is_budget else (None, None)
        vars(self).update(
            function=f,
            weights=row,
            budget=beta,
            title=_plain_text(title, "title"),
            notes=_plain_text(notes, "notes"),
            constraints=found,
        )

    @property
    def goal(self) -> Goal:
        return self.function.goal

    @property
    def whole_constraints(self) -> tuple[Constraint, ...]:
        """Raises InputError where there are weights and no budget, or the other way round."""
        if (self.weights is None) != (self.budget is None):
            key = "weights" if self.weights is None else "budget"
            raise InputError(f"{key}: none given. Use a problem file, or --{key}.")
        return self.constraints

    @property
    def constraint(self) -> Constraint:
        """Raises InputError where there are several."""
        return the_only(self.whole_constraints, self.function.dimension)

    def under(self, constraints: object, function: Function | None = None) -> Problem:
        """With other constraints, and perhaps another function."""
        return Problem(function or self.function, None, None, self.title, self.notes, constraints)

    def solve(
        self,
        method: str = "binary",
        *,
        sfm: str = "auto",
        progress: Callable[[Work], None] | None = None,
    ) -> Solution:
        """`lconvex.solve`, with this problem's goal and constraints."""
        given = self.whole_constraints
        return solve(self.function, method=method, constraints=given, sfm=sfm, progress=progress)

    def remedies(self) -> list[tuple[str, Problem]]:
        """Where the function is refused: each near miss, with the problem that it leads to."""
        return [(miss.finding, self.mended(miss)) for miss in ways_on(self.function)]

    def mended(self, miss: NearMiss) -> Problem:
        f = miss.function
        f.files = self.function.files
        if miss.constraint:
            return self.under([*self.constraints, miss.constraint], f)
        if f.dimension != self.function.dimension:
            return self.under((), f)
        problem = self.under([_rescaled(c, miss.scales) for c in self.constraints], f)
        if miss.is_same_problem:  # Its answer needs this to be understood.
            return replace(problem, notes=f"{self.notes}\n\n{miss.finding}".lstrip())
        return problem

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Write a problem file. A callable is saved as the table of its values.

        It replaces a problem file. Any other takes `force`, and the table that it came from stays.
        """
        save(self, path, self.function.files, force=force)


def _merged(
    weights: tuple[Number, ...] | None, budget: Number | None, constraints: object, f: Function
) -> tuple[Constraint, ...]:
    """`dataclasses.replace` passes the old constraint beside new weights or a new budget."""
    old = constraints if isinstance(constraints, tuple) else None
    is_old = old is not None and len(old) < 2 and all(type(c) is Constraint for c in old)
    if constraints is not None and (not is_old or (weights is None and budget is None)):
        return constraints_of(weights, budget, constraints, f.names)
    if old and not old[0].is_budget:
        weights = old[0].weights if weights is None else weights
        budget = old[0].budget if budget is None else budget
    if weights is None or budget is None:
        return ()
    changed = (
        replace(old[0], weights=weights, budget=budget) if old else Constraint(weights, budget)
    )
    return read_constraints(changed, f.names)


def _rescaled(constraint: Constraint, scales: Sequence[Rescaling]) -> Constraint:
    if not scales:
        return constraint
    weights = tuple(w * step for w, (step, _) in zip(constraint.weights, scales, strict=True))
    budget = constraint.budget - constraint.spending([start for _, start in scales])
    return replace(constraint, weights=weights, budget=budget)


def _plain_text(value: object, key: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{key}: expected text in quotes, found {quoted(value)}.")
    return value.encode(errors="replace").decode()  # Half a surrogate pair cannot be written out.
