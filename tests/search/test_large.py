"""Problems that cannot be listed. Work is counted here, and timed only in benchmarks/."""

import itertools
import random
from fractions import Fraction

import pytest

import lconvex
from lconvex import limits
from lconvex.convex.minimize.builders import trusted_model
from lconvex.examples.larger import neighbours


def oracle_calls(kind, width, n=4):
    calls = itertools.count()
    targets = [width * k // 7 for k in range(3, 3 + n)]

    def fn(x):
        next(calls)
        own = sum((k + 1) * (c - t) ** 2 for k, (c, t) in enumerate(zip(x, targets, strict=True)))
        if kind == "L":
            return own + sum((a - b) ** 2 for a, b in itertools.pairwise(x))
        return own + (x[0] + x[1] - width) ** 2 + (sum(x) - 2 * width) ** 2

    f = lconvex.from_callable(fn, [(0, width)] * n, convexity=kind)
    with pytest.warns(lconvex.TrustWarning, match="taken on trust"):
        s = lconvex.solve(f, range(1, n + 1), 3 * width + Fraction(1, 2))
    total = next(calls)
    assert s.trusted
    assert s.verify()
    assert 0 < s.oracle_calls <= total
    return total


def test_a_point_outside_the_domain_never_costs_zero():
    minimizer = trusted_model(lconvex.from_table({(2,): 5, (3,): 10})).minimizer([1])
    assert minimizer.cost((3,)) == 10
    with pytest.raises(lconvex.NotConvexError):
        minimizer.cost((4,))


@pytest.mark.parametrize("kind", "LM")
def test_a_thousand_times_wider_box_takes_at_most_eight_times_the_calls(kind):
    assert oracle_calls(kind, 10**6) <= 8 * oracle_calls(kind, 10**3)


@pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")
@pytest.mark.parametrize("signs", [[1, 2, 3], [-2, 0, 3]])
@pytest.mark.parametrize("kind", "LM")
def test_structure_and_oracle_take_the_same_steps(kind, signs):
    rng, n = random.Random(3), 9
    terms = [f"{rng.randint(1, 4)}*(x{i} - {rng.randint(0, 60)})^2" for i in range(1, n + 1)]
    if kind == "L":
        terms += [f"7*abs(x{i} - x{i % n + 1}) + (x{i} - x1)^2/3" for i in range(2, n + 1)]
        terms += ["40*max(x1, x4 + 3, x7)"]
        where = ["x1 - x2 <= 2", "x3 = x4", "x5 <= x6 <= x7"]
    else:
        terms += ["(x1+x2+x3 - 50)^2", "9*abs(x1+x2 - 20)", "(x4+x5 - 7)^4/100"]
        where = ["x1+x2+x3+x4+x5 = 90", "x8+x9 <= 33"]
    f = lconvex.from_formula(" + ".join(terms), [(0, 60)] * n, where, kind)
    g = lconvex.from_callable(f, f.bounds, where, kind)
    w = [signs[i % 3] for i in range(n)]
    corners = lconvex.value_function(f, w).corners
    budget = (corners[0][0] + 2 * corners[-1][0]) / 3
    one, other = lconvex.solve(f, w, budget), lconvex.solve(g, w, budget)
    assert one.rounds > 3
    assert (one.trusted, other.trusted) == (False, True)
    assert [getattr(s, "z", None) for s in one.steps] == [
        getattr(s, "z", None) for s in other.steps
    ]
    assert one.value == other.value == lconvex.solve(f, w, budget, "secant").value


@pytest.mark.parametrize("kind", "LM")
def test_a_thousand_separable_variables_agree_with_the_greedy_rule(kind):
    rng, n = random.Random(1), 1000
    items = [(rng.randint(1, 9), rng.randint(1, 20), rng.randint(1, 9)) for _ in range(n)]
    formula = " + ".join(f"{c}*(x{i} - {a})^2" for i, (c, a, _) in enumerate(items, 1))
    value, room = sum(c * a * a for c, a, _ in items), Fraction(20_000)
    units = [(Fraction(c * (2 * (t - a) + 1), w), w) for c, a, w in items for t in range(a)]
    for slope, w in sorted(units):
        value, room = value + slope * min(w, room), room - min(w, room)
    f = lconvex.from_formula(formula, [(0, 10**6)] * n, convexity=kind)
    assert lconvex.solve(f, [w for _, _, w in items], 20_000, "secant").value == value


def test_a_false_claim_is_not_answered_with_a_wrong_number():
    f = lconvex.from_callable(lambda x: (sum(x) - 900) ** 2, [(0, 1000)] * 8, convexity="L")
    with pytest.raises(lconvex.NotConvexError):
        lconvex.solve(f, [1] * 8, 500)


def test_an_undecided_class_must_be_named():
    f = lconvex.from_callable(lambda x: x[0] ** 2, [(0, 10**6)] * 3)
    assert lconvex.check(f).L.holds is None
    with pytest.raises(lconvex.InputError, match="could not be decided"):
        lconvex.solve(f, [1, 1, 1], 5)


def test_progress_is_reported_and_can_stop_the_search():
    def stop(work):
        if work.rounds == 2:
            raise KeyboardInterrupt

    f = lconvex.from_formula("(x1-700)^2 + (x2-900)^2", [(0, 1000)] * 2)
    with pytest.raises(KeyboardInterrupt):
        lconvex.solve(f, [1, 2], 700, progress=stop)
    assert lconvex.solve(f, [1, 2], 700).verify()


@pytest.mark.parametrize(
    ("command", "advice"),
    [("", "smaller.$"), ("solve", "run “lconvex solve”"), ("export", "run “lconvex export”")],
)
def test_past_the_time_limit_the_advice_names_the_command_for_that_work(command, advice):
    f = lconvex.from_formula("(x1-700)^2 + (x2-900)^2", [(0, 1000)] * 2)
    page, work = limits.time_limit(-10, "check"), limits.time_limit(10, command)
    with page, work, pytest.raises(lconvex.LimitError, match=f"10 seconds.*{advice}"):
        lconvex.solve(f, [1, 2], 700)
    assert lconvex.solve(f, [1, 2], 700).verify()


@pytest.mark.parametrize("signs", [[1, 5], [0, 2], [-3, 2], [-1, -2]])
def test_halving_the_levels_agrees_with_scaling(signs):
    rng, n = random.Random(2), 16
    terms = [f"(x{i} - {rng.randint(-9, 40)})^2 + 3*abs(x{i} - 5)" for i in range(1, n + 1)]
    terms += [f"{rng.randint(1, 15)}*abs(x{i + 1} - x{j + 1})" for i, j in neighbours(4, 4)]
    bounds = [(rng.randint(-7, 3), rng.randint(20, 37)) for _ in range(n)]
    w, where = [rng.choice(signs) for _ in range(n)], ["x1 <= x9 <= x16", "x2 = x7"]
    by_levels = lconvex.from_formula("+".join(terms), bounds, where)
    by_scaling = lconvex.from_formula("+".join([*terms, "0*max(x1, x2, x3)"]), bounds, where)
    corners = lconvex.value_function(by_scaling, w).corners
    budget = (corners[0][0] + corners[-1][0]) / 2
    one, other = (lconvex.solve(f, w, budget) for f in (by_levels, by_scaling))
    assert one.steps == other.steps
    assert one.sfm_calls < other.sfm_calls
