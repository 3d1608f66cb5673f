"""The box, its floors, pointing, gliding and enlarging."""

import itertools
import math

import numpy as np
import pytest
from playwright.sync_api import expect

import lconvex
from lconvex.examples.catalogue import gallery
from tests.browser.legibility import faults
from tests.browser.test_player import TWO_FRAMES

WARDS = gallery()["three-wards"]
TICKS = """[...document.querySelectorAll("[data-slot=main] [data-label=tick]")].map((tick) => {
    const { x, y, width, height } = tick.getBoundingClientRect();
    return [Number(tick.textContent), x + width / 2, y + height / 2];
})"""


def centre(node):
    box = node.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_box_has_no_perspective_and_its_ticks_stand_at_their_numbers(user):
    page = user.open(problem="three-wards", step=7)
    for _ in range(4):
        origin = np.array(user.pixel((0, 0, 0)))
        steps = np.array([user.pixel(unit) for unit in np.eye(3)]) - origin
        assert user.pixel((4, 1, 3)) == pytest.approx(origin + np.array([4, 1, 3]) @ steps)
        assert steps[2][0] == pytest.approx(0) and steps[2][1] < 0
        # One turn and one scale: the two rows are as long as each other, and at a right angle.
        gram = steps.T @ steps
        assert (gram[0, 1], gram[1, 1]) == pytest.approx((0, gram[0, 0]), abs=1e-6)
        assert np.linalg.det(steps[:2]) < 0  # Seen from above, x₂ lies to the left of x₁.
        edges = [z for z in itertools.product(range(5), repeat=3) if sum(0 < c < 4 for c in z) == 1]
        # In one call, since a late font or a new size makes the labels anew.
        ticks = page.evaluate(TICKS)
        assert len(ticks) >= 10
        for number, *at in ticks:
            if number in (1, 2, 3):
                places = (origin + np.array(z) @ steps for z in edges if number in z)
                assert min(math.dist(at, place) for place in places) < 22
        for _ in range(7):
            page.keyboard.press("Shift+ArrowLeft")
        page.evaluate(TWO_FRAMES)  # A turn is drawn at the next frame, however late that comes.
        assert faults(page) == []


def test_pointing_lights_a_point_in_every_panel_and_gives_its_numbers(user):
    page = user.open(problem="three-wards", step=7)
    user.button("Chart").click()
    page.mouse.move(*user.pixel((3, 1), "floor"))
    cost, spent = WARDS.function((3, 1, 2)), 3 + 2 * 1 + 3 * 2
    tilted = f"tilted cost {cost} + (11/3)·{spent} = {3 * cost + 11 * spent}/3"
    expect(page.locator(".lc-card > *")).to_have_text(
        ["(3, 1, 2)", f"cost {cost}", f"spending {spent}", tilted]
    )
    for slot, place in (("main", (3, 1, 2)), ("floor", (3, 1)), ("cost", (spent, cost))):
        ring = page.locator(f"[data-slot={slot}] .lc-lit-point")
        assert centre(ring) == pytest.approx(user.pixel(place, slot), abs=1)
    expect(page.locator("[data-slot=floors] .lc-lit-point")).to_have_count(1)


def test_a_letter_in_the_sentence_and_its_mark_are_one(user):
    page = user.open(step=5)
    word, mark = user.say.locator("[data-subject]").first, page.locator("[data-name=z]").first
    expect(word).to_have_css("color", mark.evaluate("(node) => getComputedStyle(node).fill"))
    word.hover()
    ring = page.locator("[data-slot=main] .lc-lit-point")
    assert centre(ring) == pytest.approx(centre(mark), abs=1)
    page.mouse.move(0, 0)
    page.mouse.move(*centre(mark))
    expect(user.say.locator(".lc-lit-word").first).to_contain_text("z")


def test_the_floors_and_the_box_follow_each_other(user):
    page = user.open(problem="three-wards", step=7)
    name = page.locator("[data-slot=floor] .lc-layer-name")

    def assert_on_floor(level):
        expect(name).to_have_text(f"west = {level}")
        glass = page.locator("[data-slot=main] [data-field='lattice:glass']")
        assert centre(glass) == pytest.approx(user.pixel((2, 2, level)), abs=1)
        corner = WARDS.function((0, 0, level)) + 11 * level
        assert str(corner) in user.values("floor")

    assert_on_floor(2)
    user.button("The floor after").click()
    assert_on_floor(3)
    small = page.locator("[data-slot=floors] [data-field]").first
    page.mouse.click(*centre(small))
    page.mouse.move(0, 0)
    assert_on_floor(0)


def test_the_cells_of_the_last_cube_pull_apart(user):
    page = user.open(problem="three-wards", step=14)
    (before,) = user.drawn("optimum", "cube")
    assert before == pytest.approx(tuple(map(float, WARDS.solve().x)))
    page.get_by_role("slider", name="Pull the cells apart").fill("20")
    user.eventually(lambda: user.drawn("optimum", "cube") != [before], True)
    (after,), (x,) = user.drawn("optimum", "cube"), user.drawn("x", "cube")
    assert np.subtract(after, x) == pytest.approx(np.subtract(before, (2, 2, 3)))
    assert faults(page) == []


# Presses the keys under a clock of its own, and gives z's pixel after each wait.
WITH_A_CLOCK = """(plot, script, board) => {
    let [now, waiting] = [0, []];
    performance.now = () => now;
    window.requestAnimationFrame = (act) => waiting.push(act);
    window.cancelAnimationFrame = () => { waiting = []; };
    const only = board.rows.find((row) => row.plot === plot);
    board.rows = [only];
    return script.map((item) => {
        if (typeof item === "string") dispatchEvent(new KeyboardEvent("keydown", { key: item }));
        else now += item;
        for (const act of waiting.splice(0)) act();
        const place = plot.node.querySelector("[data-name=x]").getAttribute("transform");
        return [place.split(/[(,)]/).slice(1, 3).map(Number), board.index];
    });
}"""


@pytest.mark.sample("three-wards")
@pytest.mark.parametrize("name", ["two-kilns", "three-wards"])
def test_a_marker_glides_and_a_second_key_never_waits(visit, name):
    user = visit(reduced_motion="no-preference")
    user.open(problem=name, step=5)
    script = [0, "ArrowRight", 100, 399, "ArrowLeft", 100, "ArrowLeft"]
    (start, _), pressed, (between, _), (end, _), _, (back, _), again = user.on_plot(
        "main", WITH_A_CLOCK, script
    )
    assert pressed == [pytest.approx(start), 5]
    assert 3 < math.dist(start, between) < math.dist(start, end) - 3
    assert math.dist(start, between) + math.dist(between, end) == pytest.approx(
        math.dist(start, end)
    )
    z = gallery()[name].solve().steps[2].z
    assert end == pytest.approx(
        user.page.evaluate(
            "(z) => document.querySelector('.lc-board').board.rows[0].plot.view.pixel(z)", list(z)
        )
    )
    assert again == [pytest.approx(back), 3]  # It goes on from where the marker is.


def test_reduced_motion_turns_gliding_off(visit):
    user = visit(reduced_motion="reduce")
    user.open(step=5)
    (start, _), (at_once, _), (later, _) = user.on_plot(
        "main", WITH_A_CLOCK, [0, "ArrowRight", 999]
    )
    assert start != at_once == later


def test_any_panel_can_be_enlarged_while_the_steps_go_on(visit):
    user = visit(reduced_motion="no-preference")
    page = user.open(problem="three-wards", step=7)
    whole = page.locator(".lc-stage").bounding_box()
    for slot in ("main", "floors", "floor", "bracket"):
        row = page.locator(f"[data-slot={slot}]")
        small = row.bounding_box()
        row.locator(".lc-enlarger").click()
        assert row.bounding_box() == whole
        page.keyboard.press("PageDown")
        expect(page.locator("[data-gliding]")).to_have_count(0)
        assert faults(page) == []
        page.keyboard.press("Escape")
        assert row.bounding_box() == pytest.approx(small, abs=1)
    expect(page.get_by_text("Step 11 of 14")).to_be_visible()


def test_a_window_moves_over_a_wide_box_and_stays_in_the_link(user):
    f = lconvex.from_formula("(x1-70)^2 + 2(x2-40)^2", [(0, 100)] * 2)
    page = user.open("cells", lconvex.Problem(f), view="point")
    expect(page.locator(".lc-heading")).to_contain_text("66 ≤ x₁ ≤ 74, 36 ≤ x₂ ≤ 44")
    field = page.get_by_role("spinbutton", name="x₁")
    field.fill("60")
    field.press("Enter")
    expect(page.locator(".lc-heading")).to_contain_text("56 ≤ x₁ ≤ 64")
    user.eventually(lambda: "at1=60" in page.url, True)
    page.reload()
    expect(page.locator(".lc-heading")).to_contain_text("56 ≤ x₁ ≤ 64")
    user.eventually(lambda: str(f((56, 36))) in user.values(), True)


def test_an_untouched_window_keeps_its_place_from_page_to_page(user):
    f = lconvex.from_formula("(x1-70)^2 + (x2-40)^2 + (x3-9)^2 + x4^2", [(0, 100)] * 4)
    page = user.open("conjugate", lconvex.Problem(f))
    page.get_by_role("link", name="Cells").click()
    expect(page.get_by_role("radio", name="A point")).to_be_visible()
    user.settle()
    expect(page.locator(".lc-heading")).to_contain_text("66 ≤ x₁ ≤ 74, 36 ≤ x₂ ≤ 44")
    user.expect_picked("Second variable to draw", "x₂")


def test_a_value_beside_its_marker_has_the_markers_colour(user):
    page = user.open(problem="two-kilns", step=7)
    ink = page.locator("[data-slot=main] [data-label=y]").get_attribute("fill")
    expect(page.locator(f"[data-slot=main] [data-label=value][fill='{ink}']")).to_have_text("141")


def test_the_presenter_view_of_an_exercise_has_its_question(user):
    page = user.open("practice")
    expect(user.say).to_be_hidden()
    user.button("Present").click()
    expect(user.say).to_be_visible()
    expect(user.say).to_contain_text("Find a minimizer")
    assert faults(page, 20) == []


def test_tabs_and_tools_stay_in_sight_on_an_old_projector(visit):
    user = visit(viewport={"width": 1024, "height": 768})
    page = user.open(problem="three-wards", step=14, present=1)
    assert faults(page, 20) == []
    assert page.locator("[data-slot=cube] .lc-puller input").bounding_box()["width"] > 80
