"""A refusal names the way on, and that way leads to the right answer."""

import itertools
import math
from fractions import Fraction

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.io.problems.link import from_link, to_link
from tests import reference
from tests.conftest import HUNT
from tests.strategies import random_case, seeds


def way_on(problem, words):
    with pytest.raises(lconvex.NotConvexError) as refusal:
        problem.solve()
    assert any(words in line for line in refusal.value.ways_on)
    assert words in str(refusal.value)
    (mended,) = [found for finding, found in problem.remedies() if words in finding]
    return from_link(to_link(mended))


def test_a_concave_utility_can_be_maximized():
    f = lconvex.from_formula("10 log(1 + bread) + 6 sqrt(buns)", [(0, 8)] * 2)
    mended = way_on(lconvex.Problem(f, [3, 2], 16), "can be maximized")
    assert float(mended.solve().value) == pytest.approx(10 * math.log(4) + 3 * (math.sqrt(3) + 2))
    bowl = lconvex.Problem(lconvex.from_formula("x1^2", [(1, 10**9)]), goal="max")
    assert way_on(bowl, "can be minimized").solve().value == 1


@pytest.mark.parametrize("width", [10, 10**6])
def test_a_slanted_condition_becomes_the_constraint(width):
    where = ["x1 - x2 <= 9", "2x1 + 3x2 >= 18"]
    f = lconvex.from_formula("(x1-2)^2 + (x2-1)^2", [(0, width)] * 2, where)
    mended = way_on(lconvex.Problem(f), "belongs among the constraints")
    assert (mended.function.domain.where, mended.solve().value) == (
        ("x1 - x2 <= 9",),
        Fraction(29, 3),
    )


def test_a_table_in_steps_is_counted_in_steps():
    table = {(a, b): (a - 25) ** 2 + (b - 3) ** 2 for a in (5, 15, 25) for b in range(4)}
    mended = way_on(lconvex.Problem(lconvex.from_table(table), [1, 2], 20), "x1 = 5 + 10·x1_steps")
    assert mended.solve().value == reference.optimum(table, [1, 2], 20)[0]
    assert "x1 = 5 + 10·x1_steps" in mended.notes
    with pytest.raises(lconvex.InputError, match="“x1” is not known"):
        mended.under("x1 <= 20")


@pytest.mark.parametrize("as_table", [False, True])
def test_turning_one_variable_round(as_table):
    f = lconvex.from_formula("f(x,y,z) = (x+y-3)^2 + 2(y+z-4)^2 - 3y", [(0, 3)] * 3, ["x + y <= 4"])
    table = f.table()
    problem = lconvex.Problem(lconvex.from_table(table) if as_table else f, [1, 2, 3], "15/2")
    s = way_on(problem, "x2 turned round").solve()
    assert s.value == reference.optimum(table, [1, 2, 3], Fraction(15, 2))[0]


@settings(max_examples=HUNT or 60)
@given(seeds)
def test_the_nearest_function_to_a_rounded_table(rng):
    case, places, sign = random_case(rng, rng.randint(1, 3)), rng.randint(2, 4), rng.choice([1, -1])
    if max(map(abs, case.table.values())) > 10**6:
        return
    true = {z: v / 7 for z, v in case.table.items()}
    table = {z: sign * round(v, places) for z, v in true.items()}
    f = lconvex.from_table(table, case.kind, goal="min" if sign > 0 else "max")
    problem = lconvex.Problem(f, case.weights, case.budget)
    if lconvex.check(f)[case.kind].holds:
        assert problem.remedies() == []
        return
    mended = way_on(problem, "misses only by rounding")
    moved = mended.function.table()
    distance = max(abs(moved[z] - table[z]) for z in table)
    assert 0 < distance <= max(abs(sign * true[z] - table[z]) for z in table) + 1e-9
    s, best = (
        mended.solve(),
        reference.optimum({z: sign * v for z, v in table.items()}, case.weights, case.budget),
    )
    assert not s.exact
    assert best is None or distance <= s.error >= abs(s.value - sign * best[0])


def test_the_nearest_function_moves_as_little_as_it_can():
    f = lconvex.from_table({0: 0, 1: 0.333, 2: 0.667, 3: 1})
    ((finding, mended),) = lconvex.Problem(f).remedies()
    assert "more than 0.00025" in finding
    assert reference.is_l(mended.function.table())


def test_where_no_small_change_helps_none_is_offered():
    bumpy = {
        z: Fraction((7 * z[0] + 3 * z[1] ** 2) % 5 * 101, 100)
        for z in itertools.product(range(4), repeat=2)
    }
    for f in (lconvex.from_table(bumpy), lconvex.from_formula("(x1-1)^2*(x1-5)^2", [(0, 6)])):
        assert lconvex.Problem(f).remedies() == []
