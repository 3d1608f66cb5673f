"""Larger problems: the same search, on problems that have outgrown the lattice picture."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress

from lconvex.app.forms import (
    Button,
    File,
    Menu,
    Paragraph,
    Region,
    Text,
    Upload,
    complaint,
    from_base64,
    to_base64,
)
from lconvex.app.state import State
from lconvex.app.toolbar import view_picker
from lconvex.app.visit import Display, Screen, Visit
from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.larger.seats import VOTES
from lconvex.boards.views.view import View
from lconvex.errors import InputError
from lconvex.io.pictures import read_picture, shrunk
from lconvex.io.votes import open_votes, read_votes
from lconvex.submodular.cut import WITHOUT_OR_TOOLS
from lconvex.submodular.flow import or_tools


def screen(visit: Visit) -> Screen:
    picker, view = view_picker(visit)
    yield Region("toolbar", picker, *map(visit.number, view.dials))
    if view.name == "larger/picture":
        yield from _smoothing(visit, view)
    elif view.name == "larger/seats":
        yield from _seats(visit, view)
    else:
        note = (
            f"Fourteen problems are solved when you ask, with f as a black box. {TIME_LIMIT_NOTE}"
        )
        yield Region("toolbar", Paragraph(note, "quiet"))
        yield Display(view)


def _smoothing(visit: Visit, view: View) -> Screen:
    own, side = visit.setting("picture"), int(visit.address["side"])

    def keep(file: File) -> State:
        return visit.with_settings({"picture": to_base64(shrunk(file.content))})

    label = f"It is shrunk to at most {side} × {side} grey pixels. A link does not hold it."
    back = Button("Back to the test picture", lambda: visit.with_settings({"picture": None}))
    upload = Upload(label, keep, name="picture")
    yield Region("toolbar", Menu("Your picture", upload, back if own else None))
    if not or_tools():
        yield Region("above", Paragraph(WITHOUT_OR_TOOLS, "quiet"))
    options: dict[str, Hashable] = {}
    with suppress(InputError):  # There is none.
        options["picture"] = tuple(map(tuple, read_picture(from_base64(own), side)))
    yield Display(view, options)


def _seats(visit: Visit, view: View) -> Screen:
    votes, mistake = visit.last_readable("votes", VOTES, read_votes)
    if votes != VOTES:
        visit.address["votes"] = votes

    def change(text: str) -> State:
        return visit.with_settings({"votes": text, "last votes": votes})

    field = Text(
        "Parties and their votes",
        visit.setting("votes", VOTES),
        change,
        labelling="beside",
        caption="Votes",
        placeholder="North 530; South 470, or two columns pasted from a spreadsheet",
        lines=2,
        is_live=True,
    )
    label = "A row for each party, as CSV, TSV or xlsx"
    upload = Upload(label, lambda file: change(open_votes(file.content).as_text()), name="votes")
    yield Region("toolbar", field, Menu("From a file", upload))
    yield Region("above", complaint(mistake, "Below are the last votes that could be read."))
    yield Display(view)
