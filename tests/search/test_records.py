"""Each number that an answer records or prints, in the user's signs, against enumeration."""

import itertools
import math
import random
import re
from fractions import Fraction

import pytest

import lconvex
from lconvex.functions.constraint import Constraint
from lconvex.search.binding import listed_binding_range
from lconvex.search.integer.knapsack import best_by_table
from lconvex.search.parametric import slopes_around_corners
from lconvex.search.report import table_of
from tests import reference
from tests.convex.unlisted import never_listed

FORMULAS = {
    "L": "(x1-3)^2 + 2(x2-4)^2 + (x1-x2)^2/3",
    "M": "(x1-3)^2 + 2(x2-4)^2 + (x1+x2-6)^2/3",
}
W = [2, Fraction(3, 2)]
LIMITS = [("<=", Fraction(13, 3)), (">=", Fraction(77, 4)), ("=", Fraction(13, 3)), ("=", 19)]


def posed(kind, goal):
    """The function, its table, and the table of what is minimized."""
    sign = 1 if goal == "min" else -1
    f = lconvex.from_formula(f"{sign}*({FORMULAS[kind]})", [(0, 7)] * 2, [], kind, goal)
    return f, f.table(), {z: sign * value for z, value in f.table().items()}


@pytest.mark.parametrize("method", ["binary", "secant"])
@pytest.mark.parametrize(("relation", "beta"), LIMITS)
@pytest.mark.parametrize(("kind", "goal"), [("L", "min"), ("M", "max")])
def test_the_steps_under_one_constraint(kind, goal, relation, beta, method):
    f, table, costs = posed(kind, goal)
    s = lconvex.solve(f, constraints=[(W, relation, beta)], method=method)
    first, start, *rounds, last = s.steps
    assert first.z == start.y == reference.minimizers(costs, W, 0)[0]
    side = 1 if reference.spend(W, first.z) > beta else -1

    def ends(z):
        return sorted(f.sign * end for end in reference.interval(costs, W, z))

    def ratio(z, other):
        return (table[other] - table[z]) / (reference.spend(W, other) - reference.spend(W, z))

    x, y, turn = start.x, start.y, f.sign * side
    if method == "binary":
        left, right = (x, y)[::turn]
        assert start.mu == ends(left)[1] == ratio(left, start.mu_move.apply(left))
        assert start.lambda_ == ends(right)[0] == ratio(right, start.lambda_move.apply(right))
    for step in rounds:
        assert (step.x, step.y) == (x, y)
        assert step.z == reference.minimizers(costs, W, f.sign * step.alpha)[0]
        assert step.feasible is (side * (reference.spend(W, step.z) - beta) <= 0)
        if method == "binary":
            left, right = (x, y)[::turn]
            assert (step.mu, step.lambda_) == (ends(left)[1], ends(right)[0])
            assert step.end == ends(step.z)[step.feasible == (turn > 0)]
            assert step.end == ratio(step.z, step.move.apply(step.z))
        else:
            assert step.alpha == ratio(x, y)
        if method == "binary" or step is not rounds[-1]:
            x, y = (step.z, y) if step.feasible else (x, step.z)
    assert (last.x, last.y) == (x, y) == (s.certificate.x, s.certificate.y)
    assert (s.rounds, s.method, s.exact, s.error) == (len(rounds), method, True, 0)
    assert (s.weights, s.budget) == ((tuple(W), beta) if relation == "<=" else (None, None))
    assert s.inequality.relation == ("<=" if side > 0 else ">=")

    head, rows = table_of(s, str, str, is_whole=True)
    for rank, (row, step) in enumerate(zip(rows, rounds, strict=True), 1):
        shown = {name: str(getattr(step, name, "")) for name in head}
        shown |= {"round": str(rank), "spending": str(reference.spend(W, step.z))}
        assert row == list((shown | {"feasible": "yes" if step.feasible else "no"}).values())


@pytest.mark.parametrize(
    ("relation", "beta", "z", "key"),
    [("<=", -1, (1, 1), "least_spending"), (">=", 25, (7, 7), "greatest_spending")],
)
def test_the_record_of_an_infeasible_problem(relation, beta, z, key):
    s = lconvex.solve(
        lconvex.from_formula(FORMULAS["L"], [(1, 7)] * 2), constraints=[(W, relation, beta)]
    )
    spent = reference.spend(W, z)
    assert (s.status, s.steps[-1].z, s.steps[-1].spending) == ("infeasible", z, spent)
    assert (s.certificate.x, s.certificate.y, s.certificate.share) == (z, z, 0)
    assert s.to_json()["certificate"] == {"z": list(z), key: str(spent)}
    assert re.search(
        rf"than {re.escape(str(z))}\. It \w+ {spent}, and the \w+ is .?{abs(beta)}\.", str(s)
    )


ROWS = [
    [([2, Fraction(1, 3)], "<=", Fraction(9, 2)), ([Fraction(1, 2), 3], "<=", 8)],
    [([1, 1], ">=", Fraction(21, 2)), ([1, -2], "=", Fraction(-7, 3)), ([1, 0], "<=", 7)],
    [([1, -1], "=", -1), ([1, 1], "=", Fraction(9, 2)), ([2, 0], "=", Fraction(7, 2))],
    [([2 * 10**18, 10**18], "<=", 5 * 10**18 + 1), ([Fraction(1, 10**18), 3], "<=", 8)],
]


@pytest.mark.parametrize("rows", ROWS)
@pytest.mark.parametrize(("kind", "goal"), [("L", "max"), ("M", "min")])
def test_the_steps_under_several(kind, goal, rows):
    f, table, _ = posed(kind, goal)
    s = lconvex.solve(f, constraints=rows)
    *probes, last = s.steps
    assert reference.is_optimal(table, rows, s.mixture, s.multipliers, f.sign)
    assert (last.alphas, last.mixture, s.rounds) == (s.multipliers, s.mixture, len(probes))
    duals = []
    for probe, row in zip(probes, table_of(s, str, str, is_whole=True)[1], strict=True):
        values = dict.fromkeys(table, 0) if probe.kind == "ray" else table
        dual = reference.dual(values, rows, probe.alphas, f.sign)
        assert reference.lagrangian(values, rows, probe.alphas, probe.z) == dual
        assert probe.dual == (None if probe.kind == "ray" else dual)
        duals += [] if probe.kind == "ray" else [f.sign * dual]
        assert f.sign * probe.bound == max(duals)
        mixed = sum(share * table[z] for z, share in probe.mixture)
        assert probe.value == (mixed if probe.mixture else None)
        assert not probe.mixture or reference.meets(rows, reference.mixed(probe.mixture))
        bounds = ["" if end is None else str(end) for end in (probe.bound, probe.value)[:: f.sign]]
        assert row[1:] == [probe.kind, *map(str, probe.alphas), str(probe.z), *bounds]
    assert probes[-1].value == s.value


def test_the_json_repeats_the_answer():
    f = lconvex.from_formula("log(1+a) + sqrt(b)", {"a": (0, 5), "b": (0, 5)}, goal="max")
    s = lconvex.solve(f, [3, 2], 8.5, "secant")
    found = s.to_json()
    said = {"goal": "max", "exact": False, "method": "secant", "trusted": False}
    assert found | said | {"variables": ["a", "b"], "rounds": s.rounds} == found
    assert "note" not in found
    assert found["trusted"] is False
    assert [Fraction(a) for a in found["proof"]["multipliers"]] == [s.multiplier]
    assert "lambda" in found["steps"][1]
    assert "multipliers" not in lconvex.solve(f, [3, 2], -1).to_json()["proof"]
    assert "no constraint" in lconvex.solve(f).to_json()["note"]


def test_the_printed_certificate_adds_up():
    s = lconvex.solve(lconvex.from_formula("(x1-3)^2", [(0, 5)]), [2], 3)
    assert str(s).splitlines()[-4:-1] == [
        "At α* = −3/2, f − α*⟨w,·⟩ is least at both x = (1) and y = (2), where it is 7.",
        "So no feasible point costs less than 7 + (−3/2)·3 = 5/2.",
        "x* = x + 1/2·(y − x) spends exactly 3, and costs 5/2.",
    ]
    slack = lconvex.solve(s.function, [2], 7)
    assert "(3) minimizes f, and spends 6 ≤ 7." in str(slack)
    assert (slack.certificate.y, slack.certificate.share) == ((3,), 0)
    assert "<td>value</td><td>5/2 = 2.5</td>" in s._repr_html_()


@pytest.mark.parametrize("relation", ["<=", ">=", "="])
@pytest.mark.parametrize("goal", ["min", "max"])
def test_the_value_function_on_both_sides(goal, relation):
    f, table, costs = posed("L", goal)
    curve = lconvex.value_function(f, W, relation)
    sides = {"<=": [1], ">=": [-1], "=": [1, -1]}[relation]
    hull = {
        (side * spent, f.sign * cost)
        for side in sides
        for spent, cost in reference.lower_hull(costs, [side * w for w in W])
    }
    assert curve.corners == sorted(hull)
    assert [(reference.spend(W, z), table[z]) for z in curve.points] == curve.corners
    slopes = [(v - u) / (b - a) for (a, u), (b, v) in itertools.pairwise(curve.corners)]
    outer = {"<=": (None, 0), ">=": (0, None), "=": (None, None)}[relation]
    assert slopes_around_corners(curve) == [outer[0], *slopes, outer[1]]


def test_the_budgets_that_bind_a_listed_function():
    values = {(0,): 5, (1,): 2, (2,): 2, (3,): 7}
    assert listed_binding_range(values, [3]) == (0, 3)
    assert listed_binding_range(values, [-1]) == (-3, -2)


def test_a_large_problem_starts_from_the_first_feasible_point():
    formula = " + ".join(f"{i}(x{i} - 9)^2" for i in range(1, 14))
    w = [1, -1] * 6 + [2]
    s = lconvex.solve(lconvex.from_formula(formula, [(0, 20)] * 13), w, Fraction(1, 2))
    start = s.steps[1]
    assert -120 < reference.spend(w, start.x) <= 0 < reference.spend(w, start.y)
    assert s.verify()


@pytest.mark.parametrize("name", ["method", "sfm"])
@pytest.mark.parametrize("value", ["newton", []])
def test_an_unknown_method_is_named(name, value):
    with pytest.raises(lconvex.InputError, match=f"{name}: .*found “{re.escape(str(value))}”"):
        lconvex.solve(lconvex.from_formula("x", [(0, 1)]), **{name: value})


# The lattice optimum


def knapsack(extra=""):
    """Even weights and an odd budget defeat the bound, so that the table is tried."""
    w = [2 * random.Random(k).randint(5, 40) for k in range(16)]
    formula = " ".join(f"- {a + 10}*x{i + 1}" for i, a in enumerate(w))
    return lconvex.from_formula(formula + extra, [(0, 1)] * 16), w


def test_the_table_for_a_budget_is_not_used_for_an_equation():
    f, w = knapsack()
    s = lconvex.solve_integer(f, constraints=[(w, "=", 301)], max_nodes=55)
    assert (s.status, s.x, s.value, s.nodes) == ("stopped", None, None, 55)


def test_nor_for_the_first_of_several_constraints():
    f, w = knapsack()
    rows = [(w, "<=", 301), ([2] * 16, "=", 11)]
    assert lconvex.solve_integer(f, constraints=rows, max_nodes=55).x is None


@pytest.mark.parametrize("extra", [" + 40|x1 - x2|", " - 40x1 x2", " + 40max(x1, x2, x3)"])
def test_nor_where_a_term_joins_variables(extra):
    f, w = knapsack(extra)
    assert lconvex.solve_integer(f, w, 301, max_nodes=55).status == "stopped"


def test_the_table_keeps_to_the_cap_on_nodes():
    f, w = knapsack()
    found = [lconvex.solve_integer(f, w, 301, max_nodes=most) for most in (1, 50, 51)]
    assert [(s.status, s.nodes) for s in found] == [
        ("stopped", 1),
        ("stopped", 49),
        ("optimal", 49),
    ]
    assert found[0].bound == found[0].relaxation < found[1].bound < found[2].value
    assert found[1].value == f(found[1].x)
    with pytest.raises(lconvex.InputError, match="max_nodes: it must be at least 1"):
        lconvex.solve_integer(f, w, 301, max_nodes=0)


@pytest.mark.parametrize("rows", [[], *ROWS[:2], [([2, 3], "<=", 10), ([3, -2], ">=", 1)]])
def test_the_lattice_optimum_under_any_number_of_constraints(rows):
    f, table, _ = posed("L", "max")
    gaps = []
    s = lconvex.solve_integer(f, constraints=rows, progress=lambda work: gaps.append(work.gap))
    best = max((value for z, value in table.items() if reference.meets(rows, z)), default=None)
    assert (s.value, s.bound, table.get(s.x)) == (best, best, best)
    assert (s.relaxation, s.exact, s.error) == (lconvex.solve(f, constraints=rows).value, True, 0)
    assert gaps
    assert all(gap is None or 0 < gap < 30 for gap in gaps)


def test_an_answer_gives_the_values_of_its_arrays():
    x = lconvex.variables(2, 0, 5)
    f, rows = lconvex.from_expression(((x - 3) ** 2).sum()), [2 * x[0] <= 3]
    assert list(lconvex.solve(f, constraints=rows).value_of(x)) == [Fraction(3, 2), 3]
    assert list(lconvex.solve_integer(f, constraints=rows).value_of(x)) == [1, 3]


# The stated error


@pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")
@pytest.mark.parametrize("rows", [["2x1 <= 3"], ["2x1 <= 3", "x2 <= 9999"]])
@pytest.mark.parametrize(
    ("f", "least", "most"),
    [
        # The printing of 15 digits; and the noise in 60, where the value is 0
        (lconvex.from_formula("-100log(1+x1) + x2", [(0, 5)] * 2), 8.9e-13, 9.1e-13),
        (lconvex.from_formula("x1 - log(1+x1) + x2", [(0, 5)] * 2), 1e-52, 1.1e-52),
        # 64 roundings of the largest listed value
        (lconvex.from_callable(lambda x: math.pi * x[0] ** 2, [(0, 5)] * 2), 1.1e-12, 1.3e-12),
        # A toll of 10⁻¹⁴, times n + 10, times 2,001 moves
        (
            lconvex.from_callable(lambda x: math.pi * (x[0] + 1), [(0, 999), (50, 1051)], [], "M"),
            2.4e-10,
            2.5e-10,
        ),
    ],
)
def test_the_stated_error_is_the_documented_one(f, least, most, rows):
    for s in (lconvex.solve(f, constraints=rows), lconvex.solve_integer(f, constraints=rows)):
        assert s.exact is False
        assert least <= float(s.error) <= most


@pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")
def test_on_trust_it_counts_one_more_move_than_the_box_is_wide():
    with never_listed():
        s = lconvex.solve(lconvex.from_callable(lambda x: math.pi + x[0] / 7, [(0, 1)], [], "M"))
    assert s.error == Fraction(26, 10**14)  # 11 tolls of 10⁻¹⁴ twice, and the printing of π


def test_an_infeasible_problem_has_no_error():
    f = lconvex.from_formula("log(1+x)", [(0, 5)], goal="max")
    for rows in (["x <= -1"], ["x <= 1", "x >= 2"]):
        assert lconvex.solve(f, constraints=rows).error == 0
        assert lconvex.solve_integer(f, constraints=rows).error == 0


# Edges of the arithmetic


@pytest.mark.parametrize("method", ["binary", "secant"])
def test_a_fall_that_is_only_noise_has_no_price(method):
    values = {0: 2.1, 1: 0.1 + 0.2, 2: 0.3 - 5e-17, 3: 0.3 + 5e-17, 4: 0.3 - 1e-16}
    s = lconvex.solve(lconvex.from_table({-k: v for k, v in values.items()}), [-1], 1.5, method)
    assert (s.multiplier, s.verify()) == (0, True)


def test_a_value_function_ends_at_the_first_slack_budget():
    curve = lconvex.value_function(lconvex.from_formula("max(x - 2, 0)", [(0, 5)]), [-1])
    assert curve.corners == [(-5, 3), (-2, 0)]


@pytest.mark.parametrize("low", [0, -(10**10) - 7])
def test_weights_and_points_that_are_past_64_bits_together(low):
    f = lconvex.from_formula(f"(x1 - {low + 5})^2 + (x2 - {low + 5})^2", [(low, low + 7)] * 2)
    big = 10**18 if low == 0 else 10**9
    rows = [([3 * big, big], "<=", big * (4 * low + 9)), ([1, 2], "<=", 3 * low + 7)]
    s = lconvex.solve(f, constraints=rows)
    assert reference.is_optimal(f.table(), rows, s.mixture, s.multipliers)


@pytest.mark.parametrize("seed", range(25))
def test_equations_that_the_first_points_just_meet(seed):
    """They leave artificial columns at 0 in the mixing program."""
    rng, (f, table, _) = random.Random(seed), posed("L", "min")
    first, weights = min(table, key=table.get), [rng.choice([-1, 1]), rng.randint(-2, 2)]
    rows = [(weights, "=", reference.spend(weights, first)), ([1, 2], "<=", rng.randint(7, 10))]
    s = lconvex.solve(f, constraints=rows)
    if s.x is None:
        assert reference.is_impossible(table, rows, s.certificate.multipliers)
    else:
        assert reference.is_optimal(table, rows, s.mixture, s.multipliers)
    best = min((value for z, value in table.items() if reference.meets(rows, z)), default=None)
    assert lconvex.solve_integer(f, constraints=rows).value == best


def test_a_whole_optimum_between_two_points_is_the_lattice_optimum():
    f = lconvex.from_formula("-x", [(0, 4)])
    assert lconvex.solve_integer(f, constraints=["x = 2"]).x == (2,)


def test_the_table_takes_many_units_and_leaves_conditions_alone():
    budget = Constraint((1, 1), 300)
    assert best_by_table(lconvex.from_formula("x2 - x1", [(0, 400)] * 2), budget) == (300, 0)
    tied = lconvex.from_formula("x2 - x1", [(0, 400)] * 2, ["x1 <= x2"])
    assert best_by_table(tied, budget) is None
    assert best_by_table(lconvex.from_formula("max(x1, x2)", [(0, 9)] * 2), budget) is None


@pytest.mark.parametrize("solver", [lconvex.solve, lconvex.solve_integer])
def test_an_optimum_past_the_values_that_f_can_hold_is_refused(solver):
    with pytest.raises(lconvex.InputError, match="too large"):
        solver(lconvex.from_formula("exp(x)", [(0, 1000)]), constraints=["x >= 900"])


@pytest.mark.filterwarnings("ignore::lconvex.TrustWarning")
@pytest.mark.parametrize("seed", range(6))
def test_the_lattice_optimum_of_a_class_on_trust_under_two_budgets(seed):
    rng = random.Random(seed)
    gains, *weights = ([rng.randint(2, 9) for _ in range(4)] for _ in range(3))
    rows = [(w, "<=", sum(w) - 1) for w in weights]
    table = {z: -reference.spend(gains, z) for z in itertools.product(range(3), repeat=4)}
    with never_listed():
        f = lconvex.from_callable(table.get, [(0, 2)] * 4, [], "M")
        s = lconvex.solve_integer(f, constraints=rows)
    assert s.value == min(value for z, value in table.items() if reference.meets(rows, z))


def test_the_first_point_offered_is_the_feasible_end_of_the_segment():
    f = lconvex.from_formula("(x + 9)^2", [(-5, 5)])
    assert lconvex.solve_integer(f, [-2], 5, max_nodes=1).x == (-2,)
    assert lconvex.solve_integer(lconvex.from_formula("-x", [(-5, 5)]), [2], -5, max_nodes=1).x == (
        -5,
    )
