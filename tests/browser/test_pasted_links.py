"""A link to Step through, pasted into a lesson as it was copied, before a class."""

import pytest
from playwright.sync_api import expect

from lconvex.cli import main
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link
from tests.browser.legibility import faults
from tests.browser.test_learn import learn, upload

BOARD = ".lc-picture .lc-board"
WRAPS = "(tabs) => new Set([...tabs.children].map((tab) => tab.offsetTop)).size > 1"


@pytest.fixture(params=["app", "site"])
def presenting(request, visit, tmp_path):
    def start(example, flags):
        link = f"http://localhost:8501/?p={to_link(gallery()[example])}&{flags}"
        lesson = f"# Week 3\n\nWe put a price on gas.\n\n{link}\n"
        if request.param == "app":
            user = visit(reduced_motion="reduce")
            learn(user)
            upload(user, lesson)
        else:
            (tmp_path / "week.md").write_text(lesson)
            assert main(["site", str(tmp_path / "week.md"), "-o", str(tmp_path)]) == 0
            user = visit((tmp_path / "index.html").as_uri(), reduced_motion="reduce")
            user.page.goto(user.url)
        expect(user.page.locator(".lc-prose")).to_contain_text("a price on gas")
        user.page.keyboard.press("Escape")
        expect(user.page.locator(".lc-picture:not([data-waiting]) .lc-narrow")).to_be_visible()
        user.button("Present").click()
        expect(user.page.locator(f"{BOARD}.lc-presenting")).to_be_visible()
        return user

    return start


@pytest.mark.sample("site-gas-and-clay")
@pytest.mark.parametrize("example", ["two-kilns", "three-wards", "gas-and-clay"])
def test_every_step_can_be_read(presenting, example):
    page = presenting(example, "step=1").page
    board = page.locator(BOARD)
    for index in range(board.evaluate("(root) => root.board.deck.frames.length")):
        board.evaluate("(root, index) => root.board.show(index)", index)
        assert faults(page, 20) == [], index
        assert not any(tabs.evaluate(WRAPS) for tabs in board.locator(".lc-slot-title").all())


@pytest.mark.sample("app")
def test_the_kilns_keep_their_values_their_rounds_and_the_tab_of_the_link(presenting):
    user = presenting("two-kilns", "step=5&tab=code")
    user.eventually(lambda: "157" in user.values(), True)
    for number in user.page.locator(f"{BOARD} .lc-digit > :last-child").all():
        expect(number).to_be_visible()
    expect(user.page.locator("[data-slot=code]")).to_contain_text("return")
    assert faults(user.page, 20) == []
    user.button("Enlarge The plans").click()
    say, panel = (user.page.locator(f"{BOARD} {s}") for s in (".lc-say", ".lc-enlarged"))
    assert say.bounding_box()["y"] + say.bounding_box()["height"] <= panel.bounding_box()["y"]
