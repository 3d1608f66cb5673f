"""General claims of the boards, on the odd cases that would make them false or break them."""

import re
from fractions import Fraction

import pytest

import lconvex
from lconvex.boards.drawing.still import still_of
from lconvex.boards.views.catalogue import board
from lconvex.boards.views.step_through.search import search_board
from lconvex.examples import larger
from tests import reference
from tests.boards import problems
from tests.boards.looking import every_frame, finds, texts

LAST_FOUR = "x9 + x10 + x11 + x12"


def twelve_variables(*constraints):
    f = lconvex.from_formula(" + ".join(f"(x{i}-2)^2" for i in range(1, 13)), [(0, 2)] * 12)
    return lconvex.Problem(f, constraints=list(constraints))


@pytest.mark.parametrize("goal", ["min", "max"])
@pytest.mark.parametrize("name", ["chain", "exchange"])
def test_the_story_says_of_the_class_what_follows_from_it(name, goal):
    story = board("step-through", problems.restated(name, goal, "<=").problem).frames[0]
    lower, lowest = ("lower", "lowest") if goal == "min" else ("higher", "highest")
    said = story.parts["story"].points[-1]
    assert f"so a plan with no {lower} neighbour is {lowest} of all" in said
    assert not re.search("bowl|dome", said)


@pytest.mark.parametrize(
    ("constraints", "sentence"),
    [
        ([], "Nothing costs less than y, so y is the best plan, and we call it x*. It costs 0."),
        ([f"{LAST_FOUR} <= 8"], "so y is the best plan, and we call it x*. It costs 0."),
        ([f"{LAST_FOUR} <= 7"], "The segment meets H at x*, so that is the best plan. It costs 1"),
        ([f"{LAST_FOUR} <= 7", "x1 <= 1"], "So x is the best plan, and we call it x*. It costs 2."),
    ],
)
def test_an_answer_too_long_to_write_out_still_gets_a_sentence(constraints, sentence):
    assert sentence in board("step-through", twelve_variables(*constraints)).frames[-1].say


def test_a_picture_at_its_full_brightness_ends_on_a_sentence():
    made = board("larger/picture", picture=larger.noisy_patches(4), strength=3, percent=100)
    assert "x*:" not in made.frames[-1].say
    assert "best plan" in made.frames[-1].say


def test_no_optimum_is_said_to_move_from_a_point_to_itself():
    frames = board("multiplier/budget", twelve_variables(f"{LAST_FOUR} <= 7")).frames
    assert any("It moves" in frame.say for frame in frames)
    assert not any(re.search(r"from (\(.*?\)) to \1", frame.say) for frame in frames)


def test_bars_are_not_said_to_have_shades():
    made = search_board(problems.known("chain").problem, names=["North", "South"])
    assert "to each of 2 variables" in made.frames[0].say


def test_several_constraints_are_not_called_an_open_problem():
    searches = board("multiplier/searches", problems.known("chain").problem)
    several = board("step-through", problems.several("one slack").problem)
    said = " ".join(t for made in (searches, several) for f in every_frame(made) for t in texts(f))
    assert "open problem" not in said
    assert "The ellipsoid method has such a bound" in said


@pytest.mark.parametrize(("name", "other"), [("chain", "M"), ("exchange", "L")])
def test_only_a_functions_own_cells_give_its_extension(name, other):
    known = problems.known(name)
    own = still_of(board("cells/point", known.problem), 0)
    (point,) = finds(own.say, "{} is")
    assert "f̂" in own.say
    assert Fraction(own.parts["table"].rows[-1][-1]) == reference.closure(known.table, point)
    assert "f̂" not in still_of(board("cells/point", known.problem, kind=other), 0).say


@pytest.mark.parametrize("name", ["exchange in 3D", "untied octahedron"])
def test_the_best_diagonals_are_said_to_tie_just_for_an_m_natural_function(name):
    known = problems.known(name)
    notes = board("cells/point", known.problem, kind="M").frames[0].parts["notes"]
    assert ("always tie" in " ".join(notes.paragraphs)) == known.holds["M"]
