"""The three demonstrations of the Larger problems page."""

from __future__ import annotations

import hashlib
import time
from collections.abc import Callable
from fractions import Fraction

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lconvex import limits
from lconvex.convex.minimize.interface import Work
from lconvex.examples import larger
from lconvex.io.problem import Problem
from lconvex.io.uploads import read_picture, read_votes
from lconvex.lesson.boards.larger.picture import picture_board
from lconvex.lesson.boards.larger.seats import seats_board
from lconvex.lesson.boards.larger.work import work_board
from lconvex.lesson.scene import Board
from lconvex.ui import text, toolbar
from lconvex.ui.shell import Page

_VOTES = "North 48213; East 31770; South 12406; West 9841; Islands 4177; Hills 2925"
_CAP = f"Work stops after {limits.VISITOR_SECONDS} seconds."
_PICTURE_STORY = (
    "Each pixel is a variable from 0 to 255. The cost Σ (xᵢ − aᵢ)² + strength·Σ |xᵢ − xⱼ| keeps "
    "it near the data a and near its neighbours. The budget caps the total brightness.\n\nWatch "
    "for: x is too dark and y too bright, and they close in on each other."
)
_SEATS_STORY = (
    "Sainte-Laguë's rule hands out seats one by one, to the greatest votes / (2·seats + 1). That "
    "minimizes this separable cost. Filling the house is a quota, so the weights are "
    "−1.\n\nWatch for: α plays the part of the divisor that officials search for."
)


def _number(
    here: Page, name: str, label: str, low: int, high: int, start: int, step: int = 1
) -> int:
    """A setting that lasts, and goes into the address."""
    key, asked = f"larger-{name}", here.session.arrival.get(name, "")
    given = asked.isascii() and asked.isdigit() and len(asked) < 9
    st.session_state.setdefault(key, min(max(int(asked), low), high) if given else start)
    with st.container(
        horizontal=True, vertical_alignment="center", width="content", gap="xsmall", wrap=False
    ):
        text.beside(label)
        value = st.number_input(
            label,
            low,
            high,
            step=step,
            key=key,
            width=125,
            label_visibility="collapsed",
            persist_state="session",
        )
    here.address[name] = value
    return int(value)


def _progress() -> tuple[Callable[[str], None], Callable[[], None]]:
    """A line that shows work going on, at most five times a second, and a way to remove it."""
    slot, shown = st.empty(), time.monotonic()

    def report(status: str) -> None:
        nonlocal shown
        if time.monotonic() > shown + 0.2:
            shown = time.monotonic()
            slot.text(f"{status}… {_CAP}")

    def clear() -> None:
        slot.empty()

    return report, clear


def smoothing(here: Page, bar: DeltaGenerator) -> None:
    visitor = here.session
    with bar:
        side = _number(here, "side", "Side", 8, limits.PICTURE_SIDE, 32, 8)
        strength = _number(here, "strength", "Smoothing", 0, 200, 31, 10)
        percent = _number(here, "percent", "Brightness %", 0, 100, 70, 10)
        with st.popover("Your picture"):
            upload = st.file_uploader(
                f"It is shrunk to at most {side} × {side} grey pixels, and is not kept in the link."
            )
    picture = larger.noisy_patches(side)
    with visitor.attempt("picture"):
        picture = read_picture(upload.getvalue(), side) if upload else picture
    toolbar.show_complaint(visitor, "picture")
    report, clear = _progress()

    def on_work(work: Work) -> None:
        report(f"Round {work.rounds}, {work.sfm_calls} minimum cuts")

    def build() -> Board:
        made = larger.smoothing(
            picture, strength, [1] * len(picture) * len(picture[0]), Fraction(percent, 100)
        )
        problem = Problem(
            made.function, made.weights, made.budget, made.title, f"{_PICTURE_STORY}\n\n{_CAP}"
        )
        return picture_board(problem, picture, on_work)

    here.show(
        build,
        hashlib.sha256(repr(picture).encode()).hexdigest(),
        strength,
        percent,
        own_problem=True,
    )
    clear()


def seats(here: Page, bar: DeltaGenerator) -> None:
    visitor, state = here.session, st.session_state
    with bar:
        house = _number(here, "seats", "Seats", 1, 100_000, 120)
        state.setdefault("votes", visitor.arrival.get("votes", _VOTES))
        text.beside("Votes")
        st.text_input(
            "Parties and their votes",
            key="votes",
            max_chars=2000,
            label_visibility="collapsed",
            persist_state="session",
        )
    with visitor.attempt("votes"):
        visitor.notes["votes"] = read_votes(state.votes)
        here.address["votes"] = None if state.votes == _VOTES else state.votes
    toolbar.show_complaint(visitor, "votes")
    names, votes = visitor.notes.get("votes") or read_votes(_VOTES)

    def build() -> Board:
        made = larger.seats(votes, house)
        problem = Problem(made.function, made.weights, made.budget, made.title, _SEATS_STORY)
        return seats_board(problem, names, votes)

    here.show(build, "seats", tuple(names), tuple(votes), house, own_problem=True)


def work(here: Page, bar: DeltaGenerator) -> None:
    with bar:
        n = _number(here, "variables", "Variables", 2, 8, 4)
        text.plain(
            f"Fourteen problems are solved when you ask, with f as a black box. {_CAP}", quiet=True
        )
    report, clear = _progress()
    here.show(lambda: work_board(n, report), "work", n, own_problem=True)
    clear()
