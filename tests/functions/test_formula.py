import math
import re
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given

import lconvex
from lconvex.boards.text.formulas import Printer, function_text
from lconvex.numbers.reading import exact
from lconvex.numbers.writing import text
from tests.strategies import seeds

BOX = [(-9, 9)] * 3


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("2x1", 10), ("2(x1-3)", 4), ("(x1-1)(x1-2)", 12), ("|x1-x2|", 7), ("X1 + x_2", 3),
        ("x₁x₂", -10), ("x1²", 25), ("x_{1}^{2}", 25), ("−x1", -5), ("2·x1×x2", -20),
        ("f(x) = x1", 5), ("f(x1, x2, x3) := x3", 3), ("f(x,y) = xy + z", -7), ("-x1^2", -25),
        ("x1**2", 25), ("2^3^2", 512), ("2^-x3", Fraction(1, 8)), ("x1⁻¹", Fraction(1, 5)),
        ("0.1*x1", Fraction(1, 2)), ("1e2x1", 500), ("x1/2*x2", -5), ("(1/2)x1", Fraction(5, 2)),
        ("½x1", Fraction(5, 2)), ("||x2| - x1|", 3), ("2|x2||x3|", 12), ("x1^2x2", -50),
        ("max{x1, x2} - MIN(x2; x3)", 7), (r"$\frac{x_1}{2} \cdot \left|x_2\right|$", 5),
        ("𝑥₁ + ２", 7), ("x1 +\n  x2", 3), ("x1 - -x2", 3), ("3[x1 - 1]", 12), ("(2^2)x1", 20),
        ("x[1] + 2x[3]", 11), ("x(1).^2 + x(2).*x(3)./3", 23), ("=x1+1", 6), ("Z = 3x1", 15),
        ("U(x,y) = x - y", 7), ("cost := x2", -2), (r"\frac12 x1", Fraction(5, 2)),
        (r"\frac{x1}2 + \frac1{x3}", Fraction(17, 6)), (r"\abs{x2}", 2), ("max([x1, x3])", 5),
        (r"\operatorname{abs}(x2)", 2), ("min([x1 + 1]*2, 20)", 12), ("np.abs(x2)", 2),
        (r"x1\cdot(2)", 10), ("x1(2)", 10),
    ],
)  # fmt: skip
def test_formulas_as_people_write_them(written, value):
    assert lconvex.from_formula(written, BOX)((5, -2, 3)) == value


@pytest.mark.parametrize(
    ("written", "message"),
    [
        ("1/2x1", "column 4: do you mean “(1/2)*x1” or “1/(2*x1)”?"),
        ("x1/2(x2)", "do you mean"),
        ("2^2x1", "do you mean “(2^2)*x1” or “2^(2*x1)”?"),
        ("(x1-3)2", "column 7: what joins"),
        ("x 1", "what joins"),
        ("1 1/2", "what joins"),
        ("y(1)", "such as x1"),
        ("x[1] + x[2]", "count from 0 or from 1?"),
        ("max([x1, x2], 0)", "column 5: write the items of this list"),
        ("x1 + x2 s.t. x1 <= 3", "column 9: the formula ends here"),
        ("x1 = x2 + 3", "column 4: “=” is not expected"),
        ("x12", "Do you mean x1^2?"),
        ("x2 + y", "two ways"),
        ("f(y, x) = x - y", "out of order"),
        ("x0", "1 variable: x0"),
        ("x1 + x4", "column 6: “x4” has no bounds"),
        ("0,5*x1", "without commas, as “0.5”"),
        ("sin(x1)", "column 1: “sin” is not known"),
        ("__import__('os')", "column 1"),
        ("(x1 + 2", "column 1: this “(” is never closed"),
        ("x1 + 2)", "column 7: “)” closes nothing"),
        ("x1 +\n* 2", "line 2, column 1"),
        ("", "it is empty"),
        ("x1/0", "column 4: division by zero"),
        ("(-4)^0.5", "square root of −4"),
        ("9^9^9^9", "limit of 1,000 digits"),
        ("x1 + 1e999999999", "column 6: the number is past the limit"),
        pytest.param("(" * 20_000, "limit of 100", id="brackets"),
        pytest.param("(" * 200 + "?", "limit of 100", id="stops at the limit, reading no further"),
        pytest.param("2^" * 20_000 + "2", "limit of 100", id="powers"),
    ],
)
def test_what_is_unclear_gets_a_message(written, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        lconvex.from_formula(written, BOX)


@pytest.mark.parametrize(
    ("formula", "bounds", "where", "message"),
    [
        ("1/(x1-2)", [(0, 4)], [], "column 3: division by zero at x = (2)"),
        ("1/(x1-77)^2 + x2", [(0, 10**9)] * 2, [], "division by zero at x = (77,"),
        ("x1^9999", [(0, 9)], [], "limit of 1,000 digits"),
        ("x1", [(3, 1)], [], "bounds of x1: they are reversed"),
        ("x1", [(0, 2.5)], [], "not a whole number"),
        ("x1", [(0, math.inf)], [], "not a finite number"),
        ("x1", [(0, 10**19)], [], "limit"),
        ("x1", [0, 4], [], "bounds of x1: expected a list"),
        ("x1", [(0, 4)], ["x1 >= 5"], "the domain is empty"),
        ("x1", [(0, 4)] * 2, ["2x1 + 2x2 = 3"], "the domain is empty"),
        ("x1", [(0, 10**9)] * 3, ["x1 <= x2 - 1", "x2 <= x3", "x3 <= x1"], "the domain is empty"),
        (
            "x1",
            [(0, 4)] * 2,
            ["x1 <= 4", "x1*x2 <= 3"],
            "condition 2, column 1: a condition must be linear",
        ),
        ("x1", [(0, 4)], ["x1 < 3"], "write <="),
        ("x1", [(0, 4)], ["x1"], "needs <=, >= or ="),
    ],
)
def test_faults_in_the_domain_are_named(formula, bounds, where, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        lconvex.check(lconvex.from_formula(formula, bounds, where))


def test_a_long_sum_is_no_deeper_than_a_short_one():
    f = lconvex.from_formula("+".join(["x1"] * 100_000), [(0, 3)])
    assert f((2,)) == 200_000
    assert lconvex.solve(f, [-1], -1.5).value == 150_000


def test_a_power_of_a_power_keeps_its_brackets():
    assert function_text(lconvex.from_formula("(7^2)^2 + x1^(2^2)", BOX)) == "f = (7²)² + x₁^(2²)"


def test_the_deepest_formula_allowed_works_everywhere():
    f = lconvex.from_formula("abs(1+" * 99 + "x1" + ")" * 99, [(0, 3)])
    assert lconvex.solve(f, [-1], -1).value == 100
    assert Printer(f.names, latex=True).show(f.tree).count("left|") == 99


@given(seeds)
def test_conditions_cut_the_box_as_written(rng):
    rows = [
        ([rng.randint(-3, 3) for _ in range(3)], rng.choice(["<=", "≥", "="]), rng.randint(-4, 9))
        for _ in range(2)
    ]
    where = [f"{a}*x1 + {b}*x2 {sign} {d}/2 - {c}*x3" for (a, b, c), sign, d in rows]
    holds = {"<=": lambda v: v <= 0, "≥": lambda v: v >= 0, "=": lambda v: v == 0}
    box = lconvex.from_formula("0", [(-2, 2)] * 3).table()
    expected = [z for z in box if all(holds[s](2 * np.dot(a, z) - d) for a, s, d in rows)]
    try:
        assert list(lconvex.from_formula("0", [(-2, 2)] * 3, where).table()) == expected
    except lconvex.InputError:
        assert not expected


def random_tree(rng, depth):
    """A formula, and its value at (5, −2, 3)."""
    if depth == 0:
        return rng.choice([("x1", 5), ("x2", -2), ("x3", 3), ("7", 7), ("0.5", Fraction(1, 2))])
    (a, u), (b, v) = random_tree(rng, depth - 1), random_tree(rng, rng.randint(0, depth - 1))
    shapes = [
        (f"({a}+{b})", u + v), (f"({a}-{b})", u - v), (f"({a}*{b})", u * v), (f"(-{a})", -u),
        (f"({a}^2)", u**2), (f"abs({a})", abs(u)), (f"min({a},{b})", min(u, v)),
        (f"({a}/{b})", Fraction(u) / v) if v else (a, u),
    ]  # fmt: skip
    return rng.choice(shapes)


@given(seeds)
def test_what_is_typeset_reads_back_as_the_same_function(rng):
    written, value = random_tree(rng, 4)
    f = lconvex.from_formula(written, BOX)
    for again in (written, function_text(f), Printer(f.names, latex=True).show(f.tree)):
        assert lconvex.from_formula(again, BOX)((5, -2, 3)) == value


@pytest.mark.parametrize(
    ("given_as", "value"),
    [
        (0.1, "1/10"),
        (np.float32(0.1), "1/10"),
        (np.int8(-3), "-3"),
        ("−7/3", "-7/3"),
        ("1.5e-2", "3/200"),
    ],
)
def test_numbers_are_exact(given_as, value):
    assert text(exact(given_as)) == value


@pytest.mark.parametrize(
    "bad", [math.nan, "nan", math.inf, True, None, "1/0", "", [1], 1j, "1e9999"]
)
def test_what_is_no_number_is_refused(bad):
    with pytest.raises(lconvex.InputError, match=r"^budget: "):
        lconvex.solve(lconvex.from_table({0: 0}), [1], bad)


def test_a_wrong_number_of_weights_is_refused():
    with pytest.raises(lconvex.InputError, match="weights: found 1 number, but the function has 3"):
        lconvex.solve(lconvex.from_formula("x1", BOX), [1], 0)


def test_numbers_past_pythons_limit_for_printing_are_written():
    assert text(Fraction(10**5000, 3)) == "1" + "0" * 5000 + "/3"
