"""Practice: answers, repeats of them, and one run in two tabs."""

import json

import pytest

import lconvex
from lconvex.examples import seeded
from tests import reference
from tests.app.tab import Tab

KEY = "practice search L 2 medium 1"
Y = seeded.exercise("1", "L", 2, "medium").solve().steps[1].y


def practising(storage=None):
    return Tab("practice", level="medium", storage=storage)


def check(tab, answer):
    tab.type("Your answer", str(answer))
    tab.press("Check")


def question(tab):
    return tab.said("loud")


def test_a_student_plays_a_whole_run():
    s = seeded.exercise("12", "M", 2, "easy").solve()
    tab, (start, step) = Tab("practice", seed="12", **{"class": "M"}), s.steps[1:3]
    check(tab, "0, 0")
    assert "Not (0, 0). It costs" in tab.alert
    tab.gesture("point", start.y)
    assert tab.text("Your answer") == str(start.y)
    tab.press("Check")
    for words, answer in [
        ("greatest α", start.mu),
        ("least α", start.lambda_),
        ("Which α", float(step.alpha)),
        ("Find a plan z", step.z),
    ]:
        assert (words in question(tab), tab.text("Your answer")) == (True, "")
        check(tab, answer)
    tab.press("x, the left end" if step.feasible else "y, the right end")
    tab.press("Show the solution")
    check(tab, ", ".join(map(str, s.x)))
    assert "Done" in question(tab)
    summary = tab.download("Download summary").content.decode()
    assert "seed 12" in summary
    assert "6 of 8 questions right" in summary


def test_clicks_add_and_remove_the_points_of_a_cell():
    f, point = seeded.point_in_cell("1", "L", 2, "easy")
    tab = Tab("practice", drill="cell")
    for vertex in [(0, 9), *lconvex.interpolate(f, point).vertices, (0, 9)]:
        tab.gesture("point", vertex)
    tab.press("Check")
    check(tab, reference.closure(f.table(), point))
    assert "2 of 2 questions right" in tab.said("")


@pytest.mark.parametrize("has_seen_the_reply", [False, True])
@pytest.mark.parametrize("answer", [Y, (0, 0)], ids=["right", "wrong"])
def test_a_second_enter_or_click_changes_nothing(answer, has_seen_the_reply):
    tab = practising()
    name = tab.find("Check", "button")["name"]
    check(tab, answer)
    form = tab.screen["form"]
    tab.press("Check") if has_seen_the_reply else tab.act(name)
    assert json.loads(tab.storage[KEY]) == [["submit", str(answer)]]
    assert tab.screen["form"] == form


def test_the_same_answer_counts_for_the_next_question():
    tab = practising()
    tab.press("Show the solution")
    for answer in ("-1000", "-2000", "-3000", "-3000"):
        check(tab, answer)
    assert ("Question 3" in question(tab), "Not −3000" in tab.alert) == (True, True)


@pytest.mark.parametrize("label", ["Hint", "Show the solution", "Start again", "Check"])
def test_an_older_tab_takes_up_the_run_and_never_erases_it(label):
    older = practising()
    older.type("Your answer", "0, 0")
    newer = practising(older.storage)
    check(newer, Y)
    newer.press("Show the solution")
    run = newer.storage[KEY]
    older.press(label)
    assert (older.storage[KEY], question(older)) == (run, question(newer))


def test_a_run_of_the_release_opens_and_lasts_beside_other_exercises():
    tab = practising({KEY: '[["reveal"], ["submit", "-1000"], ["submit", "-1000"]]'})
    reason = tab.alert
    assert ("Question 2" in question(tab), "One more try" in reason) == (True, True)
    tab.type("Your answer", "(3,")
    tab.go("cells")
    tab.go("practice")
    assert tab.text("Your answer") == "(3,"
    tab.choose("Hard")
    assert ("Question 1" in question(tab), tab.text("Your answer")) == (True, "")
    tab.choose("Medium")
    assert tab.alert == reason
    tab.press("Start again")
    assert (tab.storage, "Question 1" in question(tab)) == ({KEY: "[]"}, True)


@pytest.mark.parametrize(
    "kept", ['[["reveal"', '[["submit", "\\ud800"], 7]', "[" * 1_000_000], ids=len
)
def test_a_damaged_run_is_harmless(kept):
    tab = practising({KEY: kept})
    assert "Question 1" in question(tab)
    tab.press("Show the solution")
    assert "Question 2" in question(practising(tab.storage))


def test_a_clicker_shows_a_solution_and_takes_it_back():
    tab = practising()
    for by, number in [(1, 2), (1, 3), (-1, 2), (-1, 1), (-1, 1)]:
        tab.gesture("click", by)
        assert f"Question {number}" in question(tab)


def test_another_exercise_has_its_seed_in_the_address():
    tab = practising()
    tab.press("Another", seed=77)
    assert (tab.address["seed"], tab.text("Seed")) == ("77", "77")
    assert Tab("practice", **tab.address).deck == tab.deck != practising().deck


@pytest.mark.parametrize(("kind", "chapter"), [("L", 4), ("M", 5)])
def test_the_cell_drill_leads_to_the_chapter_of_its_class(kind, chapter):
    tab = Tab("practice", drill="cell", **{"class": kind})
    assert f"Explained in chapter {chapter} →" in tab.links
