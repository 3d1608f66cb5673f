"""Step through: every round of Algorithm BS on the shared problem. The app opens here."""

from functools import partial

import streamlit as st

from lconvex.lesson.boards.step_through.search import step_board
from lconvex.ui import toolbar
from lconvex.ui.downloads import export_menu
from lconvex.ui.shell import page

with page("steps") as here:
    visitor, problem = here.session, here.session.problem
    with st.container(horizontal=True, vertical_alignment="center"):
        toolbar.example_picker(visitor)
        toolbar.constraint_fields(visitor)
        toolbar.undo_button(visitor)
        st.space("stretch")
        export_menu(visitor)
    toolbar.show_complaint(visitor, "constraint")
    here.show(
        lambda: step_board(problem, problem.solve()), on_message=partial(toolbar.on_drag, visitor)
    )
