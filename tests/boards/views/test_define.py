"""Define's board: its verdicts, witnesses and budgets, against enumeration."""

import re

import pytest

import lconvex
from lconvex.boards.scene import Arrow
from lconvex.boards.text.formulas import Printer, function_text
from lconvex.boards.views.catalogue import board
from lconvex.markup import pieces
from tests import reference
from tests.boards import pictures, problems
from tests.boards.looking import dots, finds, labelled, marks, near, read

NAMES = [*problems.convex(1, 2, 3, 4), *problems.not_convex(1, 2, 3)]


@pytest.fixture(scope="module", params=NAMES)
def known(request):
    return problems.known(request.param)


@pytest.fixture(scope="module")
def frame(known):
    return board("define", known.problem).frames[0]


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("(tea-5)^2 + tea*cake", "(tea − 5)² + tea·cake"),
        ("1 + 2*tea*cake", "1 + 2 tea·cake"),
        ("tea^2*cake^2", "tea²·cake²"),
        ("tea*b + b*tea", "tea·b + b·tea"),
        ("tea*(cake+1)", "tea·(cake + 1)"),
        ("2*x1*x2", "2x₁x₂"),
    ],
)
def test_a_product_of_words_has_a_dot_and_stays_one_formula(typed, shown):
    f = lconvex.from_formula(typed, dict.fromkeys(re.findall(r"[a-z]\w*", typed), (0, 3)))
    assert [piece for _, piece in pieces(function_text(f)) if piece] == [f"f = {shown}"]
    assert Printer(f.names, latex=True).show(f.tree).count(r"\cdot") == shown.count("·")


@pytest.mark.parametrize("joiner", [" + ", " +\n"])
@pytest.mark.parametrize(("n", "is_shown"), [(30, True), (1500, False)])
def test_a_verdict_cites_a_column_only_of_a_formula_that_is_shown(n, is_shown, joiner):
    terms = [f"abs(x{i} - x{i + 1})" for i in range(1, n)]
    f = lconvex.from_formula(joiner.join(terms), [(0, 9)] * n)
    reason = board("define", lconvex.Problem(f)).frames[0].parts["M"].paragraphs[0]
    assert "“abs(x" in reason
    assert ("column" in reason) == is_shown


@pytest.mark.parametrize(
    ("formula", "options", "said"),
    [
        ("a*b", {}, "f is neither L♮- nor M♮-convex. The likely cause is “a*b”."),
        ("a + (a+2b-9)^2", {}, "f is neither L♮- nor M♮-convex. The likely cause is “(a+2b-9)^2”."),
        ("|a+b-3| + |a-b|", {}, "cause is “|a+b-3|” for L♮, and “|a-b|” for M♮."),
        ("a + b", {"where": ["a+2b <= 7"]}, "The likely cause is “a+2b <= 7”."),
        ("a + b^2", {"goal": "max"}, "nor M♮-concave. The likely cause is “b^2”."),
        ("(a+b)^2", {"convexity": "L"}, "f is not L♮-convex. The likely cause is “(a+b)^2”."),
    ],
)
@pytest.mark.parametrize("constraints", [[], ["a <= 3", "b <= 3"]])
def test_a_refusal_comes_first_and_names_its_term(formula, options, said, constraints):
    f = lconvex.from_formula(formula, [(0, 8)] * 2, **options)
    with pytest.raises(lconvex.NotConvexError):
        lconvex.solve(f)
    say = board("define", lconvex.Problem(f, constraints=constraints)).frames[0].say
    assert say.startswith("This problem cannot be solved: ")
    assert say.endswith(said)


def test_only_what_cannot_be_solved_is_refused(known, frame):
    named = known.problem.function.convexity
    holds = any(known.holds.values()) if named == "auto" else known.holds[named]
    assert frame.say.startswith("This problem cannot be solved") == (not holds)


def value_in(label):
    return read(label.split(" ")[-1])


def test_the_picture(known, frame):
    if known.n <= 3:
        pictures.assert_shows_the_costs(frame.parts, known)
        pictures.assert_shows_h(frame.parts["main"], known, known.beta)
    if known.n in (2, 3):
        pictures.assert_hatches_the_infeasible_side(frame.parts, known, known.beta)
    if "surface" in frame.parts and known.n == 2:
        pictures.assert_surface_is_the_tilted_cost(frame.parts["surface"], known, 0)
        best = known.lowest(0)[0]
        assert dots(frame.parts["surface"], "move") == [near((*best, known.table[best]))]


@pytest.mark.parametrize("kind", "LM")
def test_a_no_comes_with_a_witness_that_breaks_the_rule(known, frame, kind):
    assert frame.parts[kind].title == f"{kind}♮-convex: {'yes ✓' if known.holds[kind] else 'no ✗'}"
    if known.holds[kind] or known.n not in (2, 3):
        return
    panel = frame.parts[f"not-{kind}"]
    ((x, at_x),), ((y, at_y),) = (labelled(panel, letter).items() for letter in "xy")
    assert (at_x[0], at_y[0]) == ("x", "y")
    assert (value_in(at_x), value_in(at_y)) == (known.table[x], known.table[y])
    if kind == "L":
        assert reference.midpoint_fails(known.table, x, y)
    else:
        assert any(reference.exchange_fails(known.table, x, y, i) for i in range(known.n))
    values = {
        z: value_in(v) for z, v in (labelled(panel, "wrong") | labelled(panel, "move")).items()
    }
    assert values == {z: known.table.get(z, float("inf")) for z in values}
    arrows = marks(panel, Arrow)
    for a, b in zip(arrows[::2], arrows[1::2], strict=True):
        assert (a.start, b.start) == (x, y)
        assert values[a.end] + values[b.end] > known.table[x] + known.table[y]


def test_which_budgets_bind(known, frame):
    least, slack = known.hull[0][0], known.hull[-1][0]
    if not any(known.holds.values()):
        assert frame.say.startswith("This problem cannot be solved")
        assert "bind" not in frame.say
        return
    if least == slack:
        assert finds(frame.say, "No budget binds: a minimizer of f spends {}") == [least]
    else:
        assert finds(frame.say, "binds if it is at least {} and under {}") == [least, slack]
    assert ("leaves no point feasible" in frame.say) == (known.beta < least)
    assert ("allows a minimizer" in frame.say) == (known.beta >= slack)
