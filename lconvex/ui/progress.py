"""A line that shows work going on."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import streamlit as st

from lconvex.boards.text.notes import TIME_LIMIT_NOTE

_QUIET_SECONDS = 0.3


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """Quick work shows nothing, so the page does not jump."""
    slot, start = st.empty(), time.monotonic()
    shown = start

    def report(status: str) -> None:
        nonlocal shown
        if time.monotonic() > shown + _QUIET_SECONDS:
            shown = time.monotonic()
            slot.text(f"{status}… {TIME_LIMIT_NOTE}")

    try:
        yield report
    finally:
        if shown > start:
            slot.empty()
