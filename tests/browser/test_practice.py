"""The Practice page: answering, where feedback stands, and runs that last."""

import json

from playwright.sync_api import expect

import lconvex
from lconvex.examples import seeded
from tests import reference
from tests.app.test_practice import Y
from tests.browser.conftest import sample_and_sweep
from tests.browser.test_legibility import faults_in_every_tab
from tests.browser.visitor import Visitor

LOUD = "p[data-look=loud]"
KEY = "lconvex practice search L 2 medium 1"


def test_the_cell_drill_takes_clicks(user):
    f, point = seeded.point_in_cell("1", "L", 2, "easy")
    page = user.open("practice", drill="cell")
    for count, vertex in enumerate(lconvex.interpolate(f, point).vertices, 1):
        user.click_point(vertex)
        user.eventually(lambda: len(user.drawn("picked")), count)
    user.button("Check").click()
    expect(page.locator(LOUD)).to_contain_text("What is")
    user.settle()
    user.type("Your answer", str(reference.closure(f.table(), point)))
    expect(page.locator(LOUD)).to_contain_text("Done")


def at_question(user, number):
    expect(user.page.locator(LOUD)).to_contain_text(f"Question {number}.")
    user.settle()


def test_an_old_solution_stands_above_the_next_question_and_a_miss_inside_it(user):
    page = user.open("practice")
    message, box = (
        page.locator("[data-look=neutral], [data-look=bad]"),
        page.locator("[data-look=question]"),
    )
    user.button("Show the solution").click()
    at_question(user, 2)
    expect(message).to_contain_text("Question 1. Solution: y =")
    old = message.bounding_box()
    assert old["y"] + old["height"] <= box.bounding_box()["y"]
    user.type("Your answer", "-1000")
    expect(box.get_by_role("alert")).to_be_visible()
    expect(message).to_have_count(1)
    expect(page.get_by_role("textbox", name="Your answer")).to_be_focused()


@sample_and_sweep("count", 5, 16)
def test_a_hard_run_in_3d_is_legible_and_keeps_its_question_on_the_screen(user, count):
    page, found = user.open("practice", dimension=3, level="hard", seed=2), []
    for number in range(1, count + 1):
        at_question(user, number)
        found += [f"{number}: {fault}" for fault in faults_in_every_tab(page, 13)]
        expect(user.button("Start again")).to_be_in_viewport(ratio=1)
        user.button("Show the solution").click()
    expect(page.locator(LOUD)).to_contain_text("Done" if count == 16 else "Question")
    assert found == []


def run_of(page):
    return json.loads(page.evaluate("(key) => localStorage.getItem(key)", KEY))


def test_a_double_enter_and_a_double_click_count_once(user):
    page = user.open("practice", level="medium")
    user.type("Your answer", str(Y))
    at_question(user, 2)
    page.keyboard.press("Enter")
    user.type("Your answer", "-1000", enter=False)
    user.button("Check").dblclick()
    user.double_click_slowly("Show the solution")
    assert run_of(page) == [["submit", str(Y)], ["submit", "-1000"], ["reveal"]]


def test_two_tabs_share_a_run_which_outlasts_a_reload_and_goes_along_in_a_file(user):
    page = user.open("practice", level="medium")
    newer = Visitor(page.context.new_page(), user.url)
    newer.open("practice", level="medium")
    newer.press("Show the solution")
    at_question(user, 2)
    user.press("Hint")
    user.settle()
    page.reload()
    at_question(user, 2)
    assert run_of(newer.page) == [["reveal"], ["hint"]]
    saved = user.download(user.button("Save my progress")).read_bytes()
    # Students keep such files, so this is a format.
    run = {"practice search L 2 medium 1": [["reveal"], ["hint"]]}
    assert json.loads(saved) == {"format": 1, "progress": run}
    user.press("Start again")
    at_question(user, 1)
    for content, said in [(b"{}", "was not made by"), (saved, "Hint:")]:
        file = {"name": "p.json", "mimeType": "application/json", "buffer": content}
        page.locator("input[type=file]").set_input_files(file)
        expect(page.get_by_text(said)).to_be_visible()
    at_question(newer, 2)
