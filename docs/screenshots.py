"""Remakes the pictures in docs/images: python3 run.py screenshots"""

from __future__ import annotations

import io
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import Browser, Page

from benchmarks import harness
from lconvex import cli
from lconvex.examples.catalogue import gallery
from lconvex.io.problems.link import to_link

FOLDER = Path(__file__).with_name("images")
SHOTS = {
    "step-through": ("?step=7", "two-kilns"),
    "two-budgets": ("?step=10", "gas-and-clay"),
    "define": ("define?tab=not-L", "one-oven"),
    "multiplier": ("multiplier?view=alpha", "depots"),
    "learn": ("learn?chapter=3&page=2", "two-kilns"),
    "present": ("learn?chapter=7&page=2&present=1", "two-kilns"),
    "practice": ("practice?level=medium", "two-kilns"),
}
FIRST_STEP, LAST_STEP = 4, 14
GLIDE = (60, 70, 90, 200)  # milliseconds from one picture to the next
PAUSE = 1700


def shot(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def opened(browser: Browser, url: str, address: str, example: str) -> Page:
    page = browser.new_page(viewport=harness.PROJECTOR)
    page.clock.install(time=0)
    page.goto(f"{url}/{address}&p={to_link(gallery()[example])}")
    page.wait_for_selector(".js-plotly-plot")
    page.wait_for_timeout(2500)
    return page


def animate(page: Page) -> None:
    """The browser's clock is stopped between pictures, so they are evenly spaced on any machine."""
    page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 1)
    pictures, durations = [shot(page)], [PAUSE]
    for _ in range(FIRST_STEP, LAST_STEP):
        page.keyboard.press("PageDown")
        for wait in GLIDE:
            page.clock.run_for(wait)
            pictures.append(shot(page))
        durations += [*GLIDE[1:], PAUSE]
    durations[-1] *= 2
    # One palette for all lets each picture hold only what has changed.
    strip = Image.fromarray(np.concatenate([np.asarray(p) for p in pictures[:: len(GLIDE)]]))
    palette = strip.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (p.quantize(palette=palette, dither=Image.Dither.NONE) for p in pictures)
    first.save(FOLDER / "search.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def publish(browser: Browser) -> None:
    with tempfile.TemporaryDirectory() as folder:
        cli.main(["site", "-o", folder])
        page = opened(browser, Path(folder).as_uri(), "index.html?view=multiplier", "two-kilns")
        shot(page).save(FOLDER / "site.png", optimize=True)
        page.close()


def main() -> None:
    with harness.chromium() as browser, harness.server() as server:
        for name, (address, example) in SHOTS.items():
            page = opened(browser, server.url, address, example)
            shot(page).save(FOLDER / f"{name}.png", optimize=True)
            page.close()
        publish(browser)
        animate(opened(browser, server.url, f"?step={FIRST_STEP}&present=1", "three-wards"))
    print(*sorted(f"docs/images/{path.name}" for path in FOLDER.iterdir()), sep="\n")


if __name__ == "__main__":
    main()
