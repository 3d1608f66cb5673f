"""A real server and a real Chromium, for the benchmarks, the browser tests and the screenshots."""

from __future__ import annotations

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Browser, ViewportSize, sync_playwright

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
PROJECTOR: ViewportSize = {"width": 1366, "height": 768}
APP = (sys.executable, "-m", "lconvex", "app", "--no-browser", "--port")
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

_FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
    "--use-angle=swiftshader",
]


@contextmanager
def chromium() -> Iterator[Browser]:
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    if path is None:
        raise SystemExit(HOW_TO_GET)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=_FLAGS)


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
    *arguments: str, command: Sequence[str] = APP, cwd: Path | None = None
) -> Iterator[Server]:
    """`command` ends in the flag for the port."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, Path(folder, "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, str(port), *arguments],
            stdout=log,
            stderr=log,
            cwd=cwd,
            env={**os.environ, "TMPDIR": folder},
        )
        running = Server(f"http://localhost:{port}", process.pid, Path(log.name))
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
