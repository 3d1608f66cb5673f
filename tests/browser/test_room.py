"""The link that a lecturer gives to a room."""

import io
import sys

import zxingcpp
from PIL import Image
from playwright.sync_api import expect

import lconvex
from benchmarks import harness
from tests.browser.conftest import sample_and_sweep
from tests.browser.test_learn import learn, upload

# A second loopback address stands for the laptop's own on the room's network.
ON_A_NETWORK = """
import sys
from lconvex.cli import main
from lconvex.ui import room
room.own_hosts = lambda: ["127.0.0.2"]
sys.exit(main())
"""
CLIPBOARD = "navigator.clipboard.writeText = async (text) => { window.copied = text; }"


def scanned(user):
    user.button("QR code").click()
    expect(user.page.get_by_role("img", name="QR code")).to_be_visible()
    return zxingcpp.read_barcode(Image.open(io.BytesIO(user.page.screenshot()))).text


F = lconvex.from_formula("(a-3)^2 + (b-4)^2", {"a": (0, 5), "b": (0, 5)})


@sample_and_sweep("problems", ["depots"], [lconvex.Problem(F, [1, 2], 5), "depots"])
def test_the_copied_link_and_its_qr_code_open_the_same_view_for_a_student(visit, problems):
    command = [
        sys.executable,
        "-c",
        ON_A_NETWORK,
        "app",
        "--no-browser",
        "--host=0.0.0.0",
        "--port",
    ]
    settings = {"STREAMLIT_SERVER_BASE_URL_PATH": "/maths"}
    with harness.server(command=command, settings=settings) as server:
        lecturer, in_the_room = visit(server.url), server.url.replace("localhost", "127.0.0.2")
        student = visit(in_the_room)
        for problem in problems:
            page = lecturer.open("multiplier", problem, view="budget")
            page.keyboard.press("PageDown")
            page.evaluate(CLIPBOARD)
            lecturer.button("Copy link").click()
            lecturer.button("Present").click()
            for link in (page.evaluate("copied"), scanned(lecturer)):
                assert link.startswith(f"{in_the_room}/multiplier?")
                student.page.goto(link)
                expect(student.say).to_have_text(lecturer.say.text_content())
                expect(student.button("Present")).to_be_visible()
        assert len(link) < 100  # That of an example has large squares.
        assert f"lconvex is at {server.url} " in server.output()
        assert f"Share with the class: {in_the_room}\n" in server.output()


def test_the_copied_link_of_an_upload_holds_the_lesson(user):
    page = learn(user)
    upload(user, "Read this.")
    expect(page.locator(".lc-prose")).to_contain_text("Read this.")
    page.keyboard.press("Escape")
    page.evaluate(CLIPBOARD)
    user.press("Copy link")
    expect(user.button("Copied")).to_be_visible()
    link = page.evaluate("copied")
    page.evaluate("localStorage.clear()")
    page.goto(f"{user.url}/_stcore/health")
    page.goto(link)
    expect(page.locator(".lc-prose")).to_contain_text("Read this.")


def test_a_code_that_no_student_could_open_says_so(user):
    page = user.open("learn", chapter=3, page=2)
    user.button("Present").click()
    assert scanned(user).endswith("/learn?chapter=3&page=2&lesson=course")
    expect(page.get_by_role("dialog")).to_contain_text("--host 0.0.0.0")
    page.keyboard.press("PageDown")
    expect(page.get_by_role("dialog")).to_have_count(0)
