"""Practice: the student plays the algorithm, tells the classes apart, and finds cells."""

from functools import partial

import streamlit as st

from lconvex.boards.views.catalogue import find_view
from lconvex.render.deck import deck_json
from lconvex.ui import practice
from lconvex.ui.shell import page

with page("practice") as here:
    exercise = practice.choose_exercise(here)
    here.end_forms()
    here.turn_to(find_view(f"practice/{exercise.drill}"), exercise.kind)
    attempt = practice.attempt_at(here, exercise)
    questions, picture = st.columns([4, 7], gap="medium")
    with questions:
        practice.question_form(here, exercise, attempt)
    with picture, st.container(key="quiz-board"):
        # This board follows one student's answers, so it stays out of the shared cache.
        board = practice.board_of(attempt)
        on_message = partial(practice.on_message, here, exercise, attempt)
        here.mount(deck_json(board), str(exercise), on_message, goesOnward=True)
