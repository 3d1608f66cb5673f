"""Maxima, quotas, equations and no constraint, against enumeration in the user's own signs."""

import math
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given

import lconvex
from tests import reference
from tests.strategies import random_case, seeds

RELATIONS = ["<=", ">=", "="]


def random_form(rng):
    """(function, its table, weights, relation, right side, goal)"""
    case, goal = random_case(rng, rng.randint(1, 3)), rng.choice(["min", "max"])
    f, table = case.function, case.table
    if goal == "max":
        table = {z: -value for z, value in table.items()}
        formula, bounds, where = case.spec
        f = rng.choice(
            [
                lambda: lconvex.from_formula(f"-({formula})", bounds, where, case.kind),
                lambda: lconvex.from_table(table, case.kind),
                lambda: lconvex.from_callable(lambda z: table.get(z, -math.inf), bounds),
            ]
        )()
    totals = sorted(reference.spend(case.weights, z) for z in table)
    inner = totals[0] + (totals[-1] - totals[0]) * Fraction(rng.randint(0, 13), 13)
    beta = rng.choice([totals[0] - 1, totals[-1] + 1, rng.choice(totals), *[inner] * 4])
    return f, table, case.weights, rng.choice(RELATIONS), beta, goal


@given(seeds)
def test_the_answer_is_that_of_enumeration(rng):
    f, table, w, relation, beta, goal = random_form(rng)
    method = rng.choice(["binary", "secant"])
    s = lconvex.solve(f, constraints=[(w, relation, beta)], goal=goal, method=method)
    best = reference.any_optimum(table, w, relation, beta, goal)
    assert s.verify()
    if best is None:
        assert (s.status, s.multipliers) == ("infeasible", None)
        return
    assert (s.value, s.multipliers, s.exact, s.error) == (best[0], (s.multiplier,), True, 0)
    assert best[1] <= s.multiplier <= best[2]
    assert lconvex.extend(s.function, s.x).value == s.value
    excess = reference.spend(w, s.x) - beta
    assert {"<=": excess <= 0, ">=": excess >= 0, "=": excess == 0}[relation]
    sign = 1 if goal == "min" else -1
    costs = {z: sign * value for z, value in table.items()}
    for step in (step for step in s.steps if step.kind == "bisect"):
        assert step.mu < step.alpha == (step.mu + step.lambda_) / 2
        assert step.mu <= s.multiplier <= step.lambda_
        assert step.z == reference.minimizers(costs, w, sign * step.alpha)[0]
    assert not replace(s, value=s.value + 1).verify()


@given(seeds)
def test_the_value_function_and_the_lattice_optimum(rng):
    f, table, w, relation, beta, goal = random_form(rng)
    best = reference.any_optimum(table, w, relation, beta, goal)
    outside = math.inf if goal == "min" else -math.inf
    assert lconvex.value_function(f, w, relation, goal)(beta) == (best[0] if best else outside)
    meets = {"<=": beta.__ge__, ">=": beta.__le__, "=": beta.__eq__}[relation]
    allowed = [value for z, value in table.items() if meets(reference.spend(w, z))]
    found = lconvex.solve_integer(f, constraints=[(w, relation, beta)], goal=goal)
    assert found.value == (min if goal == "min" else max)(allowed, default=None)
    assert found.status == ("optimal" if allowed else "infeasible")


@given(seeds)
def test_without_a_constraint_f_alone_is_optimized(rng):
    f, table, *_, goal = random_form(rng)
    s = lconvex.solve(f, goal=goal)
    assert s.value == table[s.x] == (min if goal == "min" else max)(table.values())
    assert (s.multipliers, s.multiplier, s.verify()) == ((), None, True)
    assert "multiplier" not in s.to_json()
    assert "no constraint" in s.to_json()["note"]
    assert "no constraint" in str(s)


def test_a_certificate_of_the_wrong_sign_does_not_verify():
    f = lconvex.from_formula("(x1-2)^2", [(0, 9)])
    s = lconvex.solve(f, constraints=["x1 = 9/2"])
    assert s.verify()
    assert not replace(s, constraints=lconvex.Problem(f, [1], "9/2").constraints).verify()
    none = lconvex.solve(f, constraints=["x1 >= 10"])
    assert none.to_json()["certificate"] == {"z": [9], "greatest_spending": "9"}
    assert not replace(none, constraints=lconvex.Problem(f, [1], 10).constraints).verify()


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("2x1 + 3x2 >= 18", ((2, 3), ">=", 18, "")),
        ("18 ≤ 2x + 3y", ((2, 3), ">=", 18, "")),
        ("s.t. oven time: x1/2 + 1 == 4 - x2", ((Fraction(1, 2), 1), "=", 3, "oven time")),
        ({"gas": "0.1x2 <= 7/3"}, ((0, Fraction(1, 10)), "<=", Fraction(7, 3), "gas")),
        (([1, "1/2"], "≥", 4.5), ((1, Fraction(1, 2)), ">=", Fraction(9, 2), "")),
    ],
)
def test_ways_to_write_a_constraint(written, read):
    (c,) = lconvex.Problem(
        lconvex.from_formula("x1", [(0, 9)] * 2), constraints=written
    ).constraints
    assert (c.weights, c.relation, c.budget, c.name) == read


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"constraints": ["x1*x2 <= 4"]}, "constraint, column 1: a constraint must be linear"),
        ({"constraints": ["x1 < 4"]}, "column 4: write <="),
        ({"constraints": ["x1 <= 1,000"]}, "write numbers without commas"),
        ({"constraints": ["x1 + x2"]}, "needs <=, >= or ="),
        ({"constraints": {"gas": "x1 + y2 <= 4"}}, "constraints, “gas”, column 6"),
        ({"constraints": ["sqrt(2)x1 <= 4"]}, "needs exact numbers"),
        ({"constraints": ["1 <= x1 <= 4"] * 16}, "found 32, past the limit of 30"),
        ({"constraints": ["not even read"] * 10**5}, "found 100,000, past the limit of 30"),
        ({"constraints": [([1], "<=", 2)]}, "found 1 number"),
        ({"constraints": [([1, 1], "<", 2)]}, "expected “<=”, “>=” or “=”"),
        ({"constraints": [7]}, "expected text such as"),
        ({"constraints": ["x1 <= 4"], "budget": 3}, "Keep one of the two"),
        ({"weights": [1, 1]}, "budget"),
        ({"goal": "best"}, "goal: expected “min” or “max”"),
    ],
)
def test_a_bad_constraint_or_goal_gets_its_cause_and_place(given, message):
    with pytest.raises(lconvex.InputError) as error:
        lconvex.solve(lconvex.from_formula("x1", [(0, 9)] * 2), **given)
    assert message in str(error.value)


@pytest.mark.parametrize(
    "start", ["max (", "max(", "maximize (", "Max Z = (", "max profit: (", r"\max\left("]
)
def test_a_formula_that_starts_with_max_is_maximized(start):
    f = lconvex.from_formula(f"{start}6x1 + 5x2 + 4x3)", [(0, 1)] * 3)
    assert lconvex.solve(f, [1, 1, 1], 2).value == 11
    with pytest.raises(lconvex.InputError, match="starts with “max”"):
        lconvex.solve(f, [1, 1, 1], 2, goal="min")
    assert lconvex.from_formula("max(x1, x2)", [(0, 1)] * 2).goal == "min"


def test_a_witness_against_concavity_has_the_users_values():
    witness = lconvex.check(lconvex.from_formula("x1^2", [(0, 2)]), goal="max").L.witness
    assert witness.values == {(0,): 0, (1,): 1, (2,): 4}
    assert "is worth less" in str(witness)


def test_the_answer_says_that_it_is_about_the_interpolation():
    s = lconvex.solve(lconvex.from_formula("(x1-0.2)^2 + (x2-0.9)^2", [(0, 1)] * 2), [1, 1], 3)
    assert s.x == (0, 1)
    assert "f̂ may differ from the formula" in str(s)
