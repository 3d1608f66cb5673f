"""The pages, and a short path through them for a student who is new to the subject."""

from __future__ import annotations

import streamlit as st

from lconvex.lesson.boards.catalogue import PAGES
from lconvex.lesson.text.glossary import PAPER

_PATH = (
    (
        "cells",
        "1. What does L♮ mean?",
        "f is known only at lattice points. Join them by triangles, with the diagonals going up, "
        "and fill in linearly. If that surface is convex, f is L♮-convex. Drag a point, then "
        "open *Creases*.",
    ),
    (
        "multiplier",
        "2. Why search over α?",
        "Minimizing such a function is easy, but a budget cuts across its cells. As in LP duality, "
        "charge a price −α for spending instead. Spending never falls as α rises, so α can be "
        "bisected. Drag α, and watch the staircase.",
    ),
    (
        "step-through",
        "3. Why does it stop?",
        "Each point that the search finds is lowest on an interval of α, and the bracket jumps "
        "to that interval's end. An end is a change in f divided by a change in spending. There "
        "are only so many such fractions, and a bracket that halves soon has no room for two of "
        "them. So it closes exactly.",
    ),
    ("practice", "4. Can you do it?", "Play the algorithm yourself, with hints."),
)


def script_of(name: str) -> str:
    """A page's file is named after its address."""
    return "app.py" if name == "step-through" else f"pages/{name}.py"


def guide() -> None:
    with st.container(width=560, gap="xsmall"):
        st.markdown("**Fifteen minutes, four stops.** Click any dotted symbol for its meaning.")
        st.markdown(f"Numbers of sections and equations refer to {PAPER}")
        for name, question, answer in _PATH:
            st.page_link(script_of(name), label=f"**{question}** → {PAGES[name]}")
            st.markdown(answer)
