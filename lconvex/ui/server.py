"""Starts the app, from a checkout or from an installed wheel."""

from __future__ import annotations

import errno
import os
import socket
import sys
import threading
import time
import webbrowser
from pathlib import Path

import psutil
import streamlit as st
from starlette.middleware import Middleware

from lconvex.errors import InputError
from lconvex.io.problem import Problem
from lconvex.ui.static_cache import StaticCache

_EVERYWHERE = ("0.0.0.0", "::")
_USUAL_PORTS = range(8501, 8601)

# The problem that a visitor without a link starts on. The app runs in this process.
opening_problem: Problem | None = None
opening_lesson: Path | None = None  # Such a visitor starts on this instead, if there is one.


def serve(
    opening: Problem | Path | None, host: str, port: int | None, *, open_browser: bool
) -> None:
    """A path is that of a lesson."""
    global opening_problem, opening_lesson
    if isinstance(opening, Path):
        opening_lesson = opening
    else:
        opening_problem = opening
    port = _free_port(host, port)
    threading.Thread(target=_announce, args=(host, port, open_browser), daemon=True).start()
    sys.argv = [str(_main_script())]  # Streamlit reads the settings beside this file.
    options = {
        "server.address": host,
        "server.port": port,
        "server.headless": True,
        # Streamlit's own welcome would ask an outside host for this machine's public address.
        "logger.hideWelcomeMessage": True,
        "logger.level": "warning",
    }
    st.App(_main_script(), middleware=[Middleware(StaticCache)]).run(config=options)


def _main_script() -> Path:
    package = Path(__file__).resolve().parents[1]
    installed = package / "site" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def _free_port(host: str, asked: int | None) -> int:
    if asked is not None and not 0 < asked < 65536:
        raise InputError("--port: expected a number from 1 to 65535.")
    for port in _USUAL_PORTS if asked is None else [asked]:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if os.name == "posix":  # A server that has just stopped does not hold the port.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((host, port))
            except OSError as error:
                if error.errno != errno.EADDRINUSE:
                    raise InputError(
                        f"--host: cannot listen on {host}:{port}: {error.strerror}."
                    ) from None
            else:
                return port
    raise InputError(f"--port: {port} is in use. Choose another.")


def _announce(host: str, port: int, open_browser: bool) -> None:
    local = "localhost" if host in _EVERYWHERE else host
    for _ in range(600):
        try:
            socket.create_connection((local, port), timeout=1).close()
            break
        except OSError:
            time.sleep(0.1)
    address = f"http://{f'[{local}]' if ':' in local else local}:{port}"
    print(f"lconvex is at {address}  (Ctrl-C stops it)", flush=True)
    if host in _EVERYWHERE:
        for shared in _own_addresses() or [socket.gethostname()]:
            print(f"Share with the class: http://{shared}:{port}", flush=True)
    if open_browser:
        webbrowser.open(address)


def _own_addresses() -> list[str]:
    """Read from the network interfaces, so that nothing is sent anywhere."""
    up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    return [
        entry.address
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in up and entry.family == socket.AF_INET and not entry.address.startswith("127.")
    ]
