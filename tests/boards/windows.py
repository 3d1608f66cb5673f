"""Problems that are drawn through a window, with answers from the whole function."""

import itertools
import random
from fractions import Fraction
from functools import cache, cached_property

import lconvex
from lconvex.boards.drawing.window import Window
from lconvex.boards.views.catalogue import find_view
from tests import reference
from tests.boards import problems
from tests.conftest import HUNT

# Each is the classes that hold, a formula with blanks for two centres, and the box's sides.
KINDS = {
    "one variable": ("LM", "2|x1-{}| + |x1-{}| + |x1-900|", [2001]),
    "L": ("L", "3(x1-{})^2 + (x2-{})^2 + 2(x1-x2)^2", [45, 45]),
    "M": ("M", "2|x1-{}| + |x2-{}| + |x1+x2-40|", [45, 45]),
    "neither": ("", "min((x1-{})^2, (x1-40)^2 - 9) + (x2-{})^2 + x1*x2/2", [45, 45]),
    "L in 3D": ("L", "|x1-{}| + |x2-{}| + |x1-x3| + |x3-7|", [13, 13, 12]),
    "M in 3D": ("M", "|x1-{}| + |x2-{}| + |x1+x2+x3-17|", [13, 13, 12]),
    "L, held": ("L", "(x1-{})^2 + (x2-{})^2 + |x1-x3| + 2|x2-x4| - x4", [12, 3, 3, 3]),
    "M, held": ("M", "(x1-{})^2 + (x2-{})^2 + (x1+x3+x5-7)^2 - x4", [11, 3, 2, 2, 2]),
}
EVERY = [f"{kind} {seed}" for kind in KINDS for seed in range(HUNT // 200 or 1)]


class Windowed(problems.Known):
    def __init__(self, problem, window, classes):
        super().__init__(problem)
        self.window, self.classes = window, classes
        self.holds_some = len(window.drawn) < self.n
        held = [i for i in range(self.n) if i not in window.drawn]
        # The whole range of the variables that are drawn
        self.section = {
            tuple(z[i] for i in window.drawn): value
            for z, value in self.table.items()
            if all(z[i] == window.centre[i] for i in held)
        }
        self.sides = window.box(problem.function)
        self.drawn = list(itertools.product(*(range(a, b + 1) for a, b in self.sides)))
        self.spend = cache(self.spend)

    def board(self, view, **options):
        return find_view(view).board(self.problem, window=self.window, **options)

    def full(self, point):
        return point if len(point) == self.n else self.window.in_full(point)

    @cached_property
    def cheapest(self):
        """The best cost for each amount spent."""
        found = {}
        for z, cost in self.costs.items():
            found[self.spend(z)] = min(cost, found.get(self.spend(z), cost))
        return found

    def least_tilted(self, alpha):
        costs = (cost - self.sign * alpha * spent for spent, cost in self.cheapest.items())
        return self.sign * min(costs)

    def on_h(self, beta):
        """The best value of the closure where β is spent."""
        (a, p), (b, q) = next(pair for pair in itertools.pairwise(self.chain) if beta <= pair[1][0])
        return self.sign * (p + (q - p) * (beta - a) / (b - a))

    @cached_property
    def chain(self):
        """A steep tilt keeps the reference from ending the hull at its lowest point."""
        steep = 10**6
        tilted = {(spent,): cost - steep * spent for spent, cost in self.cheapest.items()}
        return [(spent, cost + steep * spent) for spent, cost in reference.lower_hull(tilted, [1])]

    def best_value(self, beta):
        """Under the relation."""
        free, _ = min(self.chain, key=lambda corner: corner[1])
        return self.on_h({"<=": min(beta, free), ">=": max(beta, free), "=": beta}[self.relation])

    def lower_neighbours(self, z, moves, stride=1):
        """Among the points of the section."""
        rules = {
            "single": lambda steps: steps in ([1], [-1]),
            "L": lambda steps: set(steps) in ({1}, {-1}),
            "M": lambda steps: steps in ([1], [-1], [-1, 1]),
        }
        ways = itertools.product((-1, 0, 1), repeat=len(z))
        allowed = (way for way in ways if rules[moves](sorted(filter(None, way))))
        near = (tuple(c + stride * d for c, d in zip(z, way, strict=True)) for way in allowed)
        here = self.section[z]
        return [p for p in near if self.sign * (self.section.get(p, here) - here) < 0]


@cache
def windowed(name):
    """The goal and the relation take turns. The window is put anywhere."""
    rng, turn = random.Random(name), EVERY.index(name)
    classes, formula, sides = KINDS[name.rpartition(" ")[0]]
    formula = formula.format(*(rng.randrange(side) for side in (sides * 2)[:2]))
    formula = f"max -({formula})" if turn % 2 else formula
    f = lconvex.from_formula(formula, [(0, side - 1) for side in sides])
    weights = [rng.choice([1, 2, 3]) for _ in sides]
    budget = Fraction(rng.randrange(1, int(reference.spend(weights, sides)) * 3 // 2 - 9), 2)
    problem = lconvex.Problem(f, constraints=[(weights, ("<=", ">=", "=")[turn % 3], budget)])
    drawn = range(len(sides)) if len(sides) <= 3 else [0, *rng.sample(range(1, 4), turn % 3)]
    return Windowed(
        problem, Window(tuple(map(rng.randrange, sides)), tuple(sorted(drawn))), classes
    )
