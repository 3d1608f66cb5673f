"""A real server and a real Chromium. The benchmarks and the screenshots use these too."""

import contextlib
import os
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request

BROWSERS = [
    os.environ.get("LCONVEX_BROWSER"),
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
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--enable-unsafe-swiftshader",
    "--use-angle=swiftshader",
]
PROJECTOR = {"width": 1366, "height": 768}
direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextlib.contextmanager
def server(
    *arguments,
    command=(sys.executable, "-m", "lconvex", "app", "--no-browser"),
    port_flag="--port",
    **options,
):
    """Yields the process, with its `url`, and `output()` for what it has printed."""
    port = free_port()
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(
            [*command, port_flag, str(port), *arguments], stdout=log, stderr=log, **options
        )

        def output():
            log.seek(0)
            return log.read().decode()

        process.url, process.output = f"http://localhost:{port}", output
        try:
            for _ in range(600):
                with (
                    contextlib.suppress(OSError),
                    direct.open(f"{process.url}/_stcore/health", timeout=5),
                ):
                    break
                assert process.poll() is None, output()
                time.sleep(0.1)
            yield process
        finally:
            process.kill()
            process.wait()
