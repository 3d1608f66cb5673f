"""The checker accepts every right answer, and no wrong one, whatever evidence comes with it."""

import itertools
import json
import math
import random
import sys
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from unittest import mock

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.numbers.ratios import Ratios
from lconvex.proof.claim import Evidence, Slopes, StatedBase
from lconvex.search.duals import bases, evidence
from lconvex.search.solution import Solution
from lconvex.submodular import flow
from tests import reference
from tests.conftest import examples
from tests.convex.unlisted import never_listed
from tests.strategies import (
    binding_problem,
    large_formula,
    random_constraints,
    random_formula,
    seeds,
)

pytestmark = pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")
FEW = settings(max_examples=examples(10, 30))


def printed(s):
    return json.loads(json.dumps(s.to_json()))


@contextmanager
def always_with_evidence():
    """Small problems, which can be listed for comparison, then go the way of large ones."""
    with (
        mock.patch.object(evidence, "_MOST_VARIABLES_BY_HAND", 0),
        mock.patch.object(bases, "_MOST_LISTED", 0),
        never_listed(),
    ):
        yield


def small_function(rng):
    """By its terms, with some that are listed in pairs, or as a callable that is trusted."""
    kind = rng.choice("LLM")
    formula, bounds, where = random_formula(rng, kind, rng.choice([2, 3, 4, 4, 6]))
    if kind == "L" and rng.random() < 0.3:
        formula += " + max(x1, x2 + 1, -3)^3 * 0 + (max(x1, x2) + 9)^2"
    goal = rng.choice(["min", "max"])
    f = lconvex.from_formula(f"{'-' * (goal == 'max')}({formula})", bounds, where, kind, goal)
    table = f.table()
    if rng.random() < 0.4:
        f = lconvex.from_callable(f, bounds, rng.choice([where, where, where[:0]]), kind, goal)
    return f, table


def claimed_lowest(s, table, z, alpha):
    """A consistent answer: z, with a budget that it just meets."""
    weights, spent = s.constraint.weights, s.constraint.spending(z)
    level = table[z] - alpha * spent
    return replace(
        s,
        certificate=lconvex.Certificate(alpha, z, z, Fraction(0), level),
        constraints=(replace(s.constraint, weights=weights, budget=spent),),
        status="optimal",
        x=z,
        value=table[z],
        multiplier=alpha,
    )


@settings(max_examples=examples(60, 150))
@given(seeds)
def test_a_point_is_proved_lowest_exactly_if_it_is(rng):
    with always_with_evidence():
        f, table = small_function(rng)
        w = [rng.randint(-2, 3) for _ in range(f.dimension)]
        try:
            s = lconvex.solve(f, constraints=[(w, "=", 0)])
        except lconvex.InputError as error:  # It hides its domain too well.
            assert "no point with a finite value" in str(error)
            return
        cost = {z: f.sign * value for z, value in table.items()}
        for alpha in (Fraction(0), Fraction(rng.randint(-40, 40), 3)):
            lowest = reference.minimizers(cost, w, f.sign * alpha)
            right = claimed_lowest(s, table, rng.choice(lowest), alpha)
            assert right.verify()
            for z in rng.sample(list(table), min(len(table), 4)):
                claimed = claimed_lowest(s, table, z, alpha)
                assert claimed.verify() == (z in lowest)
                if z not in lowest:
                    for other in (right.evidence, spoiled(rng, claimed.evidence), Evidence()):
                        with mock.patch.object(Solution, "evidence", other):
                            assert not replace(claimed).verify()


def spoiled(rng, given):
    def number(old):
        return rng.choice([old, old, 0, -old, old + 1, 10**25, -(10**25)])

    if slopes := given.slopes:
        rows = ([list(map(number, row)) for row in part] for part in (slopes.pairs, slopes.maxima))
        of_forms = Ratios.of(list(map(number, slopes.of_forms.numbers())))
        return Evidence(Slopes(slopes.forms, of_forms, *rows))
    bases = {
        way: [
            StatedBase(
                [(share, rng.sample(order, len(order))) for share, order in base.orders],
                [(tail, head, number(amount)) for tail, head, amount in base.rays],
            )
            for base in own
        ]
        for way, own in given.bases.items()
    }
    return Evidence(bases=bases)


@given(seeds)
def test_any_constraints_feasible_or_not(rng):
    with always_with_evidence():
        f, table = small_function(rng)
        problem = lconvex.Problem(f, constraints=random_constraints(rng, table, rng.randint(0, 3)))
        try:
            s = problem.solve()
        except lconvex.InputError as error:
            assert "no point with a finite value" in str(error)
            return
        result = lconvex.verify(printed(s), problem)
        assert (result.holds, result.trusted) == (True, s.trusted), result.reason


@pytest.mark.parametrize("kind", "LM")
@FEW
@given(seeds)
def test_large_formulas(kind, rng):
    spec = large_formula(rng, kind, rng.randint(20, 60), rng.choice([1, 9, 1000]))
    problem = binding_problem(rng, lconvex.from_formula(*spec, convexity=kind))
    s = problem.solve("secant")
    without_or_tools = mock.patch.object(flow, "or_tools", lambda: None)
    with rng.choice([nullcontext(), nullcontext(), without_or_tools]):
        answer = printed(s)
    assert "slopes" in answer["proof"]
    assert lconvex.verify(answer, problem)


def chain_oracle(n, kind, scale, top=1000):
    rng = random.Random(n)
    targets = [rng.randint(0, 1000) for _ in range(n)]
    names = [f"x{i + 1}" for i in range(n)]

    def fn(x):
        own = sum((c - t) ** 2 for c, t in zip(x, targets, strict=True))
        if kind == "M":
            return scale * (own + (sum(x[:5]) - 2000) ** 2 + abs(sum(x) - 400 * n))
        rough = sum(300 * abs(a - b) for a, b in itertools.pairwise(x))
        return scale * (own + rough + 99 * (max(x) - min(x)))

    where = ["x1 = x2", "x3 <= x4 <= x5 <= x6 <= x7", f"x{n} - x8 <= 3"]
    if kind == "M":
        where = [f"{' + '.join(names[:5])} <= 1500"]
    f = lconvex.from_callable(fn, [(0, top)] * n, where, kind)
    return lconvex.Problem(f, [1 + i % 4 for i in range(n)], 700 * n + Fraction(1, 2))


@pytest.mark.parametrize(("kind", "n"), [("L", 20), ("M", 10)])
@pytest.mark.parametrize("scale", [1, math.pi])
def test_large_oracles_rest_on_trust_and_take_fewer_values_than_solving(kind, n, scale):
    problem = chain_oracle(n, kind, scale, top=400)
    s = problem.solve("secant")
    with mock.patch.object(problem.function, "_fn", wraps=problem.function._fn) as fn:
        result = lconvex.verify(printed(s), problem)
    assert (result.holds, result.trusted) == (True, True)
    assert "taken on trust" in result.reason
    assert result.reason.startswith(f"Proved only if f is {kind}♮-convex: ")
    assert ("up to an error" in result.reason) == (scale != 1)
    assert fn.call_count < s.oracle_calls / 4
    wider = chain_oracle(n, kind, scale)
    assert not lconvex.verify(printed(s), wider)


def test_without_its_bases_a_large_oracle_is_not_proved():
    f = lconvex.from_callable(lambda x: sum((c - 5) ** 2 for c in x), [(0, 9)] * 30, [], "L")
    answer = printed(lconvex.solve(f))
    assert lconvex.verify(answer, lconvex.Problem(f))
    assert "too many moves" in lconvex.verify(answer | {"proof": {}}, lconvex.Problem(f)).reason


@pytest.mark.parametrize("kind", "LM")
@FEW
@given(seeds)
def test_the_answer_to_a_nearby_problem_that_has_the_same_values_at_its_points(kind, rng):
    """A tighter bound changes no number that the certificate quotes."""
    formula, bounds, where = large_formula(rng, kind, rng.randint(25, 30), 20)
    problem = binding_problem(rng, lconvex.from_formula(formula, bounds, where, kind))
    best, i = problem.solve("secant"), rng.randrange(len(bounds))
    z = best.certificate.mixed().mixture[0].z
    cut = f"x{i + 1} {rng.choice([f'<= {z[i] - 1}', f'>= {z[i] + 1}'])}"
    try:
        tighter = lconvex.from_formula(formula, bounds, [*where, cut], kind)
        nearby = problem.under(problem.constraints, tighter).solve("secant")
    except lconvex.InputError as error:
        assert "empty" in str(error)
        return
    assert nearby.verify()
    if (nearby.status, nearby.value) != (best.status, best.value):
        assert not lconvex.verify(printed(nearby), problem)
        assert not lconvex.verify(replace(nearby, function=problem.function))


@pytest.mark.parametrize("kind", "LM")
def test_the_checker_runs_no_line_of_any_minimizer(kind):
    rng = random.Random(2)
    spec = large_formula(rng, kind, 40, 100)
    solved = binding_problem(rng, lconvex.from_formula(*spec, kind))
    answer = printed(solved.solve())
    problem = solved.under(solved.constraints, lconvex.from_formula(*spec, kind))
    files = set()
    sys.setprofile(lambda frame, event, argument: files.add(frame.f_code.co_filename))
    try:
        assert lconvex.verify(answer, problem)
    finally:
        sys.setprofile(None)
    assert any("by_slopes" in name for name in files)
    assert not [
        name for name in files if {"minimize", "submodular", "search"} & {*Path(name).parts}
    ]
