"""The three demonstrations of the Larger problems page."""

from __future__ import annotations

import base64
from contextlib import suppress

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex.boards.text.notes import TIME_LIMIT_NOTE
from lconvex.boards.views.larger.seats import HOUSE, VOTES
from lconvex.boards.views.larger.work import VARIABLES
from lconvex.boards.views.view import View
from lconvex.examples import larger
from lconvex.io.pictures import read_picture, shrunk
from lconvex.io.votes import open_votes, read_votes
from lconvex.submodular.cut import WITHOUT_OR_TOOLS
from lconvex.submodular.flow import or_tools
from lconvex.ui import text, toolbar
from lconvex.ui.page import Page
from lconvex.ui.uploads import Upload, upload_field


def larger_page(here: Page) -> None:
    bar = toolbar.row()
    with bar:
        view = here.choose_view()
    if view.name in _WITH_SETTINGS:
        _WITH_SETTINGS[view.name](here, view, bar)
    else:
        here.show(view)


def _smoothing(here: Page, view: View, bar: DeltaGenerator) -> None:
    visitor, state = here.session, st.session_state
    own = visitor.lasting("own-picture", "")  # in base64

    def keep(upload: Upload | None) -> None:
        state[own] = base64.b64encode(shrunk(upload.content)).decode() if upload else ""

    with bar:
        side, strength, percent = map(here.number, view.dials)
        with st.popover("Your picture"):
            label = f"It is shrunk to at most {side} × {side} grey pixels. A link does not hold it."
            upload_field(visitor, label, "picture", keep)
            if state[own]:
                st.button("Back to the test picture", on_click=lambda: state.update({own: ""}))
    if not or_tools():
        text.plain(WITHOUT_OR_TOOLS, quiet=True)
    picture = larger.noisy_patches(side)
    with suppress(ValueError):  # There is none.
        picture = read_picture(base64.b64decode(state[own]), side)
    toolbar.show_complaint(visitor, "picture")
    options = {"picture": tuple(map(tuple, picture)), "strength": strength, "percent": percent}
    here.show(view, options)


def _seats(here: Page, view: View, bar: DeltaGenerator) -> None:
    visitor, state = here.session, st.session_state
    key = visitor.lasting("votes", visitor.arrival.get("votes", VOTES))
    last = visitor.lasting("last-votes", VOTES)  # that could be read

    def take(upload: Upload | None) -> None:
        if upload:
            visitor.echoes.write({key: open_votes(upload.content).as_text()})

    def forget_file() -> None:
        visitor.complaints.pop("votes-file", None)

    with bar:
        house = here.number(HOUSE)
        text.beside("Votes")
        st.text_area(
            "Parties and their votes",
            key=key,
            on_change=visitor.echoes.ignoring(key, forget_file),
            height=68,
            placeholder="North 530; South 470, or two columns pasted from a spreadsheet",
            label_visibility="collapsed",
            persist_state="session",
        )
        with st.popover("From a file"):
            upload_field(visitor, "A row for each party, as CSV, TSV or xlsx", "votes-file", take)
    with visitor.attempt("votes"):
        read_votes(state[key])
        state[last] = state[key]
    here.address["votes"] = None if state[last] == VOTES else state[last]
    form = "votes-file" if "votes-file" in visitor.complaints else "votes"
    toolbar.show_complaint(visitor, form, "Below are the last votes that could be read.")
    here.show(view, {"parties": state[last], "house": house})


def _work(here: Page, view: View, bar: DeltaGenerator) -> None:
    with bar:
        n = here.number(VARIABLES)
        text.plain(
            f"Fourteen problems are solved when you ask, with f as a black box. {TIME_LIMIT_NOTE}",
            quiet=True,
        )
    here.show(view, {"n": n})


_WITH_SETTINGS = {"larger/picture": _smoothing, "larger/seats": _seats, "larger/work": _work}
