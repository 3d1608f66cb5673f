"""The limits on input and work. docs/defining.md explains each, and a test keeps the two equal.

How many rows or digits a view shows is set beside that view.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple

from lconvex.errors import LimitError

# Input past these is refused.
FILE_BYTES = 20_000_000
UNPACKED_BYTES = 50_000_000
ANSWER_BYTES = 500_000_000
ANSWER_DIGITS = 1_000_000
SHEET_ROWS = 401_000
SHEET_CELLS = 4_000_000
LINK_CHARACTERS = 8_000
LINK_UNPACKED_BYTES = 1_000_000
VARIABLES = 200_000
ARRAY_TERMS = 10_000_000
CONSTRAINTS = 30
NAME_CHARACTERS = 40
NESTING = 100
DIGITS = 1_000
EXPONENT = 700
COORDINATE = 10**18
SUBSETS_TO_LIST = 2**18
LESSON_BYTES = 500_000
LESSON_LINE_CHARACTERS = 10_000
LESSON_BOARDS = 300
LESSON_FORMULA_CHARACTERS = 2_000

# Past these, another method is tried, and a question may stay open.
POINTS_TO_LIST = 200_000
POINTS_OF_A_TERM = 20_000
POINTS_TO_MEND = 3_000
LISTING_WORK = 6_000_000
LOOKUPS = 150_000_000
DEGREE = 12
PRODUCTS = 2_000_000
CONJUGATE_PAIRS = 100_000_000
BRANCH_NODES = 2_000
KNAPSACK_CELLS = 100_000_000

# The app and the exports
VISITOR_SECONDS = 10
EXPORT_SECONDS = 120
STATE_CHARACTERS = 60_000_000
POINTS_TO_DRAW = 2_000
POINTS_TO_EXPLORE = 750
DRAWN_MAGNITUDE = 10**100
CHARACTERS_TO_EDIT = 20_000
WEIGHTS_TO_EDIT = 2_000
CELLS_TO_EDIT = 8_000
UNDO_CHANGES = 30
UNDO_CHARACTERS = 5_000_000
PICTURE_PIXELS = 50_000_000
PICTURE_SIDE = 48
PARTIES = 60
VOTES_CHARACTERS = 2_000
SEED_CHARACTERS = 30
ANSWER_CHARACTERS = 300
VARIANTS = 100


class _Deadline(NamedTuple):
    time: float  # on this thread's own clock
    seconds: float
    command: str


@dataclass
class _Watch:
    deadline: _Deadline | None = None
    pause: Callable[[], None] | None = None
    next_look: float = 0
    interval = 0.004  # seconds between two looks, since the clock of a thread is slow to read


_watch: ContextVar[_Watch | None] = ContextVar("watch", default=None)


@contextmanager
def _watching(watch: _Watch) -> Iterator[None]:
    token = _watch.set(watch)
    try:
        yield
    finally:
        _watch.reset(token)


@contextmanager
def time_limit(seconds: float, command: str = "") -> Iterator[None]:
    """Make the work inside, in this thread, stop at its first checkpoint after `seconds`.

    Only the time that the processor gives this thread counts, so a busy machine allows as much work
    as an idle one. `command` is the one that does the same work on the command line, if any does.
    """
    outer = _watch.get() or _Watch()
    own = _Deadline(time.thread_time() + seconds, seconds, command)
    deadline = min(own, outer.deadline or own)._replace(command=command)
    with _watching(_Watch(deadline, outer.pause)):
        yield


@contextmanager
def pausing(pause: Callable[[], None]) -> Iterator[None]:
    """The work inside calls `pause` every few milliseconds. That may wait, or end it by raising."""
    with _watching(_Watch((_watch.get() or _Watch()).deadline, pause)):
        yield


class TimeLimitError(LimitError):
    """Raised by a checkpoint. Code that falls back on other limits lets this one through."""


def checkpoint() -> None:
    """Every long loop calls this, since Python cannot stop a thread from outside."""
    watch = _watch.get()
    if watch is None or time.monotonic() < watch.next_look:
        return
    if watch.pause:
        watch.pause()
    deadline = watch.deadline
    if deadline and time.thread_time() > deadline.time:
        advice = "Make the problem smaller"
        if deadline.command:
            advice += f", or run “lconvex {deadline.command}”, which has no time limit"
        raise TimeLimitError(
            f"This needs more than the limit of {deadline.seconds:g} seconds for one visitor. "
            f"{advice}."
        )
    watch.next_look = time.monotonic() + watch.interval
