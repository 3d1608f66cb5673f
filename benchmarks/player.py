"""In Chromium: an edit against bare Streamlit, and a step against GILP's slider."""

from __future__ import annotations

import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from playwright.sync_api import Page

import lconvex
from benchmarks import harness
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link

_ROOT = Path(__file__).parents[1]
_FORMULAS = {2: "3x1^2 + x2^2 + 2(x1-x2)^2", 3: "x1^2 + x2^2 + x3^2 + (x1-x2)^2 + (x2-x3)^2"}

# From the next key until the frame after the chart holds the new value.
_WATCH_EDIT = """(value) => {
  window.took = new Promise((done, fail) => addEventListener("keydown", ({ timeStamp }) => {
    setTimeout(fail, 20000);
    const look = () => {
      const traces = document.querySelector(".js-plotly-plot")?.data ?? [];
      const isInPeer = traces.some((trace) => trace.hovertext?.[0] === `f = ${value}`);
      // The player writes its key and draws in one go. The least value is the one that was added.
      const isInKey = document.querySelector(".lc-caption")?.textContent.includes(` ${value} `);
      if (!isInPeer && !isInKey) requestAnimationFrame(look);
      else requestAnimationFrame(() => done(performance.now() - timeStamp));
    };
    look();
  }, { once: true, capture: true }));
}"""

# From the event that starts a step until two frames after it and its last Plotly redraw.
_WATCH_STEPS = """(name) => {
  const soon = () => requestAnimationFrame(() => requestAnimationFrame(() => {
    window.took = performance.now() - window.started;
  }));
  addEventListener(name, ({ timeStamp }) => {
    window.started = timeStamp;
    soon();
  }, true);
  document.querySelectorAll(".js-plotly-plot").forEach((plot) => plot.on("plotly_afterplot", soon));
}"""

_GILP = """
import sys, gilp
from gilp import examples
for n, lp in ((2, examples.ALL_INTEGER_2D_LP), (3, examples.KLEE_MINTY_3D_LP)):
    gilp.simplex_visual(lp, rule="dantzig").write_html(f"{sys.argv[1]}/gilp{n}.html")
"""


def _compared(name: str, own: float, peer: float) -> list[str]:
    return [name, f"{own:.0f} ms", f"{peer:.0f} ms", f"**{peer / own:.2g}×**"]


def edit() -> Iterator[list[str]]:
    yield ["edit", "lconvex", "bare Streamlit", "times as fast"]
    bare = harness.streamlit_run(str(Path(__file__).with_name("bare_app.py")))
    with (
        harness.chromium() as browser,
        harness.server() as own,
        harness.server(command=harness.streamlit_run(str(_ROOT / "app.py"))) as plain,
        harness.server(command=bare) as peer,
    ):
        page = browser.new_page(viewport=harness.PROJECTOR)
        for n, side in ((2, 9), (3, 5)):
            theirs = edit_time(page, f"{peer.url}/?n={n}", n, needs_enter=True)
            for name, server in (("", own), (", by `streamlit run`", plain)):
                ours = edit_time(page, define_url(server.url, n, side), n)
                yield _compared("×".join([str(side)] * n) + name, ours, theirs)


def define_url(url: str, n: int, side: int, variant: int = 0) -> str:
    f = lconvex.from_formula(_FORMULAS[n], [(0, side - 1)] * n)
    return f"{url}/define?p={to_link(lconvex.Problem(f, [-1] * n, variant / 1000 - side))}"


def edit_time(page: Page, url: str, n: int, *, needs_enter: bool = False) -> float:
    """The formula's last digit is typed over. The time runs from the key that sends it."""
    page.goto(url)
    page.wait_for_selector(".js-plotly-plot")
    field, times = page.get_by_role("textbox", name="Formula"), []
    field.fill(f"{_FORMULAS[n]} + 0")
    for value in range(1, 10):
        field.press("Shift+ArrowLeft")
        if needs_enter:
            field.press(str(value))
        page.wait_for_timeout(1200)
        page.evaluate(_WATCH_EDIT, value)
        field.press("Enter" if needs_enter else str(value))
        times.append(page.evaluate("window.took"))
    return float(statistics.median(times[2:]))


def step(python: str | None) -> Iterator[list[str]]:
    yield ["step", "lconvex", "GILP", "times as fast"]
    with (
        tempfile.TemporaryDirectory() as folder,
        harness.chromium() as browser,
        harness.server() as own,
    ):
        if python is None:
            subprocess.run([sys.executable, "-m", "venv", f"{folder}/venv"], check=True)
            python = f"{folder}/venv/bin/python"
            subprocess.run(
                [python, "-m", "pip", "install", "-q", "gilp==2.1.0", "numpy<2.3"], check=True
            )
        subprocess.run([python, "-c", _GILP, folder], check=True)
        page = browser.new_page(viewport=harness.PROJECTOR, reduced_motion="reduce")

        def press_next(k: int) -> None:
            page.get_by_role("button", name="Next" if k < 10 else "Back", exact=True).click()

        def click_slider(k: int) -> None:
            rail = page.locator(".slider-rail-touch-rect").first
            box = rail.bounding_box()
            assert box
            rail.click(
                position={"x": box["width"] * (0.97, 0.03)[k % 2], "y": box["height"] / 2},
                force=True,
            )

        for n, name in ((2, "two-kilns"), (3, "three-wards")):
            ours = _step_time(
                page, f"{own.url}/?step=3&p={to_link(gallery()[name])}", "click", press_next
            )
            theirs = _step_time(
                page, Path(folder, f"gilp{n}.html").as_uri(), "mousedown", click_slider
            )
            yield _compared(f"{n}D", ours, theirs)


def _step_time(page: Page, url: str, event: str, act: Callable[[int], None]) -> float:
    page.goto(url)
    page.wait_for_selector(".js-plotly-plot")
    page.wait_for_timeout(3000)
    page.evaluate(_WATCH_STEPS, event)
    times = []
    for k in range(19):
        page.evaluate("window.took = null")
        act(k)
        page.wait_for_function("window.took")
        page.wait_for_timeout(900)
        times.append(page.evaluate("window.took"))
    return float(statistics.median(times[2:]))
