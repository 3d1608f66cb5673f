"""Shares the processor among visitors: the run that has had least of it goes first.

Python runs one thread at a time, and would give a heavy problem as much of it as a quick edit.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from lconvex import limits

# In seconds
_LEAD = 0.25  # by which a run may be ahead of another
_SILENCE = 0.2  # After this long a run counts no more: it has ended, or waits for a heavy one.
_NAP = 0.02


class _Run:
    def __init__(self) -> None:
        self.start = time.thread_time()
        self.used = 0.0
        self.heard = time.monotonic()

    def goes_before(self, other: _Run) -> bool:
        return self.used + _LEAD < other.used and time.monotonic() < self.heard + _SILENCE


_runs: set[_Run] = set()


class Waiting(threading.Condition):
    """For work that another visitor does. A run that is no longer wanted stops waiting."""

    def __init__(self, end_if_unwanted: Callable[[], None]) -> None:
        super().__init__()
        self._end_if_unwanted = end_if_unwanted

    def wait(self, timeout: float | None = None) -> bool:
        is_woken = super().wait(_NAP)
        self._end_if_unwanted()
        return is_woken


@contextmanager
def taking_turns(end_if_unwanted: Callable[[], None]) -> Iterator[None]:
    """The work inside waits at its checkpoints while lighter work goes on in another thread."""
    own = _Run()

    def pause() -> None:
        own.used = time.thread_time() - own.start
        end_if_unwanted()
        while any(other.goes_before(own) for other in _runs.copy()):
            time.sleep(_NAP)
            end_if_unwanted()
        own.heard = time.monotonic()

    _runs.add(own)
    try:
        with limits.pausing(pause):
            yield
    finally:
        _runs.discard(own)
