"""An attempt as text. It holds only what the student did, and the rest follows by replaying it."""

from __future__ import annotations

import json

from lconvex.boards.practice.attempts import Attempt
from lconvex.boards.practice.questions import Quiz

# Well past any true run, which has at most four actions for each of a few dozen questions.
_MOST_ACTIONS = 300
_MOST_CHARACTERS = 200_000

FRESH = "[]"


def as_text(attempt: Attempt) -> str:
    return json.dumps(attempt.actions)


def replayed(quiz: Quiz, text: str) -> Attempt:
    """The text comes from a browser, so it may be anything. What comes before any damage counts."""
    attempt = Attempt(quiz)
    for action in _listed(text)[:_MOST_ACTIONS]:
        match action:
            case ["submit", str(typed)]:
                attempt.submit(typed)
            case ["hint"]:
                attempt.hint()
            case ["reveal"]:
                attempt.reveal()
            case _:
                break
    return attempt


def _listed(text: str) -> list[object]:
    if len(text) > _MOST_CHARACTERS:
        return []
    try:
        found = json.loads(text)
    except (ValueError, RecursionError):
        return []
    return found if isinstance(found, list) else []
