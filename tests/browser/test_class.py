"""The larger problems, and what a whole class needs of the server."""

import io
import subprocess
import sys
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from benchmarks import harness
from lconvex.boards.views.catalogue import PAGES
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link
from tests.app.test_pages import heavy_problem

ROOT = Path(__file__).parents[2]
PATHS = ["" if name == "step-through" else name for name in PAGES]


def test_an_uploaded_picture_is_smoothed_and_work_is_measured(user):
    page, content = user.open("larger", step=5), io.BytesIO()
    sizes = "(plot) => plot.data.filter((t) => t.type === 'heatmap').map((t) => t.z[0].length)"
    assert user.plot().evaluate(sizes) == [32] * 4
    Image.radial_gradient("L").resize((12, 9)).save(content, "PNG")
    page.get_by_role("button", name="Your picture").click()
    page.locator("input[type=file]").set_input_files(
        {"name": "p.png", "mimeType": "image/png", "buffer": content.getvalue()}
    )
    expect(page.locator(".lc-heading")).to_contain_text("108 variables")
    page.keyboard.press("Escape")
    user.choose("Work against width")
    expect(user.say).to_contain_text("The work grows by")
    assert len(user.drawn("x:α")) == 7


@pytest.mark.sample("define")
@pytest.mark.parametrize("path", PATHS)
def test_each_page_opens_on_a_fresh_server_and_is_accessible(visit, path):
    with harness.server() as fresh:
        user = visit(fresh.url, reduced_motion="reduce")
        for scheme, width in (("light", 1366), ("dark", 390)):
            user.page.emulate_media(color_scheme=scheme)
            user.page.set_viewport_size({"width": width, "height": 768})
            page = user.open(path)
            expect(page.locator(".js-plotly-plot").first).to_be_visible()
            assert page.locator(".lc-board").evaluate("(root) => root.board.theme") == scheme
            assert (
                page.locator(".lc-shell").evaluate("(main) => main.scrollWidth - main.clientWidth")
                == 0
            )
            found = Axe().run(page).response["violations"]
            assert [(v["id"], node["html"][:200]) for v in found for node in v["nodes"]] == []


@pytest.mark.sweep  # tests/app has the same with a shorter limit.
def test_visitors_do_not_see_each_other_and_a_heavy_one_is_stopped(visit):
    heavy, light = visit(), visit()
    heavy.page.goto(f"{heavy.url}/?p={to_link(heavy_problem())}")
    light.open()
    assert light.problem.title == gallery()["two-kilns"].title
    expect(heavy.page.get_by_role("alert")).to_contain_text("limit of 10 seconds")


def test_the_apps_own_settings_hold_and_bundled_files_come_whole(visit):
    user = visit(is_first_visit=True)
    page, files = user.page, []
    user.on("response", lambda r: files.append(r) if "/static/js/" in r.url else None)
    user.open()
    assert not page.get_by_role("button", name="Deploy").count()
    part = page.request.get(files[0].url, headers={"Range": "bytes=0-9"})
    assert part.body() == files[0].body() == page.request.get(files[0].url).body()


def test_the_wheel_works_away_from_the_checkout(visit, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", str(tmp_path)]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    subprocess.run(
        [sys.executable, "-m", "zipfile", "-e", *tmp_path.glob("*.whl"), tmp_path], check=True
    )
    where = subprocess.check_output(
        [sys.executable, "-c", "import lconvex; print(lconvex.__file__)"], cwd=tmp_path, text=True
    )
    assert Path(where.strip()).is_relative_to(tmp_path.resolve())
    (tmp_path / "values.csv").write_text("x1,0,1\n0,5,3\n1,2,0.5\n")
    with harness.server("values.csv", cwd=tmp_path) as installed:
        user = visit(installed.url)
        expect(user.open("cells").locator(".js-plotly-plot")).to_be_visible()
        assert user.problem.function((1, 1)) == 0.5
        assert f"lconvex is at {installed.url}" in installed.output()
