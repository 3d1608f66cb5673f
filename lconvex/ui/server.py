"""Starts the app, from a checkout or from an installed wheel."""

from __future__ import annotations

import errno
import gc
import socket
import sys
import threading
import time
import webbrowser
from functools import partial
from pathlib import Path

import streamlit as st
from starlette.middleware import Middleware
from starlette.routing import WebSocketRoute

from lconvex.app.visit import Context
from lconvex.errors import InputError
from lconvex.io.files import read_path
from lconvex.io.problems.problem import Problem
from lconvex.ui import carrying
from lconvex.ui.room import EVERYWHERE, own_hosts
from lconvex.ui.static_cache import StaticCache, base_path

_USUAL_PORTS = range(8501, 8801)
_REFUSED = (errno.EACCES, 10013)  # The second is WSAEACCES.
_SWITCH_SECONDS = 0.001
_OBJECTS_PER_COLLECTION = 20_000
SOCKET = "lconvex-messages"


def serve(
    opening: Problem | Path | None, host: str, port: int | None, *, open_browser: bool
) -> None:
    """A path is that of a lesson."""
    if isinstance(opening, Path):
        carrying.context = Context(lesson=partial(read_path, opening))
    else:
        carrying.context = Context(problem=opening)
    carrying.socket_path = SOCKET
    port = _free_port(host, port)
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    sys.argv = [str(_main_script())]  # Streamlit reads the settings beside this file.
    # The thread that answers every request would else wait 5 ms for a heavy run, at each turn.
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.freeze()  # A collection would else go through the whole package, every few decks.
    gc.set_threshold(_OBJECTS_PER_COLLECTION)
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": True,
        # Streamlit's own welcome would ask an outside host for this machine's public address.
        "logger.hideWelcomeMessage": True,
        "logger.level": "warning",
    }
    route = WebSocketRoute("/{base:path}" + SOCKET, carrying.converse)
    st.App(_main_script(), routes=[route], middleware=[Middleware(StaticCache)]).run(config=options)


def _main_script() -> Path:
    package = Path(__file__).resolve().parents[1]
    installed = package / "site" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def _free_port(host: str, asked: int | None) -> int:
    if asked is not None and not 0 < asked < 65536:
        raise InputError("--port: expected a number from 1 to 65535.")
    for port in _USUAL_PORTS if asked is None else [asked]:
        error = _refusal(host, port)
        if error is None:
            others = (_refusal(rival, port) for rival in _rivals(host))
            if not any(other and other.errno == errno.EADDRINUSE for other in others):
                return port
        # Windows refuses the ports that it reserves, and those that a server holds for itself.
        elif error.errno != errno.EADDRINUSE and not (error.errno in _REFUSED and asked is None):
            raise InputError(f"--host: cannot listen on {host}:{port}: {error.strerror}.")
    raise InputError(f"--port: {port} is in use. Choose another.")


def _rivals(host: str) -> list[str]:
    """Where another server may have the same port, although the app's own bind succeeds."""
    loopback = ["127.0.0.1", "::1"] if host in ("localhost", *EVERYWHERE) else []
    if sys.platform == "linux":  # A browser may still take localhost for ::1.
        return loopback
    # macOS and Windows let one socket have all addresses and another a single one, which wins.
    return [*loopback, *EVERYWHERE, *(own_hosts() if host in EVERYWHERE else ())]


def _refusal(host: str, port: int) -> OSError | None:
    """It binds as Streamlit will, but never listens, so no firewall asks about it."""
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if sys.platform != "win32":  # A server that has just stopped does not hold the port.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
    except OSError as error:
        return error
    return None


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = "localhost" if host in EVERYWHERE else host
    for _ in range(600):
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    rest = f":{port}{base_path()}"
    address = f"http://{f'[{local}]' if ':' in local else local}{rest}"
    print(f"lconvex is at {address}  (Ctrl-C stops it)", flush=True)
    if host in EVERYWHERE:
        for shared in own_hosts():
            print(f"Share with the class: http://{shared}{rest}", flush=True)
    if open_browser:
        webbrowser.open(address)
