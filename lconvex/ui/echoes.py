"""Tells a visitor's edit from an echo.

Each message from the browser has the values of all its widgets. If the server has rewritten one,
and that is still on its way, the old value comes back, and Streamlit takes it for an edit. So each
run writes its number into a hidden field, which comes back too, and says what the browser had seen.
"""

from __future__ import annotations

import secrets
from collections import defaultdict, deque
from collections.abc import Callable, Mapping

import streamlit as st

_SEEN = "seen"  # the hidden field's key, as in page.css
_WRITES_KEPT = 8  # for each widget


class Echoes:
    def __init__(self) -> None:
        self._session = secrets.token_hex(8)
        self._run = 1
        self._values: dict[str, object] = {}  # by key: the last that was written, or truly typed
        # By key: in which run the server wrote, and over what
        self._writes: dict[str, deque[tuple[int, object]]] = defaultdict(
            lambda: deque(maxlen=_WRITES_KEPT)
        )

    def write(self, values: Mapping[str, object]) -> None:
        for key, value in values.items():
            self._writes[key].append((self._run, self._values.get(key)))
            self._values[key] = st.session_state[key] = value

    def ignoring(self, key: str, change: Callable[[], None] = lambda: None) -> Callable[[], None]:
        """The `on_change` of a widget that the server rewrites. Its value must be set by now."""
        state = st.session_state
        if self._values.setdefault(key, state[key]) != state[key]:
            self.write({key: state[key]})

        def hear() -> None:
            session, _, seen = (state.get(_SEEN) or self._stamp_text()).partition(" ")
            stale = [old for run, old in self._writes[key] if run > int(seen)]
            # A page that has been left has lost its values, so Streamlit takes each for a new one.
            is_same = state.get(key, self._values[key]) == self._values[key]
            # A new session is given the browser's place next, with all that is typed.
            if is_same or session != self._session or state[key] in stale:
                state[key] = self._values[key]
                return
            self._writes[key].clear()
            if stale:  # What is on its way will overwrite this edit, so the edit must follow it.
                self.write({key: state[key]})
            self._values[key] = state[key]
            change()

        return hear

    def stamp(self) -> None:
        """Once in a run: after its widgets, and before its slow work."""
        st.session_state[_SEEN] = self._stamp_text()
        self._run += 1
        st.text_input("Seen", key=_SEEN)

    def _stamp_text(self) -> str:
        return f"{self._session} {self._run}"
