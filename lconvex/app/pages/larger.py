"""Larger problems: the same search, on problems that have outgrown the lattice picture."""

from collections.abc import Hashable
from contextlib import suppress
from functools import partial

from lconvex.app.display import Display
from lconvex.app.forms import from_base64, to_base64
from lconvex.app.toolbar import pick_view
from lconvex.app.visit import Visit
from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.larger.seats import VOTES
from lconvex.errors import InputError
from lconvex.io.pictures import read_picture, shrunk
from lconvex.io.votes import open_votes, read_votes
from lconvex.submodular.cut import WITHOUT_OR_TOOLS
from lconvex.submodular.flow import or_tools

_ON_THE_WORK = (
    f"Fourteen problems are solved when you ask, with f as a black box. {TIME_LIMIT_NOTE}"
)


def larger(visit: Visit) -> Display:
    view = pick_view(visit)
    numbers = [visit.number(dial) for dial in view.dials]
    if view.name == "larger/picture":
        return Display(view, _own_picture(visit, side=numbers[0]))
    if view.name == "larger/seats":
        _votes(visit)
    else:
        visit.say(_ON_THE_WORK, "quiet")
    return Display(view)


def _own_picture(visit: Visit, side: int) -> dict[str, Hashable]:
    with visit.group("", "Your picture", "menu"):
        label = f"It is shrunk to at most {side} × {side} grey pixels. A link does not hold it."
        visit.upload(label, lambda file: visit.set("picture", to_base64(shrunk(file.content))))
        if own := visit.setting("picture"):
            visit.button("Back to the test picture", partial(visit.unset, "picture"))
    visit.go_to("above")
    visit.say("" if or_tools() else WITHOUT_OR_TOOLS, "quiet")
    with suppress(InputError):  # There is none.
        return {"picture": tuple(map(tuple, read_picture(from_base64(own), side)))}
    return {}


def _votes(visit: Visit) -> None:
    (votes, mistake), change = (
        visit.readable("votes", VOTES, read_votes),
        partial(visit.set, "votes"),
    )
    if votes != VOTES:
        visit.address["votes"] = votes
    typed = visit.setting("votes", VOTES)
    hint = "North 530; South 470, or two columns pasted from a spreadsheet"
    visit.say("Votes")
    visit.text("Parties and their votes", typed, change, placeholder=hint, lines=2, is_live=True)
    with visit.group("", "From a file", "menu"):
        label = "A row for each party, as CSV, TSV or xlsx"
        visit.upload(label, lambda file: change(open_votes(file.content).as_text()))
    visit.go_to("above")
    visit.say(mistake and f"{mistake} Below are the last votes that could be read.", "bad")
