"""The one call through which every page enters: navigation, the time limit, and errors."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from importlib.resources import files
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex import limits
from lconvex.errors import LConvexError, NotConvexError
from lconvex.lesson.boards.catalogue import PAGES, views_of
from lconvex.lesson.boards.view import Dial, View
from lconvex.ui import player, text
from lconvex.ui.define_details import offer_ways_on
from lconvex.ui.downloads import download_problem
from lconvex.ui.navigation import chapter_link, script_of, top_bar
from lconvex.ui.state import Session, TimedOut, session

_STYLE = files("lconvex.ui").joinpath("page.css").read_text(encoding="utf-8")
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="none" stroke="#2b8fd1" '
    'stroke-width="1.8"><path d="M2 2h12v12H2zM2 14 14 2"/></svg>'
)


class Page:
    def __init__(self, name: str, visitor: Session, aside: DeltaGenerator) -> None:
        self.name = name
        self.session = visitor
        self.aside = aside  # its place in the top bar
        self.came_from = visitor.page  # the page of the last run, if there was one
        self.address: dict[str, object] = {}  # besides the problem and the frame
        self.mounted = False
        self._recalled: list[str] = []

    def recall(self, key: str) -> str | None:
        """The text under this key of `Session.memory`, which the browser keeps too.

        After a reload it is None until the browser has given it back, and the page runs again.
        """
        self._recalled.append(key)
        return self.session.memory.get(key)

    def choose(self, name: str, options: Mapping[str, str], label: str) -> str:
        """One of a few options, as buttons. The choice lasts, and goes into the address."""
        key = f"{self.name}-{name}"
        if key not in st.session_state:
            asked = self.session.arrival.get(name)
            st.session_state[key] = asked if asked in options else next(iter(options))
        st.segmented_control(
            label,
            list(options),
            format_func=options.__getitem__,
            required=True,
            key=key,
            label_visibility="collapsed",
            persist_state="session",
            wrap=True,
        )
        self.address[name] = st.session_state[key]
        return str(st.session_state[key])

    def number(self, dial: Dial, of: str = "") -> int:
        """A setting that lasts, and goes into the address. It starts afresh for each `of`."""
        name, label, low, high, _, stride, _ = dial
        key = f"number-{name}-{of}"
        if key not in st.session_state:
            st.session_state[key] = dial.read(self.session.arrival)
            self.session.arrival.pop(name, "")
        self.carry_over(key)
        with st.container(
            horizontal=True, vertical_alignment="center", width="content", gap="xsmall", wrap=False
        ):
            text.beside(label)
            value = st.number_input(
                label,
                low,
                high,
                step=stride,
                key=key,
                width=125,
                label_visibility="collapsed",
                persist_state="session",
            )
        self.address[name] = value
        return int(value)

    def carry_over(self, key: str) -> None:
        """Streamlit resets a widget that the page just left had too, unless its value is set."""
        if st.session_state.get(f"{key}-page") != self.name:
            st.session_state[f"{key}-page"] = self.name
            st.session_state[key] = st.session_state[key]

    def choose_view(self) -> View:
        views = {view.name.partition("/")[2]: view for view in views_of(self.name)}
        return views[self.choose("view", {k: view.title for k, view in views.items()}, "View")]

    def show(
        self,
        view: View,
        options: Mapping[str, Hashable] | None = None,
        *,
        on_message: Callable[[str, Any], None] | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        """Show a view of the shared problem between its texts. `options` go to its board."""
        self.point_to_chapter(view)
        if view.introduction:
            with st.container(key="introduction"):
                text.plain(view.worded(view.introduction, self.session.problem), has_formulas=True)
        now, options = self.session.now, options or {}
        asked = (view.name, *options.items())
        key = asked if view.needs == "nothing" else (*asked, now.key)
        failure = self.session.timed_out
        if failure and failure.key == key:  # Trying again would take the whole time limit again.
            raise failure.error
        reporting = {"progress": progress} if progress else {}
        try:
            deck = player.deck_for(key, lambda: view.board(now.problem, **options, **reporting))
        except limits.TimeLimitError as error:
            self.session.timed_out = TimedOut(key, error.with_traceback(None))
            raise
        # The viewer's place outlasts a new budget only where dragging H is how it is set.
        same_series = now.function_key if on_message or view.needs == "function" else now.key
        series = asked if view.needs == "nothing" else (*asked, same_series)
        self.mount(deck, hashlib.sha256(repr(series).encode()).hexdigest(), on_message)
        if view.suggestion:
            with st.container(key="closing"):
                suggestion = view.worded(view.suggestion, now.problem)
                text.message(f"Try this: {suggestion}", has_formulas=True)

    def point_to_chapter(self, view: View) -> None:
        with self.aside:
            chapter_link(view.chapter, view.chapter_page)

    def mount(
        self,
        deck: str | None,
        series: str = "",
        on_message: Callable[[str, Any], None] | None = None,
        lesson: Mapping[str, object] | None = None,
    ) -> None:
        """Show a deck or a lesson, and keep the address. Decks of one `series` keep the frame."""
        self.mounted = True
        memory = self.session.memory

        def on_recall(key: str, kept: str) -> None:
            if key in self._recalled:
                memory.setdefault(key, kept)

        shown = {
            "deck": deck,
            "series": series,
            "lesson": lesson,
            "address": {**self.address, "p": self.session.now.link},
            "memory": {key: memory.get(key) for key in self._recalled},
        }
        player.mount(shown, on_message, on_recall)


@contextmanager
def page(name: str) -> Iterator[Page]:
    """A fresh server may run a page without app.py, so nothing can be set up anywhere else."""
    st.set_page_config(f"{PAGES[name]} · lconvex", _ICON, "wide", "collapsed")
    st.html(f"<style>{_STYLE}</style>")
    visitor = session()
    current = Page(name, visitor, top_bar(name))
    visitor.page = name
    with st.container(key="notices"):  # Always there, so that what follows keeps its place.
        if complaint := visitor.complaints.get("link"):
            text.message(f"{complaint} An example is shown in its place.", "bad")
        if visitor.now.link is None:
            _offer_file(visitor)
    # A callback that used up the time has its own complaint; the last picture still needs some.
    spent = min(visitor.spent, limits.VISITOR_SECONDS - 1)
    visitor.spent = 0
    try:
        with limits.time_limit(limits.VISITOR_SECONDS, spent, visitor.command):
            yield current
    except LConvexError as error:
        is_refusal = isinstance(error, NotConvexError)
        if is_refusal and name != "define":
            offer_ways_on(visitor)
        text.message(error.finding if isinstance(error, NotConvexError) else str(error), "bad")
        if name not in ("define", "learn"):
            action = "See why, on the Define page" if is_refusal else "Go to Define"
            st.page_link(script_of("define"), label=f"{action} →")
    if not current.mounted:
        current.mount(None)


def _offer_file(visitor: Session) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        text.message(
            "This problem is too large for the address, so a reload would lose it. Keep the file."
        )
        download_problem(visitor.problem, "too-large")
