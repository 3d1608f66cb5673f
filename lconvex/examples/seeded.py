"""Problems made from a seed. Links name exercises by seed, so what a seed gives must never change.

That is why the numbers come from SHA-256 and not from `random`, whose methods may change.
tests/boards/practice/test_drills.py pins the results.
"""

from __future__ import annotations

import hashlib
import itertools
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple, TypeVar

from lconvex.convex.recognition.check import check
from lconvex.functions.function import Function, Kind
from lconvex.functions.representations.formula import from_formula
from lconvex.functions.representations.table import Table
from lconvex.io.problems.problem import Problem
from lconvex.search.binding import listed_binding_range
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect

T = TypeVar("T")


class Dice:
    def __init__(self, *seed: object) -> None:
        self._seed, self._throws = "/".join(map(str, seed)), itertools.count()

    def between(self, low: int, high: int) -> int:
        digest = hashlib.sha256(
            f"{self._seed}/{next(self._throws)}".encode(errors="replace")
        ).digest()
        return low + int.from_bytes(digest) % (high - low + 1)

    def pick(self, options: Sequence[T]) -> T:
        return options[self.between(0, len(options) - 1)]


class _Difficulty(NamedTuple):
    sides: tuple[int, int]  # of the box, in 2D and in 3D
    strongest: int  # coefficient
    weights: tuple[int, ...]
    rounds: range
    finest: int  # denominator of any α, μ̂ or λ̂


LEVELS = {
    "easy": _Difficulty((3, 2), 2, (1, 2), range(1, 2), 2),
    "medium": _Difficulty((4, 2), 3, (1, 2, 3), range(2, 3), 4),
    "hard": _Difficulty((5, 3), 3, (1, 2, 3, -1, -2), range(3, 5), 12),
}
_SURPRISE = _Difficulty((8, 4), 4, (1, 2, 3, 4), range(3, 9), 60)


def exercise(seed: str, kind: Kind, n: int, level: str) -> Problem:
    dice = Dice("search", seed, kind, n, level)
    return _problem(dice, kind, n, LEVELS[level], f"Exercise {seed}")


def surprise(seed: int, kind: Kind, n: int) -> Problem:
    """A function of the class on which Algorithm BS takes at least three rounds."""
    return _problem(Dice("surprise", seed), kind, n, _SURPRISE, f"Surprise {seed}")


def _problem(dice: Dice, kind: Kind, n: int, level: _Difficulty, title: str) -> Problem:
    while True:
        f = _function(dice, kind, n, level)
        weights = [dice.pick(level.weights) for _ in range(n)]
        least, slack = listed_binding_range(f.values(), weights)
        if slack - least < 2:
            continue
        problem = Problem(f, weights, dice.between(int(least) + 1, int(slack) - 1), title)
        s = problem.solve()
        if s.rounds in level.rounds and finest(s) <= level.finest and s.segment.share > 0:
            return problem


def finest(s: Solution) -> int:
    """The largest denominator that a student meets in the rounds."""
    rounds = [step for step in s.steps if isinstance(step, Bisect)]
    return max(
        (n.denominator for r in rounds for n in (r.mu, r.lambda_, r.alpha, r.end)), default=1
    )


def _function(dice: Dice, kind: Kind | None, n: int, level: _Difficulty) -> Function:
    """With no class, it is separable, and so of both."""
    side = level.sides[n - 2]

    def square(inner: str, target: int = 0, strongest: int = level.strongest) -> str:
        times = dice.between(1, strongest)
        return f"{times if times > 1 else ''}({inner}{f' - {target}' if target else ''})^2"

    terms = [square(f"x{i}", dice.between(side // 2 + 1, side)) for i in range(1, n + 1)]
    if kind == "L":
        terms += [square(f"x{i} - x{i + 1}", strongest=2) for i in range(1, n)]
    elif kind == "M":
        sums = [" + ".join(f"x{i}" for i in range(1, k + 1)) for k in range(2, n + 1)]
        terms += [square(s, dice.between(side, k * side), 2) for k, s in enumerate(sums, 2)]
    return from_formula(" + ".join(terms), [(0, side)] * n, convexity=kind or "auto")


def mystery_table(seed: str, n: int, level: str) -> Function:
    """A small table that is L♮-convex, M♮-convex, both or neither, with equal chances."""
    dice = Dice("class", seed, n, level)
    sides = {"easy": (2, 1), "medium": (2, 2), "hard": (3, 2)}[level]
    wanted = dice.pick([(True, False), (False, True), (True, True), (False, False)])
    kind: Kind | None = None if wanted[0] == wanted[1] else "L" if wanted[0] else "M"
    while True:
        values = dict(_function(dice, kind, n, LEVELS[level]._replace(sides=sides)).values())
        if level != "easy" or not any(wanted):
            values[dice.pick(list(values))] += dice.between(-3, 3)
        table = Table(values)
        result = check(table)
        if (result.L.holds, result.M.holds) == wanted:
            return table


def point_in_cell(
    seed: str, kind: Kind, n: int, level: str
) -> tuple[Function, tuple[Fraction, ...]]:
    """A function, and a point that is on no wall of its cells."""
    dice = Dice("cell", seed, kind, n, level)
    f = _function(dice, kind, n, LEVELS[level])
    parts = {"easy": 2 * n, "medium": 2 * n + 2, "hard": 10}[level]
    while True:
        tops = [dice.between(1, parts - 1) for _ in range(n)]
        sums = [sum(some) for k in range(2, n + 1) for some in itertools.combinations(tops, k)]
        if len(set(tops)) == n and all(total % parts for total in sums):
            pairs = zip(tops, f.bounds, strict=True)
            return f, tuple(dice.between(a, b - 1) + Fraction(top, parts) for top, (a, b) in pairs)
