"""`respond`: from a state and an action to the next state, the form, the messages and the deck.

>>> reply = respond(None, Action("open", {"page": "define", "address": {}}))
>>> reply = respond(reply.state, Action("Formula", "(north-3)^2 + (south-4)^2"))
>>> reply.state.edition.drafts["formula"].texts["bounds"], reply.shown.view
('0..8', 'define')
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from lconvex import limits
from lconvex.app.editing import fresh
from lconvex.app.forms import Download, File, FormNode, Outcome, Parcel, Region, Remembered
from lconvex.app.loading import examples
from lconvex.app.pages.define.formula import with_linked_draft
from lconvex.app.screen import ShownDeck, messages_of, screen_of
from lconvex.app.state import DamagedStateError, Edition, State, read_edition, read_texts
from lconvex.app.visit import Context, Visit
from lconvex.boards.drawing.budgets import completed
from lconvex.boards.views.addresses import view_parameter
from lconvex.boards.views.catalogue import PAGES, VIEWS
from lconvex.errors import InputError, LConvexError, quoted
from lconvex.io.link import unpack
from lconvex.io.problem_reading import from_stored

_COMMANDS = {"step-through": "solve", "define": "check"}  # They do a page's work with no limit.
_NO_CONTEXT = Context()


class Action(NamedTuple):
    """Its name is that of a control, or "open", "undo" or "refresh"."""

    name: str
    value: object = None


@dataclass
class Reply:
    state: State
    memory: dict[str, str]  # the texts that this page recalls, as they should now be stored
    form: dict[str, list[FormNode]] = field(default_factory=dict)  # by region
    messages: list[FormNode] = field(default_factory=list)
    shown: ShownDeck | None = None
    address: dict[str, str] = field(default_factory=dict)
    has_link: bool = True
    file: File | None = None
    parcel: object = None


def respond(
    state: State | None, action: Action, context: Context = _NO_CONTEXT, *, is_last: bool = True
) -> Reply:
    """The same input gives the same reply.

    A new visitor has no state, and their action is "open". Unless it `is_last`, another action
    is waiting, and the reply has no screen.
    """
    before = _visit(
        state or State("step-through", Edition(next(iter(examples().values())))), context
    )
    reply = Reply(before.state, dict(context.memory))
    try:
        outcome = _outcome(before, action, is_new=state is None)
    except LConvexError as error:
        outcome = replace(before.state, complaint=str(error), notice="")
    if isinstance(outcome, State):
        reply.state = outcome
    elif isinstance(outcome, Remembered):
        reply.state, reply.memory[outcome.key] = outcome.state, outcome.text
    elif isinstance(outcome, File):
        reply.file = outcome
    elif isinstance(outcome, Parcel):
        reply.parcel = outcome.data
    after = _visit(reply.state, context._replace(memory=reply.memory))
    after.is_arrival = state is None
    if not is_last:
        return reply
    for part in _in_time(after):
        if isinstance(part, ShownDeck):
            reply.shown = part
        else:
            reply.form.setdefault(part.look, []).extend(part.nodes)
    reply.state, reply.memory, reply.messages = after.tidied(), after.recalled, messages_of(after)
    reply.address, reply.has_link = after.address, after.has_link
    return reply


def _visit(state: State, context: Context) -> Visit:
    try:
        with _time_limit(state):
            return Visit(state, context)
    except LConvexError as error:
        raise DamagedStateError(str(error)) from None


def _time_limit(state: State) -> AbstractContextManager[None]:
    return limits.time_limit(limits.VISITOR_SECONDS, command=_COMMANDS.get(state.page, ""))


def _in_time(visit: Visit) -> Iterator[Region | ShownDeck]:
    """Each part of the screen is a piece of work, with a time limit of its own."""
    parts = screen_of(visit)
    while True:
        with _time_limit(visit.state):
            part = next(parts, None)
        if part is None:
            return
        yield part


def _outcome(visit: Visit, action: Action, *, is_new: bool) -> Outcome | None:
    """The page is followed only as far as the control, so no slow board stands in its way."""
    state = replace(visit.state, complaint="", notice="")
    match action:
        case ("refresh", _):
            return None
        case ("undo", edition):
            return replace(state, edition=read_edition(edition))
        case ("open", {"page": str(name), "address": address}) if name in PAGES or name in VIEWS:
            page, _, view = name.partition("/")
            chosen = {view_parameter(page): view} if view else {}
            with _time_limit(state):
                return _opened(
                    replace(state, page=page), {**read_texts(address), **chosen}, visit, is_new
                )
    for part in _in_time(Visit(state, visit.context)):
        for control in part.controls() if isinstance(part, Region) else ():
            if control.name != action.name:
                continue
            if isinstance(control, Download):  # It has a longer limit.
                return control.take(action.value)
            with _time_limit(state):
                return control.take(action.value)
    return None


def _opened(state: State, address: Mapping[str, str], visit: Visit, is_new: bool) -> State:
    """What the address leaves out stays as it was."""
    opening = visit.context.opening
    if is_new and opening.lesson and state.page == "step-through" and not address:
        state = replace(state, page="learn")
    try:
        if "p" in address:
            state = replace(state, edition=fresh(completed(from_stored(unpack(address["p"])))))
        elif "example" in address:
            if address["example"] not in examples():
                raise InputError(f"There is no example {quoted(address['example'])}.")
            state = replace(state, edition=Edition(examples()[address["example"]]))
        elif is_new and opening.problem:
            state = replace(state, edition=fresh(completed(opening.problem)))
    except LConvexError as error:
        state = replace(state, complaint=f"{error} An example is shown in its place.")
    with suppress(InputError):
        state = replace(state, edition=with_linked_draft(state.edition, address.get("draft", "")))
    settings = {name: text for name, text in address.items() if name not in ("p", "draft")}
    return Visit(state, visit.context).with_settings(settings)
