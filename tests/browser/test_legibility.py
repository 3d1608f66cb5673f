"""Nothing on a board overlaps, is cut off or is too small: on a laptop, a projector and a phone."""

import pytest
from playwright.sync_api import expect

from lconvex.boards.views.catalogue import VIEWS, board
from lconvex.examples.catalogue import gallery
from lconvex.render.deck import deck_json
from lconvex.render.offline import offline_player
from tests.boards import problems
from tests.browser.legibility import faults

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
BOXES = """() => [".lc-say", "[data-slot=main] .lc-plot", ".lc-primary"].map((selector) => {
    const { left, top, right, bottom } = document.querySelector(selector).getBoundingClientRect();
    return [left, top, right, bottom].map(Math.round);
})"""


def faults_in_every_tab(page, smallest):
    found = faults(page, smallest)
    shown = page.locator(".lc-tab[aria-pressed=true]").element_handles()
    for tab in page.locator(".lc-tab[aria-pressed=false]").element_handles():
        tab.dispatch_event("click")
        found += faults(page, smallest)
    for tab in shown:
        tab.dispatch_event("click")
    return sorted(set(found))


def faults_of_each_step(user, smallest):
    """The sentence, the main picture and Next stay where they are, and on the screen."""
    page = user.page
    page.keyboard.press("Home")
    user.await_drawing()
    total = int(page.locator(".lc-counter").inner_text().split()[-1])
    first, found = page.evaluate(BOXES), []
    (_, top, _, _), (_, _, _, picture_ends), (_, next_starts, _, bottom) = first
    assert 0 <= top < picture_ends <= next_starts < bottom <= page.viewport_size["height"]
    for step in range(1, total + 1):
        assert page.locator(".lc-counter").inner_text() == f"Step {step} of {total}"
        assert page.evaluate(BOXES) == first, f"The layout jumped at step {step}."
        check = faults_in_every_tab if step in (total // 2, total) else faults
        found += [f"step {step}: {fault}" for fault in check(page, smallest)]
        page.keyboard.press("PageDown")
    return found


@pytest.mark.sample("three-wards")
@pytest.mark.parametrize("name", gallery())
def test_every_step_of_the_gallery(visit, name):
    user = visit(reduced_motion="reduce")
    page = user.open(problem=name)
    found = {"laptop": faults_of_each_step(user, 13)}
    page.evaluate("Element.prototype.requestFullscreen = undefined")  # The window keeps its size.
    user.button("Present").click()
    found["projector"] = faults_of_each_step(user, 20)
    page.keyboard.press("Escape")
    page.set_viewport_size(PHONE["viewport"])
    found["phone"] = faults_of_each_step(user, 12)
    assert not any(found.values()), str(found)


EXPLORING = [name for name in VIEWS if name.startswith(("cells", "multiplier", "conjugate"))]


@pytest.mark.sample("two-kilns-multiplier/alpha", "nested-funds-cells/point")
@pytest.mark.parametrize("view", EXPLORING)
@pytest.mark.parametrize(
    "name", ["one variable", "two-kilns", "three-wards", "committee", "nested-funds"]
)
def test_every_exploring_view_from_the_back_row(visit, name, view, player_file):
    user = visit(reduced_motion="reduce")
    deck = deck_json(board(view, problems.known(name).problem))
    player_file.write_text(offline_player(deck, name), "utf-8")
    user.page.goto(player_file.as_uri())
    user.button("Present").click()
    assert faults_in_every_tab(user.page, 20) == []


def test_the_check_finds_each_kind_of_fault(user):
    page = user.open(step=5)
    assert faults(page) == []
    page.evaluate(
        """() => {
            const label = (name) => document.querySelector(`[data-slot=main] [data-label=${name}]`);
            label("z").after(label("z").cloneNode(true));
            label("y").setAttribute("transform", "translate(900, 0)");
            label("x").firstChild.setAttribute("font-size", 9);
        }"""
    )
    assert faults(page) == ["too small: x", "cut off in main: y", "overlap in main: z / z"]


def test_a_swipe_over_the_box_scrolls_the_page(visit):
    user = visit(**PHONE)
    page = user.open(problem="three-wards", step=7)
    box, eye = user.plot().bounding_box(), user.on_plot("main", "(plot) => plot.eye")
    touch = page.context.new_cdp_session(page)
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] - 20
    for kind, rise in (("touchStart", 0), *(("touchMove", 25 * k) for k in range(1, 9))):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y - rise}]}
        )
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    user.eventually(
        lambda: page.locator(".lc-shell").evaluate("(main) => main.scrollTop") > 100, True
    )
    assert user.on_plot("main", "(plot) => plot.eye") == eye
    expect(user.button("Next")).to_be_in_viewport()
