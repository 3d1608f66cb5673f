"""A link that was copied from the app, as the board that it shows. Nothing is fetched."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from urllib.parse import parse_qsl, urlencode, urlsplit

from lconvex.boards.drawing.budgets import completed
from lconvex.boards.scene import Board, slots_of
from lconvex.boards.views.addresses import options_in, view_at
from lconvex.boards.views.catalogue import PAGES, views_of
from lconvex.boards.views.view import View
from lconvex.errors import InputError, quoted
from lconvex.io.problems.link import from_link
from lconvex.io.problems.problem import Problem

_FRAMING = ("panels", "still", "words", "stops")  # These mean something only in a lesson.
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class BoardLink:
    view: View
    problem: Problem | None
    address: Mapping[str, str]
    options: Mapping[str, Hashable]

    @property
    def key(self) -> str:
        """Links that differ only in where the viewer stands have one board, and one key."""
        problem = self.address["p"] if self.problem else ""
        named = repr((self.view.name, problem, *self.options.items()))
        return hashlib.sha256(named.encode(errors="replace")).hexdigest()[:16]

    @property
    def panels(self) -> list[str]:
        listed = self.address.get("panels") or self.address.get("enlarged", "")
        return list(dict.fromkeys(filter(None, listed.split(","))))

    @property
    def stops(self) -> list[str]:
        """The steps that a clicker shows in turn, if the lesson names them."""
        return list(filter(None, self.address.get("stops", "").split(",")))

    @property
    def in_the_app(self) -> str:
        """Relative to any page of it."""
        page = "" if self.view.page == "step-through" else self.view.page
        return f"./{page}?{urlencode({k: v for k, v in self.address.items() if k not in _FRAMING})}"

    def board(self, made: Board | None = None) -> Board:
        """`made` is that of another link with this key. Its panels and steps are checked anyway."""
        made = made or self.view.board(self.problem, **self.options)
        slots, steps = list(slots_of(made.columns)), len(made.frames)
        for name in self.panels:
            if name not in slots:
                raise InputError(
                    f"This board has no panel {quoted(name)}. It has {', '.join(slots)}."
                )
        for step in (self.address.get("step", "1"), *self.stops):
            if not re.fullmatch(r"[0-9]{1,6}", step) or not 1 <= int(step) <= steps:
                raise InputError(
                    f"This board has no step {quoted(step)}. They run from 1 to {steps}."
                )
        return made


def path_in_app(url: str) -> str | None:
    """The page's name, “?” and the query. It is None for a link that leads elsewhere.

    The app may have been on any host, under any path.
    """
    try:
        parts = urlsplit(url)
    except ValueError:
        return None
    page = parts.path.rpartition("/")[2] or "step-through"
    has_problem = bool(re.match(r"[0-9]{1,4}\.", dict(parse_qsl(parts.query)).get("p", "")))
    is_local = parts.hostname in _THIS_MACHINE or not (parts.scheme or parts.netloc)
    is_ours = has_problem or (is_local and page in PAGES and bool(parts.path or parts.query))
    return f"{page}?{parts.query}" if is_ours else None


def board_link(url: str) -> BoardLink | None:
    """None for a link that leads to no board."""
    page, _, query = (path_in_app(url) or "").partition("?")
    if page and page not in PAGES:
        raise InputError(f"The app has no page {quoted(page)}. Copy the link again.")
    if not views_of(page):
        return None
    address = dict(parse_qsl(query))
    view = view_at(page, address)
    problem = None
    if view.needs != "nothing":
        if "p" not in address:
            raise InputError("This link holds no problem. Use “Copy link” under the board.")
        problem = completed(from_link(address["p"]))
    return BoardLink(view, problem, address, options_in(view, problem, address))
