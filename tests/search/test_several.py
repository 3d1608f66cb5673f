"""Several constraints. Each answer is proved again, by enumeration and from the definitions."""

import itertools
import json
import math
import random
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from scipy.optimize import linprog

import lconvex
from lconvex import limits
from lconvex.examples.larger import noisy_patches, smoothing
from lconvex.io.problems.reading import from_data
from lconvex.numbers.writing import brief
from lconvex.search.several.mixing import Mixtures
from tests import reference
from tests.reference import spend
from tests.strategies import random_case, random_constraints, seeds

KILNS = {"formula": "3(x1-7)^2 + (x2-6)^2 + 2(x1-x2)^2", "bounds": [[0, 8], [0, 8]]}
TWO_BUDGETS = KILNS | {"constraints": {"gas": "2x1 + 2x2 <= 13", "clay": "5x1 + x2 <= 20"}}
CLASHING = {
    "formula": "x1^2 + x2^2",
    "bounds": [[0, 5], [0, 5]],
    "constraints": {"room": "x1 <= 4", "orders": "x1 + 2x2 >= 9", "gas": "2x1 + 3x2 <= 13"},
}


def can_be_met(table, rows):
    """By HiGHS, over mixtures of all points. The numbers are small."""
    parts = {"=": [([1] * len(table), 1)], "<=": [([0] * len(table), 0)]}
    for w, relation, beta in rows:
        side = -1 if relation == ">=" else 1
        row = [float(side * spend(w, z)) for z in table], float(side * beta)
        parts["=" if relation == "=" else "<="].append(row)
    at_most, equal = (zip(*parts[relation], strict=True) for relation in ("<=", "="))
    return linprog([0] * len(table), *at_most, *equal).status == 0


def assert_proved(s, table, rows, sign=1):
    if s.status == "optimal":
        assert reference.is_optimal(table, rows, s.mixture, s.multipliers, sign)
        assert s.value == sum(share * table[z] for z, share in s.mixture)
        assert s.value == reference.dual(table, rows, s.multipliers, sign)
        assert s.x == reference.mixed(s.mixture)
        assert len(s.mixture) <= len(rows) + 1
        assert (s.multiplier, s.clash) == (None, ())
        tilted = reference.lagrangian(table, rows, s.multipliers, s.mixture[-1].z)
        assert f"where it is {brief(tilted, 30)}." in str(s)
    else:
        assert reference.is_impossible(table, rows, s.certificate.multipliers)
        assert s.clash == tuple(k for k, m in enumerate(s.certificate.multipliers) if m)
        assert (s.x, s.value, s.multipliers, s.mixture) == (None,) * 4
        for spare in s.clash:
            assert can_be_met(table, [rows[k] for k in s.clash if k != spare])
    assert s.verify()


@given(seeds)
def test_the_multipliers_hold_by_enumeration(rng):
    case = random_case(rng)
    rows = random_constraints(rng, case.table, rng.randint(2, 4))
    s = lconvex.solve(case.function, constraints=rows)
    assert_proved(s, case.table, rows)
    seen, best = [], -math.inf
    for step in s.steps[:-1]:
        seen.append(step.z)
        if step.kind == "probe":
            assert step.dual == reference.dual(case.table, rows, step.alphas)
            best = max(best, step.dual)
        assert step.bound == best
        assert (step.value is not None) == can_be_met(dict.fromkeys(seen), rows)
        assert step.value is None or step.bound <= s.value <= step.value
    assert len(set(seen[:-1])) == len(seen[:-1])


@given(seeds)
def test_a_maximum_keeps_the_users_signs(rng):
    case = random_case(rng)
    table = {z: -value for z, value in case.table.items()}
    rows = random_constraints(rng, table, rng.randint(2, 4))
    s = lconvex.solve(lconvex.from_table(table, convexity=case.kind, goal="max"), constraints=rows)
    assert_proved(s, table, rows, -1)
    for step in s.steps:
        if step.kind == "probe":
            assert step.dual == reference.dual(table, rows, step.alphas, -1)


@given(seeds)
def test_a_constraint_that_is_repeated_changes_nothing(rng):
    case = random_case(rng)
    row = (case.weights, rng.choice(["<=", ">=", "="]), case.budget)
    one, thrice = (lconvex.solve(case.function, constraints=[row] * k) for k in (1, 3))
    assert (thrice.status, thrice.value, thrice.clash) == (one.status, one.value, one.clash)
    if one.x:
        _, low, high = reference.any_optimum(case.table, *row)
        assert low <= sum(thrice.multipliers) <= high
        assert reference.mixed(one.mixture) == one.x


@given(seeds)
def test_steadied_probes_end_exactly_too(rng):
    """Fixed variables make a problem large, and leave it small enough to list."""
    case = random_case(rng)
    formula, bounds, where = case.spec
    f = lconvex.from_formula(formula, [*bounds, *[(1, 1)] * 12], where, case.kind)
    table = {(*z, *[1] * 12): value for z, value in case.table.items()}
    rows = random_constraints(rng, table, rng.randint(2, 4))
    assert_proved(lconvex.solve(f, constraints=rows), table, rows)


@given(seeds)
def test_rounded_values_are_within_the_stated_error(rng):
    case = random_case(rng)
    exact = {z: value / 7 for z, value in case.table.items()}
    floats = {z: float(value) for z, value in exact.items()}
    f = lconvex.from_callable(lambda z: floats.get(z, math.inf), case.spec[1], convexity=case.kind)
    rows = random_constraints(rng, exact, rng.randint(2, 4))
    s = lconvex.solve(f, constraints=rows)
    true = lconvex.solve(lconvex.from_table(exact, convexity=case.kind), constraints=rows)
    assert s.status == true.status
    assert s.verify()


@given(seeds)
def test_the_best_lattice_point_is_that_of_enumeration(rng):
    case = random_case(rng)
    rows = random_constraints(rng, case.table, rng.randint(2, 4))
    allowed = [value for z, value in case.table.items() if reference.meets(rows, z)]
    best = lconvex.solve_integer(case.function, constraints=rows)
    assert best.value == best.bound == min(allowed, default=None)
    assert best.relaxation == lconvex.solve(case.function, constraints=rows).value
    assert not allowed or (reference.meets(rows, best.x) and case.table[best.x] == best.value)
    early = lconvex.solve_integer(case.function, constraints=rows, max_nodes=3)
    if allowed:
        assert early.bound <= best.value <= (math.inf if early.x is None else early.value)


def test_the_simplex_method_leaves_the_example_on_which_it_cycles():
    """E. M. L. Beale's (1955), with the origin as the first point and a large share for each."""
    rows = lconvex.Problem(lconvex.from_formula("x1", [(0, 1)]), constraints=["x1 <= 0"] * 3)
    columns = [("-3/4", "1/4", "1/2", 0), (20, -8, -12, 0), ("-1/2", -1, "-1/2", 1), (6, 9, 3, 0)]
    for order in itertools.permutations(columns):
        mixtures = Mixtures(rows.constraints)
        mixtures.add((0,), 0, [0, 0, -1])
        for k, column in enumerate(order, 1):
            cost, a, b, c = (100 * Fraction(entry) for entry in column)
            mixtures.add((k,), cost, [a, b, c - 1])
        assert mixtures.value == Fraction(-5, 4)


@pytest.mark.parametrize(
    ("data", "value"),
    [
        (TWO_BUDGETS, 49),
        (
            {
                "formula": "(x1-4)^2 + 2(x2-3)^2 + (x3-4)^2 + (x1+x2-6)^2",
                "bounds": [[0, 4]] * 3,
                "constraints": ["3x1 + x2 + 2x3 <= 13", "x1 - 2x3 = 1/2", "x1 + x2 + x3 >= 1"],
            },
            Fraction("11.1875"),
        ),
        (CLASHING, None),
    ],
)
def test_problems_as_people_write_them(data, value):
    problem = from_data(data)
    rows = [(c.weights, c.relation, c.budget) for c in problem.constraints]
    for method in ("binary", "secant"):
        s = problem.solve(method)
        assert (s.value, s.method) == (value, "cutting planes")
        assert_proved(s, problem.function.table(), rows)
    assert "no polynomial bound" in str(s)


def test_an_infeasible_problem_names_only_the_constraints_that_clash():
    s = from_data(CLASHING).solve()
    found = json.loads(json.dumps(s.to_json()))
    assert (s.clash, found["clash"]) == ((1, 2), ["orders", "gas"])
    assert not found.keys() & {"x", "value", "multiplier", "multipliers"}
    assert "No point of the domain meets both orders and gas." in str(s)


def test_the_json_has_the_multipliers_and_the_mixture_as_text():
    problem = from_data(TWO_BUDGETS)
    found = json.loads(json.dumps(problem.solve().to_json()))
    mixture = [(tuple(p["z"]), Fraction(p["share"])) for p in found["certificate"]["mixture"]]
    rows = [(c.weights, c.relation, c.budget) for c in problem.constraints]
    prices = list(map(Fraction, found["multipliers"]))
    assert reference.is_optimal(problem.function.table(), rows, mixture, prices)
    assert (found["constraints"], "multiplier" in found) == (["gas", "clay"], False)
    assert [step["kind"] for step in found["steps"][:3]] == ["probe", "ray", "probe"]
    assert found["steps"][-1]["mixture"] == found["certificate"]["mixture"]


def test_a_forged_answer_does_not_verify():
    s, none = from_data(TWO_BUDGETS).solve(), from_data(CLASHING).solve()
    proof, early = s.certificate, s.steps[2]
    assert not replace(s, value=s.value - 1).verify()
    assert not replace(s, constraints=s.constraints[::-1]).verify()
    assert not replace(s, constraints=s.constraints * 2).verify()
    for forged in (replace(proof, multipliers=early.alphas), replace(proof, mixture=early.mixture)):
        assert not replace(s, certificate=forged, x=reference.mixed(forged.mixture)).verify()
    room, orders, gas = none.constraints
    assert not replace(none, constraints=(room, orders, replace(gas, budget=14))).verify()
    assert not replace(none, constraints=(room, orders.on_side(1), gas)).verify()


def test_a_picture_under_five_budgets_reports_its_progress():
    rng, picture = random.Random(0), noisy_patches(8)
    shades = [a for row in picture for a in row]
    weights = [[rng.randint(1, 9) for _ in shades] for _ in range(5)]
    rows = [(w, "<=", spend(w, shades) * 7 // 10) for w in weights]
    gaps = []
    s = (
        smoothing(picture, 31, weights[0], 1)
        .under(rows)
        .solve(progress=lambda w: gaps.append(w.gap))
    )
    assert s.verify()
    assert reference.meets(rows, s.x)
    known = [gap for gap in gaps if gap is not None]
    assert known == sorted(known, reverse=True)
    assert known[0] > known[-1] >= 0


def test_a_knapsack_at_the_limit_has_the_value_of_highs_and_stops_with_bounds():
    rng, n = random.Random(1), 40
    worth = [rng.randint(1, 99) for _ in range(n)]
    weights = [[rng.randint(1, 99) for _ in worth] for _ in range(limits.CONSTRAINTS)]
    rows = [(w, "<=", sum(w) // 3) for w in weights]
    formula = " + ".join(f"{c}x{i}" for i, c in enumerate(worth, 1))
    f = lconvex.from_formula(formula, [(0, 1)] * n, goal="max")
    peer = linprog([-c for c in worth], weights, [beta for *_, beta in rows], bounds=(0, 1))
    nodes = []
    best = lconvex.solve_integer(
        f, constraints=rows, max_nodes=5, progress=lambda work: nodes.append(work.nodes)
    )
    assert float(best.relaxation) == pytest.approx(-peer.fun)
    assert (best.status, set(nodes)) == ("stopped", {1, 2, 3, 4, 5})
    assert best.value <= best.bound <= best.relaxation
    assert reference.meets(rows, best.x)


def test_a_large_callable_that_is_not_of_its_class_is_refused():
    def dented(x):
        return sum((c - 50) ** 2 + 900 * (c * 7919 % 5) for c in x)

    f = lconvex.from_callable(dented, [(0, 10**4)] * 4, convexity="M")
    rows = [([1, 2, 3, 1], "<=", 170), ([3, 1, 1, 2], "<=", 160)]
    with pytest.raises(lconvex.NotConvexError):
        lconvex.solve(f, constraints=rows)


def test_a_matrix_of_weights_is_pointed_to_constraints():
    f = lconvex.from_formula("x1^2 + x2^2", [(0, 3)] * 2)
    with pytest.raises(lconvex.InputError, match="For several, give constraints="):
        lconvex.solve(f, [[2, 1], [1, 3]], [12, 15])
