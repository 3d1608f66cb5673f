"""Shares the processor among visitors: the work that has had least of it goes first.

Python runs one thread at a time, and would give a heavy problem as much of it as a quick edit.
"""

from __future__ import annotations

import math
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lconvex import limits

# In seconds
_SHARE = 0.1  # Of those that have had as many of these, the first to come goes first.
_SILENCE = 0.05  # After this long a turn counts no more: it waits for another's deck, or computes.

_LATER = 5  # Work that can wait starts as if it had had these shares. A first picture may take two.


class _Worker:
    def __init__(self, shares: int) -> None:
        self.began = time.thread_time() - shares * _SHARE
        self.heard = time.monotonic()
        self.rank = (float(shares), self.heard)
        self.called = threading.Event()


_turns: set[_Worker] = set()


def _first() -> _Worker | None:
    heard = (turn for turn in _turns.copy() if time.monotonic() < turn.heard + _SILENCE)
    return min(heard, key=lambda turn: turn.rank, default=None)


@contextmanager
def taking_turns(
    end_if_unwanted: Callable[[], object], *, can_wait: bool = False
) -> Iterator[None]:
    """The work inside waits at its checkpoints while other work has its turn in another thread."""
    own = _Worker(shares=_LATER if can_wait else 0)

    def pause() -> None:
        own.rank = ((time.thread_time() - own.began) // _SHARE, own.rank[1])
        own.heard = math.inf  # It is ready for as long as it waits.
        end_if_unwanted()
        while (first := _first()) and first is not own:
            first.called.set()
            own.called.wait(_SILENCE)
            own.called.clear()
            end_if_unwanted()
        own.heard = time.monotonic()

    _turns.add(own)
    try:
        pause()
        with limits.pausing(pause):
            yield
    finally:
        _turns.discard(own)
        if following := _first():
            following.called.set()
