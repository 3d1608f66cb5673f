"""What a page's script works with: its lasting choices, and its board."""

from __future__ import annotations

import hashlib
import secrets
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any, NoReturn, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex import limits
from lconvex.boards.views.addresses import view_choices, view_parameter
from lconvex.boards.views.catalogue import PAGES, views_of
from lconvex.boards.views.view import Dial, View
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.function import Kind
from lconvex.ui import player, text
from lconvex.ui.navigation import chapter_link
from lconvex.ui.place import hear_given, place_of
from lconvex.ui.progress import progress_line
from lconvex.ui.room import qr_rows, room_host
from lconvex.ui.state import Session, TimedOut, gallery_versions

_VIEWS_BY_PAGE = [
    [title, [[view.name, view.title] for view in views_of(name)] or [[name, title]]]
    for name, title in PAGES.items()
]


class Page:
    def __init__(self, name: str, visitor: Session, aside: DeltaGenerator) -> None:
        self.name = name
        self.session = visitor
        self.aside = aside  # its place in the top bar
        self.came_from = visitor.page  # the page of the last run, if there was one
        self.address: dict[str, object] = {}  # besides the problem and the frame
        self.mounted = False
        self.view: View | None = None  # the one that it shows, or tried to
        self.deck: str | None = None
        self._recalled: list[str] = []

    def recall(self, key: str) -> str | None:
        """The text under this key of `Session.memory`, which the browser keeps too.

        After a reload it is None until the browser has given it back, and the page runs again.
        """
        self._recalled.append(key)
        return self.session.memory.get(key)

    def choose(self, name: str, options: Mapping[str, str], label: str) -> str:
        """One of a few options, as buttons. The choice lasts, and goes into the address."""
        asked = self.session.arrival.get(name, "")
        first = asked if asked in options else next(iter(options))
        key = self.session.lasting(f"{self.name}-{name}", first, options.__contains__)
        st.segmented_control(
            label,
            list(options),
            format_func=options.__getitem__,
            required=True,
            key=key,
            on_change=self.session.echoes.ignoring(key),
            label_visibility="collapsed",
            persist_state="session",
            wrap=True,
        )
        self.address[name] = st.session_state[key]
        return str(st.session_state[key])

    def number(self, dial: Dial, of: str = "") -> int:
        """A setting that lasts, and goes into the address. It starts afresh for each `of`."""
        name, label, low, high, _, stride, _ = dial
        first = dial.read(self.session.arrival)
        self.session.arrival.pop(name, "")
        key = self.session.lasting(f"number-{name}-{of}", first, lambda n: low <= n <= high)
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
        views = view_choices(self.name)
        return views[self.choose("view", {k: view.title for k, view in views.items()}, "View")]

    def show(
        self,
        view: View,
        options: Mapping[str, Hashable] | None = None,
        *,
        on_message: Callable[[str, Any], None] | None = None,
    ) -> None:
        """Show a view of the shared problem between its texts. `options` go to its board."""
        self.end_forms()
        now, options = self.session.now, options or {}
        self.view = view  # Finding the class may run out of time.
        kind = cast(Kind | None, options.get("kind"))
        if view.page_for_m and not kind:
            kind = class_shown(now.problem.function)
        self.turn_to(view, kind or "L")
        picked = cast(int, options.get("constraint", 0))
        if view.introduction:
            with st.container(key="introduction"):
                text.plain(view.worded(view.introduction, now.problem, picked), has_formulas=True)
        asked = (view.name, *options.items())
        key = asked if view.needs == "nothing" else (*asked, now.key)
        failure = self.session.timed_out
        if failure and failure.key == key:  # Trying again would take the whole time limit again.
            raise failure.error
        try:
            with progress_line() as report:
                given = {**options, "progress": report} if view.reports else options
                deck = player.deck_for(key, lambda: view.board(now.problem, **given))
        except limits.TimeLimitError as error:
            self.session.timed_out = TimedOut(key, error.with_traceback(None))
            raise
        # The viewer's place outlasts a new budget only where dragging H is how it is set.
        same_series = now.function_key if on_message or view.needs == "function" else now.key
        size = 0 if view.needs == "function" else max(len(now.problem.constraints), 1)
        series = asked if view.needs == "nothing" else (*asked, same_series, size)
        self.mount(deck, hashlib.sha256(repr(series).encode()).hexdigest(), on_message)
        if view.suggestion:
            with st.container(key="closing"):
                suggestion = view.worded(view.suggestion, now.problem, picked)
                text.message(f"Try this: {suggestion}", has_formulas=True)

    def end_forms(self) -> None:
        """Once in a run: after the forms, and before the slow work."""
        if self.session.edits:  # Texts were given back. One applied sooner would clear the others.
            st.rerun()
        self.session.echoes.stamp()

    def turn_to(self, view: View, kind: Kind = "L") -> None:
        """Names the page's view, and links to the chapter that explains it."""
        self.view = view
        with self.aside:
            has_several = len(self.session.problem.constraints) > 1
            chapter_link(*view.explained_on(has_several=has_several, kind=kind))

    def leave_for(self, page: str) -> NoReturn:
        """The browser follows its link. `st.switch_page` would add a blank entry to the history."""
        self.mount(None, leavesFor=page)
        st.stop()

    def mount(
        self,
        deck: str | None,
        series: str = "",
        on_message: Callable[[str, Any], None] | None = None,
        **extras: object,
    ) -> None:
        """Show a deck, and tell the browser its place. Decks of one `series` keep the frame.

        `extras` are further keys of the `Data` in player/hosts/streamlit.js.
        """
        self.mounted, self.deck, visitor = True, deck, self.session
        sharing = visitor.kept(_Sharing)

        def receive(name: str, value: Any) -> None:
            if name == "given":
                hear_given(visitor, value)
            elif name == "view":
                visitor.edit("view", lambda: _go_to(visitor, str(value)))()
            elif name == "qr":
                sharing.link = str(value)
            elif on_message:
                on_message(name, value)

        is_example = any(visitor.now.key == known.key for known in gallery_versions().values())
        shown = {
            "run": secrets.token_hex(8),  # The browser hears only of data that differ.
            "page": "" if self.name == "step-through" else self.name,
            "view": self.view.name if self.view else self.name,
            "views": _VIEWS_BY_PAGE,
            "deck": deck,
            "series": series,
            "address": {**self.address, "p": visitor.now.link},
            "needsProblem": self.view is not None and self.view.needs != "nothing",
            "example": visitor.example_name if is_example else None,
            "place": place_of(visitor),
            "receipt": visitor.receipt,
            "memory": {key: visitor.memory.get(key) for key in self._recalled},
            "roomHost": room_host(),
            "qr": sharing.link and {"link": sharing.link, "rows": qr_rows(sharing.link)},
        }
        player.mount(shown | extras, receive)


@dataclass
class _Sharing:
    link: str = ""  # the last one whose QR code the browser asked for


@dataclass
class Destination:
    page: str = ""  # that a presenter has asked for


def _go_to(visitor: Session, name: str) -> None:
    page, _, own = name.partition("/")
    if page in PAGES:
        visitor.given_settings[f"{page}-{view_parameter(page)}"] = own
        visitor.kept(Destination).page = page
