"""The course and lecturers' lessons, as a student goes through them."""

import random
import re
from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

import lconvex
from benchmarks import harness
from lconvex.boards.views.catalogue import VIEWS
from lconvex.lessons.built_in import course
from lconvex.lessons.document import LessonQuestion, text_of
from lconvex.lessons.links import board_link
from lconvex.render.deck import deck_json
from tests.boards.practice.test_drills import NUMBERS_AS_TYPED, POINTS_AS_TYPED
from tests.browser.conftest import sample_and_sweep
from tests.browser.legibility import faults
from tests.browser.test_legibility import PHONE
from tests.lessons.test_reading import RELEASED, SOURCE
from tests.lessons.test_slips import SLIPS


def learn(user, **address):
    query = "&".join(f"{name}={value}" for name, value in address.items())
    user.page.goto(f"{user.url}/learn?{query}")
    user.page.wait_for_selector(".lc-prose")
    return user.page


def wait_for_picture(page):
    expect(page.locator(".lc-notice", has_text="on its way")).to_have_count(0)
    page.wait_for_function("!document.querySelector('[data-gliding]')")


def give(box, question, answer):
    if question.form == "choice":
        box.locator(".lc-option").nth(question.answers.index(answer)).click()
    else:
        box.get_by_role("textbox").fill(text_of(answer.shown))
        box.get_by_role("textbox").press("Enter")


def bare(text):
    return "".join(text.replace("_", "").split())


def upload(user, text):
    if not user.page.locator("input[type=file]").count():
        user.page.get_by_role("button", name="Lessons").click()
    file = {"name": "lesson.md", "mimeType": "text/markdown", "buffer": text.encode()}
    user.page.locator("input[type=file]").set_input_files(file)


@sample_and_sweep("last", 2, 12)
def test_a_student_takes_the_course_wrongly_and_then_rightly(visit, last):
    user = visit(reduced_motion="reduce")
    page, found, asked = user.open(), [], 0
    page.get_by_role("link", name="Start with the course").click()

    def look(where):
        wait_for_picture(page)
        assert "cannot be shown" not in page.locator(".lc-notice").inner_text()
        if page.locator(".lc-picture:not([data-waiting]) .lc-slot").count():
            found.extend(f"{where}: {fault}" for fault in faults(page, 13))
        if page.locator(".lc-text").evaluate("(text) => text.scrollWidth > text.clientWidth"):
            found.append(f"{where}: the text is too wide")

    for number, chapter in enumerate(course().chapters[:last], 1):
        for rank, leaf in enumerate(chapter.pages, 1):
            expect(page.locator(".lc-prose > h3")).to_have_text(text_of(leaf.title))
            expect(page).to_have_url(re.compile(f"chapter={number}&page={rank}"))
            look((number, rank))
            for k, question in enumerate(b for b in leaf.blocks if isinstance(b, LessonQuestion)):
                assert page.locator(".lc-question").count() == k + 1  # The next one waits.
                box = page.locator(".lc-question").nth(k)
                wrong = [answer for answer in question.answers if not answer.is_right]
                rights = [answer for answer in question.answers if answer.is_right]
                for answer in (*wrong, random.Random(asked).choice(rights)):
                    give(box, question, answer)
                    said = box.get_by_role("status").text_content()
                    assert said.startswith("Right." if answer.is_right else "Not ")
                    assert bare(said).endswith(bare(text_of(answer.reason)))
                expect(box.get_by_role("status")).to_be_in_viewport()
                asked += 1
                look((number, rank, k))
            user.button("Next").dispatch_event("click")
    assert not found, "\n".join(found)
    user.button("Chapters").click()
    assert page.locator(".lc-standing").all_text_contents()[:last] == ["✓ done"] * last
    expect(page.locator(".lc-contents")).to_contain_text(f"0 of {asked} right at the first try")


def test_the_course_ends_in_an_exercise(user):
    page = learn(user, chapter=12, page=len(course().chapters[-1].pages))
    user.button("Show the answer").click()
    with page.context.expect_page() as opened:
        page.get_by_role("link", name="an exercise that you have not seen").click()
    expect(opened.value.get_by_role("radio", name="Medium")).to_be_checked()


def test_progress_lasts_and_answers_need_no_server(user):
    page = learn(user)
    wait_for_picture(page)
    user.click_point((4, 2))
    expect(page.get_by_role("textbox", name="Your answer")).to_have_value("(4, 2)")
    user.settle()
    sent = len(user.sent)
    user.button("Check").click()
    expect(page.locator(".lc-feedback")).to_contain_text("Right. It costs 51")
    assert len(user.sent) == sent
    page.keyboard.press("PageDown")
    user.type("Your answer", "seven")
    expect(page.locator(".lc-feedback")).to_contain_text("Write a number")
    user.type("Your answer", "-44,5")
    expect(page.locator(".lc-feedback")).to_have_text("Not -44,5. Check the sign.")
    expect(page.locator(".lc-prose")).not_to_contain_text("We call this")
    page.get_by_role("link", name="Cells").click()
    page.get_by_role("link", name="Learn").click()
    expect(page.locator(".lc-feedback")).to_contain_text("Not -44,5.")
    learn(user)  # with no chapter in the address
    user.button("Show the answer").click()
    expect(page.locator(".lc-prose")).to_contain_text("We call this")
    user.button("Chapters").click()
    assert page.locator(".lc-standing").all_text_contents()[:2] == ["2 of 3", "0 of 3"]
    expect(page.locator(".lc-contents")).to_contain_text("1 of 2 right at the first try")
    user.button("Erase it").click()
    user.button("Erase all my answers?").click()
    expect(page.locator(".lc-question")).to_have_attribute("data-outcome", "open")


def test_the_browser_reads_answers_as_practice_does(user):
    page = learn(user)
    tries = [*((t, "-19/2") for t in NUMBERS_AS_TYPED), *((t, "(4, 5/2)") for t in POINTS_AS_TYPED)]
    slips = {"19/2": "sign", "-2/19": "upside down", "-9.499": "close", "1/0": "Write a number"}
    lesson = [
        f"::: question\nNumber {k}?\n- [x] {right}\n:::" for k, (_, right) in enumerate(tries)
    ]
    upload(user, "\n".join([*lesson, "::: question\nLast?\n- [x] -19/2\n:::"]))
    expect(page.locator(".lc-prose")).to_contain_text("Number 0?")
    page.keyboard.press("Escape")
    for k, (typed, said) in enumerate([*((t, "Right") for t, _ in tries), *slips.items()]):
        box = page.locator(".lc-question").nth(min(k, len(tries)))
        box.get_by_role("textbox").fill(typed)
        box.get_by_role("textbox").press("Enter")
        expect(box.get_by_role("status")).to_contain_text(said)


def test_a_click_is_offered_only_where_it_can_give_the_answer(user):
    for chapter, rank, is_offered in ((1, 1, True), (6, 4, False), (11, 4, False)):
        page = learn(user, chapter=chapter, page=rank)
        field = page.get_by_role("textbox", name="Your answer")
        assert ("click" in field.get_attribute("placeholder")) == is_offered
    user.type("Your answer", "(4.3, 5.3)")
    expect(page.locator(".lc-feedback")).to_contain_text("It is close")
    user.type("Your answer", "(4.4, 5.3)")
    expect(page.locator(".lc-feedback")).not_to_contain_text("It is close")


def test_an_upload_is_checked_stays_text_and_outlasts_a_reload(user):
    page = learn(user, chapter=3)
    upload(user, SOURCE.replace("::: choice", "::: choise"))
    expect(page.get_by_role("alert").first).to_contain_text(
        "Line 44: “choise” is not a kind of block"
    )
    expect(page.locator(".lc-chapter")).to_contain_text("the midpoint rule")
    hostile = "<img src=http://localhost:9/a onerror=alert(1)> ![b](http://localhost:9/b.png)"
    upload(user, SOURCE.replace("Read this", hostile))
    expect(page.locator(".lc-prose")).to_contain_text("<img src=")
    assert page.locator(".lc-reader img").count() == 0
    user.press("Lessons")
    assert user.download(user.button("Download this lesson")).read_text().startswith("---")
    page.keyboard.press("Escape")
    page.get_by_role("button", name="Notes on this file").click()
    expect(page.get_by_role("dialog")).to_contain_text("Line 8: A lesson has no HTML")
    page.keyboard.press("Escape")
    user.button("Next").click()
    expect(user.say).to_contain_text("Z(α)")
    page.reload()
    expect(page.locator(".lc-prose > h3")).to_have_text("The tilt")
    user.type("Your answer", "-6 1/3")
    user.eventually(lambda: user.drawn("optimum"), [(3.5, 5)])
    assert page.locator("[data-slot]").count() == 2
    expect(user.say).to_be_hidden()


def test_answers_stored_under_a_title_that_was_cut_still_count(user):
    page = learn(user)
    stored = {"f7324e299ce0": ["1", "0"], "at": ["The tilted cost is $$ g(z) 5"]}
    page.evaluate(
        "(lists) => localStorage.setItem('lconvex progress in Lecture', JSON.stringify(lists))",
        stored,
    )
    upload(user, SLIPS)
    expect(page.locator(".lc-chapter")).to_have_text("Lecture #3: prices")
    learn(user, lesson="own")
    expect(page.locator(".lc-prose")).to_contain_text("Costs 4, 1, 0, 1.")
    expect(page.locator(".lc-question")).to_have_attribute("data-outcome", "at last")
    user.button("Next").click()
    expect(page.locator(".lc-question")).to_have_attribute("data-outcome", "open")
    learn(user, lesson="own", chapter=1, page=4)
    user.button("The right end").click()
    expect(page.locator(".lc-option.lc-bad")).to_have_text("The right end")


def test_the_command_opens_on_a_lesson_and_a_reload_shows_an_edit(visit, tmp_path):
    path = tmp_path / "week.md"
    path.write_bytes(RELEASED.read_bytes())
    with harness.server(str(path)) as running:
        user = visit(running.url)
        page = user.page
        page.goto(running.url)
        expect(page.locator(".lc-prose")).to_contain_text("before the class")
        path.write_text(SOURCE.replace("the class", "the exam"), "utf-8")
        page.reload()
        expect(page.locator(".lc-prose")).to_contain_text("before the exam")
        page.get_by_role("link", name="Step through").click()
        expect(user.say).to_contain_text("step by step")
        page.get_by_role("link", name="Explained in chapter 9").click()
        expect(page.locator(".lc-chapter")).to_have_text("9. Run Algorithm BS")


WIDE = lconvex.Problem(lconvex.from_formula("(a-70)^2 + (b-40)^2", [(0, 100)] * 2), [2, 3], 181)
SETTINGS = {
    "cells/point": {"cells": "M", "at1": 20},
    "conjugate": {"box": "-3..3"},
    "step-through": {"show": "window", "at2": 30},
    "practice/cell": {"class": "M", "level": "hard", "seed": "week 3"},
    "larger/picture": {"side": 8, "percent": 50},
    "larger/seats": {"seats": 9, "votes": "A 50; B 30"},
    "larger/work": {"variables": 2},
}


@pytest.mark.sample("cells/point", "larger/seats")
@pytest.mark.parametrize("name", VIEWS)
def test_a_copied_link_gives_the_board_on_the_screen_and_each_page_has_its_chapter(user, name):
    view, settings = VIEWS[name], SETTINGS.get(name, {})
    path, _, choice = name.removeprefix("step-through").partition("/")
    which = {"drill" if path == "practice" else "view": choice} if choice else {}
    is_wide = name in ("cells/point", "step-through")
    page = user.open(path, WIDE if is_wide else "depots", **which, **settings)
    assert set(settings) <= set(parse_qs(urlsplit(page.url).query))
    is_same = """(root, json) => {
        const panels = ({ pool }) => JSON.stringify(pool.filter((part) => part.paths));
        return panels(root.board.deck) === panels(JSON.parse(json));
    }"""
    assert page.locator(".lc-board").evaluate(is_same, deck_json(board_link(page.url).board()))
    chapter = 5 if "M" in settings.values() else view.chapter  # It has the cells of M♮.
    page.get_by_role("link", name=f"Explained in chapter {chapter}").click()
    expect(page.locator(".lc-chapter")).to_contain_text(f"{chapter}. ")


def test_a_pages_link_opens_its_chapter_and_back_finds_the_step(user):
    page = user.open("multiplier", "depots", view="searches", step=3)
    page.get_by_role("link", name="Explained in chapter 10").click()
    expect(page.locator(".lc-chapter")).to_contain_text("10. ")
    user.settle()
    assert list(parse_qs(urlsplit(page.url).query)) == ["chapter", "page", "lesson", "p"]
    page.go_back()
    expect(page.get_by_text("Step 3 of")).to_be_visible()


def test_roots_tall_brackets_and_lines_are_drawn(user):
    page = learn(user)
    upload(user, r"Tall: $$\sqrt{x} \begin{pmatrix} 1 \\ 2 \\ \hline 3 \end{pmatrix} \cancel{y}$$")
    expect(page.locator(".lc-prose")).to_contain_text("Tall")

    def size(selector, side):
        return page.locator(selector).first.bounding_box()[side]

    user.eventually(lambda: size("mo", "height") > 0.8 * size("mtable", "height"), True)
    assert size("msqrt", "width") > 2 * size("msqrt mi", "width")

    def style(selector, name):
        return page.locator(selector).first.evaluate(f"(node) => getComputedStyle(node).{name}")

    assert [style(f"mtr:nth-child({k})", "borderTopStyle") for k in (2, 3)] == ["none", "solid"]
    assert "gradient" in style(".lc-updiagonalstrike", "backgroundImage")


def test_an_enlarged_panel_goes_into_the_link(user):
    page = user.open("multiplier")
    user.button("Enlarge Staircase").click()
    assert board_link(page.url).panels == ["stairs"]
    page.reload()
    expect(user.button("Shrink Staircase")).to_be_visible()


def test_on_a_phone_the_picture_stands_in_the_text(visit):
    user = visit(**PHONE)
    page = learn(user, chapter=3)
    wait_for_picture(page)
    picture, question = (page.locator(s).bounding_box() for s in (".lc-picture", ".lc-question"))
    assert picture["y"] + picture["height"] <= question["y"]
    assert faults(page) == []
    assert page.locator(".lc-shell").evaluate("(main) => main.scrollWidth - main.clientWidth") == 0
    expect(user.button("Next")).to_be_in_viewport()
