"""Variants of a problem for worksheets: about as hard as it is, and unlike one another."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction

from lconvex.convex.minimize.builders import model_of
from lconvex.examples.seeded import Dice, finest
from lconvex.functions.constraint import Constraint
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.search.binding import binding_range
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect

_TRIES = 30
_TRIES_FOR_A_FLAW = 4


def variants(problem: Problem, seed: int) -> Iterator[Problem]:
    """The problem, and then the same function under other weights and budgets that bind.

    A small function has only so many searches, so each variant is the best of some tries.
    """
    yield problem
    maker = _Maker(problem, seed)
    while True:
        yield maker.another()


class _Maker:
    def __init__(self, problem: Problem, seed: int) -> None:
        self.problem, self.first = problem, problem.solve()
        self.dice, self.model = Dice("variant", seed), model_of(problem.function)
        self.directions = Counter[Hashable]()
        self.made: list[Solution] = []
        self._keep(self.first)

    def another(self) -> Problem:
        tried = []
        for number in range(_TRIES):
            constraint = self._constraint(self._weights())
            variant = Problem(
                self.problem.function, title=self.problem.title, constraints=constraint
            )
            s = variant.solve()
            tried.append((self._flaws(s), variant, s))
            flaws, variant, s = min(tried, key=lambda one: one[0])
            # Each try is a whole search, so the least of the flaws are forgiven in turn.
            if not any(flaws[: max(len(flaws) - number // _TRIES_FOR_A_FLAW, 1)]):
                break
        self._keep(s)
        return variant

    def _keep(self, s: Solution) -> None:
        self.made.append(s)
        self.directions[_direction(s.constraint.weights)] += 1

    def _weights(self) -> tuple[int, ...]:
        """Weights in one proportion give the same first rounds, whatever the budget."""
        heaviest, tried = 4 + len(self.made) // 8, []
        signs = [-1 if old < 0 else 1 for old in self.problem.constraint.weights]
        for _ in range(_TRIES):
            w = tuple(sign * self.dice.between(1, heaviest) for sign in signs)
            if not self.directions[_direction(w)]:
                return w
            tried.append(w)
        return min(tried, key=lambda w: self.directions[_direction(w)])

    def _constraint(self, w: tuple[int, ...]) -> Constraint:
        given, side = self.problem.constraint, self.first.segment.side
        minimizer = self.model.minimizer([side * weight for weight in w])
        least, slack = map(math.floor, binding_range(minimizer))
        beta = self.dice.between(least + 1, max(slack - 1, least + 1))
        return Constraint(w, side * beta, given.relation, given.name)

    def _flaws(self, s: Solution) -> tuple[bool, ...]:
        """The worst first."""
        return (
            any(s.constraint == old.constraint for old in self.made),
            any(s.x == old.x for old in self.made),
            abs(s.rounds - self.first.rounds) > 1,
            s.rounds > 1 and any(_probed(s) == _probed(old) for old in self.made),
            s.exact and finest(s) > max(2 * finest(self.first), 6),
        )


def _direction(weights: Sequence[Number]) -> tuple[Fraction, ...]:
    scale = max(map(absolute, weights)) or 1
    return tuple(Fraction(weight) / Fraction(scale) for weight in weights)


def _probed(s: Solution) -> list[Hashable]:
    return [step.z for step in s.steps if isinstance(step, Bisect)]
