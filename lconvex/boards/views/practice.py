"""Practice: the picture with which an exercise opens. boards/practice has the questions."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from lconvex.boards.practice.exercises import DRILLS, Exercise
from lconvex.boards.scene import Board, Frame
from lconvex.boards.views.view import View
from lconvex.functions.function import Kind

_CHAPTERS = {"search": 9, "class": 5, "cell": 4}


def opening_board(
    drill: str, *, kind: Kind = "L", n: int = 2, level: str = "easy", seed: str = "1"
) -> Board:
    quiz = Exercise(drill, kind, n, level, seed).quiz()
    made = quiz.board(picked=[])

    def still(index: int) -> Frame:
        """The page asks its questions beside the board, and paper asks the first over it."""
        return replace(made.frames[index], say=next(quiz.script()).prompt)

    return replace(made, statement=quiz.statement, still=still)


VIEWS = [
    View(
        f"practice/{drill}",
        title,
        partial(opening_board, drill),
        needs="nothing",
        chapter=_CHAPTERS[drill],
        page_for_m=(5, 1) if drill == "cell" else None,
    )
    for drill, title in DRILLS.items()
]
