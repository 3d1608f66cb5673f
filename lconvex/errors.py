"""The errors that lconvex raises on purpose."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any


class LConvexError(Exception):
    """Base of every lconvex error. Its message is meant for the user, as plain text."""


class InputError(LConvexError, ValueError):
    """The input cannot be used. The message names the cause and the place."""


class LimitError(InputError):
    """The input, or the work that it asks for, is past a stated limit."""


class TwoReadingsError(InputError):
    """A text can be read in two ways, and the message asks which is meant.

    An earlier release may have stored the text, so whatever holds it has to open. If that is
    a problem's file or link, ``problem`` is all of it, with a function that has no values.
    """

    problem: Any = None


class NotConvexError(LConvexError):
    """The function is not of the class asked for.

    ``witness`` is a pair of points that breaks the class's inequality. It is ``None`` only when
    a class that was taken on trust contradicted itself during the search. ``ways_on`` are the
    message's last lines: each names a small change that would put the function into a class.
    """

    def __init__(self, message: str, witness: Any = None, ways_on: Sequence[str] = ()) -> None:
        super().__init__("\n".join([message, *ways_on]))
        self.witness = witness
        self.finding, self.ways_on = message, tuple(ways_on)


class TrustWarning(UserWarning):
    """The function's class could not be decided, and was taken as named."""


def broken_trust() -> NotConvexError:
    """The error for a state that no function of the named class can reach."""
    return NotConvexError(
        "The function is not of the class that was taken on trust: the search met values that "
        "contradict it. Check it on a smaller box to get a witness."
    )


def without_controls(text: str) -> str:
    """A user's text on one line, with a space for each character that does not print."""
    return "".join(c if c.isprintable() else " " for c in text)


def quoted(text: object, longest: int = 40) -> str:
    """A user's text for a message: short, on one line, with control characters made visible."""
    try:
        whole = str(text)
    except (ValueError, RecursionError):  # Python refuses to print huge or very deep values.
        whole = "…"
    short = whole if len(whole) <= longest else whole[: longest - 1] + "…"
    return "“" + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in short) + "”"
