"""A real server and real browsers, for the benchmarks, the browser tests and the screenshots."""

from __future__ import annotations

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, Playwright, ViewportSize, sync_playwright

BROWSERS = [
    os.environ.get("LCONVEX_BROWSER", ""),
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
]
HOW_TO_GET = (
    "Install Chromium or Chrome (on Debian: apt-get install chromium), or set LCONVEX_BROWSER to "
    "its path."
)
FIREFOXES = [
    os.environ.get("LCONVEX_FIREFOX", ""),
    "firefox-esr",
    "firefox",
    "/Applications/Firefox.app/Contents/MacOS/firefox",
    r"C:\Program Files\Mozilla Firefox\firefox.exe",
]
HOW_TO_GET_FIREFOX = (
    "Install Firefox (on Debian: apt-get install firefox-esr), or set LCONVEX_FIREFOX to its path."
)
PROJECTOR: ViewportSize = {"width": 1366, "height": 768}
APP = (sys.executable, "-m", "lconvex", "app", "--no-browser", "--port")
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
]
# The peers need WebGL. To emulate a GPU for the whole page would cost more than any page's work.
_SOFTWARE_GRAPHICS = ("--enable-unsafe-swiftshader", "--use-angle=swiftshader-webgl")


def launch_chromium(
    playwright: Playwright,
    names: Sequence[str] = BROWSERS,
    flags: Sequence[str] = _SOFTWARE_GRAPHICS,
) -> Browser:
    path = _path(names, HOW_TO_GET)
    return playwright.chromium.launch(executable_path=path, args=[*_FLAGS, *flags])


def launch_firefox(playwright: Playwright) -> Browser:
    """Mozilla's own build, which Playwright drives by WebDriver BiDi."""
    path = _path(FIREFOXES, HOW_TO_GET_FIREFOX)
    return playwright.firefox.launch(channel="moz-firefox", executable_path=path)


def _path(names: Sequence[str], how_to_get: str) -> str:
    if path := next(filter(None, map(shutil.which, names)), None):
        return path
    raise SystemExit(how_to_get)


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield launch_chromium(playwright)


def streamlit_run(script: str) -> tuple[str, ...]:
    quiet = (
        "--server.headless=true",
        "--server.address=localhost",
        "--browser.gatherUsageStats=false",
    )
    return (sys.executable, "-m", "streamlit", "run", script, *quiet, "--server.port")


@dataclass
class Server:
    url: str
    pid: int
    log: Path

    def output(self) -> str:
        return self.log.read_text(errors="replace")


@contextmanager
def server(
    *arguments: str,
    command: Sequence[str] = APP,
    cwd: Path | None = None,
    port: int = 0,
    settings: Mapping[str, str] | None = None,
) -> Iterator[Server]:
    """`command` ends in the flag for the port, and `settings` go into its environment."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, str(port), *arguments],
            stdout=log,
            stderr=log,
            cwd=cwd,
            env={**os.environ, "TMPDIR": folder, **(settings or {})},
        )
        base = (settings or {}).get("STREAMLIT_SERVER_BASE_URL_PATH", "")
        running = Server(f"http://localhost:{port}{base}", process.pid, Path(log.name))
        try:
            for _ in range(600):
                with suppress(OSError), direct.open(f"{running.url}/_stcore/health", timeout=5):
                    break
                if process.poll() is not None:
                    raise RuntimeError(running.output())
                time.sleep(0.1)
            yield running
        finally:
            process.kill()
            process.wait()
