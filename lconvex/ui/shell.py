"""The one call through which every page enters: navigation, the time limit, and errors."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files

import streamlit as st

from lconvex import limits
from lconvex.boards.scene import Board, Frame
from lconvex.boards.views.catalogue import PAGES, views_of
from lconvex.errors import LConvexError, NotConvexError, TwoReadingsError
from lconvex.render.deck import deck_json
from lconvex.ui import text
from lconvex.ui.define_details import offer_ways_on
from lconvex.ui.downloads import download_problem, export_menu
from lconvex.ui.navigation import script_of, top_bar
from lconvex.ui.page import Destination, Page
from lconvex.ui.place import session
from lconvex.ui.state import FUNCTION_FORMS, Session, end_if_superseded
from lconvex.ui.turns import taking_turns

_STYLE = files("lconvex.ui").joinpath("page.css").read_text(encoding="utf-8")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#2b8fd1" '
    'stroke-width="1.8"><path d="M2 2h12v12H2zM2 14 14 2"/></svg>'
)


@contextmanager
def page(name: str) -> Iterator[Page]:
    """A fresh server may run a page without app.py, so nothing can be set up anywhere else."""
    st.set_page_config(f"{PAGES[name]} · lconvex", _ICON, "wide", "collapsed")
    st.html(f"<style>{_STYLE}</style>")
    visitor = session()
    with visitor.running, taking_turns(end_if_superseded):
        current = Page(name, visitor, top_bar(name))
        visitor.page, visitor.spent = name, 0
        visitor.apply_edits()
        destination = visitor.kept(Destination)
        wanted, destination.page = destination.page, ""
        if wanted not in ("", name):
            current.leave_for(wanted)
        _notices(visitor)
        # An edit that used up the time has its own complaint; the last picture still needs some.
        spent, failure = min(visitor.spent, limits.VISITOR_SECONDS - 1), ""
        try:
            with limits.time_limit(limits.VISITOR_SECONDS, spent, visitor.command):
                yield current
        except LConvexError as error:
            failure = _explain(error, name, visitor)
        if not current.mounted:
            # The presenter view covers the page, so it needs the message as a board.
            board = Board([], [Frame(failure, {})], title=visitor.problem.title)
            current.mount(deck_json(board) if failure else None, isFailure=True)
    # An export may wait for another's, and the visitor's next run must not wait with it.
    with current.aside, taking_turns(end_if_superseded):
        export_menu(visitor, current.view, None if failure else current.deck)


def _explain(error: LConvexError, name: str, visitor: Session) -> str:
    is_refusal = isinstance(error, NotConvexError)
    if is_refusal and name != "define":
        offer_ways_on(visitor)
    said = error.finding if isinstance(error, NotConvexError) else str(error)
    text.message(said, "bad")
    if name not in ("define", "learn"):
        action = "See why, on the Define page" if is_refusal else "Go to Define"
        if isinstance(error, TwoReadingsError):
            action = "Say which you mean, on the Define page"
        st.page_link(script_of("define"), label=f"{action} →")
    return said


def _notices(visitor: Session) -> None:
    with st.container(key="notices"):  # Always there, so that what follows keeps its place.
        if complaint := visitor.complaints.get("link"):
            text.message(f"{complaint} An example is shown in its place.", "bad")
        if complaint := visitor.complaints.pop("", None):
            text.message(complaint, "bad")
        mistake = visitor.mistake_in([*FUNCTION_FORMS, "written"], " on Define")
        shows_problem = any(view.needs != "nothing" for view in views_of(visitor.page))
        if mistake and shows_problem and visitor.page != "define":
            text.message(f"{mistake}, so that edit is not used here.")
        if visitor.now.link is None:
            risk = "no link holds it" if visitor.now.packed else "a reload would lose it"
            with st.container(horizontal=True, vertical_alignment="center"):
                text.message(
                    f"This problem is too large for the address, so {risk}. Keep the file."
                )
                download_problem(visitor.problem, "too-large")
