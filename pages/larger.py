"""Larger problems: the same search, on problems that have outgrown the lattice picture."""

import streamlit as st

from lconvex.ui import larger
from lconvex.ui.shell import page

VIEWS = {"picture": "Smooth a picture", "seats": "Share seats", "work": "Work against width"}

with page("larger") as here:
    bar = st.container(horizontal=True, vertical_alignment="center")
    with bar:
        view = here.choose("view", VIEWS, "View")
    {"picture": larger.smoothing, "seats": larger.seats, "work": larger.work}[view](here, bar)
