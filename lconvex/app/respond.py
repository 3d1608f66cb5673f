"""`respond`: from a state and an action to the next state, the form, the messages and the deck.

player/shell/messages.js describes the reply.

>>> state = respond(None, Action("open", {"page": "define", "address": {}}))["state"]
>>> reply = respond(state, Action("Formula", "(north-3)^2 + (south-4)^2"))
>>> reply["state"]["edition"]["drafts"]["formula"]["bounds"], reply["screen"]["shown"]["view"]
('0..8', 'define')
"""

import json
import logging
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict
from typing import Any

from lconvex import limits
from lconvex.app.editing import fresh
from lconvex.app.forms import Action, File, FoundError
from lconvex.app.loading import examples
from lconvex.app.pages.define.formula import with_linked_draft
from lconvex.app.screen import screen_of
from lconvex.app.state import (
    DamagedStateError,
    Edition,
    State,
    read_edition,
    read_state,
    read_texts,
)
from lconvex.app.visit import Context, NotRecalledError, Visit
from lconvex.boards.drawing.budgets import completed
from lconvex.boards.views.addresses import view_parameter
from lconvex.boards.views.catalogue import PAGES, VIEWS
from lconvex.errors import InputError, LConvexError, quoted
from lconvex.io.problems.link import unpack
from lconvex.io.problems.reading import from_stored

_GONE_BACK = "so the app has gone back to the last that could be read."
_NO_CONTEXT = Context()


def respond(
    state: object, action: Action, context: Context = _NO_CONTEXT, *, is_last: bool = True
) -> dict[str, Any]:
    """The same input gives the same reply.

    A new visitor's state is None, and their action is "open". Unless it `is_last`, another action
    is waiting, and the reply has no screen.
    """
    first = State("step-through", Edition(next(iter(examples().values()))))
    before, outcome = first if state is None else read_state(state), None
    visit = _visit(before, context, action)
    try:
        outcome = _act(visit, action, is_new=state is None)
        if isinstance(outcome, Edition):
            visit.adopt(outcome)
    except LConvexError as error:
        visit = _visit(before, context)
        visit.state.remarks = {"bad": str(error)}
    reply: dict[str, Any] = {"parcel": outcome} if isinstance(outcome, dict) else {}
    reply |= {"file": outcome} if isinstance(outcome, File) else {}
    memory = {**context.memory, **visit.memory}
    if is_last:
        visit = _visit(visit.state, context._replace(memory=memory))
        reply["screen"], memory = screen_of(visit, is_arrival=state is None), visit.memory
    return reply | {"state": asdict(visit.state), "memory": memory}


def _visit(state: State, context: Context, action: Action | None = None) -> Visit:
    try:
        return Visit(state, context, action)
    except LConvexError:
        raise DamagedStateError from None


def _act(visit: Visit, action: Action, *, is_new: bool) -> object:
    remarks, visit.state.remarks = visit.state.remarks, {}
    match action:
        case ("undo", edition):
            return _visit(State(visit.state.page, read_edition(edition)), visit.context).edition
        case ("open", {"page": str(name), "address": address}) if name in PAGES or name in VIEWS:
            with visit.in_time():
                return _open(visit, name, read_texts(address), is_new=is_new)
    try:
        if action.name != "refresh":
            screen_of(visit)
    except FoundError as found:
        is_export = found.kind == "download"
        with limits.time_limit(limits.EXPORT_SECONDS, "export") if is_export else visit.in_time():
            return found.act()
    visit.state.remarks = remarks
    return None


def _open(visit: Visit, name: str, address: Mapping[str, str], *, is_new: bool) -> Edition:
    """`name` is that of a page or a view. What the address leaves out stays as it was."""
    page, _, view = name.partition("/")
    is_bare = is_new and page == "step-through" and not address
    visit.state.page = "learn" if is_bare and visit.context.lesson else page
    try:
        if "p" in address:
            visit.adopt(fresh(completed(from_stored(unpack(address["p"])))))
        elif "example" in address:
            if address["example"] not in examples():
                raise InputError(f"There is no example {quoted(address['example'])}.")
            visit.adopt(Edition(examples()[address["example"]]))
        elif is_new and visit.context.problem:
            visit.adopt(fresh(completed(visit.context.problem)))
    except LConvexError as error:
        visit.state.remarks = {"bad": f"{error} An example is shown in its place."}
    for key, text in {**address, **({view_parameter(page): view} if view else {})}.items():
        if key not in ("p", "draft"):
            visit.set(key, text)
    with suppress(InputError):  # There is none.
        return with_linked_draft(visit.edition, unpack(address.get("draft", "")))
    return visit.edition


def answer(request: str, context: Context) -> dict[str, Any]:
    """`respond` for the JSON that a host carries. Any text gets an answer."""
    if len(request) > (most := limits.STATE_CHARACTERS):
        return {"refusal": f"This work is past the limit of {most:,} characters, {_GONE_BACK}"}
    try:
        match _parsed(request):
            case {"state": state, "action": [str(name), value], "memory": memory, **rest}:
                context = context._replace(memory=read_texts(memory))
                is_last = rest.get("isLast") is not False
                reply = respond(state, Action(name, value), context, is_last=is_last)
                shown = reply.get("screen", {}).get("shown")
                if shown and shown["key"] == rest.get("shown"):  # The browser has it.
                    del shown["json"]
                return reply
        raise DamagedStateError
    except NotRecalledError as error:
        return {"recall": str(error)}
    except DamagedStateError:
        return {"refusal": f"The work that this tab kept is damaged, {_GONE_BACK}"}
    except Exception:  # With no answer, the browser would wait for ever.
        logging.getLogger(__name__).exception("An action failed.")
        return {"refusal": "That failed, by a fault in lconvex. Your work is as it was."}


def _parsed(request: str) -> object:
    with suppress(ValueError, RecursionError):
        return json.loads(request)
    return None
