import itertools
import math
import random

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.convex.minimize.builders import model_from
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.convex.recognition.by_terms.curvature import CurvatureError, prove_convex
from lconvex.convex.recognition.check import PROOFS_BY_TERMS, examine
from lconvex.functions.terms.atoms import ATOMS
from tests import reference
from tests.strategies import random_formula, seeds

MORE = settings(max_examples=3 * settings().max_examples)


def assert_verdicts(f, table):
    result = lconvex.check(f)
    assert (result.L.holds, result.M.holds) == (reference.is_l(table), reference.is_m(table))
    if witness := result.L.witness:
        assert reference.midpoint_fails(table, witness.x, witness.y)
    if witness := result.M.witness:
        assert reference.exchange_fails(table, witness.x, witness.y, witness.i - 1)
    assert all((verdict.witness is None) == verdict.holds for verdict in (result.L, result.M))


@MORE
@given(seeds)
def test_verdicts_on_damaged_tables_follow_the_definitions(rng):
    table = lconvex.from_formula(
        *random_formula(rng, rng.choice("LM"), rng.choice([2, 2, 3, 5]))
    ).table()
    for z in rng.sample(sorted(table), min(rng.randint(0, 2), len(table) - 1)):
        damage = rng.choice(["value", "hole", "island"])
        if damage == "value":
            table[z] += rng.choice([-1, 1])
        elif damage == "hole":
            del table[z]
        else:
            table[tuple(c + rng.choice([0, 1, 9]) for c in z)] = 0
    assert_verdicts(lconvex.from_table(table), table)


@MORE
@given(seeds)
def test_verdicts_on_arbitrary_sets_follow_the_definitions(rng):
    n = rng.randint(1, 5)
    cube = list(itertools.product(range(3 if n < 4 else 2), repeat=n))
    table = {
        z: rng.choice([0, 0, 0, 1]) for z in rng.sample(cube, rng.randint(1, min(len(cube), 7)))
    }
    assert_verdicts(lconvex.from_table(table), table)


def wild_term(rng, n):
    def linear():
        chosen = rng.sample(range(1, n + 1), rng.randint(1, n))
        parts = [f"{rng.choice(['+', '+', '+', '-', '+2*'])}x{i}" for i in chosen]
        return f"({' '.join(parts)} + {rng.randint(-2, 2)})"

    x, y, z = (f"x{rng.randint(1, n)}" for _ in range(3))
    atom = rng.choice([atom for atom in ATOMS if atom.is_exact])  # test_real.py has the others.
    arguments = [linear(), x, "1"][: rng.randint(1, 3) if atom.takes_several else 1]
    call = f"{atom.name}({', '.join(arguments)})"
    shapes = [
        call, call, f"{call}^2",
        f"{linear()}^2", f"abs{linear()}", f"{x}*{y}", f"{x}*{y}*{z}", f"{x}^2", f"{x}^2", f"{x}^3",
        f"max({x}, {y}, {z})", f"min({x}, {y}, 1)", f"min({linear()}, 1)", f"max({x}, {y})^2",
        f"{linear()}*{linear()}", f"abs(abs({x} - {y}) - 1)", f"9/({linear()} + 20)", f"2^{x}",
    ]  # fmt: skip
    return rng.choice(["+", "+", "+3*", "-"]) + rng.choice(shapes)


@MORE
@given(seeds)
def test_a_proof_from_the_terms_is_never_wrong(rng):
    n = rng.randint(1, 4)
    formula = " ".join(wild_term(rng, n) for _ in range(rng.randint(1, 4)))
    bounds = [(low, low + rng.choice([0, 1, 1, 2, 2])) for low in rng.choices([-1, 0], k=n)]
    f = lconvex.from_formula(formula, bounds)
    table = f.table()
    assert_verdicts(f, table)
    w = [rng.randint(-2, 3) for _ in range(n)]
    for kind in "LM":
        try:
            PROOFS_BY_TERMS[kind](f)
        except BlameError:
            continue
        minimizer = model_from(f, examine(f, kind)).minimizer(w)
        assert all(minimizer.cost(z) == value for z, value in table.items())
        assert minimizer.lowest(-1) == reference.minimizers(table, w, -1)[0]


@MORE
@given(seeds)
def test_convexity_in_one_variable_agrees_with_listing(rng):
    k = [rng.randint(-60, 60) for _ in range(4)]
    pieces = [
        f"(x-{k[0]})^4", f"-{abs(k[1]) * 40}*x^2", f"{k[2]}*x^3", "x^6/5000", f"-abs(x-{k[3]})",
        f"900*abs(x-{k[0]})", f"(x-{k[1]})^2", "1/(x+200)", "-1/(x-200)^3", f"max(x,{k[2]})^2",
        f"abs(x-{k[1]})^3", f"min(x, {k[0]}, 2x)^2", "(x^2-100)^2", "-(x-200)^3", "x*x*x*x",
    ]  # fmt: skip
    low = rng.randint(-100, 30)
    f = lconvex.from_formula("+".join(rng.sample(pieces, rng.randint(1, 3))), [(low, low + 90)])
    v = list(f.table().values())
    try:
        prove_convex(f.terms().ridges[((0, 1),)], low, low + 90)
        assert all(v[t - 1] + v[t + 1] >= 2 * v[t] for t in range(1, 90))
    except CurvatureError as error:
        t = error.at - low
        assert v[t - 1] + v[t + 1] < 2 * v[t]


@pytest.mark.parametrize(
    ("formula", "where", "holds"),
    [
        ("2x1^2 - 2x1*x2 + 2x2^2 - 2x2*x3 + x3^2", ["x1 - x3 <= 5"], (True, False)),
        ("2x1^2 + 3x2^2 + x3^2 + 4x1*x2 + 2x1*x3 + 2x2*x3", [], (False, True)),
        ("max(x1, x2, x3) - min(x1, x2 + 2, 7) + (x1 - x3)^4", [], (True, False)),
        ("5/x1 + x2^4 - 2x2^3 + 9x2^2 + |x3 - 4|^3", [], (True, True)),
        ("x1^2 + x2^2", ["x1 + x2 + x3 = 1000"], (False, True)),
        ("(x1 + x2)^2 + (x2 + x3)^2", [], (False, False)),
        ("x1^2 - 3|x1 - 777777|", [], (False, False)),
    ],
)
def test_large_formulas_are_decided_without_listing(formula, where, holds):
    result = lconvex.check(lconvex.from_formula(formula, [(1, 10**9)] * 3, where))
    assert (result.L.holds, result.M.holds) == holds


def test_products_and_concave_sums_are_submodular_on_the_unit_cube():
    rng, n = random.Random(0), 60
    products = " ".join(f"- {rng.randint(1, 9)}*x{i}*x{i % n + 1}" for i in range(1, n + 1))
    covered = f"min({'+'.join(f'x{i}' for i in range(1, n + 1))}, 7)"
    assert lconvex.check(lconvex.from_formula(f"{products} + {covered}", [(0, 1)] * n)).L.holds


def test_the_term_to_blame_is_named():
    verdict = lconvex.check(lconvex.from_formula("x1^2 + max(x1, x2)^2", [(0, 10**6)] * 2)).L
    assert verdict.holds is None
    assert "“max(x1, x2)^2” (formula, column 8)" in verdict.reason


@pytest.mark.parametrize("width", [2, 10**6])
def test_every_pattern_of_products_gets_the_verdict_of_the_matrix_rule(width):
    """A quadratic with a heavy diagonal is M♮ if the least entry of each triple comes twice."""
    for entries in itertools.product(range(3), repeat=3):
        formula = "9x1^2 + 9x2^2 + 9x3^2 + {}x1*x2 + {}x1*x3 + {}x2*x3".format(*entries)
        verdict = lconvex.check(lconvex.from_formula(formula, [(0, width)] * 3)).M
        assert verdict.holds is (entries.count(min(entries)) > 1), formula


def test_a_domain_in_two_far_pieces_is_caught():
    table = {(0, 0): 0, (0, 1): 0, (50, 0): 0, (50, 1): 0}
    assert_verdicts(lconvex.from_table(table), table)


def assert_witnesses(f, result):
    for verdict in (result.L, result.M):
        assert verdict.holds is False
        x, y = verdict.witness.x, verdict.witness.y
        sides = [range(min(a, b), max(a, b) + 1) for a, b in zip(x, y, strict=True)]
        table = {z: f(z) for z in itertools.product(*sides) if f(z) != math.inf}
        if verdict is result.L:
            assert reference.midpoint_fails(table, x, y)
        else:
            assert reference.exchange_fails(table, x, y, verdict.witness.i - 1)


@pytest.mark.parametrize(
    ("formula", "n", "blamed"),
    [
        ("(x1 - 2x2)^2", 2, "the products with x1, as in “(x1 - 2x2)^2”"),
        ("x1^2 + (3x1 - x2)^2 + x2^2", 2, "the products with x2, as in “(3x1 - x2)^2”"),
        ("x1^2 + x2^2 - 3x1*x2", 2, "the products with x1, as in “3x1*x2”"),
        ("x1^2 - x1*(x2 + x3 + x4) + x2^2 + x3^2 + x4^2", 4, "outweigh its square"),
        ("(x1 + x2)^2 + (x2 - x3)^2", 3, "“(x1 + x2)^2” (formula, column 1) gives the product"),
        ("x2^2 - x1^2 - x1*x2", 2, "“x1^2” (formula, column 8), with all else"),
    ],
)
def test_a_wide_quadratic_gets_a_witness_and_the_right_term_is_blamed(formula, n, blamed):
    f = lconvex.from_formula(formula, [(0, 500)] * n)
    assert_witnesses(f, lconvex.check(f))
    assert blamed in lconvex.check(f).L.reason


@MORE
@given(seeds)
def test_a_wide_quadratic_is_l_natural_just_if_its_matrix_says_so(rng):
    n = rng.randint(2, 6)
    pairs = list(itertools.combinations(range(n), 2))
    matrix = {pair: rng.choice([0, 0, -1, -1, -2, -1, 0, -2, 1]) for pair in pairs}
    rows = [rng.choice([0, 0, 0, 1, 2, 3, -1]) for _ in range(n)]
    squares = [rows[i] - sum(c for pair, c in matrix.items() if i in pair) for i in range(n)]
    terms = [f"({c})*x{i + 1}^2" for i, c in enumerate(squares)]
    terms += [f"({2 * c})*x{i + 1}*x{j + 1}" for (i, j), c in matrix.items()]
    f = lconvex.from_formula(" + ".join(terms), [(0, 10**6)] * n)
    assert lconvex.check(f).L.holds is (max(matrix.values()) <= 0 and min(rows) >= 0)


def test_squares_of_sums_that_cross_are_regrouped():
    formula = "(x1 + x2)^2 + (x2 + x3)^2 + (x1 + x3)^2 - 9x1"
    wide = lconvex.from_formula(formula, [(0, 500)] * 3)
    assert lconvex.check(wide).M.reason == "Proved from its terms."
    small = lconvex.from_table(lconvex.from_formula(formula, [(0, 9)] * 3).table())
    s = lconvex.solve(wide, constraints=["x1 + 2x2 + 3x3 >= 9"])
    assert s.verify()
    assert s.value == lconvex.solve(small, constraints=["x1 + 2x2 + 3x3 >= 9"]).value


@pytest.mark.parametrize("n", [40, 2000])
@pytest.mark.parametrize("relation", ["<=", ">="])
def test_a_budget_among_the_conditions_is_refuted_at_any_size(n, relation):
    spent = " + ".join(f"{i * 4 % 9 + 1}x{i}" for i in range(1, n + 1))
    formula = " + ".join(f"(x{i} - 7)^2" for i in range(1, n + 1))
    f = lconvex.from_formula(formula, [(0, 10)] * n, [f"{spent} {relation} {3 * n}"], "M")
    assert_witnesses(f, lconvex.check(f))
    with pytest.raises(lconvex.NotConvexError, match="“constraints”"):
        lconvex.solve(f)


def test_an_undecided_function_is_told_the_way_on():
    spent = " + ".join(f"{i * 4 % 9 + 1}x{i}" for i in range(1, 41))
    f = lconvex.from_formula("x1^2", [(0, 10)] * 40, [f"{spent} = 120"])
    with pytest.raises(lconvex.LimitError, match="Move it from “where” to “constraints”"):
        lconvex.solve(f)
    ((_, mended),) = lconvex.Problem(f).remedies()
    assert mended.solve().value == 0


def test_only_a_class_that_is_not_refuted_is_offered_on_trust():
    f = lconvex.from_formula("x1^2 + max(x1, x2)^2", [(0, 10**6)] * 2)
    assert [bool(lconvex.check(f)[kind]) for kind in "LM"] == [False, False]
    assert lconvex.check(f).M.holds is False
    with pytest.raises(lconvex.LimitError, match="name it as “L”, and"):
        lconvex.solve(f)
    assert lconvex.check(lconvex.from_formula("x1^2", [(0, 3)])).L
