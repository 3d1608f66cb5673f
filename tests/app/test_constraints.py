"""Constraints: their rows on Define, the toolbar's fields, and a drag of H."""

import pytest

import lconvex
from lconvex.examples.catalogue import gallery
from tests.app.tab import Tab

GAS, CLAY = "gas: 2 north + 2 south <= 13", "clay: 5 north + south <= 20"


def rows(tab):
    labels = ["Constraint", *(f"Constraint {k}" for k in range(2, 6))]
    return [text for text in map(tab.text, labels) if text is not None]


def test_rows_are_added_split_and_removed_and_a_mistake_stays():
    tab = Tab("define", "two-kilns")
    tab.press("Add a constraint")
    assert len(tab.budgets) == 2
    tab.type("Constraint 2", "clay: 5 north + east <= 20")
    assert ("constraint 2" in tab.alert, tab.can_press("Add a constraint")) == (True, False)
    tab.type("Constraint", "gas: 2*north+2*south<=12")
    assert rows(tab) == ["gas: 2*north+2*south<=12", "clay: 5 north + east <= 20"]
    tab.type("Constraint 2", f"{CLAY}; south >= 1")
    assert (tab.budgets, rows(tab)[2]) == ([("gas", 12), ("clay", 20), ("", 1)], "south >= 1")
    tab.press("Remove H₁")
    assert rows(tab) == [CLAY, "south >= 1"]
    tab.type("Constraint", "")
    assert (tab.budgets, rows(tab)) == ([("", 1)], ["south >= 1"])
    tab.undo()
    assert tab.budgets == [("clay", 20), ("", 1)]


@pytest.mark.parametrize(("label", "left"), [("Remove H₁", 2), ("Add a constraint", 4)])
def test_a_repeated_press_does_nothing(label, left):
    tab = Tab("define", "gas-and-clay")
    tab.press("Add a constraint")
    name = tab.find(label, "button")["name"]
    tab.act(name)
    tab.act(name)
    assert len(tab.budgets) == left


@pytest.mark.parametrize("example", ["two-kilns", "gas-and-clay"])
def test_constraints_wait_for_a_formula_with_new_names_and_one_click_renames_them(example):
    tab, old = Tab("define", example), gallery()[example].constraints
    before = rows(tab)
    tab.type("Formula", "(a - 7)^2 + (b - 6)^2")
    assert (tab.budgets, rows(tab), tab.can_press("Step through it")) == ([], before, False)
    assert "constraint is not used" in tab.said("neutral")
    assert "“a” for “north” and “b” for “south”" in tab.said("neutral")
    tab.press("Use these names")
    assert (tab.problem.constraints, tab.alert) == (old, "")


def test_waiting_constraints_apply_again_once_the_formula_has_their_variables():
    tab = Tab(
        "define", lconvex.Problem(lconvex.from_formula("x1^2+x2^2", [(0, 8)] * 2), [3, 5], 17)
    )
    for formula, weights in [("(x1-6)^2", None), ("x1+x2+x3", (3, 5, 0)), ("x1 + x2", (3, 5))]:
        tab.type("Formula", formula)
        assert (tab.problem.weights, rows(tab)) == (weights, ["3x1 + 5x2 <= 17"])
        assert not tab.find("Use these names", "button")


def test_undo_goes_back_through_every_edit_and_mistake():
    tab, seen = Tab("define", "gas-and-clay"), []
    for label, text in [
        ("Conditions", ""),
        ("Formula", "(east - 7)^2 + (south - 6)^2"),
        ("Title", "Renamed"),
        ("Constraint 2", "a slip"),
        ("Bounds", "0.."),
    ]:
        seen.append((tab.data, tab.screen["form"]))
        tab.type(label, text)
    for before in reversed(seen):
        tab.undo()
        assert (tab.data, tab.screen["form"]) == before


def test_a_mistake_in_one_row_outlasts_a_drag_and_the_removal_of_another():
    tab, wrong = Tab("define", "gas-and-clay"), "order: north + suoth >= 3"
    tab.press("Add a constraint")
    tab.type("Constraint 3", wrong)
    assert "the picture keeps the last constraints" in tab.alert
    tab.gesture("budget", ["11e0", "1"])
    assert (tab.budgets[0], rows(tab)) == (("gas", 11), [GAS.replace("13", "11"), CLAY, wrong])
    tab.press("Remove H₁")
    assert (rows(tab), tab.budgets[0][0]) == ([CLAY, wrong], "clay")
    assert "constraint 2" in tab.alert
    tab.type("Constraint", CLAY.replace("20", "19"))
    tab.press("Remove H₂")
    assert (tab.budgets, tab.alert) == ([("clay", 19)], "")


def test_a_drag_replaces_the_mistake_in_its_own_row_and_its_repeat_adds_nothing_to_undo():
    tab = Tab("define")
    tab.type("Constraint", "north +")
    for _ in range(2):
        tab.gesture("budget", ["5", ""])
    assert (rows(tab), tab.alert, len(tab.past)) == (["gas: 2 north + 2 south <= 5"], "", 2)


def test_a_condition_becomes_the_constraint_and_the_toolbar_changes_its_kind():
    f = lconvex.from_formula("(x1-2)^2 + (x2-1)^2", [(0, 10)] * 2, ["2x1 + 3x2 >= 18"])
    tab = Tab(problem=lconvex.Problem(f))
    tab.press("Make it a constraint")
    assert [c.relation for c in tab.problem.constraints] == [">="]
    for option, relations in (("= target β", ["="]), ("no constraint", []), ("≤ budget β", ["<="])):
        tab.choose(option, "Kind of constraint")
        assert [c.relation for c in tab.problem.constraints] == relations


def test_a_mistake_in_the_toolbar_lasts_across_pages_until_it_is_mended():
    tab = Tab(problem="two-kilns")
    tab.type("Weights w", "2, oops")
    tab.type("Budget β", "9")
    tab.go("multiplier")
    assert ("weights, item 2" in tab.alert, tab.problem.budget) == (True, 13)
    assert (tab.text("Weights w"), tab.text("Budget β")) == ("2, oops", "9")
    tab.type("Weights w", "2 1")
    assert (tab.alert, tab.problem.weights, tab.problem.budget) == ("", (2, 1), 9)
    tab.go("define")
    assert rows(tab) == ["gas: 2 north + south <= 9"]


@pytest.mark.parametrize("page", ["step-through", "multiplier"])
def test_the_list_of_constraints_follows_the_example(page):
    tab = Tab(page, "gas-and-clay", constraint=2)
    assert tab.text("Weights w") == "5, 1"
    for name in ("stuck", "three-machines", "clash"):
        example, first = gallery()[name], gallery()[name].constraints[0]
        tab.choose(example.title, "Example")
        assert tab.chosen("Which constraint") == f"H₁ {first.name}"
        tab.type("Budget β", str(first.budget + 1))
        assert tab.budgets[0] == (first.name, first.budget + 1)


def test_a_view_about_one_constraint_shows_the_one_that_is_picked():
    tab = Tab("multiplier", "gas-and-clay", view="alpha")
    assert "about gas alone" in tab.deck["heading"]
    tab.type("Budget β", "oops")
    tab.choose("H₂", "Which constraint")
    assert ("about clay alone" in tab.deck["heading"], tab.alert) == (True, "")
    tab.type("Budget β", "22")
    assert tab.budgets == [("gas", 13), ("clay", 22)]
    assert Tab("multiplier", **tab.address).deck == tab.deck
    tab.choose("remove it")
    assert (tab.budgets, tab.text("Weights w")) == ([("gas", 13)], "2, 2")


@pytest.mark.parametrize(("page", "stays"), [("step-through", True), ("multiplier", False)])
def test_the_step_outlasts_a_new_budget_where_h_is_dragged(page, stays):
    tab = Tab(page)
    series = tab.screen["shown"]["series"]
    tab.type("Budget β", "9")
    assert (tab.screen["shown"]["series"] == series) == stays
