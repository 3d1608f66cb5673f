"""log, exp, sqrt, rational powers and the positive part."""

import itertools
import math
import re
from fractions import Fraction

import pytest
from hypothesis import given

import lconvex
from lconvex.numbers import real
from tests import reference
from tests.strategies import seeds


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("log(x) + ln(x) + LN x", 3 * math.log(5)),
        (r"log2(x) + log_2(x) + \log_{2}\left(x\right) + log₂(x)", 4 * math.log2(5)),
        ("log10(x) + log_3(x) + np.log(x)", math.log10(5) + math.log(5, 3) + math.log(5)),
        ("2log(x)^2", 2 * math.log(5) ** 2),
        (r"sqrt(x) + \sqrt{x} + √x + x^0.5 + x^(1/2) + x**.5", 6 * math.sqrt(5)),
        (r"\sqrt[3]{x + 3} + x^-1.5", 2 + 5**-1.5),
        ("40e^{-x/2} + e^x + exp(-x)", 40 * math.exp(-2.5) + math.exp(5) + math.exp(-5)),
        ("e^+x + e**x", 2 * math.exp(5)),
        ("2^(x/2) + 0.9^x", 2**2.5 + 0.9**5),
        ("(x-4)^+ + 2", 3),
        ("(x-9)^+ - 2", -2),
        ("3(7-x)^{+} + (x-1)⁺ + [x-8]_+ + ((x-2)^+)^2 + (x-3)^+^2", 6 + 4 + 0 + 9 + 4),
        ("(x-1)^+2 + 2^+x + x^-1", 16 + 32 + 0.2),
    ],
)
def test_what_people_write(formula, value):
    assert float(lconvex.from_formula(formula, [(1, 9)])((5,))) == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("(x-4)^- + 2", "max(-t, 0) or min(t, 0)"),
        ("max(x-2)^2 + x", "is this max the goal"),
        ("max(1,000x, 3)", "part of a number"),
        ("log(x, 2)", "as in log_2(x)"),
        ("log(1 + bread) + sqr(bread)", "column 18: “sqr” is not known. Do you mean sqrt?"),
        ("ln 2x", "needs brackets"),
        ("ln x/2", "needs brackets"),
        ("e^-0.5x", "do you mean"),
        ("=LOG(x)", "base 10 or e"),
        ("log_1(x)", "base 1"),
        ("log(0) + x", "logarithm of 0"),
    ],
)
def test_two_readings_get_a_question(formula, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        lconvex.from_formula(formula, [(1, 9)])


def test_e_is_a_variable_where_the_user_has_one():
    assert lconvex.from_formula("e^d", {"d": (0, 3), "e": (0, 3)})((2, 3)) == 9
    assert lconvex.from_formula("d + e^2", [(0, 3)] * 2).variables == ("d", "e")


@given(seeds)
def test_sixty_digits_are_right(rng):
    a = Fraction(rng.randint(1, 10 ** rng.randint(1, 40)), rng.randint(1, 999))
    close = Fraction(1, 10**55)
    assert abs(real.exp(real.log(a)) / a - 1) < close
    assert abs(real.power(a, Fraction(2, 3)) ** 3 / a**2 - 1) < close
    assert abs(real.power(a, Fraction(-3, 2)) ** 2 * a**3 - 1) < close
    assert real.power(a**3, Fraction(1, 3)) ** 3 / a**3 - 1 < close
    t = Fraction(rng.randint(-99, 99), 100)
    assert abs(real.exp(t) - sum(t**k / math.factorial(k) for k in range(60))) < close


PIECES = [
    ("-log({t} + 9)", lambda t: -math.log(t + 9)),
    ("log({t} + 9)", lambda t: math.log(t + 9)),
    ("-3sqrt({t} + 8)", lambda t: -3 * math.sqrt(t + 8)),
    ("sqrt(({t})^2 + 1)", lambda t: math.sqrt(t * t + 1)),
    ("exp(-({t})/2)", lambda t: math.exp(-t / 2)),
    ("exp(-({t})^2)", lambda t: math.exp(-t * t)),
    ("|{t} - 1|^1.5", lambda t: abs(t - 1) ** 1.5),
    ("|{t} - 1|^0.5", lambda t: abs(t - 1) ** 0.5),
    ("({t} + 9)^-0.3", lambda t: (t + 9) ** -0.3),
    ("-log(99 - ({t})^2)", lambda t: -math.log(99 - t * t)),
    ("1/log({t} + 12)", lambda t: 1 / math.log(t + 12)),
    ("0.5^(({t})/3)", lambda t: 0.5 ** (t / 3)),
    ("log(1 + exp({t}))", lambda t: math.log(1 + math.exp(t))),
    ("(2 - ({t}))^+", lambda t: max(2 - t, 0)),
]
FORMS = {"x1": (1, 0), "x2": (0, 1), "x1 - x2": (1, -1), "x1 + x2": (1, 1)}


@given(seeds)
def test_verdicts_and_optima_agree_with_floats(rng):
    terms = [(*rng.choice(PIECES), rng.choice(list(FORMS))) for _ in range(rng.randint(1, 3))]
    f = lconvex.from_formula(" + ".join(text.format(t=t) for text, _, t in terms), [(-1, 3)] * 2)
    table = {
        z: Fraction(sum(fn(int(reference.spend(FORMS[t], z))) for _, fn, t in terms))
        for z in itertools.product(range(-1, 4), repeat=2)
    }
    # A slight bowl of each class hides the noise of floats, and nothing else.
    bowls = {"L": lambda a, b: (a - b) ** 2, "M": lambda a, b: (a + b) ** 2}
    for kind, holds in (("L", reference.is_l), ("M", reference.is_m)):
        eased = {
            z: v + Fraction(bowls[kind](*z) + z[0] ** 2 + z[1] ** 2, 10**12)
            for z, v in table.items()
        }
        assert lconvex.check(f)[kind].holds == holds(eased)
    if lconvex.check(f).L.holds or lconvex.check(f).M.holds:
        s = lconvex.solve(f, [2, 3], "7/2")
        assert float(s.value) == pytest.approx(
            float(reference.optimum(table, [2, 3], 3.5)[0]), abs=1e-12
        )


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-log(1 + x1) - log(1 + x2)", -2 * math.log(1 + 5 * 10**11)),
        ("-sqrt(x1) - x2^0.5", -2 * math.sqrt(5 * 10**11)),
        ("exp(-x1) + 0.5^x2 + |x1 - x2|^1.5", 0),
        ("exp(x1) - 100x1 + 3(2^x2 - 8x2)", math.exp(5) - 500 - 48),
    ],
)
def test_rules_prove_ranges_of_any_width(formula, value):
    f = lconvex.from_formula(formula, [(0, 10**18)] * 2)
    assert "from its terms" in lconvex.check(f).L.reason
    s = lconvex.solve(f, [1, 1], 10**12, method="secant")
    assert float(s.value) == pytest.approx(value, rel=1e-14, abs=1e-200)
    assert not s.exact
    assert 0 < s.error < 1e-7


def test_a_tail_inside_a_logarithm_is_not_cut_off():
    assert lconvex.from_formula("log(exp(-x1))", [(0, 1500)])((1000,)) == pytest.approx(-1000)


def test_an_answer_past_the_largest_exponent_is_refused():
    with pytest.raises(lconvex.LimitError, match=r"too large.*bounds 0\.\.700"):
        lconvex.solve(lconvex.from_formula("exp(x1)", [(0, 10**6)]), constraints=["x1 >= 5000"])


@pytest.mark.parametrize(
    ("formula", "bounds", "advice"),
    [
        ("1/x", [(0, 9)], "Give x the bounds 1..9"),
        ("1/x", [(-9, 3)], "Give x the bounds -9..-1"),
        (
            "-log(bread - 2) + buns",
            {"bread": (0, 10**9), "buns": (0, 9)},
            "bread the bounds 3..1000000000",
        ),
        ("-sqrt(10^6 - 2x2) + x1", [(0, 10**6)] * 2, "x2 the bounds 0..500000"),
        ("1/(x - 700001)", [(0, 10**6)], "x the bounds 0..700000"),
        ("-sqrt(x(5 - x))", [(-3, 9)], "x the bounds 0..5"),
        ("-log(x1 + x2)", [(0, 10**6)] * 2, "Add “x1 + x2 >= 1”"),
        ("-(x1 - x2)^0.3", [(0, 4)] * 2, "Add “x1 - x2 >= 0”"),
    ],
)
def test_an_undefined_point_gets_the_bound_that_mends_it(formula, bounds, advice):
    with pytest.raises(lconvex.InputError, match=rf"formula, column \d+: .*{re.escape(advice)}"):
        lconvex.solve(lconvex.from_formula(formula, bounds))
