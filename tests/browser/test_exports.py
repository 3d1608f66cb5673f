"""Taking a view along, as it stands on the screen: pictures, and the offline player."""

import base64
import io
import re
import shutil
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from lconvex import limits
from lconvex.boards.views.catalogue import VIEWS
from lconvex.examples.catalogue import gallery
from lconvex.render.exports import exported
from tests.browser.conftest import in_both_engines
from tests.render.test_whole_results import parties, typed

SVG = "{http://www.w3.org/2000/svg}"
EYE = "(plot) => plot.eye"
# Playwright hears of no download in Firefox.
CATCH_FILE = """() => {
    window.caught = new Promise((resolve) => {
        HTMLAnchorElement.prototype.click = async function () {
            const reader = new FileReader();
            reader.onload = () => resolve(reader.result.split(",")[1]);
            reader.readAsDataURL(await (await fetch(this.href)).blob());
        };
    });
}"""


def path_of(view):
    page, _, own = view.name.partition("/")
    choice = {"drill" if page == "practice" else "view": own} if own else {}
    return "" if page == "step-through" else page, choice


def open_menu(user):
    user.button("Export").click()
    expect(user.page.get_by_role("combobox", name="A picture of")).to_be_visible()


def letters(text):
    return re.sub(r"[\s\u0302]", "", text)


def words_of(path):
    root = ElementTree.parse(path).getroot()
    assert not [node for node in root.iter() if node.tag.endswith(("foreignObject", "script"))]
    return letters("".join("".join(node.itertext()) for node in root.iter(f"{SVG}text")))


@pytest.mark.sample("multiplier/alpha")
@pytest.mark.parametrize("name", VIEWS)
def test_every_view_exports_as_it_stands(visit, name, player_file):
    user = visit(reduced_motion="reduce")
    path, choice = path_of(VIEWS[name])
    page = user.open(path, "depots", side=8, **choice)
    if path != "practice":
        page.keyboard.press("PageDown")
    said = user.say.text_content()
    open_menu(user)
    words = words_of(user.download(user.button("Download SVG")))
    assert letters(said) in words
    assert letters(page.locator(".lc-heading").text_content()) in words
    assert "Present" not in words
    offline = user.download(user.button("Offline player (HTML)"))
    page.goto(shutil.copy(offline, player_file).as_uri())
    expect(user.say).to_have_text(said)


@in_both_engines
def test_a_panels_picture_is_what_the_screen_shows_at_its_camera(user):
    page = user.open(problem="three-wards", step=7)
    panel, shots = page.locator("[data-slot=main]"), []
    for _ in range(2):
        for _ in range(3):
            page.keyboard.press("Shift+ArrowLeft")
        user.await_drawing()
        shots.append(Image.open(io.BytesIO(panel.screenshot())))
    open_menu(user)
    page.get_by_role("combobox", name="A picture of").select_option(label="The plans")
    page.evaluate(CATCH_FILE)
    user.button("Download PNG").click()
    picture = Image.open(io.BytesIO(base64.b64decode(page.evaluate("window.caught"))))
    assert max(picture.size) >= 1600

    def gold(image):
        """Where the floor is, in a frame that is fitted to all that has colour."""
        saturation = np.asarray(image.convert("RGB").convert("HSV"))[
            : image.height * 85 // 100, :, 1
        ]
        mask = Image.fromarray(((saturation > 25) * 255).astype(np.uint8))
        return np.asarray(mask.crop(mask.getbbox()).resize((60, 60))) / 255

    earlier, now = (np.abs(gold(picture) - gold(shot)).mean() for shot in shots)
    assert now < earlier / 1.5


def test_the_offline_player_opens_at_the_step_and_the_camera_and_takes_pictures_too(
    user, player_file
):
    page = user.open(problem="three-wards", step=2)
    for key in ["PageDown"] * 3 + ["Shift+ArrowUp"]:
        page.keyboard.press(key)
    eye = user.on_plot("main", EYE)
    open_menu(user)
    offline = user.download(user.button("Offline player (HTML)"))
    page.goto(shutil.copy(offline, player_file).as_uri())
    expect(page.get_by_text("Step 5 of")).to_be_visible()
    assert user.on_plot("main", EYE) == eye
    open_menu(user)
    assert "Round1." in words_of(user.download(user.button("Download SVG")))
    assert Image.open(user.download(user.button("Download PNG"))).width > 2000


def test_a_long_export_shows_its_progress(user):
    page = user.open(problem="three-wards")
    open_menu(user)
    with page.expect_download() as started:
        user.press("Handout (PDF)")
        expect(page.get_by_text(re.compile(r"Making the file: [1-9]"))).to_be_visible()
    assert started.value.path().read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize(
    ("policy", "runs"),
    [
        ("default-src 'self' 'unsafe-inline' data:", True),
        ("script-src 'self'", False),
        ("style-src 'self'", False),
    ],
)
def test_under_a_hosts_policy_a_player_runs_or_says_why_not(browser, policy, runs):
    content = exported(gallery()["slack"], ".html")
    headers = {"Content-Type": "text/html", "Content-Security-Policy": policy}
    with browser.new_context() as context:
        page = context.new_page()
        page.route("**/*", lambda route: route.fulfill(body=content, headers=headers))
        page.goto("http://localhost/player.html")
        expect(page.get_by_text("This page has not started")).to_be_visible(visible=not runs)
        if runs:
            page.keyboard.press("PageDown")
            expect(page.get_by_text("Step 2 of")).to_be_visible()


def test_a_picture_has_the_rows_that_the_screen_scrolls_away(user, player_file):
    votes = parties(limits.PARTIES)
    player_file.write_bytes(
        exported(None, ".html", view="larger/seats", options={"parties": typed(votes)})
    )
    user.page.goto(f"{player_file.as_uri()}?step=999")
    table = user.page.locator("[data-slot=answer]")
    size = table.bounding_box()
    open_menu(user)
    picture = user.download(user.button("Download SVG"))
    words, root = words_of(picture), ElementTree.parse(picture).getroot()
    assert [name for name in votes if letters(name) not in words] == []
    left, top, width, height = map(float, root.get("viewBox").split())
    for text in root.findall(f"{SVG}text"):
        assert float(text.get("y")) < top + height
        assert float(text.get("x")) + float(text.get("textLength")) < left + width
    assert table.bounding_box() == size
