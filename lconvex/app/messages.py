"""`respond`, as the JSON texts that a host carries. player/shell/messages.js has their types."""

from __future__ import annotations

import json
import logging
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from lconvex import limits
from lconvex.app.forms import File
from lconvex.app.loading import example_name, examples, load_packed
from lconvex.app.respond import Action, Reply, respond
from lconvex.app.state import DamagedStateError, read_state, read_texts
from lconvex.app.visit import Context, NotRecalledError, Opening
from lconvex.boards.views.catalogue import PAGES, shows_problem, views_of
from lconvex.render.style import PALETTES

_GOES_BACK = "so the app has gone back to the last that could be read."


def setup() -> dict[str, object]:
    """What the shell needs before its first message."""
    views = [
        [title, [[view.name, view.title] for view in views_of(name)] or [[name, title]]]
        for name, title in PAGES.items()
    ]
    undo = {"changes": limits.UNDO_CHANGES, "characters": limits.UNDO_CHARACTERS}
    return {"views": views, "palettes": PALETTES, "undo": undo}


def answer(
    request: str, opening: Opening, report: Callable[[str], None]
) -> tuple[str, File | None]:
    """Any text gets an answer. A file is left for the host to hand over."""
    try:
        if len(request) > limits.STATE_CHARACTERS:
            limit = f"the limit of {limits.STATE_CHARACTERS:,} characters"
            return as_json(refusal=f"This page's work is past {limit}, {_GOES_BACK}"), None
        match _parsed(request):
            case {"state": data, "action": [str(name), value], "memory": memory, **rest}:
                state = None if data is None else read_state(data)
                context = Context(read_texts(memory), opening, report)
                is_last = rest.get("isLast") is not False
                reply = respond(state, Action(name, value), context, is_last=is_last)
                return as_json(**_fields(reply, rest.get("shown"))), reply.file
        raise DamagedStateError
    except NotRecalledError as error:
        return as_json(recall=str(error)), None
    except DamagedStateError:
        return as_json(refusal=f"The work that this tab kept is damaged, {_GOES_BACK}"), None
    except Exception:  # With no answer, the browser would wait for ever.
        logging.getLogger(__name__).exception("An action failed.")
        return as_json(refusal="That failed, by a fault in lconvex. Your work is as it was."), None


def _parsed(request: str) -> object:
    try:
        return json.loads(request)
    except (ValueError, RecursionError):
        raise DamagedStateError from None


def as_json(**fields: object) -> str:
    return json.dumps(fields, separators=(",", ":"))


def _fields(reply: Reply, key_shown: object) -> dict[str, Any]:
    fields = {
        "state": asdict(reply.state),
        "memory": reply.memory,
        "parcel": reply.parcel,
        "hasFile": bool(reply.file),
    }
    if not reply.form:
        return fields
    shown = reply.shown and reply.shown._asdict()
    if shown and shown["key"] == key_shown:
        del shown["json"]
    problem = reply.state.edition.problem
    name = example_name(load_packed(problem))
    shorter: dict[str, str | None] = {}  # The shorter a link, the larger its QR code's squares.
    if not shows_problem(reply.state.page):
        shorter = {"p": None}
    elif name and examples()[name] == problem:
        shorter = {"p": None, "example": name}
    screen = {
        "form": {region: [node.data() for node in nodes] for region, nodes in reply.form.items()},
        "messages": [node.data() for node in reply.messages],
        "shown": shown,
        "address": reply.address,
        "shorter": shorter,
        "hasLink": reply.has_link,
    }
    return fields | {"screen": screen}
