"""A visitor's place: the problem, the settings, and whatever is typed. The browser owns it.

Each run tells the browser the place. After a reload, Back, Forward or the loss of a session, the
browser gives back the one that belongs there. player/hosts/keeper.js is the other half.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, cast

import streamlit as st

from lconvex.boards.drawing.budgets import completed
from lconvex.errors import InputError, quoted
from lconvex.io.link import IN_A_BROWSER, pack, unpack
from lconvex.io.problem_reading import from_stored
from lconvex.ui import server
from lconvex.ui.state import Session, Version, gallery_versions

_DRAFT_IN_A_LINK = ("formula", "bounds", "where")


def session() -> Session:
    """A new one starts from the address."""
    if "lconvex" not in st.session_state:
        first = next(iter(gallery_versions().values()))
        visitor = Session(first, st.query_params.to_dict())
        visitor.edit("link", lambda: _arrive(visitor))()
        st.session_state.lconvex = visitor
    return cast(Session, st.session_state.lconvex)


def _arrive(visitor: Session) -> None:
    address, examples = visitor.arrival, gallery_versions()
    if "p" in address:
        visitor.now = Version.of(completed(from_stored(unpack(address["p"]))))
    elif "example" in address:
        if address["example"] not in examples:
            raise InputError(f"There is no example {quoted(address['example'])}.")
        visitor.now = examples[address["example"]]
    elif server.opening_problem:
        visitor.now = Version.of(completed(server.opening_problem))
    with suppress(InputError):
        draft = unpack(address["draft"]) if "draft" in address else None
        if isinstance(draft, list) and [type(item) for item in draft] == [str] * 3:
            visitor.given_drafts = dict(zip(_DRAFT_IN_A_LINK, draft, strict=True))


def draft_link() -> str | None:
    """The formula's fields for an address, so that a student can show someone a mistake."""
    return pack([st.session_state[name] for name in _DRAFT_IN_A_LINK])


def place_of(visitor: Session) -> dict[str, object]:
    """The `Place` of keeper.js."""
    state = st.session_state
    current = [form for form, seen in visitor.synced.items() if seen == visitor.revision]
    typed = [key for form in current for key in visitor.form_keys.get(form, ())]
    return {
        "session": visitor.name,
        "problem": visitor.now.link or visitor.now.packed,
        "settings": visitor.given_settings | {k: state[k] for k in visitor.settings if k in state},
        "drafts": visitor.given_drafts | {key: state[key] for key in typed if key in state},
    }


def hear_given(visitor: Session, given: object) -> None:
    """A callback for the `Given` of keeper.js, which may be from an older release, or damaged."""
    whole = _object(given)
    for key, text in _object(whole.get("typed")).items():
        if visitor.echoes.knows(key):
            visitor.echoes.type_in(key, str(text))
        else:
            visitor.given_settings[key] = str(text)
    visitor.edit("", lambda: _take_back(visitor, whole))()


def _take_back(visitor: Session, whole: Mapping[str, Any]) -> None:
    for key, text in _object(whole.get("memory")).items():
        visitor.memory.setdefault(key, str(text))
    receipt, place = str(whole.get("receipt")), _object(whole.get("place"))
    try:
        if place and receipt != visitor.receipt:  # A repeat would undo the edits since the first.
            _restore(visitor, place)
    except Exception:  # A damaged place gets its receipt too, but not one that is cut short.
        visitor.receipt = receipt
        raise
    visitor.receipt = receipt


def _restore(visitor: Session, place: Mapping[str, Any]) -> None:
    token, problem = place.get("problem"), visitor.problem
    is_new = not visitor.receipt and place.get("session") != visitor.name
    if is_new and visitor.revision and token == visitor.arrival.get("p"):
        return  # The visitor was quicker than this. That edit counts, and other texts come next.
    if isinstance(token, str) and token not in (visitor.now.link, visitor.now.packed):
        problem = completed(from_stored(unpack(token, IN_A_BROWSER)))
    visitor.adopt(problem)
    if is_new:
        visitor.past.clear()  # The visitor never chose what a new session starts with.
    visitor.arrival = {}
    visitor.echoes.forget_typed()
    visitor.given_settings = dict(_object(place.get("settings")))
    visitor.given_drafts = {key: str(text) for key, text in _object(place.get("drafts")).items()}


def _object(data: object) -> Mapping[str, Any]:
    return data if isinstance(data, dict) else {}
