"""What every page has around its own form: the top bar, the messages, and the board's texts."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from functools import cache
from typing import Literal, NamedTuple, cast

import segno

from lconvex.app.decks import Deck, shared_deck
from lconvex.app.downloads import export_menu
from lconvex.app.editing import mistake_in
from lconvex.app.forms import (
    FormNode,
    Gesture,
    Group,
    Link,
    Menu,
    Paragraph,
    Parcel,
    Region,
    complaint,
)
from lconvex.app.loading import digest
from lconvex.app.pages import conjugate, explore, larger, learn, practice, step_through
from lconvex.app.pages.define import page as define
from lconvex.app.pages.define.offers import offers
from lconvex.app.visit import Display, OpenLesson, Screen, Visit
from lconvex.boards.scene import Board, Frame
from lconvex.boards.text.glossary import GLOSSARY
from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.addresses import options_in
from lconvex.boards.views.catalogue import PAGES, shows_problem
from lconvex.convex.recognition.classification import class_shown
from lconvex.errors import LConvexError, NotConvexError, TwoReadingsError
from lconvex.functions.function import Kind
from lconvex.markup import FENCE

# Any other page offers its views of the catalogue, as Cells and Multiplier do.
_SCREENS: dict[str, Callable[[Visit], Screen]] = {
    "learn": learn.screen,
    "step-through": step_through.screen,
    "define": define.screen,
    "conjugate": conjugate.screen,
    "practice": practice.screen,
    "larger": larger.screen,
}
_MOST_QR_CHARACTERS = 1_200  # Past this, a phone cannot tell the squares apart on a projector.


class ShownDeck(NamedTuple):
    """A failure is a deck too, since the presenter view covers the page and its messages.

    A preview has only its first frame's pictures. The browser asks for the board at once.
    """

    kind: Literal["board", "preview", "lesson", "failure"]
    view: str
    key: str  # A browser that has this one is not sent the JSON.
    json: str
    series: str = ""  # Boards of one series keep where the viewer stands.


def screen_of(visit: Visit) -> Iterator[Region | ShownDeck]:
    here, view, deck = visit.state.page, None, None
    links = (Link(title, k, look="current" if k == here else "") for k, title in PAGES.items())
    yield Region("top", Group("pages", *links, label="Pages"), Gesture("qr", _qr_code))
    try:
        for part in _SCREENS.get(here, explore.screen)(visit):
            if isinstance(part, Display):
                view = part.view
                deck = yield from _board(visit, part)
            elif isinstance(part, OpenLesson):
                yield ShownDeck("lesson", here, part.key, part.json)
            else:
                yield part
    except LConvexError as error:
        yield from _failure(visit, error, view.name if view else here)
    if visit.loaded.link:
        visit.address["p"] = visit.loaded.link
    elif shows_problem(here):
        visit.has_link = False
    yield Region("top", export_menu(visit, view, deck), _glossary())


def messages_of(visit: Visit) -> list[FormNode]:
    state = visit.state
    found = [complaint(state.complaint), Paragraph(state.notice, "good") if state.notice else None]
    if shows_problem(state.page):
        mistake = mistake_in(state.edition, ["formula", "grid", "constraints"], " on Define")
        if mistake and state.page != "define":
            found.append(Paragraph(f"{mistake}, so that edit is not used here.", "neutral"))
        if not visit.loaded.link:
            advice = "so no link holds it. To keep it, download the problem file under Export."
            found.append(
                Paragraph(f"This problem is too large for the address, {advice}", "neutral")
            )
    return [message for message in found if message]


def _board(visit: Visit, display: Display) -> Generator[Region | ShownDeck, None, Deck]:
    view, loaded, problem = display.view, visit.loaded, visit.problem
    has_problem = view.needs != "nothing"
    options = options_in(view, problem if has_problem else None, visit.address)
    options |= display.options
    kind = cast(Kind | None, options.get("kind"))
    if view.page_for_m and not kind:
        kind = class_shown(problem.function)
    chapter, page = view.explained_on(has_several=len(problem.constraints) > 1, kind=kind or "L")
    address = {"lesson": "course", "chapter": str(chapter), "page": str(page)}
    yield Region("top", Link(f"Explained in chapter {chapter} →", "learn", address))
    picked = cast(int, options.get("constraint", 0))
    if view.introduction:
        text = view.worded(view.introduction, problem, picked)
        yield Region("above", Group("prose", Paragraph(text, has_formulas=True)))

    def report(status: str) -> None:
        visit.context.report(f"{status}… {TIME_LIMIT_NOTE}")

    asked = digest(view.name, *options.items())
    # Of a small problem, the pictures take far longer than the search.
    is_small = problem.function.dimension <= 3 and len(problem.constraints) < 2
    is_preview = (
        visit.is_arrival and view.previews and is_small and visit.setting("step", "1") == "1"
    )
    options |= {"is_preview": True} if is_preview else {}
    if display.own:
        deck = Deck.of(display.own)
        key = digest(deck.json)
    else:
        key = digest(asked, has_problem and loaded.key, is_preview)
        given = {**options, "progress": report} if view.reports else options
        deck = shared_deck(key, lambda: view.board(problem, **given))
    # Where the viewer stands outlasts a new budget only where dragging H is how that is set.
    if view.needs == "function":
        series = digest(asked, loaded.function_key)
    elif display.is_dragged:
        series = digest(asked, loaded.function_key, max(len(problem.constraints), 1))
    else:
        series = digest(asked, has_problem and loaded.key)
    yield ShownDeck("preview" if is_preview else "board", view.name, key, deck.json, series)
    if view.suggestion:
        text = f"Try this: {view.worded(view.suggestion, problem, picked)}"
        yield Region("below", Paragraph(text, "neutral", has_formulas=True))
    return deck


def _failure(visit: Visit, error: LConvexError, view: str) -> Iterator[Region | ShownDeck]:
    here = visit.state.page
    said = error.finding if isinstance(error, NotConvexError) else str(error)
    yield Region("above", complaint(said))
    deck = Deck.of(Board([], [Frame(said, {})], title=visit.problem.title))
    yield ShownDeck("failure", view, digest(deck.json), deck.json)
    if here in ("define", "learn"):
        return
    way_on = "Go to Define"
    if isinstance(error, NotConvexError):
        way_on = "See why, on the Define page"
        with suppress(LConvexError):
            yield Region("above", *offers(visit))
    elif isinstance(error, TwoReadingsError):
        way_on = "Say which you mean, on the Define page"
    yield Region("above", Link(f"{way_on} →", "define"))


@cache
def _glossary() -> Menu:
    entries = (
        (Paragraph(FENCE + entry.symbols[0] + FENCE), Paragraph(entry.meaning, has_formulas=True))
        for entry in GLOSSARY
    )
    return Menu("Glossary", *(node for entry in entries for node in entry), look="glossary")


def _qr_code(link: object) -> Parcel:
    """A 1 for each dark square. There are no rows for a link that is too long."""
    if not isinstance(link, str) or len(link) > _MOST_QR_CHARACTERS or not link.isascii():
        return Parcel([])
    return Parcel(["".join(map(str, row)) for row in segno.make_qr(link, error="L").matrix])
