"""The problems behind the course's boards, with answers from tests/reference.py."""

import itertools
from fractions import Fraction
from functools import cache

from lconvex.lessons.built_in import course
from tests import reference
from tests.boards.problems import Known, Several


class Shown(Known):
    """Call it with a point for its value."""

    def __call__(self, *point):
        return self.table[point]

    def spends(self, *point):
        return self.spend(point)

    def mu(self, *z):
        return self.interval(z)[1]

    def lam(self, *z):
        return self.interval(z)[0]

    def ratio(self, a, b):
        return (self(*b) - self(*a)) / (self.spend(b) - self.spend(a))

    def hat(self, *point):
        return reference.closure(self.table, tuple(map(Fraction, point)))

    def best_whole(self):
        feasible = {z: value for z, value in self.costs.items() if self.allows(z)}
        return [z for z in feasible if feasible[z] == min(feasible.values())]

    def round(self, number):
        return [step for step in self.solution.steps if step.kind == "bisect"][number - 1]

    def least_gap(self):
        """Between the ratios of L♮ moves in the first bracket."""
        first = self.round(1)
        moves = [(z, (z[0] + a, z[1] + b)) for z in self.table for a, b in ((1, 0), (0, 1), (1, 1))]
        ratios = {self.ratio(z, to) for z, to in moves if to in self.table}
        inside = sorted(ratio for ratio in ratios if first.mu <= ratio <= first.lambda_)
        return min(b - a for a, b in itertools.pairwise(inside))

    @property
    def solution(self):
        return self.problem.solve()


def halvings(width, gap):
    return next(k for k in itertools.count() if Fraction(width, 2**k) < gap)


@cache
def shown(title):
    """The problem that the course's own links hold under this title."""
    problems = (figure.link.problem for figure in course().figures())
    found = next(problem for problem in problems if problem and problem.title == title)
    return Several(found) if found.constraints[1:] else Shown(found)
