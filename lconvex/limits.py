"""Every limit on input and work. docs/defining.md lists them, and a test keeps the two equal."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from lconvex.errors import LimitError

FILE_BYTES = 20_000_000
UNPACKED_BYTES = 50_000_000
LINK_CHARACTERS = 8_000
LINK_UNPACKED_BYTES = 1_000_000
VARIABLES = 200_000
NESTING = 100
DIGITS = 1_000
COORDINATE = 10**18
POINTS_TO_LIST = 200_000
POINTS_TO_LIST_IF_NAMED = 5_000
LISTING_WORK = 6_000_000
POINTS_TO_DRAW = 2_000
POINTS_TO_EXPLORE = 750
DRAWN_MAGNITUDE = 10**100
SUBSETS_TO_LIST = 2**18
BRANCH_NODES = 2_000
PICTURE_SIDE = 48
PICTURE_PIXELS = 50_000_000
PARTIES = 60
VARIANTS = 100
VISITOR_SECONDS = 10

_deadline: ContextVar[tuple[float, float] | None] = ContextVar("deadline", default=None)


@contextmanager
def time_limit(seconds: float, spent: float = 0) -> Iterator[None]:
    """Make the work inside, in this thread, stop at its first checkpoint after `seconds`."""
    own = (time.monotonic() + seconds - spent, seconds)
    token = _deadline.set(min(own, _deadline.get() or own))
    try:
        yield
    finally:
        _deadline.reset(token)


class TimeLimitError(LimitError):
    """Raised by a checkpoint. Code that falls back on other limits lets this one through."""


def checkpoint() -> None:
    """Every long loop calls this, since Python cannot stop a thread from outside."""
    deadline = _deadline.get()
    if deadline is not None and time.monotonic() > deadline[0]:
        raise TimeLimitError(
            f"This needs more than the limit of {deadline[1]:g} seconds for one visitor. "
            "Make the problem smaller, or run it with “lconvex solve”, which has no time limit."
        )
