"""Remakes the pictures in docs/images: python3 run.py screenshots"""

from __future__ import annotations

import io
from pathlib import Path

from PIL import Image

from benchmarks import harness
from lconvex.examples.catalogue import gallery
from lconvex.io.link import to_link

SHOTS = {
    "step-through": ("?step=7", "two-kilns"),
    "define": ("define?tab=not-L", "one-oven"),
    "multiplier": ("multiplier?view=budget", "three-wards"),
    "practice": ("practice?level=medium", "two-kilns"),
}


def main() -> None:
    folder = Path(__file__).with_name("images")
    folder.mkdir(exist_ok=True)
    with harness.chromium() as browser, harness.server() as server:
        page = browser.new_page(viewport=harness.PROJECTOR)
        for name, (address, example) in SHOTS.items():
            page.goto(f"{server.url}/{address}&p={to_link(gallery()[example])}")
            page.wait_for_selector(".js-plotly-plot")
            page.wait_for_timeout(2500)
            picture = Image.open(io.BytesIO(page.screenshot())).convert("RGB")
            picture.save(folder / f"{name}.png", optimize=True)
            print(f"docs/images/{name}.png")


if __name__ == "__main__":
    main()
