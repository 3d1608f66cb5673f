"""The limits on input and work. docs/defining.md explains each, and a test keeps the two equal.

How many rows or digits a view shows is set beside that view.
"""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from lconvex.errors import LimitError

# Input past these is refused.
FILE_BYTES = 20_000_000
UNPACKED_BYTES = 50_000_000
SHEET_ROWS = 401_000
SHEET_CELLS = 4_000_000
LINK_CHARACTERS = 8_000
LINK_UNPACKED_BYTES = 1_000_000
VARIABLES = 200_000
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
POINTS_TO_LIST_IF_NAMED = 5_000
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
    time: float
    seconds: float
    command: str


_deadline: ContextVar[_Deadline | None] = ContextVar("deadline", default=None)


@contextmanager
def time_limit(seconds: float, spent: float = 0, command: str = "") -> Iterator[None]:
    """Make the work inside, in this thread, stop at its first checkpoint after `seconds`.

    `command` is the one that does the same work on the command line, if any does.
    """
    own = _Deadline(time.monotonic() + seconds - spent, seconds, command)
    token = _deadline.set(min(own, _deadline.get() or own)._replace(command=command))
    try:
        yield
    finally:
        _deadline.reset(token)


class TimeLimitError(LimitError):
    """Raised by a checkpoint. Code that falls back on other limits lets this one through."""


def checkpoint() -> None:
    """Every long loop calls this, since Python cannot stop a thread from outside."""
    deadline = _deadline.get()
    if deadline is not None and time.monotonic() > deadline.time:
        advice = "Make the problem smaller"
        if deadline.command:
            advice += f", or run “lconvex {deadline.command}”, which has no time limit"
        raise TimeLimitError(
            f"This needs more than the limit of {deadline.seconds:g} seconds for one visitor. "
            f"{advice}."
        )
