"""Serves Streamlit's own scripts and fonts from memory, for a class that arrives all at once.

A first visit asks for about a hundred of them, and reading each from disk again is most of the
server's work. Their names hold a hash of their content, so the cache is bounded and never stale.
"""

from __future__ import annotations

import asyncio
from pathlib import PurePosixPath

from starlette.types import ASGIApp, Message, Receive, Scope, Send


class StaticCache:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.responses: dict[str, tuple[Message, Message]] = {}
        self.reading = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if scope.get("method") != "GET" or not _is_bundled_file(path):
            await self.app(scope, receive, send)
            return
        response = self.responses.get(path)
        if response is None:
            async with self.reading:  # Those who ask at the same moment wait for one read.
                response = self.responses.get(path) or await self._read(scope, receive)
        await send({**response[0], "headers": list(response[0]["headers"])})
        await send(response[1])

    async def _read(self, scope: Scope, receive: Receive) -> tuple[Message, Message]:
        parts: list[Message] = []

        async def record(message: Message) -> None:
            parts.append(message)

        # Without the visitor's other headers, the answer is the whole file, and suits everyone.
        host = [header for header in scope["headers"] if header[0] == b"host"]
        await self.app({**scope, "headers": host}, receive, record)
        body = b"".join(part.get("body", b"") for part in parts[1:])
        response: tuple[Message, Message] = parts[0], {"type": "http.response.body", "body": body}
        is_page = b"text/html" in dict(parts[0]["headers"]).get(b"content-type", b"")
        if parts[0]["status"] == 200 and not is_page:  # Unknown paths get the app's page.
            self.responses[scope["path"]] = response
        return response


def _is_bundled_file(path: str) -> bool:
    """Only in its one plain spelling, so that no file is kept twice."""
    return path.startswith("/static/") and ".." not in path and str(PurePosixPath(path)) == path
