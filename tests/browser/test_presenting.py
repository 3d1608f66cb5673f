"""A lecture with a clicker: each kind of board, a whole lesson, and the way from view to view."""

import io

import pytest
from PIL import Image
from playwright.sync_api import expect

import lconvex
from lconvex.boards.views.catalogue import VIEWS
from lconvex.examples.catalogue import gallery
from lconvex.lessons.built_in import course
from lconvex.lessons.document import LessonQuestion
from tests.browser.conftest import in_both_engines, sample_and_sweep
from tests.browser.legibility import faults

# All that a class can see change, without the words that only a screen reader gets
SCREEN = """() => JSON.stringify([
    document.querySelector(".lc-presenting").innerText,
    document.querySelector(".lc-board").board?.state,
    document.querySelector(".lc-text")?.scrollTop,
])"""
FULL_SCREEN = "document.fullscreenElement !== null"
# The reader draws a board as soon as its deck has come.
DRAWN = """async () => {
    const isWaiting = () => /on its way/.test(document.querySelector(".lc-notice").textContent);
    do await new Promise(requestAnimationFrame); while (isWaiting());
}"""


def present(user):
    user.button("Present").click()
    user.eventually(lambda: user.page.evaluate(FULL_SCREEN), True)


def go_to(user, name):
    user.page.get_by_role("combobox", name="Go to view").select_option(name)


def click(user, key="PageDown"):
    """Presses the key, and waits until the screen has changed."""
    before = user.page.evaluate(SCREEN)
    user.page.keyboard.press(key)
    user.eventually(lambda: user.page.evaluate(SCREEN) != before, True)
    return before


@sample_and_sweep("count", 5, len(VIEWS))
def test_each_view_is_reached_in_full_screen_with_its_formula_and_moves_by_clicker(visit, count):
    user = visit(reduced_motion="reduce")
    page = user.open(problem="two-kilns")
    present(user)
    for name, view in list(VIEWS.items())[:count]:
        page.evaluate("window.last = document.querySelector('.lc-board').board")
        if name != "step-through":
            page.keyboard.press("n")
            page.wait_for_function(
                "(document.querySelector('.lc-board')?.board ?? window.last) !== window.last"
            )
        expect(page.get_by_role("combobox", name="Go to view")).to_have_value(name)
        expect(page.locator(".lc-title")).to_be_visible()
        expect(page.locator(".lc-statement").first).to_be_visible()
        if view.needs != "nothing":
            expect(page.locator(".lc-heading")).to_contain_text("Two kilns, one gas bill")
            expect(page.locator(".lc-heading")).to_contain_text("3(north − 7)²")
        assert (name, faults(page, smallest=20)) == (name, [])
        click(user)
        click(user, "PageUp")
        assert page.evaluate(FULL_SCREEN)


@pytest.mark.sample("nested-funds")
@pytest.mark.parametrize("problem", ["two-kilns", "nested-funds", "committee"])
def test_the_clicker_leads_a_descent_and_a_try_of_plans_to_the_best_point(user, problem):
    given = gallery()[problem]
    page = user.open("cells", problem, view="descent")
    for _ in range(30):
        page.keyboard.press("PageDown")
    reached = page.locator(".lc-board").evaluate("(root) => root.board.state.point")
    values = given.function.values()
    best = (max if given.goal == "max" else min)(values.values())
    assert values[tuple(map(int, reached.split(",")))] == best
    said = user.say.text_content()
    page.reload()
    expect(user.say).to_have_text(said)
    user.open("multiplier", problem, view="plans")
    for _ in range(15):
        page.keyboard.press("PageDown")
    expect(user.say).to_contain_text("You have found the best whole plan")
    tried = page.locator(".lc-board").evaluate("(root) => root.board.state.tried").split(";")
    whole = lconvex.solve_integer(given.function, constraints=given.constraints)
    assert values[tuple(map(int, tried[0].split(",")))] == whole.value


@pytest.mark.sample("committee")
@pytest.mark.parametrize("problem", ["two-kilns", "three-wards", "committee"])
def test_the_clicker_takes_a_point_from_cell_to_cell_inside_the_domain(user, problem):
    page, f = user.open("cells", problem), gallery()[problem].function
    points = set()
    for _ in range(12):
        page.keyboard.press("PageDown")
        points.add(page.locator(".lc-board").evaluate("(root) => root.board.state.point"))
    extensions = [lconvex.extend(f, point.split(",")) for point in points]
    assert all(abs(extension.value) < float("inf") for extension in extensions)
    assert len({tuple(extension.vertices) for extension in extensions}) > 3


@pytest.mark.parametrize("engine", ["chromium", "firefox"])  # Firefox's sample, without --all
def test_space_goes_on_and_b_blanks_the_screen(user):
    page = user.open()
    present(user)
    user.button("Next").click()
    page.keyboard.press("Space")
    expect(page.get_by_text("Step 3 of")).to_be_visible()
    page.keyboard.press("Shift+Space")
    expect(page.get_by_text("Step 2 of")).to_be_visible()
    page.keyboard.press("b")
    assert Image.open(io.BytesIO(page.screenshot())).convert("L").getextrema() == (0, 0)
    page.keyboard.press("PageDown")  # It only brings the picture back.
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.get_by_text("Step 2 of")).to_be_visible()
    user.button("Leave").click()
    expect(page.get_by_role("link", name="Cells")).to_be_visible()


@pytest.mark.sample("True")
@pytest.mark.parametrize("goes_on", [False, True])
def test_what_a_clicker_enlarged_shrinks_when_the_talk_ends(user, goes_on):
    page = user.open("define")
    present(user)
    click(user)
    click(user)
    expect(page.locator(".lc-enlarged")).to_have_count(1)
    if goes_on:
        page.keyboard.press("n")
        page.wait_for_url("**/cells?*")
        user.settle()
    user.button("Leave").click()
    if goes_on:
        page.get_by_role("link", name="Define").click()
    expect(page.get_by_role("button", name="Enlarge Lattice")).to_be_visible()
    expect(page.locator(".lc-enlarged")).to_have_count(0)


def test_every_round_keeps_its_name_on_the_last_step(user):
    page = user.open(step=14)
    present(user)
    names = page.locator("[data-slot=bracket] [data-label]", has_text="round")
    user.settle()  # The board is drawn again, in larger text.
    assert sorted(names.all_text_contents()) == [f"round {k}" for k in range(1, 5)]


def test_a_view_that_refuses_the_problem_says_so_to_the_class_and_leads_on(user):
    f = lconvex.from_formula("x1^2*x2^2 - x1*x2 - x1^2", [(-2, 2)] * 2)
    page = user.open("cells", lconvex.Problem(f, [1, 1], 1))
    present(user)
    go_to(user, "step-through")
    expect(user.say).to_contain_text("neither")
    go_to(user, "multiplier/alpha")
    expect(page.get_by_role("slider", name="α")).to_be_visible()
    assert page.evaluate(FULL_SCREEN)


@in_both_engines
@sample_and_sweep("first", 12, 1)
def test_the_course_is_presented_by_page_down_alone(user, engine, first):
    chapters = course().chapters[first - 1 :]
    page = user.open("learn", lesson="course", chapter=first)
    present(user)
    seen, answers, boards, wrong = [], set(), set(), {}
    last = page.evaluate(SCREEN)
    for clicks in range(400):
        page.evaluate(DRAWN)
        now = page.evaluate(SCREEN)
        if clicks and now == last:
            break
        last = now
        heading = page.locator(".lc-chapter").text_content()
        place = (heading, page.locator(".lc-turner .lc-counter").text_content())
        seen += [place] if place not in seen else []
        answers |= {(place, k) for k in range(page.locator("[data-outcome=shown]").count())}
        if page.locator(".lc-board").is_visible():
            number = page.evaluate("new URLSearchParams(location.search).get('figure')")
            if (place, number) not in boards and engine == "chromium":
                page.wait_for_selector("[data-gliding]", state="detached")
                wrong |= {place: found} if (found := faults(page, smallest=20)) else {}
                expect(page.locator(".lc-statement").first).to_be_visible()
            boards.add((place, number))
        page.keyboard.press("PageDown")
    assert page.evaluate(FULL_SCREEN)
    assert len(seen) == sum(len(chapter.pages) for chapter in chapters)
    blocks = [block for chapter in chapters for leaf in chapter.pages for block in leaf.blocks]
    assert len(answers) == sum(isinstance(block, LessonQuestion) for block in blocks)
    assert wrong == {}


def test_page_up_retraces_the_clicks_and_a_reload_goes_on_presenting(user):
    page = user.open("learn", lesson="course", chapter=7, page=2)
    user.button("Show the answer").click()  # The lecturer has rehearsed.
    present(user)
    expect(page.locator("[data-outcome=open]")).to_be_visible()
    page.evaluate(DRAWN)
    screens = []
    while not page.locator("[data-outcome=shown]").count():
        screens.append(click(user))
    screens.append(click(user))
    page.evaluate(DRAWN)
    for earlier in reversed(screens):
        page.keyboard.press("PageUp")
        user.eventually(lambda: page.evaluate(SCREEN), earlier)
    for _ in screens[1:]:
        click(user)
    now = page.evaluate(SCREEN)
    user.eventually(lambda: "answered=1" in page.url, True)
    page.reload()
    user.settle()
    user.eventually(lambda: page.evaluate(SCREEN), now)
    click(user, "PageUp")
    expect(page.locator("[data-outcome=open]")).to_be_visible()


@pytest.mark.sample("7-2-\\u221213/2")
@pytest.mark.parametrize(
    ("chapter", "number", "alpha"), [(7, 1, "−2"), (7, 2, "−13/2"), (8, 1, "−5"), (8, 2, "−6")]
)
def test_an_answer_stands_beside_the_board_that_it_speaks_of(user, chapter, number, alpha):
    page = user.open("learn", chapter=chapter, page=number, present=1)
    shown = set()
    while page.locator(".lc-turner .lc-counter").text_content().startswith(f"Page {number}"):
        if page.locator("[data-outcome=shown]").count():
            shown.add(page.locator(".lc-readout").text_content())
        click(user)
        page.evaluate(DRAWN)
    assert shown == {f"α = {alpha}"}


@pytest.mark.sample("11-1-expected0")
@pytest.mark.parametrize(
    ("chapter", "number", "expected"),
    [(11, 1, ["β = 13", "β = 14", "β = 16", "β = 28"]), (12, 3, ["α = 12", "α = 6", "α = 29/7"])],
)
def test_a_slider_stops_where_the_text_says_and_goes_back_the_same_way(
    user, chapter, number, expected
):
    page = user.open("learn", chapter=chapter, page=number, present=1)
    readout, seen = page.locator(".lc-readout"), []
    while page.locator(".lc-turner .lc-counter").text_content().startswith(f"Page {number}"):
        seen += readout.all_text_contents()
        click(user)
        page.evaluate(DRAWN)
    assert seen == expected
    for text in reversed(expected):
        page.keyboard.press("PageUp")
        expect(readout).to_have_text(text)


@pytest.mark.sample("4-28.5")
@pytest.mark.parametrize(
    ("chapter", "value"), [(3, "57 + 31 = 88"), (4, "28.5"), (5, "73 + 36 = 109")]
)
def test_an_answer_brings_the_points_of_its_question_to_the_board(user, chapter, value):
    page = user.open("learn", chapter=chapter, page=1, present=1)
    while not page.locator("[data-outcome=shown]").count():
        click(user)
    expect(page.locator(".lc-board")).to_contain_text(value)


def test_no_line_of_a_lesson_ends_inside_a_point(user):
    page = user.open("learn", chapter=4, page=4, present=1)
    point = page.locator(".lc-text").get_by_text("(3, 5)", exact=True).first
    assert point.evaluate("(node) => node.getClientRects().length") == 1


def test_the_clicker_opens_folded_text_and_closes_it_on_the_way_back(user):
    page = user.open("learn", chapter=8, page=3, present=1)
    reason = page.get_by_text("a tilt keeps the class")
    for key, shows in (("PageDown", True), ("PageUp", False), ("PageDown", True)):
        click(user, key)
        expect(reason).to_be_visible(visible=shows)


@pytest.mark.sample("1")
@pytest.mark.parametrize("number", [1, 2])
def test_a_value_that_steps_aside_stands_on_no_other_point(visit, number):
    user = visit(reduced_motion="reduce")
    page = user.open("learn", chapter=9, page=number, present=1, answered=1)
    problem, alpha = gallery()["two-kilns"], (-9.5, -5)[number - 1]
    tilted = {z: value - alpha * 2 * sum(z) for z, value in problem.function.values().items()}
    pixels = {z: user.pixel(z) for z in tilted}
    labels = page.locator("[data-slot=main] [data-label=value]").all()
    assert len(labels) >= len(tilted) - 3  # x, y and a tie have markers.
    for label in labels:
        box = label.bounding_box()
        for z, (x, y) in pixels.items():
            if 0 < x - box["x"] < box["width"] and 4 < y - box["y"] < box["height"] - 4:
                assert float(label.text_content()) == tilted[z]


def test_three_searches_share_their_scale(user):
    page = user.open("multiplier", view="searches", step=3, present=1)
    assert len({plot.bounding_box()["height"] for plot in page.locator(".lc-plot").all()}) == 1
    assert page.locator(".lc-run").last.inner_text() == "§6"


def test_a_cost_is_at_its_plan_only_where_the_plan_is_named(user):
    page = user.open("multiplier", "three-wards", view="plans", present=1)
    user.type("Try the plan", "1, 1, 1")
    cost = gallery()["three-wards"].function((1, 1, 1))
    label = page.locator(".lc-slot:not([data-slot=floors]) [data-label=best]")
    user.button("Floor").click()
    expect(label).to_have_text(str(cost))
    user.button("The plans").click()
    expect(label).to_have_text(f"{cost} at (1, 1, 1)")


def test_the_formula_says_when_values_are_changed_by_hand(user):
    page = user.open("cells", view="values", present=1)
    expect(page.get_by_text("changed by hand")).to_be_hidden()
    user.button("Up").click()
    expect(page.get_by_text("changed by hand")).to_be_visible()


def test_back_leads_straight_to_the_view_before_as_it_was_left(user):
    page = user.open(step=6)
    present(user)
    go_to(user, "multiplier/budget")
    expect(page.get_by_role("slider", name="β")).to_be_visible()
    page.keyboard.press("PageDown")
    said = user.say.text_content()
    go_to(user, "cells/pair")
    expect(user.button("Find a failing pair")).to_be_visible()
    page.evaluate("history.back()")
    expect(user.say).to_have_text(said)
    page.evaluate("history.back()")
    expect(page.get_by_text("Step 6 of")).to_be_visible()


def test_the_lecture_goes_on_when_the_server_stops(visit, mishaps):
    user = visit(mishaps.url)
    page = user.open(present=1)
    page.evaluate(
        """new MutationObserver(() => {
            window.complained ||= document.querySelector("[role=dialog]") !== null;
        }).observe(document.body, { childList: true, subtree: true })"""
    )
    mishaps.cut(user)
    page.wait_for_function("window.complained")
    page.wait_for_selector("[role=dialog]", state="detached")
    page.keyboard.press("PageDown")
    expect(page.get_by_text("Step 2 of")).to_be_visible()
