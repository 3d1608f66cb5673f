"""A long text is read in batches. The parser alone must make the same of it, errors included."""

from unittest import mock

import pytest
from hypothesis import given, settings

import lconvex
from lconvex.boards.text.formulas import Printer
from lconvex.convex.recognition.by_terms import l_natural
from lconvex.functions.reading import long_relations, repeats
from lconvex.functions.terms.forms import form_value
from tests.conftest import examples
from tests.strategies import binding_problem, large_formula, seeds

SHAPES = [
    "({a} - {k})^2", "{c}({a}-{b})²", "{c}*({c}*{a} - {c}*{b} + {k})**2/{c}", "{c}*abs({a} - {b})",
    "{c}|{a} - {k}|", "abs({c}{a} - {c})", "min({a},{b})", "max({a} - {b} - {k}, 0)", "{c} {a}",
    "({a} - {c})^+", "max({c}*{a}, {k}, {b})", "{c}*{a}*{b}", "{c}/({a} + 9)", "{c} log({a} + 9)",
    "sqrt({a} + {k}+9)", "{a}^{k}", "({a} + {b} + {a} - {k})^2", "{c}", "2^{a}", "exp({a}/{c})",
    "-{a}^4", "({c}({a} - {b})^2 - [{a} + 1]/{c})", "{c}·{a}·-{c}", "| {a} + |{b} - {k} + {a}| |",
    "|{a}|^1", "max({a})", "({a} + 9)^(1/2)", "({a} + 9)^-1", "{a}*({c} - {k})", "{a}⁴",
]  # fmt: skip
SLIPS = [
    "x0", "x99", "y", "1/0", "1/{a}", "9^9^9^9", "max({a},000)", "2e1", "({a}", "{a})", "*", "2^+",
    "{a} 2", "1/2{a}", "ln", "|", "𝑥1", "{a}(1)", "x[1]", "1.5.2", "\0", "١", "1e-2", "e^{a}",
    "{a}/(2-2)",
]  # fmt: skip


def by_the_parser_alone():
    return mock.patch.object(repeats, "_SHORTEST", 10**9)


def long_text(rng, names):
    sizes = rng.choice([["1"], ["2", "3"], ["1", "2", "0.25", "1e-3", "7e+2", str(2**62)]])

    def filled(shape):
        a, b = rng.choices(names, k=2)
        return shape.format(a=a, b=b, c=rng.choice(sizes), k=rng.randint(0, 4))

    shapes, signs = rng.sample(SHAPES, rng.randint(1, 3)), rng.choice(["+", "+", "-", "+−"])
    terms = [filled(rng.choice(shapes)) for _ in range(150)]
    if rng.random() < 0.3:
        slip = rng.choice(SLIPS)
        for k in rng.sample(range(150), rng.choice([1, 40])):
            terms[k] = filled(slip)
    gap, heading = rng.choice([" ", " ", "", "\n"]), rng.choice(["", "", "-", "minimize ", "f = "])
    return heading + terms[0] + "".join(f"{gap}{rng.choice(signs)}{gap}{t}" for t in terms[1:])


def outcome(read):
    try:
        return read()
    except lconvex.InputError as error:
        return type(error), str(error).partition(": ")[2]


def sum_of(terms, z):
    total = sum(c * x for c, x in zip(terms.linear, z, strict=True))
    total += sum(ridge.at(form_value(form, z)) for form, ridge in terms.ridges.items())
    total += sum(c * z[i] * z[j] for (i, j), c in terms.products.items())
    return total + sum(other.coefficient * other.tree.value(z) for other in terms.others)


@settings(max_examples=examples(80, 200))
@given(seeds)
def test_a_formula_means_the_same_either_way(rng):
    names = rng.choice([["x1", "x2", "x3", "x4"], ["rate", "e1", "p_a", "maxed"]])
    text, bounds = long_text(rng, names), dict.fromkeys(names, (-3, 5))
    points = [tuple(rng.randint(-3, 5) for _ in names) for _ in range(3)]

    def read():
        f = lconvex.from_formula(text, bounds)
        values = [f(z) for z in points]
        rests = {round(v - sum_of(f.terms(), z), 25) for v, z in zip(values, points, strict=True)}
        assert len(rests) == 1 or not f.is_exact
        return values, f.goal, f.is_exact, Printer(f.names, most=200).show(f.tree)

    found = outcome(read)
    with by_the_parser_alone():
        assert outcome(read) == found


@pytest.mark.parametrize("kind", "LM")
@settings(max_examples=examples(5, 20))
@given(seeds)
def test_a_large_problem_has_the_same_class_and_steps_either_way(kind, rng):
    spec = (*large_formula(rng, kind, 60, 9), kind)
    f = lconvex.from_formula(*spec)
    problem = binding_problem(rng, f)
    with (
        by_the_parser_alone(),
        mock.patch.object(long_relations, "_SHORTEST", 10**9),
    ):
        plain = problem.under(problem.constraints, lconvex.from_formula(*spec))
        assert plain.solve("secant") == problem.solve("secant")


@given(seeds)
def test_one_product_ends_only_a_proof_that_would_fail(rng):
    pairs = [rng.sample(["x1", "x2", "x3"], 2) for _ in range(4)]
    shapes = [
        "({} + {})^2",
        "3({} - {})^2",
        "-{}*{}",
        "(2{} - {})^2",
        "({} - {})^4",
        "9{}^2 + 9{}^2",
    ]
    text = " + ".join(rng.choice(shapes).format(*pair) for pair in pairs)
    bounds = [(0, rng.choice([0, 1, 5, 5])) for _ in range(3)]
    usual = lconvex.check(lconvex.from_formula(text, bounds)).L
    with mock.patch.object(l_natural, "_MOST_VARIABLES_EXPANDED", 0):
        early = lconvex.check(lconvex.from_formula(text, bounds)).L
    assert early == usual


def test_a_long_formula_is_parsed_once_for_each_shape():
    text = " + ".join(f"(x{i} - {i % 7})^2 + 3|x{i} - x{i + 1}|" for i in range(1, 1000))
    with mock.patch.object(repeats, "parse_formula", wraps=repeats.parse_formula) as parse:
        f = lconvex.from_formula(text, [(0, 9)] * 1000)
    assert parse.call_count == 3
    assert len(f.packed_terms().loose.ridges) == 2
    assert lconvex.check(f).L.holds


def test_pieces_may_make_up_for_a_term_that_is_not_convex():
    text = " + ".join(f"5(x{i} - 3)^2" for i in range(1, 200)) + " - x7*x8 - |x9 - 4|"
    assert lconvex.check(lconvex.from_formula(text, [(0, 9)] * 200)).L.holds


def test_a_fault_in_one_row_is_cited_at_that_row():
    rows = [f"{3 if i != 150 else 0}*(x{i} - 3)^2 - 1*abs(x{i} - 4)" for i in range(1, 200)]
    text = " + ".join(rows)
    verdict = lconvex.check(lconvex.from_formula(text, [(0, 9)] * 200)).L
    assert verdict.holds is False
    assert f"“1*abs(x150 - 4)” (formula, column {text.index('1*abs(x150') + 1})" in verdict.reason
    text = " + ".join(f"7/(x{i} + {0 if i == 150 else 1})" for i in range(1, 200))
    with pytest.raises(lconvex.InputError, match=f"column {text.index('7/(x150') + 1}: division"):
        lconvex.from_formula(text, [(0, 9)] * 200)([0] * 200)


@given(seeds)
def test_a_relation_means_the_same_either_way(rng):
    names = rng.choice([["x1", "x2", "x3", "x4"], ["rate", "e1", "p_a", "maxed"]])
    usual = ["{a}", "{k}{a}", "{k} {a}", "{k}*{a}", "0.25 * {a}", "{k}"]
    odd = ["{a}*2", "{k}*", "", "{a}{a}", "2{k}e1", "{a} {k}", "x9", "(1/3){a}", "1.", "{a}^2", "<"]

    def side(count):
        shapes = [rng.choice(odd if rng.random() < 0.02 else usual) for _ in range(count)]
        terms = [shape.format(a=rng.choice(names), k=rng.randint(0, 12)) for shape in shapes]
        return "".join(f"{rng.choice([' + ', '-', ' - '])}{t}" for t in terms).removeprefix(" + ")

    sides = [side(count) for count in rng.choice([(30, 1), (1, 30), (1, 30, 1)])]
    text = rng.choice(["<=", " >= ", " = ", "=="]).join(sides)
    f = lconvex.from_formula("0", dict.fromkeys(names, (0, 3)))

    def read():
        return lconvex.Problem(f, constraints=[f"name: {text}"]).constraints

    found = outcome(read)
    with mock.patch.object(long_relations, "_SHORTEST", 10**9):
        assert outcome(read) == found
