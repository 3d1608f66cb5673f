"""A page's board: its deck, which visitors who look at the same share, and the texts around it."""

import threading
from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, cast

from cachetools import LRUCache, cached

from lconvex import limits
from lconvex.app.loading import digest
from lconvex.app.visit import Visit
from lconvex.boards.scene import Board, Result
from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.addresses import options_in
from lconvex.boards.views.view import View
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.function import Kind
from lconvex.render.deck import deck_json

_CHARACTERS_KEPT = 8_000_000


class Deck(NamedTuple):
    kind: str  # See `Shown` in player/shell/messages.js.
    key: str
    json: str
    series: str = ""
    title: str = ""
    result: Result | None = None


class Display(NamedTuple):
    """The board that a page asks for. The address gives the view its options, besides these."""

    view: View
    options: Mapping[str, Hashable] = {}
    is_dragged: bool = False  # Its H is, and the viewer then stays at the same step.
    own: Board | None = None  # that follows one visitor's answers, and so is not shared


def deck_of(board: Board, kind: str = "board") -> Deck:
    json = deck_json(board)
    return Deck(kind, digest(json), json, "", board.title, board.result)


@cached(
    LRUCache(_CHARACTERS_KEPT, lambda found: len(found if isinstance(found, str) else found.json)),
    key=lambda key, build: (key, limits.VISITOR_SECONDS),
    condition=threading.Condition(),  # Those who ask at the same time wait for a single build.
)
def _built(key: str, build: Callable[[], Board]) -> Deck | str:
    try:
        return deck_of(build())
    except limits.TimeLimitError as error:  # Trying again would take the whole limit again.
        return str(error)


def shared_deck(key: str, build: Callable[[], Board]) -> Deck:
    """`key` must name all that the board depends on."""
    if isinstance(found := _built(key, build), str):
        raise limits.TimeLimitError(found)
    return found


def show(visit: Visit, display: Display, *, is_arrival: bool) -> Deck:
    view, problem, loaded = display.view, visit.problem, visit.loaded
    has_problem, has_several = view.needs != "nothing", len(problem.constraints) > 1
    options = options_in(view, problem if has_problem else None, visit.address)
    options |= display.options
    kind = cast(Kind, options.get("kind") or (class_shown(visit.f) if view.page_for_m else "L"))
    chapter, page = view.explained_on(has_several=has_several, kind=kind)
    address = {"lesson": "course", "chapter": str(chapter), "page": str(page)}
    visit.go_to("top")
    visit.add("link", f"Explained in chapter {chapter} →", page="learn", address=address)
    picked = cast(int, options.get("constraint", 0))
    visit.go_to("above")
    visit.say(view.worded(view.introduction, problem, picked), "prose", has_formulas=True)

    # Where the viewer stands outlasts a new budget only where dragging H is how that is set.
    about = has_problem and loaded.key
    if view.needs == "function" or display.is_dragged:
        about = f"{loaded.function_key} {display.is_dragged and max(len(problem.constraints), 1)}"
    series = digest(view.name, *options.items(), about)
    # Of a small problem, the pictures of all the steps take far longer than the search.
    is_small = visit.f.dimension <= 3 and not has_several
    if is_arrival and view.previews and is_small and visit.setting("step", "1") == "1":
        options["is_preview"] = True
    key = digest(view.name, *options.items(), has_problem and loaded.key)
    if view.reports:
        options["progress"] = lambda said: visit.context.report(f"{said}… {TIME_LIMIT_NOTE}")
    own = display.own
    deck = deck_of(own) if own else shared_deck(key, lambda: view.board(problem, **options))
    if suggestion := view.worded(view.suggestion, problem, picked):
        visit.go_to("below")
        visit.say(f"Try this: {suggestion}", "neutral", has_formulas=True)
    return deck._replace(kind="preview" if "is_preview" in options else "board", series=series)
