"""Decks, of which visitors who look at the same board share one."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import NamedTuple

from cachetools import LRUCache, cached

from lconvex import limits
from lconvex.boards.scene import Board, Result
from lconvex.render.deck import deck_json

_CHARACTERS_KEPT = 8_000_000


class Deck(NamedTuple):
    json: str
    title: str = ""
    result: Result | None = None

    @staticmethod
    def of(board: Board) -> Deck:
        return Deck(deck_json(board), board.title, board.result)


def shared_deck(key: str, build: Callable[[], Board]) -> Deck:
    """`key` must name all that the board depends on."""
    found = _built((key, limits.VISITOR_SECONDS), build)
    if isinstance(found, str):
        raise limits.TimeLimitError(found)
    return found


@cached(
    LRUCache(_CHARACTERS_KEPT, lambda found: len(found if isinstance(found, str) else found.json)),
    key=lambda key, build: key,
    condition=threading.Condition(),  # Those who ask at the same time wait for a single build.
)
def _built(key: object, build: Callable[[], Board]) -> Deck | str:
    try:
        return Deck.of(build())
    except limits.TimeLimitError as error:  # Trying again would take the whole limit again.
        return str(error)
