"""Practice: the picture with which an exercise opens. lesson/practice has the questions."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from lconvex.functions.function import Kind
from lconvex.lesson.boards.view import View
from lconvex.lesson.practice.exercises import DRILLS, Exercise
from lconvex.lesson.scene import Board

_CHAPTERS = {"search": 9, "class": 5, "cell": 4}


def opening_board(
    drill: str, *, kind: Kind = "L", n: int = 2, level: str = "easy", seed: str = "1"
) -> Board:
    quiz = Exercise(drill, kind, n, level, seed).quiz()
    return replace(quiz.board(picked=[]), statement=quiz.statement)


VIEWS = [
    View(
        f"practice/{drill}",
        title,
        partial(opening_board, drill),
        needs="nothing",
        chapter=_CHAPTERS[drill],
    )
    for drill, title in DRILLS.items()
]
