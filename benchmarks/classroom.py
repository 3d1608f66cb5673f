"""Many visitors on one server, over loopback.

Each fetches the files that Chromium fetches and runs the page over a WebSocket, but draws nothing:
a class draws on its own thirty computers.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.sync.client import connect

import lconvex
from benchmarks import harness
from lconvex.io.link import to_link

_CLASS = 30
_CONNECTIONS = 6  # that a browser keeps open to one host


def _files_of_a_first_visit() -> list[str]:
    with harness.chromium() as browser, harness.server() as server:
        page, paths = browser.new_page(), []
        page.on("response", lambda r: paths.append(r.url) if r.ok else None)
        page.goto(server.url)
        page.wait_for_selector(".js-plotly-plot")
        return [path.removeprefix(server.url) for path in paths if path.startswith(server.url)]


def _own_problem(number: int) -> str:
    n = 2 + number % 2
    formula = " + ".join(f"{number + i}(x{i}-4)^2 + (x{i}-x1)^2" for i in range(1, n + 1))
    f = lconvex.from_formula(formula, [(0, 8 if n == 2 else 4)] * n)
    return f"p={to_link(lconvex.Problem(f, range(1, n + 1), 4 * n - 1))}"


def _fetch(url: str, paths: list[str]) -> None:
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=120)) as connection:
        for path in paths:
            connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            if response.status != 200 or not response.read():
                raise SystemExit(f"{path}: {response.status}")


def _visit(url: str, paths: list[str], query: str) -> float:
    """Seconds until the page has run, with a player on it, and all files have come."""
    start = time.perf_counter()
    with connect(
        f"ws{url[4:]}/_stcore/stream", max_size=None, proxy=None, open_timeout=60
    ) as socket:
        request = BackMsg()
        request.rerun_script.query_string = query
        socket.send(request.SerializeToString())
        has_player = False
        while True:
            content = socket.recv(120)
            assert isinstance(content, bytes)
            has_player |= b"Algorithm BS" in content and b"frames" in content
            if ForwardMsg.FromString(content).WhichOneof("type") == "script_finished":
                break
        if not has_player:
            raise SystemExit("A visitor got no player.")
        with ThreadPoolExecutor(_CONNECTIONS) as pool:
            list(
                pool.map(
                    partial(_fetch, url), (paths[k::_CONNECTIONS] for k in range(_CONNECTIONS))
                )
            )
    return time.perf_counter() - start


def visits() -> Iterator[list[str]]:
    yield ["on a fresh server", "seconds", "times one cold visit"]
    paths = _files_of_a_first_visit()
    with harness.server() as server:
        cold = _visit(server.url, paths, "")
    yield [f"one cold visit ({len(paths)} files)", f"{cold:.2f}", "1"]
    crowds = {"one problem": [""] * _CLASS, "a problem each": [*map(_own_problem, range(_CLASS))]}
    for name, queries in crowds.items():
        with harness.server() as server, ThreadPoolExecutor(_CLASS) as pool:
            slowest = max(pool.map(partial(_visit, server.url, paths), queries))
        yield [
            f"slowest of {_CLASS} at once, {name}",
            f"{slowest:.2f}",
            f"**{slowest / cold:.1f}**",
        ]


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
