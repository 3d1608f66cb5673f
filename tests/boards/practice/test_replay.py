"""An attempt, kept as text and replayed."""

import json
import random

import pytest

from lconvex.boards.practice.exercises import DRILLS, Exercise
from lconvex.boards.practice.replay import FRESH, as_text, replayed

SEARCH = Exercise("search", "L", 2, "medium", "1")


def state(attempt):
    return attempt.feedback, attempt.summary(""), attempt.actions


@pytest.mark.parametrize("drill", DRILLS)
@pytest.mark.parametrize("seed", range(4))
def test_a_replay_gives_the_same_attempt_after_every_action(drill, seed):
    exercise, rng = Exercise(drill, "LM"[seed % 2], 2, "medium", str(seed)), random.Random(seed)
    attempt = replayed(exercise.quiz(), FRESH)
    while question := attempt.question:
        right = str(question.solution)
        typed = rng.choice([right, "-1.5", "1, 1", "seven", "9" * 999, *question.choices])
        match rng.randrange(8):
            case 0:
                attempt.reveal()
            case 1 | 2:
                attempt.hint()
            case _:
                attempt.submit(typed)
        assert state(replayed(exercise.quiz(), as_text(attempt))) == state(attempt)


def test_actions_that_change_nothing_do_not_pile_up():
    attempt = replayed(SEARCH.quiz(), FRESH)
    for _ in range(400):
        attempt.hint()
        attempt.submit("?" * 5000)
    attempt.reveal()
    assert attempt.actions == [("hint",), ("reveal",)]


MALFORMED = [
    "",
    "null",
    "7",
    '{"reveal": 1}',
    '[["reveal"]',
    '["reveal"]',
    '[["submit", 7]]',
    "[[]]",
]
OVERLONG = ["[" * 100_000, "9" * 5000, json.dumps([["reveal"]] * 100_000)]


@pytest.mark.parametrize("text", MALFORMED + OVERLONG, ids=lambda text: text[:20])
def test_damaged_text_gives_a_fresh_attempt(text):
    assert state(replayed(SEARCH.quiz(), text)) == state(replayed(SEARCH.quiz(), FRESH))


def test_what_comes_before_damage_counts_and_what_follows_the_end_does_not():
    assert replayed(SEARCH.quiz(), '[["reveal"], ["fly"], ["reveal"]]').number == 2
    finished = replayed(SEARCH.quiz(), json.dumps([["reveal"]] * 200))
    assert finished.closing
    assert len(finished.actions) == finished.number


def test_a_choice_that_was_not_offered_is_no_mistake():
    attempt = replayed(SEARCH._replace(drill="class").quiz(), '[["submit", "Maybe"]]')
    assert attempt.feedback.text == "“Maybe” is not one of the choices."
    assert "wrong" not in attempt.summary("")
