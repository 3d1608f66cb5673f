"""Many visitors on one server, over loopback.

Each fetches the files that Chromium fetches and runs the page over a WebSocket, but draws nothing:
a class draws on its own thirty computers.
"""

from __future__ import annotations

import itertools
import json
import statistics
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from functools import partial
from http.client import HTTPConnection
from typing import Any
from urllib.parse import urlsplit

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect
from websockets.typing import Origin

import lconvex
from benchmarks import harness, player
from lconvex.io.problems.link import to_link
from lconvex.ui.server import SOCKET

_CLASS = 30
_CONNECTIONS = 6  # that a browser keeps open to one host
_OPTIONS: dict[str, Any] = {"max_size": None, "proxy": None, "open_timeout": 60}


def _files_of_a_first_visit() -> list[str]:
    with harness.chromium() as browser, harness.server() as server:
        page, paths = browser.new_page(), []
        page.on("response", lambda r: paths.append(r.url) if r.ok else None)
        page.goto(server.url)
        page.wait_for_selector(".js-plotly-plot")
        return [path.removeprefix(server.url) for path in paths if path.startswith(server.url)]


def _own_problem(number: int) -> str | None:
    n = 2 + number % 2
    formula = " + ".join(f"{number + i}(x{i}-4)^2 + (x{i}-x1)^2" for i in range(1, n + 1))
    f = lconvex.from_formula(formula, [(0, 8 if n == 2 else 4)] * n)
    return to_link(lconvex.Problem(f, range(1, n + 1), 4 * n - 1))


def _fetch(url: str, paths: list[str]) -> None:
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=120)) as connection:
        for path in paths:
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            if response.status != 200 or not response.read():
                raise SystemExit(f"{path}: {response.status}")


def _run_script(url: str) -> None:
    """What Streamlit's own scripts do first."""
    with connect(f"ws{url[4:]}/_stcore/stream", **_OPTIONS) as socket:
        request = BackMsg()
        request.rerun_script.SetInParent()
        socket.send(request.SerializeToString())
        while True:
            content = socket.recv(300)
            assert isinstance(content, bytes)
            if ForwardMsg.FromString(content).WhichOneof("type") == "script_finished":
                return


@contextmanager
def _decks(url: str, link: str | None, page: str = "step-through") -> Iterator[Iterator[str]]:
    """As the shell asks for them: perhaps a preview, and then the whole deck."""

    def decks() -> Iterator[str]:
        action = ["open", {"page": page, "address": {"p": link} if link else {}}]
        request: dict[str, object] = {"state": None, "action": action}
        while True:
            socket.send("1 " + json.dumps(request | {"memory": {}}, separators=(",", ":")))
            while "progress" in (reply := json.loads(socket.recv(300)[1:])):
                pass
            yield reply["screen"]["shown"]["json"]
            if reply["screen"]["shown"]["kind"] != "preview":
                return
            request = {"canWait": True, "state": reply["state"], "action": ["refresh", None]}

    with connect(f"ws{url[4:]}/{SOCKET}", origin=Origin(url), **_OPTIONS) as socket:
        yield decks()


def _visit(url: str, paths: list[str], link: str | None) -> tuple[float, float]:
    """Seconds until all has come for the first picture, and until all has for the last."""
    start, late = time.perf_counter(), [path for path in paths if "plotly" in path]
    early = [path for path in paths if path not in late]
    with ThreadPoolExecutor(_CONNECTIONS) as pool:
        list(pool.map(partial(_fetch, url), (early[k::_CONNECTIONS] for k in range(_CONNECTIONS))))
        _run_script(url)
        plotly, times = pool.submit(_fetch, url, late), []
        with _decks(url, link) as decks:
            for deck in decks:
                if '"panel"' not in deck:
                    raise SystemExit("A visitor got no picture.")
                plotly.result()
                times.append(time.perf_counter() - start)
    return times[0], times[-1]


def _long_search(number: int) -> lconvex.Problem:
    terms = "+".join(f"{k}/(x1+{k}0000000)" for k in range(1, 9))
    formula = "+".join(terms.replace("x1", f"x{i}") + f"-x{i}^2/10^40" for i in range(1, 41))
    return lconvex.Problem(lconvex.from_formula(formula, [(0, 10**9)] * 40), [1] * 40, 5 + number)


def _long_listing(number: int) -> lconvex.Problem:
    formula = f"(x1-7)^2 + (x2-6)^2 + x1*x2*x2/7 + {number}"
    return lconvex.Problem(lconvex.from_formula(formula, [(0, 440)] * 2), [1, 1], 9)


def _large_board(number: int) -> lconvex.Problem:
    formula = f"3(x1-4)^2 + (x2-3)^2 + 2x3^2 + (x1-x2)^2 + (x2-x3)^2 + {number}"
    return lconvex.Problem(lconvex.from_formula(formula, [(0, 8)] * 3), [1, 2, 3], 9)


_HEAVY = {
    "a search that meets the time limit": ("step-through", _long_search),
    "a check of 194,481 points": ("define", _long_listing),
    "the conjugate of 729 points": ("conjugate", _large_board),
}


@contextmanager
def _two_heavy(url: str, page: str, problem: Callable[[int], lconvex.Problem]) -> Iterator[None]:
    """Each asks for a new problem as soon as its last is done, so no cache helps."""
    numbers, done = itertools.count(), threading.Event()

    def keep_asking() -> None:
        while not done.is_set():
            with _decks(url, to_link(problem(next(numbers))), page) as decks:
                list(decks)

    with ThreadPoolExecutor(2) as pool:
        visitors = [pool.submit(keep_asking) for _ in range(2)]
        try:
            time.sleep(1)
            yield
        finally:
            done.set()
        for visitor in visitors:
            visitor.result()


def heavy_neighbours() -> Iterator[list[str]]:
    yield ["two other visitors", "edit", "times quiet", "server's part", "times quiet"]
    numbers = itertools.count(0, 2)
    with harness.chromium() as browser, harness.server() as server:
        page = browser.new_page(viewport=harness.PROJECTOR)

        def measure() -> tuple[float, float]:
            # A new budget each time, or the edits would come from the cache.
            edit = player.edit_time(page, player.define_url(server.url, 2, 9, next(numbers)), 2)
            runs = []
            for _ in range(9):
                time.sleep(0.5)
                runs.append(1000 * _visit(server.url, [], _own_problem(next(numbers)))[1])
            return edit, statistics.median(runs)

        quiet = measure()
        yield ["none", f"{quiet[0]:.0f} ms", "1", f"{quiet[1]:.0f} ms", "1"]
        for name, (path, problem) in _HEAVY.items():
            with _two_heavy(server.url, path, problem):
                pairs = zip(measure(), quiet, strict=True)
            cells = [(f"{busy:.0f} ms", f"**{busy / idle:.1f}**") for busy, idle in pairs]
            yield [name, *cells[0], *cells[1]]


def visits() -> Iterator[list[str]]:
    yield ["on a fresh server", "first picture", "times one cold visit", "all steps", "times"]
    paths = _files_of_a_first_visit()
    crowds: dict[str, list[str | None]] = {
        f"one cold visit ({len(paths)} files)": [None],
        f"slowest of {_CLASS} at once, one problem": [None] * _CLASS,
        f"slowest of {_CLASS} at once, a problem each": [*map(_own_problem, range(_CLASS))],
    }
    cold: list[float] = []
    for name, links in crowds.items():
        with harness.server() as server, ThreadPoolExecutor(_CLASS) as pool:
            times = pool.map(partial(_visit, server.url, paths), links)
            slowest = list(map(max, zip(*times, strict=True)))
        cold = cold or slowest
        cells = [(f"{t:.2f} s", f"**{t / c:.1f}**") for t, c in zip(slowest, cold, strict=True)]
        yield [name, *cells[0], *cells[1]]


def server_memory() -> Iterator[list[str]]:
    marks = (1, 50, 100, 150, 200, 250, 300, 400, 500)
    yield ["visits", *map(str, marks)]
    sizes = []
    with harness.server() as server:
        for number in range(1, marks[-1] + 1):
            _visit(server.url, [], _own_problem(number))
            if number in marks:
                sizes.append(f"{psutil.Process(server.pid).memory_info().rss / 1e6:.0f}")
    yield ["resident MB", *sizes]
