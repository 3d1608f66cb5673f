"""Step through: every round of the search on the shared problem. The app opens here."""

from functools import partial

import streamlit as st

from lconvex.boards.views.catalogue import find_view
from lconvex.ui import server, toolbar
from lconvex.ui.navigation import invitation, script_of
from lconvex.ui.shell import page
from lconvex.ui.window import window_fields

with page("step-through") as here:
    visitor = here.session
    if server.opening_lesson and not here.came_from and not visitor.arrival:
        st.switch_page(script_of("learn"))
    with toolbar.row():
        toolbar.example_picker(visitor)
        toolbar.constraint_fields(here)
        toolbar.undo_button(visitor)
        st.space("stretch")
        invitation()
    toolbar.show_complaint(visitor, "constraint")
    view = find_view("step-through")
    here.show(view, window_fields(here, view), on_message=partial(toolbar.on_drag, visitor))
