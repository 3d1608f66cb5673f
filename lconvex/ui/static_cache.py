"""Serves plotly.js, and Streamlit's own files, from memory, for a class that arrives all at once.

A first visit asks for about a hundred of them, and reading each from disk again is most of the
server's work. Their addresses change with their content, so the cache is never stale.
"""

from __future__ import annotations

import asyncio
import gzip
from pathlib import PurePosixPath

import streamlit as st
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_PLOTLY = "/component/lconvex.ui.host.assets/plotly.min.js"
_PLOTLY_HEADERS = [
    (b"content-type", b"text/javascript; charset=utf-8"),
    (b"content-encoding", b"gzip"),
    (b"cache-control", b"public, max-age=31536000, immutable"),
    (b"vary", b"accept-encoding"),
]


class StaticCache:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        self.responses: dict[str, tuple[Message, Message]] = {}
        self.reading = asyncio.Lock()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope.get("path", "")
        if scope.get("method") != "GET" or not (_is_bundled_file(path) or _is_plotly(scope)):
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
        if _is_plotly(scope) and parts[0]["status"] == 200:  # Streamlit packs it anew for everyone.
            body = await asyncio.to_thread(gzip.compress, body, 4)
            parts[0]["headers"] = [*_PLOTLY_HEADERS, (b"content-length", b"%d" % len(body))]
        response: tuple[Message, Message] = parts[0], {"type": "http.response.body", "body": body}
        is_page = b"text/html" in dict(parts[0]["headers"]).get(b"content-type", b"")
        if parts[0]["status"] == 200 and not is_page:  # Unknown paths get the app's page.
            self.responses[scope["path"]] = response
        return response


def _is_bundled_file(path: str) -> bool:
    """Only in its one plain spelling, so that no file is kept twice."""
    is_plain = ".." not in path and str(PurePosixPath(path)) == path
    return path.startswith(f"{base_path()}/static/") and is_plain


def _is_plotly(scope: Scope) -> bool:
    takes_gzip = b"gzip" in dict(scope["headers"]).get(b"accept-encoding", b"")
    return bool(scope["path"] == base_path() + _PLOTLY) and takes_gzip


def base_path() -> str:
    return f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
