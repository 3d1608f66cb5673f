"""The Practice page's widgets: choosing an exercise, and answering its questions."""

from __future__ import annotations

import secrets
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial

import streamlit as st

from lconvex import limits
from lconvex.boards.practice import replay
from lconvex.boards.practice.answers import read_points
from lconvex.boards.practice.attempts import Attempt
from lconvex.boards.practice.exercises import DRILLS, Exercise
from lconvex.boards.scene import Board
from lconvex.errors import InputError
from lconvex.examples import seeded
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import pretty_point
from lconvex.ui import text
from lconvex.ui.page import Page


def choose_exercise(here: Page) -> Exercise:
    state = st.session_state
    with st.container(horizontal=True, vertical_alignment="center"):
        drill = here.choose("drill", DRILLS, "Drill")
        kind = here.choose("class", {"L": "L♮", "M": "M♮"}, "Class") if drill != "class" else "L"
        n = here.choose("dimension", {"2": "2D", "3": "3D"}, "Variables")
        level = here.choose(
            "level", {name: name.capitalize() for name in seeded.LEVELS}, "Difficulty"
        )
        first = here.session.arrival.get("seed", "1")[: limits.SEED_CHARACTERS]
        text.beside("Seed")
        here.session.echoes.text_input(
            "Seed",
            here.session.lasting("seed", first),
            max_chars=limits.SEED_CHARACTERS,
            width=90,
            label_visibility="collapsed",
        )
        st.button("Another", on_click=lambda: state.update(seed=str(secrets.randbelow(10**4))))
    seed = here.address["seed"] = state.seed.strip() or "1"
    return Exercise(drill, "L" if kind == "L" else "M", int(n), level, seed)


def _key(exercise: Exercise) -> str:
    return " ".join(map(str, ("practice", *exercise)))


def attempt_at(here: Page, exercise: Exercise) -> Attempt:
    attempt = replay.replayed(exercise.quiz(), here.recall(_key(exercise)) or replay.FRESH)
    state, asked = st.session_state, f"{_key(exercise)} {attempt.number}"
    here.session.lasting("answer", "")
    if state[here.session.lasting("asked", asked)] != asked:
        state.update(asked=asked, answer="")  # It was meant for another question.
    return attempt


def picked_points(attempt: Attempt) -> list[tuple[Number, ...]]:
    """The lattice points in the answer field, for the picture to ring."""
    typed = st.session_state.get("answer", "")
    if attempt.question and attempt.question.form.startswith("point") and len(typed) < 200:
        with suppress(InputError):
            return [
                p for p in read_points(typed, attempt.quiz.dimension) if max(map(absolute, p)) < 100
            ]
    return []


def board_of(attempt: Attempt) -> Board:
    """Its sentence is for the presenter view: what was said last, and the question."""
    board = attempt.quiz.board(picked_points(attempt))
    say = attempt.question.prompt if attempt.question else attempt.closing
    if attempt.feedback and attempt.feedback.is_past:
        say = f"{attempt.feedback.text} {'Next: ' if attempt.question else ''}{say}"
    frames = [replace(frame, say=say) for frame in board.frames]
    return replace(board, frames=frames, title="Practice", statement=attempt.quiz.statement)


def on_message(here: Page, exercise: Exercise, attempt: Attempt, name: str, value: object) -> None:
    """A clicker shows the solution of the question on the screen, or takes the last one back."""
    if name == "click" and value == 1:
        _act(here, exercise, attempt, attempt.reveal)
    elif name == "click" and attempt.actions[-1:] == [("reveal",)]:
        _act(here, exercise, attempt, attempt.actions.pop)
    elif name == "point":
        _enter(attempt, value)


def _act(here: Page, exercise: Exercise, attempt: Attempt, action: Callable[[], object]) -> None:
    with here.session.attempt("practice"):
        action()
        here.session.memory[_key(exercise)] = replay.as_text(attempt)


def _enter(attempt: Attempt, value: object) -> None:
    """A click enters a point; where several are asked for, it adds or removes one."""
    question = attempt.question
    if not question or not question.form.startswith("point") or not isinstance(value, list):
        return
    with suppress(InputError):
        point = read_points(str(value)[:100], attempt.quiz.dimension)[0]
        others = picked_points(attempt) if question.form == "points" else []
        points = [p for p in others if p != point] if point in others else [*others, point]
        st.session_state.answer = ", ".join(map(pretty_point, points))


def _feedback(attempt: Attempt, *, is_past: bool) -> None:
    """Words on the last question stand above the present one, and words on that one in its box."""
    with st.container():  # Always there, so that the answer field keeps its place and the focus.
        if (said := attempt.feedback) and said.is_past == is_past:
            text.message(said.text, said.tone, has_formulas=True)


def question_form(here: Page, exercise: Exercise, attempt: Attempt) -> None:
    state, act = st.session_state, partial(_act, here, exercise, attempt)

    def check() -> None:
        act(partial(attempt.submit, state.answer))

    def start_again() -> None:
        here.session.memory[_key(exercise)] = replay.FRESH
        state.answer = ""

    text.plain(attempt.quiz.statement, has_formulas=True)
    _feedback(attempt, is_past=True)
    with st.container(key="question", border=True):
        if question := attempt.question:
            text.plain(
                f"Question {attempt.number}. {question.prompt}", loud=True, has_formulas=True
            )
            text.plain(question.reminder, quiet=True, has_formulas=True)
            if question.form == "choice":
                with st.container(horizontal=True):
                    for choice in question.choices:
                        choose = partial(attempt.submit, choice)
                        st.button(choice, on_click=act, args=(choose,), type="primary")
            else:
                example = {
                    "number": "a number, such as -7/2",
                    "point": "click a point, or type it",
                    "points": "click the points, or type them",
                }
                with st.form("answer-form", border=False), st.container(horizontal=True):
                    st.text_input(
                        "Your answer",
                        key="answer",
                        placeholder=example[question.form],
                        label_visibility="collapsed",
                        autocomplete="off",
                    )
                    st.form_submit_button("Check", type="primary", on_click=check)
            _feedback(attempt, is_past=False)
            with st.container(horizontal=True):
                st.button("Hint", on_click=act, args=(attempt.hint,), type="tertiary")
                st.button(
                    "Show the solution", on_click=act, args=(attempt.reveal,), type="tertiary"
                )
        else:
            text.plain(attempt.closing, loud=True, has_formulas=True)
            text.plain(attempt.score())
    with st.container(horizontal=True):
        summary = attempt.summary(str(exercise))
        st.download_button(
            "Download summary", lambda: summary, "practice.txt", "text/plain", on_click="ignore"
        )
        st.button("Start again", on_click=start_again)
