"""What every page has around its own form: the top bar, the messages, and a failure's way on."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import segno

from lconvex import limits
from lconvex.app.display import Deck, Display, deck_of, show
from lconvex.app.downloads import export_menu
from lconvex.app.editing import mistake_in
from lconvex.app.forms import TONES, Form
from lconvex.app.loading import example_name, examples
from lconvex.app.pages import conjugate, explore, larger, learn, practice
from lconvex.app.pages.define import offers
from lconvex.app.pages.define.page import define
from lconvex.app.visit import Visit
from lconvex.boards.scene import Board, Frame
from lconvex.boards.text.glossary import GLOSSARY
from lconvex.boards.views.catalogue import PAGES, shows_problem, views_of
from lconvex.errors import LConvexError, NotConvexError, TwoReadingsError
from lconvex.markup import FENCE
from lconvex.render.style import PALETTES

# Any other page offers its views of the catalogue, as Cells and Multiplier do.
_FORMS: dict[str, Callable[[Visit], Display | Deck | None]] = {
    "learn": learn.learn,
    "step-through": explore.step_through,
    "define": define,
    "conjugate": conjugate.conjugate,
    "practice": practice.practice,
    "larger": larger.larger,
}
_TOO_LARGE = (
    "This problem is too large for the address, so no link holds it. To keep it, download the "
    "problem file under Export."
)
_MOST_QR_CHARACTERS = 1_200  # Past this, a phone cannot tell the squares apart on a projector.


def setup() -> dict[str, object]:
    """What the shell needs before its first message."""
    views = {k: [[view.name, view.title] for view in views_of(k)] for k in PAGES}
    listed = [[title, views[k] or [[k, title]]] for k, title in PAGES.items()]
    undo = {"changes": limits.UNDO_CHANGES, "characters": limits.UNDO_CHARACTERS}
    return {"views": listed, "palettes": PALETTES, "undo": undo}


def screen_of(visit: Visit, *, is_arrival: bool = False) -> dict[str, Any]:
    here, link, view = visit.state.page, visit.loaded.link, None
    with visit.group("pages", "Pages"):
        for name, title in PAGES.items():
            visit.add("link", title, page=name, look="current" if name == here else "")
    visit.gesture("qr", _qr_code)
    try:
        with visit.in_time():
            deck = _FORMS.get(here, explore.explore)(visit)
        if isinstance(deck, Display):
            view = deck.view
            with visit.in_time():
                deck = show(visit, deck, is_arrival=is_arrival)
    except LConvexError as error:
        deck = _failure(visit, error)
    visit.go_to("top")
    export_menu(visit, view, deck if deck and deck.kind != "failure" else None)
    with visit.group("glossary", "Glossary", "menu"):
        for entry in GLOSSARY:
            visit.say(FENCE + entry.symbols[0] + FENCE)
            visit.say(entry.meaning, has_formulas=True)
    shown = deck and {key: getattr(deck, key) for key in ("kind", "key", "json", "series")}
    example = example_name(visit.loaded)
    is_example = example and examples()[example] == visit.edition.problem
    shorter = {"p": None, "example": example} if is_example else {}
    return {
        "form": visit.regions,
        "messages": _messages(visit),
        "shown": shown and {**shown, "view": view.name if view else here},
        "address": visit.address | ({"p": link} if link else {}),
        "shorter": shorter if shows_problem(here) else {"p": None},
        "hasLink": visit.has_link and (bool(link) or not shows_problem(here)),
    }


def _messages(visit: Visit) -> list[dict[str, Any]]:
    said, here = Form(), visit.state.page
    for tone in TONES:
        said.say(visit.state.remarks.get(tone, ""), tone)
    if shows_problem(here):
        mistake = mistake_in(visit.edition, ["formula", "grid", "constraints"], " on Define")
        if mistake and here != "define":
            said.say(f"{mistake}, so this is the last problem that could be read.", "neutral")
        said.say("" if visit.loaded.link else _TOO_LARGE, "neutral")
    return said.regions["top"]


def _failure(visit: Visit, error: LConvexError) -> Deck:
    """The presenter view covers the page, so it needs the message as a deck too."""
    said, way_on = str(error), "Go to Define"
    if isinstance(error, NotConvexError):
        said, way_on = error.finding, "See why, on the Define page"
    elif isinstance(error, TwoReadingsError):
        way_on = "Say which you mean, on the Define page"
    visit.go_to("above")
    visit.say(said, "bad")
    if shows_problem(visit.state.page) and visit.state.page != "define":
        if isinstance(error, NotConvexError):
            with suppress(LConvexError), visit.in_time():
                offers.ways_on_from(visit)
        visit.add("link", f"{way_on} →", page="define")
    return deck_of(Board([], [Frame(said, {})], title=visit.problem.title), "failure")


def _qr_code(link: object) -> dict[str, list[str]]:
    """A 1 for each dark square. There are no rows for a link that is too long."""
    if not isinstance(link, str) or len(link) > _MOST_QR_CHARACTERS or not link.isascii():
        return {"rows": []}
    return {"rows": ["".join(map(str, row)) for row in segno.make_qr(link, error="L").matrix]}
