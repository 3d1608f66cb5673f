"""What holds for every board of the catalogue, whatever its view."""

import json
import random
import re
import subprocess
import sys

import pytest

import lconvex
from lconvex.boards.scene import Dots, Fill, Labels, Lines, Listing, Panel, Solid, slots_of
from lconvex.boards.text.glossary import GLOSSARY
from lconvex.boards.views.catalogue import PAGES, VIEWS, board, find_view, views_of
from lconvex.examples import larger
from lconvex.examples.catalogue import gallery
from lconvex.markup import FENCE, pieces
from lconvex.render.deck import deck_json
from tests.boards import problems
from tests.boards.looking import (
    every_frame,
    false_comparisons,
    false_sums,
    goes_round,
    is_in_view,
    marks,
    texts,
)

OF_A_PROBLEM = [name for name, view in VIEWS.items() if view.needs != "nothing"]
OPTIONS = {
    "conjugate": lambda n: {"box": [(-3, 3)] * n},
    "larger/picture": lambda n: {"picture": larger.noisy_patches(4), "strength": 3},
    "larger/work": lambda n: {"n": 2},
}
EXPLAINED = {symbol for entry in GLOSSARY for symbol in entry.symbols}


def built(name, problem=None, **options):
    n = find_view(name).scope(problem).part.dimension if problem else 0
    return board(name, problem, **OPTIONS.get(name, lambda n: {})(n), **options)


def assert_is_well_made(made):
    slots = set(slots_of(made.columns))
    assert 0 <= made.start < len(made.frames)
    if made.control in ("point", "plans", "pair", "descent"):
        slots.remove("table")  # The player fills it.
    waiting = {"notes"} if made.gestures.answer else set()  # for the student's first round
    assert slots - waiting <= {slot for frame in every_frame(made) for slot in frame.parts} <= slots
    parts = {id(part): part for frame in every_frame(made) for part in frame.parts.values()}
    seen = set()
    for part in parts.values():
        if isinstance(part, Panel):
            assert_fits(part, [mark for mark in part.marks if mark not in seen])
            seen.update(part.marks)
        elif isinstance(part, Listing) and part.head:
            assert all(len(row) == len(part.head) for row in part.rows)
    for text in {text for frame in every_frame(made) for text in texts(frame)}:
        assert not false_comparisons(text)
        assert not false_sums(text)
        assert not re.search(r"\b(None(?! yet)|nan|inf|Fraction)\b|\\[a-z]", text)
        assert "= ≈" not in text
        formulas = " ".join(piece for is_formula, piece in pieces(text) if is_formula)
        assert not re.search(r"\b(is|the|that|and|so|of|at|it|to|in)\b", formulas), text
        assert set(re.findall(r"(?:Theorem|equation) \d\.\d+", text)) <= EXPLAINED
    deck = json.loads(deck_json(made))
    sent = [frame["say"].replace(FENCE, "") for frame in deck["frames"]]
    assert sent == [frame.say for frame in made.frames]


def assert_fits(panel, new_marks):
    assert all(axis.low < axis.high for axis in panel.axes)
    for mark in new_marks:
        if isinstance(mark, Dots | Labels):
            assert all(len(point) == len(panel.axes) for point in mark.points)
            assert len(mark.labels) in (0, len(mark.points))
        elif isinstance(mark, Lines):
            assert all(len(point) == len(panel.axes) for path in mark.paths for point in path)
        elif isinstance(mark, Fill):
            assert all(goes_round(polygon) for polygon in mark.polygons if len(polygon) > 3)
        elif isinstance(mark, Solid):
            assert all(goes_round(face) for face in mark.faces if len(face) > 3)
    if len(panel.axes) == 3 and all(axis.hidden for axis in panel.axes):
        return  # The player fits it to its marks.
    for role in ("x", "y", "z", "optimum"):
        assert all(is_in_view(panel, p) for mark in marks(panel, Dots, role) for p in mark.points)


def assert_is_well_made_or_says_why_not(name, problem, **options):
    """The one reason to refuse is a function of neither class."""
    try:
        made = built(name, problem, **options)
    except lconvex.NotConvexError:
        verdicts = lconvex.check(problem.function)
        assert (verdicts.L.holds, verdicts.M.holds) == (False, False)
    else:
        assert_is_well_made(made)


@pytest.mark.sample(one_in=3)
@pytest.mark.parametrize("name", OF_A_PROBLEM)
@pytest.mark.parametrize("problem", [*problems.CONVEX, *problems.NOT_CONVEX])
def test_every_view_of_an_odd_problem(name, problem):
    assert_is_well_made_or_says_why_not(name, problems.known(problem).problem)


@pytest.mark.sample(one_in=4)
@pytest.mark.parametrize("name", OF_A_PROBLEM)
@pytest.mark.parametrize("problem", [*problems.CONVEX, *problems.NOT_CONVEX])
def test_every_view_of_an_odd_problem_in_another_form(name, problem):
    goal, relation = random.Random(name + problem).choice(problems.FORMS)
    assert_is_well_made_or_says_why_not(name, problems.restated(problem, goal, relation).problem)


@pytest.mark.sample(one_in=3)
@pytest.mark.parametrize("name", OF_A_PROBLEM)
@pytest.mark.parametrize("problem", problems.WRITTEN)
def test_every_view_of_a_problem_as_people_write_it(name, problem):
    given = lconvex.Problem(*problems.WRITTEN[problem]())
    assert_is_well_made_or_says_why_not(name, given)
    view = VIEWS[name]
    assert "{" not in view.worded(view.introduction + view.suggestion, given)


@pytest.mark.sample(one_in=7)
@pytest.mark.parametrize("name", [n for n in OF_A_PROBLEM if VIEWS[n].needs != "function"])
@pytest.mark.parametrize("problem", problems.EVERY_SEVERAL)
def test_every_view_of_a_problem_with_several_constraints(name, problem):
    given = problems.several(problem).problem
    is_about_one = VIEWS[name].needs == "constraint"
    made = built(name, given, **({"constraint": 1} if is_about_one else {}))
    assert_is_well_made(made)
    assert ("it leaves out" in made.heading) == is_about_one
    if is_about_one and given.function.dimension <= 3:  # A window starts at the whole's optimum.
        alone = built(name, given.under(given.constraints[1]))
        assert [frame.say for frame in made.frames] == [frame.say for frame in alone.frames]


@pytest.mark.parametrize("name", OF_A_PROBLEM)
def test_every_view_of_huge_values(name):
    f = lconvex.from_formula("10^19*(x1-2)^2 + 0.3(x2-3)^2 + (x1-x2)^2", [(0, 3)] * 2)
    assert_is_well_made(built(name, lconvex.Problem(f, [2, 3], 7)))
    assert_is_well_made(built(name, lconvex.Problem(f, constraints=["2x1+3x2 <= 7", "3x1 <= 5"])))


@pytest.mark.parametrize("name", [name for name, view in VIEWS.items() if view.any_cells])
@pytest.mark.parametrize("kind", "LM")
@pytest.mark.parametrize("problem", problems.convex(2, 3)[-6:])
def test_either_class_of_cells_on_a_damaged_table(name, kind, problem):
    known, rng = problems.known(problem), random.Random(problem)
    damaged = {z: v + rng.randint(0, 3) for z, v in known.table.items() if rng.random() < 0.9}
    f = lconvex.from_table(damaged or known.table)
    assert_is_well_made_or_says_why_not(name, lconvex.Problem(f, known.w, known.beta), kind=kind)


WIDE = {
    "one variable": ("(x1-700)^2", [(0, 1000)], [3], 1000),
    "two variables": ("(x1-70)^2 + 2(x2-40)^2 + (x1-x2)^2", [(0, 100)] * 2, [2, 3], 181),
    "three variables": ("(x1-9)^2 + (x2-x3)^2 + (x3-7)^2", [(0, 20)] * 3, [2, 3, 1], 30),
    "five variables": ("(x1-3)^2 + (x2-x3)^2 + (x5-3)^2", [(0, 9)] * 5, [1, 2, 3, 4, 5], 7),
}


@pytest.mark.sample(one_in=7)
@pytest.mark.parametrize("name", OF_A_PROBLEM)
@pytest.mark.parametrize("problem", WIDE)
def test_no_view_refuses_a_wide_box(name, problem):
    formula, bounds, weights, budget = WIDE[problem]
    given = lconvex.Problem(lconvex.from_formula(formula, bounds), weights, budget)
    assert_is_well_made(board(name, given))
    if VIEWS[name].needs in ("problem", "constraints"):
        second = (weights[::-1], "<=", budget - 1)
        assert_is_well_made(board(name, given.under([*given.constraints, second])))


@pytest.mark.parametrize("name", [name for name in VIEWS if name not in OF_A_PROBLEM])
def test_every_view_that_brings_its_own_problem(name):
    assert_is_well_made(built(name))


def test_the_checks_on_every_board_can_fail():
    assert false_comparisons("It spends 9 < 7/2, and 3 ≤ 4.") == [("9", "<", "7/2")]
    assert not false_comparisons("So 5 + 2 > 6, and x − 9 < 3.")
    assert false_sums("It spends 2 + 3·4 = 15 > 9.") == [("2 + 3·4", "15")]
    assert false_sums("a cost of −27 − (11/3)·(−12) = 71.")
    assert not false_sums("It spends −2·3 − 4 = −10, with a cost of 27 + (11/3)·12 = 71.")
    assert goes_round([(0, 0), (1, 0), (1, 1), (0, 1)])
    assert not goes_round([(0, 0), (1, 1), (1, 0), (0, 1)])


def test_each_page_opens_on_its_first_view():
    pages = [page for page in PAGES if page != "learn"]  # A lesson brings its own boards.
    assert {view.page for view in VIEWS.values()} == set(pages)
    assert [find_view(page) for page in pages] == [views_of(page)[0] for page in pages]


def test_a_wrong_request_says_what_would_be_right():
    with pytest.raises(lconvex.InputError, match=r"multiplier/alpha.*found “multiplier/gamma”"):
        board("multiplier/gamma")
    with pytest.raises(lconvex.InputError, match="needs a problem"):
        board("cells/point")


def test_the_catalogue_loads_no_drawing_library():
    script = "import sys, lconvex.boards.views.catalogue; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "lconvex.boards.views.multiplier.alpha" in loaded
    assert not {"streamlit", "plotly", "matplotlib"} & set(loaded)


@pytest.mark.parametrize("name", VIEWS)
def test_every_board_has_a_title_and_says_what_f_is(name):
    problem = gallery()["two-kilns"]
    made = board(name, problem)
    if VIEWS[name].needs == "nothing":
        assert made.title and made.statement
    else:
        assert made.title == problem.title
        assert made.statement.startswith("f = 3(north − 7)² + (south − 6)²")
        assert ("2 south ≤ 13" in made.statement) == (VIEWS[name].needs != "function")


@pytest.mark.parametrize("example", ["two-kilns", "depots", "quota", "three-wards"])
def test_a_clicker_crosses_the_slider_of_alpha_in_a_few_clicks_and_stops_at_the_answer(example):
    problem = gallery()[example]
    made = board("multiplier/alpha", problem)
    assert 3 <= len(made.stops) <= 11
    assert (made.stops[0], made.stops[-1]) == (0, len(made.frames) - 1)
    assert float(problem.solve().multiplier) in [made.frames[k].key for k in made.stops]
