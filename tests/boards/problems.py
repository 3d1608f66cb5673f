"""Problems on which a general claim or a picture is likely to break, with their known answers."""

import math
import random
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, cached_property

import lconvex
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.conftest import HUNT
from tests.strategies import random_case, random_constraints

BOWL = "(x1-3)^2 + (x2-3)^2"
SQUARE, CUBE = [(0, 4)] * 2, [(0, 2)] * 3

# Each is a formula, its bounds, its conditions, the weights and the budget.
CONVEX = {
    "one variable": ("(x1-5)^2", [(0, 7)], [], [2], 5),
    "one variable, quota": ("abs(x1-1) + (x1-1)^2", [(-1, 6)], [], [-3], -10),
    "one variable, no weight": ("(x1-2)^2", [(0, 4)], [], [0], 1),
    "chain": ("(x1-4)^2 + 2(x2-3)^2 + (x1-x2)^2", SQUARE, [], [2, 3], "15/2"),
    "exchange": ("(x1-3)^2 + 2(x2-2)^2 + (x1+x2-6)^2", SQUARE, [], [3, 1], 5),
    "whole bound on the sum": (BOWL, SQUARE, [], [1, 1], 3),
    "tied": ("abs(x1-x2) - x1 - x2", SQUARE, [], [1, 1], 3),
    "constant": ("7", [(0, 2)] * 2, [], [-1, -1], -3),
    "budget at a corner": (BOWL, SQUARE, [], [2, 3], 10),
    "corner at the bracket's end": ("(x1+x2-4)^2 + (x1-3)^2", [(0, 3)] * 2, [], [1, -2], -2),
    "mixed signs": (BOWL + " + abs(x1-x2)", SQUARE, [], [2, -1], "-1/2"),
    "a quota": ("x1^2 + 2x2^2 + (x1-x2)^2", SQUARE, [], [-1, -2], -7),
    "one weight is 0": (BOWL + " + (x1-x2)^2", SQUARE, [], [0, 2], 3),
    "no weights": (BOWL, SQUARE, [], [0, 0], 0),
    "a slack budget": (BOWL, SQUARE, [], [1, 2], 11),
    "a far slack budget": (BOWL, SQUARE, [], [1, 2], 1000),
    "nothing is feasible": (BOWL, SQUARE, [], [1, 2], "-1/2"),
    "only just feasible": (BOWL, SQUARE, [], [1, 2], 0),
    "fractions": ("(x1-3)^2/3 + (x2-2)^2/7", SQUARE, [], ["2/3", "1/5"], "8/7"),
    "a line": (BOWL, SQUARE, ["x1 + x2 = 4"], [3, 1], 7),
    "one point": (BOWL, [(1, 1), (2, 2)], [], [1, 1], 3),
    "chain in 3D": ("(x1-2)^2 + (x2-2)^2 + 3(x3-2)^2 + (x1-x3)^2", CUBE, [], [1, 2, 3], "11/2"),
    "exchange in 3D": ("x1^2 + (x1+x2-3)^2 + (x1+x2+x3-6)^2", CUBE, [], [1, -1, 3], "5/2"),
    "a plane": ("(x1-3)^2 + 2(x2-1)^2 + x3^2", [(0, 3)] * 3, ["x1+x2+x3 = 3"], [3, 2, 1], "11/2"),
    "four variables": (BOWL + " + (x3-x2)^2 + 2(x4-2)^2", [(0, 2)] * 4, [], [1, 2, 3, 4], "19/2"),
}
NOT_CONVEX = {
    "two wells": ("(x1-1)^2*(x1-5)^2 + (x2-3)^2 - 3x1", [(0, 6)] * 2, [], [1, 1], "9/2"),
    "two wells, one variable": ("(x1-1)^2*(x1-5)^2 - 3x1", [(0, 6)], [], [1], 3),
    "a slanted domain": (BOWL, SQUARE, ["x1 + 2x2 <= 6", "2x1 - x2 <= 5"], [1, 1], 2),
    "untied octahedron": ("(x1+x2)^2 + (x2+x3)^2", CUBE, [], [1, 1, 1], 2),
}
# Only for the tests that name them
SPECIAL = {"on H between corners": ("(x1-3)^2 + 3(x2-1)^2", SQUARE, [], [1, -1], 0)}
# As people write them. Each is the arguments of a Problem.
WRITTEN = {
    "no constraint": lambda: [lconvex.from_formula(BOWL + " + |x1-x2|", SQUARE)],
    "no constraint, one variable": lambda: [lconvex.from_formula("max 6x - x^2", [(0, 5)])],
    "no constraint in 3D": lambda: [lconvex.from_formula("a^2 + b^2 + (a+b+c-3)^2", CUBE)],
    "no constraint, four variables": lambda: [lconvex.from_formula("(x4-1)^2", [(0, 2)] * 4)],
    "logarithms": lambda: [lconvex.from_formula("max log(1+a) + log(1+b+a)", SQUARE), [2, 1], 5],
    "floats": lambda: [
        lconvex.from_callable(lambda x: -0.1 * x[0] - 0.7 * x[1], SQUARE),
        [1, 2],
        5,
    ],
    "floats in 3D": lambda: [
        lconvex.from_callable(lambda x: math.exp(-sum(x) / 3) - x[0] / 7, CUBE, convexity="M"),
        [3, 1, 2],
        "7/2",
    ],
}
RANDOM = {f"random {k}": (2, 3, 2, 1, 2, 4)[k % 6] for k in range(HUNT // 10 or 12)}
_LARGEST_THAT_FLOATS_KEEP = 10**6


@dataclass
class Known:
    """A problem, with answers that come from tests/reference.py."""

    problem: lconvex.Problem

    def __post_init__(self):
        self.table = self.problem.function.table()
        given = self.problem.constraint
        self.w, self.beta, self.relation = given.weights, given.budget, given.relation
        self.sign = -1 if self.problem.goal == "max" else 1
        self.costs = {z: self.sign * value for z, value in self.table.items()}
        self.n = len(self.w)

    def axis(self, index):
        name = self.problem.function.variables[index]
        return f"x{'₁₂₃₄'[index]}" if name == f"x{index + 1}" else name

    def allows(self, point):
        excess = self.spend(point) - self.beta
        return {"<=": excess <= 0, ">=": excess >= 0, "=": excess == 0}[self.relation]

    def spend(self, point):
        return reference.spend(self.w, point)

    def tilted(self, z, alpha):
        return self.table[z] - alpha * self.spend(z)

    def lowest(self, alpha):
        return reference.minimizers(self.costs, self.w, self.sign * alpha)

    def interval(self, z):
        ends = reference.interval(self.costs, self.w, z)
        return ends and tuple(sorted(self.sign * end for end in ends))

    def optimum(self, beta=None):
        beta, goal = self.beta if beta is None else beta, self.problem.goal
        if (self.relation, goal) == ("<=", "min"):  # This one is faster.
            return reference.optimum(self.table, self.w, beta)
        return reference.any_optimum(self.table, self.w, self.relation, beta, goal)

    def closure(self, point):
        return self.sign * reference.closure(self.costs, point)

    @cached_property
    def hull(self):
        return reference.lower_hull(self.table, self.w)

    @cached_property
    def holds(self):
        return {"L": reference.is_l(self.costs), "M": reference.is_m(self.costs)}


class Several:
    """A problem with several constraints, and answers that come from tests/reference.py."""

    def __init__(self, problem):
        self.problem, self.table, self.sign = (
            problem,
            problem.function.table(),
            problem.function.sign,
        )
        self.rows = [(c.weights, c.relation, c.budget) for c in problem.constraints]
        self.solution = problem.solve()

    def spends(self, index, point):
        return reference.spend(self.rows[index][0], point)

    def tilted(self, z, alphas):
        return reference.lagrangian(self.table, self.rows, alphas, z)

    def dual(self, alphas):
        return reference.dual(self.table, self.rows, alphas, self.sign)

    def lowest(self, alphas):
        best = self.dual(alphas)
        return [z for z in sorted(self.table) if self.tilted(z, alphas) == best]


WITH_ONE = [name for name, problem in gallery().items() if len(problem.constraints) == 1]
WITH_SEVERAL = [name for name in gallery() if name not in WITH_ONE]
# Each is a formula, its bounds, its conditions and its constraints.
ODD_SEVERAL = {
    "a range in one variable": ("(x1-5)^2", [(0, 7)], [], ["1 <= 2x1 <= 5"]),
    "both slack": (BOWL, SQUARE, [], ["x1 <= 9", "x2 >= 0"]),
    "one slack": (BOWL, SQUARE, [], ["x1 + 2x2 <= 4", "x2 <= 100"]),
    "repeated": (BOWL, SQUARE, [], ["a: 2x1 + x2 <= 4", "a: 2x1 + x2 <= 4"]),
    "two equations": (BOWL, SQUARE, [], ["x1 + 3x2 = 5", "2x1 - x2 = 1/2"]),
    "an empty one": (BOWL, SQUARE, [], ["0x1 <= 0", "x1 + x2 <= 3.5"]),
    "one that is impossible": (BOWL, SQUARE, [], ["x1 + x2 <= 2", "x2 >= 9"]),
    "three that clash": (BOWL, SQUARE, [], ["x1 >= 2", "x2 >= 2", "x1 + x2 <= 3"]),
    "a constant": ("7", SQUARE, [], ["x1 + x2 >= 3", "x1 - x2 >= 1/2"]),
    "on a line": (BOWL, SQUARE, ["x1 + x2 = 4"], ["3x1 + x2 <= 7", "x2 <= 3"]),
    "a maximum": ("max 9x1 - x1^2 + 7x2 - x2^2", SQUARE, [], ["x1 + 2x2 <= 7", "x2 - x1 >= 1/3"]),
    "with logarithms": ("max log(1+x1) + log(1+x2+x1)", SQUARE, [], ["2x1 + x2 <= 5", "x2 <= 2.5"]),
    "a plane in 3D": (
        BOWL + " + x3^2",
        CUBE,
        ["x1+x2+x3 = 3"],
        ["2x1 + x2 <= 3", "x2 - x3 <= 1/2"],
    ),
    "six in 3D": (
        BOWL + " + (x3-2)^2",
        CUBE,
        [],
        [f"{k}x1 + {7 - k}x2 + x3 <= 8" for k in range(6)],
    ),
    "five variables": (BOWL + " + (x5-x3)^2", [(0, 2)] * 5, [], ["x1 + x2 <= 2.5", "x3 - x1 >= 1"]),
}
EVERY_SEVERAL = [*WITH_SEVERAL, *ODD_SEVERAL, *RANDOM]


@cache
def several(name):
    if name in WITH_SEVERAL:
        return Several(gallery()[name])
    if name in RANDOM:
        rng, old = random.Random(name), known(name)
        rows = random_constraints(rng, old.table, rng.choice([2, 2, 2, 3]))
        goal = rng.choice(["min", "max"])
        return Several(restated(name, goal, "<=").problem.under(rows))
    *spec, constraints = ODD_SEVERAL[name]
    return Several(lconvex.Problem(lconvex.from_formula(*spec), constraints=constraints))


@cache
def known(name):
    """A name from this file, or from the gallery."""
    if name in RANDOM:
        return _random(name)
    if spec := (CONVEX | NOT_CONVEX | SPECIAL).get(name):
        formula, bounds, where, weights, budget = spec
        f = lconvex.from_formula(formula, bounds, where)
        return Known(lconvex.Problem(f, list(map(Fraction, weights)), Fraction(budget)))
    return Known(gallery()[name])


FORMS = [("min", ">="), ("min", "="), ("max", "<="), ("max", ">="), ("max", "=")]


@cache
def restated(name, goal, relation):
    """The problem with −f for "max", and with −w and −β for ">=". It keeps its optimal points."""
    old = known(name)
    f = old.problem.function
    if goal == "max":
        f = lconvex.from_table({z: -v for z, v in old.table.items()}, f.convexity, goal=goal)
    side = -1 if relation == ">=" or (goal, relation) == ("min", "=") else 1
    constraint = ([side * w for w in old.w], relation, side * old.beta)
    return Known(lconvex.Problem(f, constraints=[constraint]))


def _random(name):
    rng = random.Random(name)
    while True:
        case = random_case(rng, RANDOM[name])
        if max(map(abs, case.table.values())) < _LARGEST_THAT_FLOATS_KEEP:
            return Known(lconvex.Problem(case.function, case.weights, case.budget))


def convex(*dimensions):
    odd = [name for name, spec in CONVEX.items() if len(spec[1]) in dimensions]
    return [*odd, *(name for name, n in RANDOM.items() if n in dimensions)]


def not_convex(*dimensions):
    return [name for name, spec in NOT_CONVEX.items() if len(spec[1]) in dimensions]
