"""Drag α on functions that are not convex, against enumeration."""

import itertools
import random
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.views.catalogue import board
from tests.boards import problems
from tests.boards.looking import dots, finds, near, paths

pytestmark = pytest.mark.sample(one_in=3, past=20)


def bumpy(seed):
    rng = random.Random(seed)
    n = rng.choice([1, 2, 2, 3, 4])
    box = itertools.product(range({1: 7, 2: 4}.get(n, 2)), repeat=n)
    goal, relation = rng.choice([("min", "<="), *problems.FORMS])
    f = lconvex.from_table({z: rng.randint(0, 30) for z in box}, "L", goal=goal)
    weights = [rng.choice([-2, 1, 2, 3]) for _ in range(n)]
    constraint = (weights, relation, Fraction(rng.randint(-2, 12), 2))
    return problems.Known(lconvex.Problem(f, constraints=[constraint]))


def best_with_neighbours_mixed(known):
    offers = [value for z, value in known.table.items() if known.allows(z)]
    for a, b in itertools.permutations(known.table, 2):
        is_edge = {q - p for p, q in zip(a, b, strict=True)} <= {0, 1}
        low, high = known.spend(a), known.spend(b)
        if is_edge and low != high and 0 < (share := (known.beta - low) / (high - low)) < 1:
            offers.append(known.table[a] + share * (known.table[b] - known.table[a]))
    return min(offers, key=lambda value: known.sign * value)


@pytest.mark.parametrize("seed", range(60))
def test_the_gap_is_what_no_price_closes(seed):
    known = bumpy(seed)
    made = board("multiplier/alpha", known.problem)
    if not (optimum := known.optimum()):
        assert all("no α is" in frame.say for frame in made.frames)
        return
    bound, best = optimum[0], best_with_neighbours_mixed(known)
    for frame in made.frames:
        (alpha,) = finds(frame.label, "= {}")
        dual = known.tilted(known.lowest(alpha)[0], alpha) + alpha * known.beta
        assert dots(frame.parts["dual"], "z:α") == [near((alpha, dual))]
        assert ("the right α is" in frame.say) == (dual != bound)
        assert ("is optimal" in frame.say) == (dual == best)
    first = made.frames[made.start]
    if bound == best:
        assert not paths(first.parts["cost"], "wrong")
    else:
        assert finds(first.say, "than this one, {}") == [bound]
        assert finds(first.say, " {}: a gap of {}") == [best, abs(best - bound)]
        assert paths(first.parts["cost"], "wrong") == [
            near([(known.beta, bound), (known.beta, best)])
        ]


def test_the_seeds_have_gaps_and_lack_them():
    known = [k for k in map(bumpy, range(60)) if k.optimum()]
    has_gap = [k.optimum()[0] != best_with_neighbours_mixed(k) for k in known]
    assert min(has_gap.count(True), has_gap.count(False)) >= 8


def test_a_wide_function_has_the_gap_of_its_whole_box():
    f = lconvex.from_formula("(x1-10)^2*(x1-50)^2 - 9x1 + (x2-30)^2", [(0, 60)] * 2)
    known = problems.Known(lconvex.Problem(f, [1, 1], 60))
    made = board("multiplier/alpha", known.problem)
    assert finds(made.frames[made.start].say, "than this one, {}") == [known.optimum()[0]]
