"""The static site, from disk and from a plain server under a sub-path."""

import functools
import http.server
import re
import threading

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import lconvex
from lconvex.boards.views.catalogue import PAGES, VIEWS, board
from lconvex.cli import main
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link
from lconvex.lessons.built_in import course
from lconvex.markup import FENCE
from tests.browser.conftest import in_both_engines, sample_and_sweep
from tests.browser.legibility import faults

HOSTILE = '</script><img src=x onerror="throw 1"> $a$ & "b"'
DECK = "(root) => root.board.deck.frames.map(({ say }) => say)"


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def published(request, tmp_path_factory):
    """The default site, and the address of a server that has it under a sub-path."""
    root = tmp_path_factory.mktemp("host")
    folder = root / "~lecturer" / "week 3"
    with pytest.MonkeyPatch.context() as patch:
        if not request.config.getoption("--all"):
            few = {name: gallery()[name] for name in ("two-kilns", "depots", "three-wards")}
            patch.setattr("lconvex.publish.sources.gallery", lambda: few)
        assert main(["site", "-o", str(folder)]) == 0
    handler = functools.partial(Quiet, directory=root)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        served = f"http://127.0.0.1:{server.server_port}/~lecturer/week%203/"
        yield {"disk": (folder / "index.html").as_uri(), "sub-path": served, "folder": folder}
        server.shutdown()


def arrive(visit, url, query="", **options):
    user = visit(url, **options)
    user.page.goto(url + query)
    drawn(user)
    return user


def drawn(user):
    expect(user.page.locator(".lc-slot .js-plotly-plot").first).to_be_visible()


def follow(user, name):
    user.page.get_by_role("link", name=name, exact=True).click()


@pytest.mark.sample("sample-sub-path-chromium")
@in_both_engines
@pytest.mark.parametrize("where", ["disk", "sub-path"])
@sample_and_sweep("share", 4, 1)
def test_a_student_walks_the_course_and_every_view(visit, published, where, share):
    user = arrive(visit, published[where], reduced_motion="reduce")
    page, chapters = user.page, course().chapters
    for chapter in chapters[: len(chapters) // share]:
        for k in range(1, len(chapter.pages) + 1):
            counter = page.locator(".lc-turner .lc-counter")
            expect(counter).to_have_text(f"Page {k} of {len(chapter.pages)}")
            expect(page.locator(".lc-notice")).not_to_contain_text(re.compile("way|cannot"))
            page.keyboard.press("PageDown")
    follow(user, "Step through")
    page.get_by_role("combobox", name="Example").select_option("depots")
    pages = page.get_by_role("navigation", name="Pages")
    for view in list(VIEWS.values())[::share]:
        if view.page == "practice":
            continue
        pages.get_by_role("link", name=PAGES[view.page]).click()
        if "/" in view.name:
            follow(user, view.title)
        drawn(user)
        said = [text.replace(FENCE, "") for text in page.locator(".lc-board").evaluate(DECK)]
        assert said == [frame.say for frame in board(view.name, gallery()["depots"]).frames]
        before = page.locator(".lc-board").evaluate("(root) => root.board.state")
        page.keyboard.press("PageDown")
        assert page.locator(".lc-board").evaluate("(root) => root.board.state") != before


@in_both_engines
def test_a_reload_back_and_forward_keep_the_place(visit, published):
    user = arrive(visit, published["disk"], "?view=step-through&example=three-wards")
    page = user.page
    for _ in range(5):
        page.keyboard.press("PageDown")
    follow(user, "Explained in chapter 9 →")
    expect(page.locator(".lc-chapter")).to_contain_text("9.")
    page.evaluate("history.back()")
    expect(page.get_by_text("Step 6 of")).to_be_visible()
    page.reload()
    expect(page.get_by_text("Step 6 of")).to_be_visible()
    expect(page.locator(".lc-title")).to_have_text("Nurses on three wards")
    page.evaluate("history.forward()")
    expect(page.locator(".lc-chapter")).to_contain_text("9.")


def test_boards_load_when_they_are_needed_and_plotly_is_there_once(visit, published):
    user = visit(published["sub-path"])
    asked = []
    user.on("request", lambda request: asked.append(request.url))
    user.page.goto(published["sub-path"] + "?view=cells/cube")
    drawn(user)
    follow(user, "Creases")
    expect(user.page.get_by_role("button", name="Next")).to_be_visible()
    scripts = [url for url in asked if url.startswith("http") and url.endswith(".js")]
    assert (len(scripts), sum("plotly" in url for url in scripts)) == (3, 1)
    files = [path for path in published["folder"].rglob("*") if path.is_file()]
    assert sum(b"plotly.js v" in path.read_bytes() for path in files) == 1


def test_what_needs_the_solver_says_how_to_get_the_app(visit, published):
    user = arrive(visit, published["disk"], "?view=step-through&step=2")
    page = user.page
    user.hold((3, 3.5), (5, 5))
    page.mouse.up()
    expect(page.get_by_role("note")).to_contain_text("needs the solver")
    follow(user, "Your own formula or budget →")
    expect(page.get_by_role("article")).to_contain_text("python3 run.py")
    saved = lconvex.load(user.download(user.button("Download problem file")))
    assert saved.solve().x == gallery()["two-kilns"].solve().x
    page.goto(published["disk"] + f"?chapter=12&page={len(course().chapters[-1].pages)}")
    user.button("Show the answer").click()
    follow(user, "an exercise that you have not seen")
    expect(page.get_by_role("heading", name="Practice")).to_be_visible()
    expect(page.get_by_role("article")).to_contain_text("/practice?drill=search&class=L")


@pytest.mark.sample(one_in=5)
@pytest.mark.parametrize("query", ["?chapter=7&page=2", "?view=multiplier", "?view=cells/pair"])
@pytest.mark.parametrize(("width", "scheme"), [(1366, "light"), (390, "dark")])
def test_it_is_legible_and_accessible_on_a_phone_too(visit, published, query, width, scheme):
    size = {"width": width, "height": 844 if width < 400 else 768}
    user = arrive(visit, published["disk"], query, viewport=size, color_scheme=scheme)
    page = user.page
    user.await_drawing()
    assert faults(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") == width
    if width > 400:
        assert page.evaluate("document.documentElement.scrollHeight") == size["height"]
    found = Axe().run(page).response["violations"]
    assert [(v["id"], node["html"][:200]) for v in found for node in v["nodes"]] == []


def test_a_site_of_ones_own_files_keeps_their_text_as_text(visit, tmp_path):
    f = lconvex.from_formula("x1^2*x2^2 - x1*x2 - x1^2", [(-2, 2)] * 2)
    problem = lconvex.Problem(f, [1, 1], 1, title=HOSTILE)
    problem.save(tmp_path / "odd.json")
    link = f"http://localhost:8501/cells?view=creases&p={to_link(problem)}"
    bare = "http://localhost:8611/multiplier?view=alpha"
    lesson = f"# Week 3\n\nSee [the creases]({link}), or [α]({bare}).\n\n{link}&step=2\n"
    (tmp_path / "week3.md").write_text(lesson)
    given = [str(tmp_path / name) for name in ("week3.md", "odd.json")]
    assert main(["site", *given, "-o", str(tmp_path), "--app-url", "https://example.org/a"]) == 0
    user = arrive(visit, (tmp_path / "index.html").as_uri())
    page = user.page
    assert not page.get_by_role("link", name="Larger problems").count()
    follow(user, "α")
    expect(page.get_by_role("slider", name="α")).to_be_visible()
    page.go_back()
    follow(user, "the creases")
    expect(page.locator(".lc-title")).to_have_text(HOSTILE)
    follow(user, "Step through")
    expect(page.get_by_role("alert")).to_contain_text("neither")
    follow(user, "Get the app")
    expect(page.get_by_role("link", name="https://example.org/a")).to_be_visible()
