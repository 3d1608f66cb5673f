"""Tells a visitor's edit from an echo.

Each message from the browser has the values of all its widgets. If the server has rewritten one,
and that is still on its way, the old value comes back, and Streamlit takes it for an edit. So each
run writes its number into a hidden field, which comes back too, and says what the browser had seen.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

_SEEN = "seen"  # the hidden field's key, as in page.css
_WRITES_KEPT = 8  # for each widget


class Echoes:
    def __init__(self, session: str) -> None:
        self._session = session
        self._run = 1
        self._values: dict[str, object] = {}  # by key: the last that was written, or truly typed
        self._typed: dict[str, object] = {}  # by key: the last that was truly typed
        # By key: in which run the server wrote, and over what
        self._writes: dict[str, deque[tuple[int, object]]] = defaultdict(
            lambda: deque(maxlen=_WRITES_KEPT)
        )
        self._changes: dict[str, Callable[[], None]] = {}  # by key
        self._hearing: set[str] = set()  # the keys whose callbacks have begun, and not ended

    def write(self, values: Mapping[str, object]) -> None:
        for key, value in values.items():
            self._writes[key].append((self._run, self._values.get(key)))
            self._values[key] = st.session_state[key] = value

    def ignoring(self, key: str, change: Callable[[], None] = lambda: None) -> Callable[[], None]:
        """The `on_change` of a widget that the server rewrites. Its value must be set by now."""
        state = st.session_state
        if self._values.setdefault(key, state[key]) != state[key]:
            self.write({key: state[key]})
        self._changes[key] = change
        return partial(self._hear, key)

    def text_input(
        self, label: str, key: str, change: Callable[[], None] = lambda: None, **look: Any
    ) -> None:
        """A field that the server rewrites, and whose text outlasts its page."""
        on_change = self.ignoring(key, change)
        st.text_input(label, key=key, on_change=on_change, persist_state="session", **look)

    def knows(self, key: str) -> bool:
        return key in self._changes

    def type_in(self, key: str, text: str) -> None:
        """As if the field had sent this, unless it has."""
        if text not in (self._values[key], self._typed.get(key)):
            st.session_state[key] = text
            self._changes[key]()
            self._typed[key] = text
            self.write({key: text})

    def forget_typed(self) -> None:
        self._typed.clear()

    def catch_up(self) -> None:
        """A newer message can end a run in its callbacks, and Streamlit does not repeat them."""
        if self._hearing:
            for key in filter(self._differs, self._changes):
                self._hear(key)
            self._hearing.clear()

    def _differs(self, key: str) -> bool:
        return bool(st.session_state.get(key, self._values[key]) != self._values[key])

    def _hear(self, key: str) -> None:
        self._hearing.add(key)
        state = st.session_state
        session, _, seen = (state.get(_SEEN) or self._stamp_text()).partition(" ")
        stale = [old for run, old in self._writes[key] if run > int(seen)]
        # Streamlit may report a widget of a page that has been left as changed. And a new session
        # is given the browser's place next, with all that is typed.
        if not self._differs(key) or session != self._session or state[key] in stale:
            state[key] = self._values[key]
        else:
            typed = state[key]
            self._changes[key]()
            self._writes[key].clear()
            if stale:  # What is on its way will overwrite this edit, so the edit must follow it.
                self.write({key: typed})
            self._values[key] = self._typed[key] = typed
        self._hearing.discard(key)

    def stamp(self) -> None:
        st.session_state[_SEEN] = self._stamp_text()
        self._run += 1
        st.text_input("Seen", key=_SEEN)

    def _stamp_text(self) -> str:
        return f"{self._session} {self._run}"
