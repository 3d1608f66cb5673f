"""Carries a numbered message to `respond`, and its reply back.

A message comes in a run of the page's script, as on any server of Streamlit's. `lconvex app` also
takes them on a WebSocket, since a run takes longer than most answers.
"""

import asyncio
import json
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from urllib.parse import urlsplit

from starlette.websockets import WebSocket, WebSocketDisconnect

from lconvex.app.forms import File
from lconvex.app.respond import answer
from lconvex.app.visit import Context
from lconvex.ui.turns import taking_turns

_CAN_WAIT = '{"canWait":true'  # The visitor has something to look at meanwhile.
_QUIET_SECONDS = 0.3  # between two reports of progress

# `serve` sets these. The app runs in its process.
context = Context()
socket_path: str | None = None


class _Replaced(BaseException):
    """A newer message has come, or the browser has gone."""


def number_of(message: str) -> str:
    return message[:20].partition(" ")[0]


def carry(
    message: str, say: Callable[[str], None], end_if_replaced: Callable[[], object]
) -> File | None:
    number, last_said = number_of(message), time.monotonic()

    def report(status: str) -> None:
        nonlocal last_said
        if time.monotonic() > last_said + _QUIET_SECONDS:
            last_said = time.monotonic()
            say(f"{number} {json.dumps({'progress': status})}")

    with taking_turns(end_if_replaced, can_wait=_CAN_WAIT in message[:100]):
        reply = answer(message[len(number) :], context._replace(report=report))
    file: File | None = reply.pop("file", None)
    say(f"{number} {json.dumps(reply | {'hasFile': bool(file)})}")
    return file


async def converse(socket: WebSocket) -> None:
    """Each message has a thread, which ends at its next checkpoint once a newer one has come."""
    if urlsplit(socket.headers.get("origin", "")).netloc != socket.headers.get("host"):
        await socket.close()  # Another site's page must not read what this server was started on.
        return
    await socket.accept()
    loop, newest = asyncio.get_running_loop(), None

    async def send(text: str) -> None:
        with suppress(WebSocketDisconnect, RuntimeError):  # The browser has gone.
            await socket.send_text(text)

    def work(message: str) -> None:
        def end_if_replaced() -> None:
            if message is not newest:
                raise _Replaced

        def say(text: str) -> None:
            asyncio.run_coroutine_threadsafe(send(text), loop)

        with suppress(_Replaced):
            carry(message, say, end_if_replaced)

    async for newest in socket.iter_text():
        threading.Thread(target=work, args=(newest,), daemon=True).start()
    newest = None
