"""Define's formula, its parts, and what goes with a function."""

from dataclasses import replace
from fractions import Fraction

import pytest

import lconvex
from lconvex.examples.catalogue import gallery
from tests import reference
from tests.app.tab import Tab


def test_a_mistake_stays_in_its_field_and_in_the_link_and_the_last_function_in_the_picture():
    tab = Tab("define")
    tab.type("Formula", "2(north−5)² + (south−6)²")
    picture = tab.screen["shown"]["key"]
    tab.type("Formula", "1/2north")
    assert "do you mean" in tab.alert
    assert (tab.problem.function((0, 0)), tab.screen["shown"]["key"]) == (86, picture)
    assert not tab.can_press("Step through it")
    friend = Tab("define", **tab.address)
    assert (friend.text("Formula"), friend.alert) == ("1/2north", tab.alert)
    tab.go("multiplier")
    assert "The formula on Define has a mistake" in tab.said("neutral")
    tab.go("define")
    assert tab.text("Formula") == "1/2north"
    tab.undo()
    assert (tab.text("Formula"), tab.alert) == ("2(north−5)² + (south−6)²", "")
    tab.press("Step through it")
    assert (tab.state["page"], tab.deck["view"]) == ("step-through", "step-through")


@pytest.mark.parametrize("names", [("x1", "x2"), ("north", "south"), ("bread", "buns")])
@pytest.mark.parametrize("example", ["two-kilns", "depots", "one-oven"])
def test_a_formula_typed_key_by_key_gives_the_same_as_at_once(example, names):
    formula = "({0} - 3)^2 + 2|{0} - {1}| + {1}^2 ".format(*names)
    slow, quick = Tab("define", example), Tab("define", example)
    quick.type("Formula", formula)
    for end in range(len(formula) + 1):
        slow.type("Formula", formula[:end])
        assert slow.text("Formula") == formula[:end]
    assert slow.problem.function((1, 4)) == quick.problem.function((1, 4)) == 26
    assert slow.data == quick.data
    assert all(slow.text(field) == quick.text(field) for field in ("Conditions", "Constraint"))


@pytest.mark.parametrize(
    ("field", "mistake", "said"),
    [
        ("Bounds", "0..", "The bounds have a mistake"),
        ("Conditions", "north < 3", "The conditions have a mistake"),
        ("Formula", "north +", "The formula has a mistake"),
        ("Formula", "1/north + south", "The formula has a mistake"),
    ],
)
def test_it_says_which_field_has_the_mistake(field, mistake, said):
    tab = Tab("define")
    tab.type(field, mistake)
    assert said in tab.said("neutral")
    assert tab.data == Tab("define").data


def test_an_examples_conditions_go_with_its_variables():
    tab = Tab("define", "one-oven")
    tab.type("Formula", "(bread - 2)^2 + buns^2")
    assert tab.problem.function.domain.where == ("bread + buns <= 13",)
    tab.type("Formula", "a^2 + b^2")
    assert (tab.problem.function.domain.where, tab.text("Conditions")) == ((), "")
    assert "“bread + buns <= 13” is not used" in tab.said("neutral")
    tab.type("Formula", "bread^2 + buns^2")
    assert tab.problem.function.domain.where == ("bread + buns <= 13",)
    tab.type("Conditions", "")
    tab.type("Formula", "bread^2 + 2buns^2")
    assert tab.problem.function.domain.where == ()


@pytest.mark.parametrize(("own", "kept"), [({}, ""), ({"notes": "My story"}, "My story")])
def test_an_examples_story_goes_with_its_formula_whatever_the_title(own, kept):
    renamed = replace(gallery()["two-kilns"], title="Mine", **own)
    tab = Tab("define", renamed)
    tab.type("Formula", "x1^2 + x2^2 + 77")
    assert (tab.problem.function((0, 0)), tab.problem.title, tab.problem.notes) == (
        77,
        "Mine",
        kept,
    )


@pytest.mark.parametrize(("field", "text"), [("Bounds", "0..6"), ("Conditions", "north <= 5")])
def test_an_examples_title_stays_with_other_bounds_and_goes_with_another_formula(field, text):
    tab = Tab("define", "two-kilns")
    tab.type(field, text)
    assert (tab.alert, tab.problem.title) == ("", gallery()["two-kilns"].title)
    tab.type("Formula", "north^2 + south^2")
    assert (tab.problem.title, tab.problem.notes) == ("", "")


def test_a_utility_is_typed_in_any_order_and_maximized_in_one_click():
    tab = Tab("define")
    tab.type("Constraint", "oven: 3 bread + 2 buns <= 16")
    assert "“bread” is not known" in tab.alert
    tab.type("Formula", "10 log(1 + bread) + 6 sqrt(buns)")
    assert (tab.alert, tab.can_press("Step through it")) == ("", False)
    tab.press("Maximize it")
    assert (tab.chosen("Goal"), tab.budgets) == ("Maximize", [("oven", 16)])
    assert round(float(tab.problem.solve().value), 6) == 25.059096
    assert "Done" in tab.said("good")
    tab.choose("Minimize")
    assert (tab.problem.goal, tab.said("good")) == ("min", "")


@pytest.mark.parametrize("page", ["define", "step-through"])
def test_a_wrong_class_is_mended_in_one_click(page):
    f = lconvex.from_formula("(x1+x2-5)^2 + (x1-3)^2", [(0, 4)] * 2, convexity="L")
    tab = Tab(page, lconvex.Problem(f, [1, 2], 4))
    assert (tab.screen["shown"]["kind"] == "failure") == (page != "define")
    tab.press("Solve it as M♮")
    assert (tab.problem.function.convexity, tab.screen["shown"]["kind"]) == ("M", "board")


def test_the_goal_the_class_and_the_title_leave_a_mistake_in_its_field():
    tab = Tab("define")
    tab.type("Formula", "north +")
    tab.choose("Maximize")
    tab.choose("Either", "Solve as")
    tab.type("Title", "Mine")
    assert (tab.problem.goal, tab.problem.title, tab.text("Formula")) == ("max", "Mine", "north +")


def test_a_surprise_follows_its_seed_and_takes_some_rounds():
    tab, same = Tab("define"), Tab("define")
    for each in (tab, same):
        each.press("3D M♮", seed=41)
    assert tab.data == same.data
    assert (tab.problem.function.dimension, tab.problem.solve().rounds >= 3) == (3, True)
    same.press("3D M♮", seed=42)
    assert tab.data != same.data


@pytest.mark.parametrize("kind", ["L♮", "M♮"])
@pytest.mark.parametrize("mode", ["Terms", "Matrix"])
def test_parts_keep_a_dragged_constraint_whatever_its_names(kind, mode):
    tab = Tab("define", "two-kilns", way="parts")
    tab.gesture("budget", ["95e-1", ""])
    tab.choose(kind, "Class")
    tab.choose(mode, "Parts")
    tab.use("target of x₁", 2, "slider")
    f = tab.problem.function
    assert "(x1 - 2)" in f.source.text
    assert (tab.alert, tab.problem.weights, tab.problem.budget) == ("", (2, 2), Fraction(19, 2))
    assert tab.problem.solve().value == reference.optimum(f.table(), [2, 2], Fraction(19, 2))[0]
    assert not tab.can_press("Use these parts")
    tab.choose("3D")
    assert (tab.alert, tab.problem.weights) == ("", (2, 2, 1))


def test_a_look_at_other_parts_changes_no_function_and_undo_takes_a_slider_back():
    tab = Tab("define", way="parts")
    tab.choose("Matrix")
    assert tab.data == Tab("define").data
    for value in (2, 3):
        tab.use("target of x₁", value, "slider")
    tab.undo()
    assert tab.find("target of x₁", "slider")["value"] == 2
    assert "(x1 - 2)" in tab.problem.function.source.text


def test_variables_that_only_the_conditions_have_are_named():
    tab = Tab("define")
    tab.type("Conditions", "north - south <= 2")
    assert "conditions name" not in tab.said("neutral")
    tab.type("Formula", "a^2 + b^2")
    said = "name “north” and “south”, which the formula lacks, so the function has 4 variables"
    assert said in tab.said("neutral")


def test_a_function_too_long_for_its_field_or_for_a_link_says_so(tmp_path):
    n = 1300
    terms = (f"(x{i}-{pow(7, i, 999_983)})^2" for i in range(1, n + 1))
    f = lconvex.from_formula("+".join(terms), [(0, 10**6)] * n)
    lconvex.Problem(f, [1] * n, 30_000).save(tmp_path / "large.json")
    tab = Tab("define", way="file")
    tab.upload((tmp_path / "large.json").read_bytes())
    tab.choose("Formula")
    assert "no link holds it" in tab.said("neutral")
    assert "too long to edit here" in tab.said("neutral")
    assert ("p" in tab.address, tab.screen["hasLink"]) == (False, False)
    assert tab.download("Download problem file").content == (tmp_path / "large.json").read_bytes()
