import dataclasses
import json
import math
import random
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given

import lconvex
from lconvex.convex.minimize.builders import model_of
from lconvex.functions.constraint import Constraint
from lconvex.io.problems.reading import from_data
from lconvex.search.binding import binding_range
from lconvex.search.integer.knapsack import best_by_table
from tests import reference
from tests.strategies import cases, convex_piece, random_formula, seeds

DATA = Path(__file__).parents[1] / "data"
KNOWN = json.loads((DATA / "known.json").read_text())
PUBLISHED = json.loads((DATA / "published.json").read_text())


@pytest.mark.parametrize("method", ["binary", "secant"])
@pytest.mark.parametrize("case", KNOWN, ids=lambda case: case["id"])
def test_known_answers(case, method):
    problem = from_data(case["problem"])
    result, solution = lconvex.check(problem.function), problem.solve(method)
    assert (result.L.holds, result.M.holds) == (case["L"], case["M"])
    assert solution.status == case["status"]
    assert solution.verify()
    if "value" in case:
        assert solution.value == Fraction(case["value"])
        lattice = lconvex.solve_integer(problem.function, problem.weights, problem.budget)
        assert lattice.value == Fraction(case["integer_value"])


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case["id"])
def test_published_answers(case):
    problem = from_data(case["problem"])
    if case["kind"] == "verdict":
        result = lconvex.check(problem.function)
        assert all(getattr(result, kind).holds == case[kind] for kind in "LM" if kind in case)
        return
    if case["kind"] == "solve":
        found = problem.solve()
        assert "x" not in case or list(found.x) == [Fraction(c) for c in case["x"]]
    else:
        found = lconvex.interpolate(problem.function, case["point"])
        pairs = zip(case.get("vertices", []), case.get("coefficients", []), strict=True)
        printed = {tuple(v): Fraction(c) for v, c in pairs if Fraction(c)}
        assert not printed or dict(zip(found.vertices, found.coefficients, strict=True)) == printed
    places = len(case["value"].partition(".")[2]) if case.get("rounded") else 30
    assert round(found.value, places) == Fraction(case["value"])


@pytest.mark.parametrize("method", ["binary", "secant"])
@given(cases)
def test_agrees_with_the_lower_hull(method, case):
    s = lconvex.solve(case.function, case.weights, case.budget, method)
    expected = reference.optimum(case.table, case.weights, case.budget)
    assert s.verify()
    if expected is None:
        assert (s.status, s.x, s.value, s.multiplier) == ("infeasible", None, None, None)
        assert s.certificate.level == reference.lower_hull(case.table, case.weights)[0][0]
        return
    assert s.value == expected[0] == lconvex.extend(case.function, s.x).value
    assert expected[1] <= s.multiplier <= expected[2]
    assert reference.spend(case.weights, s.x) <= case.budget
    assert all(type(number) is Fraction for number in (*s.x, s.value, s.multiplier))


@given(cases)
def test_every_round_satisfies_theorem_4_1(case):
    table, w = case.table, case.weights
    s = lconvex.solve(case.function, w, case.budget)
    assert s.steps[0].z == reference.minimizers(table, w, 0)[0]

    def ratio(z, move):
        there = move.apply(z)
        return (table[there] - table[z]) / (reference.spend(w, there) - reference.spend(w, z))

    for step in s.steps:
        if step.kind == "start":
            assert reference.interval(table, w, step.x) == (-math.inf, step.mu)
            assert (ratio(step.x, step.mu_move), ratio(step.y, step.lambda_move)) == (
                step.mu,
                step.lambda_,
            )
        if step.kind == "bisect":
            x, z, y = (reference.spend(w, point) for point in (step.x, step.z, step.y))
            low, high = reference.interval(table, w, step.z)
            assert x < z < y
            assert x <= case.budget < y
            assert step.mu == reference.interval(table, w, step.x)[1] <= low
            assert step.lambda_ == reference.interval(table, w, step.y)[0] >= high
            assert step.alpha == (step.mu + step.lambda_) / 2
            assert step.z == reference.minimizers(table, w, step.alpha)[0]
            assert step.end == (high if step.feasible else low) == ratio(step.z, step.move)
            at = step.descent[0].z
            for stride in step.descent:
                at = stride.move.apply(at, stride.times) if stride.move else at
                assert at == stride.z
            assert at == step.z


@given(seeds)
def test_every_submodular_minimizer_takes_the_same_steps(rng):
    f = lconvex.from_formula(*random_formula(rng, "L"), convexity="L")
    w = [rng.randint(-2, 3) for _ in range(f.dimension)]
    hull = reference.lower_hull(f.table(), w)
    budget = (hull[0][0] + hull[-1][0]) / 2
    runs = [lconvex.solve(f, w, budget, sfm=name) for name in ("listing", "cut", "wolfe", "orlin")]
    assert all(run.steps == runs[0].steps for run in runs)
    assert runs[0].value == reference.optimum(f.table(), w, budget)[0]


@given(cases)
def test_value_function_has_the_true_corners(case):
    found = lconvex.value_function(case.function, case.weights)
    assert found.corners == reference.lower_hull(case.table, case.weights)
    expected = reference.optimum(case.table, case.weights, case.budget)
    assert found(case.budget) == (expected[0] if expected else math.inf)
    assert [
        (reference.spend(case.weights, z), case.table[z]) for z in found.points
    ] == found.corners


@given(cases)
def test_the_budgets_that_bind(case):
    hull = reference.lower_hull(case.table, case.weights)
    minimizer = model_of(case.function).minimizer(case.weights)
    assert binding_range(minimizer) == (hull[0][0], hull[-1][0])


@given(cases)
def test_lattice_optimum_agrees_with_enumeration(case):
    s = lconvex.solve_integer(case.function, case.weights, case.budget)
    feasible = {
        z: v for z, v in case.table.items() if reference.spend(case.weights, z) <= case.budget
    }
    assert s.status == ("optimal" if feasible else "infeasible")
    assert s.value == s.bound == min(feasible.values(), default=None) == feasible.get(s.x)


@given(seeds)
def test_the_knapsack_table_agrees_with_enumeration_for_weights_of_any_sign(rng):
    n = rng.randint(1, 3)
    formula = " + ".join(convex_piece(rng, f"x{i + 1}") for i in range(n))
    lows = [rng.randint(-2, 2) for _ in range(n)]
    f = lconvex.from_formula(formula, [(low, low + rng.randint(0, 4)) for low in lows])
    w, table = [rng.choice([-3, -1, 0, 2, Fraction(-1, 2)]) for _ in range(n)], f.table()
    budget = reference.spend(w, rng.choice(list(table))) + Fraction(rng.randint(0, 2), 3)
    feasible = {z: value for z, value in table.items() if reference.spend(w, z) <= budget}
    assert feasible.get(best_by_table(f, Constraint(tuple(w), budget))) == min(feasible.values())


def correlated_knapsack(extra=""):
    rng = random.Random(5)
    w = [2 * rng.randint(5, 40) for _ in range(40)]
    formula = " ".join(f"- {a + 10}*x{i + 1}" for i, a in enumerate(w))
    best = [0] * 502
    for a in w:
        best = [max(best[c], best[c - a] + a + 10) if c >= a else best[c] for c in range(502)]
    return lconvex.from_formula(formula + extra, [(0, 1)] * 40), w, -best[501]


def test_a_hard_separable_problem_is_settled():
    f, w, best = correlated_knapsack()
    s = lconvex.solve_integer(f, w, 501)
    assert (s.status, s.value, f(s.x)) == ("optimal", best, best)
    assert reference.spend(w, s.x) <= 501


def test_past_the_cap_the_bounds_are_honest():
    f, w, best = correlated_knapsack(" + 0*max(x1, x2, x3)")
    s = lconvex.solve_integer(f, w, 501, max_nodes=9)
    assert (s.status, s.nodes) == ("stopped", 9)
    assert s.relaxation <= s.bound <= best <= s.value == f(s.x)


def test_json_has_the_documented_shape():
    found = from_data(KNOWN[0]["problem"]).solve().to_json()
    assert (found["x"], found["value"], found["multiplier"]) == (["4", "5/2"], "89/2", "-13/2")
    kinds = [step["kind"] for step in found["steps"]]
    assert kinds == ["minimize", "start", *["bisect"] * 4, "intersect"]
    first = {
        "x": [0, 0],
        "y": [7, 7],
        "mu": "-37/2",
        "lambda": "-1/2",
        "alpha": "-19/2",
        "z": [2, 0],
    }
    assert first.items() <= found["steps"][2].items()
    assert found["steps"][-1] == {"kind": "intersect", "x": [4, 2], "y": [4, 3]}


def test_a_forged_answer_does_not_verify():
    s = from_data(KNOWN[0]["problem"]).solve()
    assert not dataclasses.replace(s, value=s.value - 1).verify()
    moved = dataclasses.replace(s.certificate, x=(3, 2))
    assert not dataclasses.replace(s, certificate=moved).verify()


@given(cases, seeds)
def test_a_consistent_answer_verifies_only_if_it_is_optimal(case, rng):
    """Any feasible x and infeasible y give an answer whose arithmetic is right."""
    table, w, beta = case.table, case.weights, case.budget
    s = lconvex.solve(case.function, w, beta)
    inside = [z for z in table if reference.spend(w, z) <= beta]
    outside = [z for z in table if z not in inside]
    claims = [lconvex.Certificate(Fraction(0), z, z, Fraction(0), table[z]) for z in inside[:3]]
    for _ in range(5 if inside and outside else 0):
        x, y = rng.choice(inside), rng.choice(outside)
        low, high = reference.spend(w, x), reference.spend(w, y)
        alpha = (table[y] - table[x]) / (high - low)
        share = (beta - low) / (high - low)
        claims.append(lconvex.Certificate(alpha, x, y, share, table[x] - alpha * low))
    for proof in claims:
        alpha = proof.multiplier
        claimed = dataclasses.replace(
            s,
            certificate=proof,
            x=tuple(a + proof.share * (b - a) for a, b in zip(proof.x, proof.y, strict=True)),
            value=proof.level + alpha * beta,
            multiplier=alpha,
        )
        is_proof = alpha <= 0 and proof.x in reference.minimizers(table, w, alpha)
        assert claimed.verify() == is_proof
    for z in outside[:3]:
        proof = lconvex.Certificate(None, z, z, Fraction(0), reference.spend(w, z))
        claimed = dataclasses.replace(s, certificate=proof, x=None, value=None, multiplier=None)
        assert claimed.verify() == (proof.level == reference.lower_hull(table, w)[0][0])


def test_numbers_of_every_type_are_taken():
    f = lconvex.from_formula("(x1-5)^2 + (x2-5)^2", np.array([[0, 6], [0, 6]]))
    expected = lconvex.solve(f, [Fraction(1, 10), Fraction(7, 3)], Fraction(5, 2)).value
    assert lconvex.solve(f, [np.float32(0.1), "7/3"], np.float64(2.5)).value == expected


def test_the_wrong_class_is_refused_with_a_witness():
    f = lconvex.from_formula("(x1+x2)^2", [(0, 3)] * 2, convexity="L")
    with pytest.raises(lconvex.NotConvexError, match="not L♮-convex") as caught:
        lconvex.solve(f, [1, 1], 2)
    assert reference.midpoint_fails(f.table(), caught.value.witness.x, caught.value.witness.y)
