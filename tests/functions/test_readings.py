"""Text with two readings gets a question, and text with one is read."""

import operator
import re
from fractions import Fraction

import pytest
from hypothesis import given

import lconvex
from lconvex.errors import TwoReadingsError
from lconvex.functions.reading.conditions import problem_texts
from lconvex.io.typed import split_bounds, split_relations
from tests.strategies import seeds


def typed(formula):
    """As on Define, with one range for all the variables."""
    return lconvex.from_formula(formula, split_bounds("-9..9", problem_texts(formula, [])))


@pytest.mark.parametrize(
    ("formula", "question"),
    [
        ("(2) x1 + x2", "column 1: is “(2)” a label"),
        ("(3.1)\t-x1 + x2", "“(3.1)”"),
        ("maximize [1] x1", "column 10: is “[1]”"),
        ("(P) a^2 + b^2", "“(P)”"),
        ("2. x1 + x2", "“2.”"),
        ("5x1 + 4x2 (2)", "column 11: is “(2)”"),
        (r"$x_1^2 \qquad (2.3).$", "“(2.3)”"),
        ("x1^2 (4)\n + x2", "line 1, column 6"),
        ("=3*MAX(0;A1-2,5)-A1", "column 14: is “2,5” one number, or two? Write one as “2.5”."),
        ("max(x1-1,500, 0)", "“1500” or “1.500”"),
        ("max(x1-1,500,x2)", "“1,500”"),
        ("max(x2,x1-1,500*x2)", "“1,500”"),
        ("min(0, x1-0,5*x2)", "“0,5”"),
        ("max(0,x1-2,5)", "“2,5”"),
        ("max(2,5x1 + 3x2)", "“2,5”"),
        ("=POWER(A1;1,5)", "“1,5”"),
        ("=-A1^2+6*A1", "do you mean “(-A1)^2”, as a spreadsheet does, or “-(A1^2)”?"),
        ("=-(A1-3)^2", "“(-(A1-3))^2”"),
        ("=EXP(-A1^2)", "“(-A1)^2”"),
        ("=5+-A1^2", "“(-A1)^2”"),
        ("=2*-2^A1", "“(-2)^A1”"),
        ("maximize =-A1^2", "“(-A1)^2”"),
        ("-$B$2^2", "“(-$B$2)^2”"),
        ("=2^A1^2", "“(2^A1)^2”, as a spreadsheet does, or “2^(A1^2)”"),
        ("x1.^2.^3", "as MATLAB does"),
        ("LOG($A$1)", "base 10 or e"),
        ("〖3x〗^2", "is all of “3x” raised"),
        ("〖x+y〗^2", "is all of “x+y” raised"),
        ("{2(x-1)}^2", "is all of “2(x-1)” raised"),
        ("|x1-2|x2|-3|", "which bars"),
        ("x1^2\nx2^2", "what joins"),
        ("sum_i x_i^2", "is “sum_i” a sum, or a variable?"),
        ("Σ(x_i - 3)^2", "is “Σ” a sum"),
        ("x_{i+1} - x_i", "what does this index mean?"),
        ("1/2x1", "do you mean"),
    ],
)
def test_a_formula_with_two_readings(formula, question):
    with pytest.raises(TwoReadingsError, match=re.escape(question)):
        typed(formula)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("(2)x1", 10), ("(2) * x1", 10), ("(2) x1 + (3) x2", 4), ("(0.5) x1", Fraction(5, 2)),
        ("(2) + x1", 7), ("2. x1 + 3. x2", 4), (r"x1 \cdot (2)", 10), ("x1 + abs (2)", 7),
        ("x1 + x2.", 3), ("max(x1,0)", 5), ("max(x1-1,0)", 4), ("max(0,x1-2)", 3),
        ("min(x1-1,500)", 4), ("max(0,2*x1-3,4*x1-10)", 10), ("max(x1-1,0,x2-1)", 4),
        ("max(x1-1, 500, 0)", 500), ("=MAX(0;A1-2.5)", Fraction(5, 2)), ("max(0,5x1-3)", 22),
        ("=-(A1^2)+6*A1", 5), ("=(-A1)^2", 25), ("=5-A1^2", -20), ("=-3*A1^2", -75),
        ("=-A1^3", -125), ("=2^(A1^2-24)", 2), ("-A1^2", -25), ("Z = -x1^2", -25),
        ("=$B$2^2+B$3*$B4", 19), ("=POWER(A1-3,2)", 4), ("=-POWER(A1;2)", -25),
        ("np.maximum(x1-2,0) + np.minimum(x2, 0)", 1), ("np.square(a) + np.power(b, 3)", 17),
        ("Math.pow(x1, 2)^2", 625), ("np.log1p(x1 - 5) + np.absolute(x2)", 2), ("pmax(x1, 7)", 7),
        ("power(power - 3)", 10), ("power(1) - power(2)", 7), ("maximum + square", 3),
        ("x^2_1 + x^{2}_{2} + x²₃", 38), ("P^2_1 - P_2", 27), ("{x}_{1}^{2}", 25),
        ("q_{A} - 2q_{B}", 9), ("〖(x_1-3)〗^2+〖x_2〗^2", 8), ("〖3x〗_1^2", 75),
        ("〖(x〗_1-3)^2+(x_2-〖3)〗^2", 29), ("max\u2061〖(x_1-2,0)〗+max\u2061(x_2,0)", 3),
        ("〖x_1-7〗_+", 0), ("{x1-3}^2", 4), ("{(2x)}^2", 100), ("2|x1||x2|", 20),
        ("sum + 2a", 1), ("sum(sum - 3)", 10), ("sum_a - sum_b", 7), ("2Σ", 10),
    ],
)  # fmt: skip
def test_a_formula_with_one_reading(formula, value):
    f = typed(formula)
    assert f((5, -2, 3)[: f.dimension]) == value


@pytest.mark.parametrize(
    "formula", ["MAX = 5*x1 + 4*x2;", "maxZ=5x1+4x2", "max\u2061〖5x_1+4x_2〗"]
)
def test_other_ways_to_ask_for_a_maximum(formula):
    assert lconvex.solve(typed(formula)).value == 81


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("sum_{i=1}^3 x_i^2", "column 1: “sum” stands for many terms, and such sums and ranges"),
        (r"x1 + \sum_{i=1}^{3} x_i", r"column 6: “\sum” stands for"),
        ("∑_(i=1)^3▒x_i", "Write out each term"),
        ("sum(x_i for i in 1..3)", "Write out each term"),
        ("max_{i=1}^3 x_i", "Write out each term"),
        ("=SUM(A1:A3)", "Write out each term"),
        ("x1 + ... + x5", "Write out each term"),
        ("(x1 + 2]", "this “(” is not closed before “]”"),
        ("(x1 <= 3)", "column 5: “<=” is not expected here"),
        ("1,500x1", "write numbers without commas"),
        ("x1; x2", "“;” only separates the arguments of max or min"),
        (r"\min_{x} x^2", "column 5: what does this index mean?"),
        ("pow(x1)", "“pow” takes a base and an exponent"),
    ],
)
def test_a_message_says_what_is_so(formula, message):
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        typed(formula)


PLAIN = lconvex.from_formula("x1 + x2", [(0, 3)] * 4)


@pytest.mark.parametrize(
    ("relation", "question"),
    [
        ("(2) x1 + x2 <= 6", "is “(2)” a label"),
        ("[2] -x1 + x2 <= 6", "is “[2]” a label"),
        ("1. x1 + x2 <= 6", "is “1.” a label"),
        ("x1 + x2 <= 6   (2)", "is “(2)” a label"),
        ("x1 + x2 <= 6. （2）", "a label"),
        ("x1 <= 2 (x2)", "is “(x2)” a label"),
        ("(2) " + " + ".join(["x1"] * 50) + " <= 6", "a label"),
        ("x1 <= 2 x2 <= 3", "column 9: does another"),
        ("x1 + x2 <= 6\nx1 - x2 >= 0", "line 2, column 1: does another"),
        ("x1 <= x2\n-x1 + x3 <= 2", "does another"),
        ("x >= 1", "is x the variable x1, or every variable?"),
    ],
)
def test_a_condition_or_constraint_with_two_readings(relation, question):
    with pytest.raises(TwoReadingsError, match=re.escape(question)):
        lconvex.solve(PLAIN, constraints=[relation])
    with pytest.raises(TwoReadingsError, match=re.escape(question)):
        lconvex.from_formula("x1 + x2", PLAIN.bounds, [relation])


@pytest.mark.parametrize(
    ("relation", "holds"),
    [
        ("x1, x2 >= 1", lambda x: min(x[:2]) >= 1),
        (r"x_1,x_3 \leq 2.", lambda x: max(x[::2]) <= 2),
        ("1 <= x1, x2 <= 2", lambda x: set(x[:2]) <= {1, 2}),
        ("x1, x2 <= x3,", lambda x: max(x[:2]) <= x[2]),
        ("x1, ..., x4 >= 2", lambda x: min(x) >= 2),
        ("x1, x2, … x4 = 1", lambda x: set(x) == {1}),
        ("1 <= 2 x1 + x2 <= 4", lambda x: 1 <= 2 * x[0] + x[1] <= 4),
        ("x1 <= 2*x2 <= (4)", lambda x: x[0] <= 2 * x[1] <= 4),
        ("x + y <= 2", lambda x: x[0] + x[1] <= 2),
    ],
)
def test_a_condition_or_constraint_with_one_reading(relation, holds):
    expected = list(filter(holds, PLAIN.table()))
    assert list(lconvex.from_formula("x1", PLAIN.bounds, [relation]).table()) == expected
    given = lconvex.Problem(PLAIN, constraints=relation).constraints
    assert [z for z in PLAIN.table() if all(c.allows(z) for c in given)] == expected


@pytest.mark.parametrize(
    ("relation", "message"),
    [
        ("x1 <= x2, x3 <= 2", "give each constraint on its own"),
        ("x1 + x2, x3 >= 0", "give each constraint on its own"),
        ("2 <= x1, x2 >= 1", "give each constraint on its own"),
        ("x1, x3, ..., x4 >= 0", "list the variables that the dots stand for"),
        ("x1, x2 >= 0 and integer", "“and integer” is not read"),
        ("x1 <= 2,5", "write numbers without commas"),
        ("$X$1:$X$3 <= 2", "the constraint's name, or the start of a range?"),
        ("SUM(X1:X3) <= 2", "“SUM” stands for many terms"),
    ],
)
def test_a_list_that_is_not_read(relation, message):
    f = lconvex.from_formula("0", dict.fromkeys(["x1", "x2", "x3", "x4", "X1"], (0, 3)))
    with pytest.raises(lconvex.InputError, match=re.escape(message)):
        lconvex.solve(f, constraints=relation)


def test_what_only_looks_like_a_label_or_a_sum():
    f = lconvex.from_formula("x + y", [(0, 8)] * 2, ["x <= 3"], goal="max")
    assert lconvex.solve(f, constraints=["(2): x + y <= 6", "c1:y <= 1"]).value == 4
    g = lconvex.from_formula("max_load + sum_a", [(0, 8)] * 2, ["max_load <= 3", "sum_a = 2"])
    assert list(g.table()) == [(k, 2) for k in range(4)]


@pytest.mark.parametrize(
    ("field", "parts"),
    [
        ("x1 + x2 <= 6, x1, x2 >= 0", ["x1 + x2 <= 6", "x1, x2 >= 0"]),
        ("0<=x1,x2<=4, x3<=2", ["0<=x1,x2<=4", "x3<=2"]),
        ("0 <= x1, x2 + x3 <= 4", ["0 <= x1", "x2 + x3 <= 4"]),
        ("0 <= x1, x2 >= 1", ["0 <= x1", "x2 >= 1"]),
        ("x1<=3,10<=x2", ["x1<=3", "10<=x2"]),
        ("x1 <= 2,5", ["x1 <= 2,5"]),
        (";a; b, c: x1 <= x2 and x2 <= 3;;", ["a; b, c: x1 <= x2", "x2 <= 3"]),
    ],
)
def test_several_in_one_field(field, parts):
    assert [part.strip() for part in split_relations(field)] == parts


def test_typed_bounds():
    assert split_bounds("$B$2: 0..8", []) == {"B2": ["0", "8"]}
    with pytest.raises(TwoReadingsError, match="are both ends of"):
        split_bounds("[0, 8)", [])
    with pytest.raises(lconvex.InputError, match="needs a low end and a high end"):
        split_bounds("x1, x2 >= 0", [])


@pytest.mark.parametrize("term", ["max(x{}-2,5, 0)", "max(x1,x{}-1,500*x2)", "max(0;x{}-2,5)"])
def test_a_long_formula_gets_the_same_question(term):
    formula = " + ".join(["x1", *(term.format(k) for k in range(1, 200)), "x2"])
    with pytest.raises(TwoReadingsError, match="one number, or two"):
        lconvex.from_formula(formula, [(0, 9)] * 200)


@pytest.mark.parametrize(
    "formula",
    [
        "x^2_1 + (x_1 + x_2)^2 + 〖2x〗_3^2",
        "=POWER($X$1 + $X$2; 2) + $X$3",
        r"(\text{x1}+x2)^2 + x3",
    ],
)
def test_a_variable_is_turned_round_in_any_spelling(formula):
    f = lconvex.from_formula(formula, [(0, 3)] * 3, ["x1, ..., x3 >= 1"], convexity="L")
    _, mended = lconvex.Problem(f).remedies()[-1]
    signs = [-1 if name.endswith("_turned") else 1 for name in mended.function.variables]
    back = {tuple(map(operator.mul, signs, z)): v for z, v in mended.function.table().items()}
    assert (back, -1 in signs) == (f.table(), True)


def spreadsheet_value(rng, a):
    """A formula of signs and powers, and its value by a spreadsheet's rules."""
    text, total = "", 0
    for _ in range(rng.randint(1, 3)):
        joint, sign = rng.choice("+-") if text else "", rng.choice(["", "", "-"])
        base, value = rng.choice([("A1", a), ("(A1-4)", a - 4), ("2", 2)])
        value = -value if sign else value
        exponents = rng.choices([2, 3], k=rng.choice([0, 1, 1, 1, 2]))
        for exponent in exponents:
            value **= exponent
        text += joint + sign + "^".join([base, *map(str, exponents)])
        total += -value if joint == "-" else value
    return f"={text}", total


@given(seeds)
def test_a_spreadsheets_formula_never_gets_another_value(rng):
    formula, value = spreadsheet_value(rng, 7)
    try:
        assert lconvex.from_formula(formula, {"A1": (0, 8)})([7]) == value
    except TwoReadingsError:
        assert re.search(r"[=+-]-[^^]*\^2|\^\d\^", formula)
