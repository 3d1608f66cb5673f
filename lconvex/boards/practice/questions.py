"""A quiz, as a script of questions."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, Literal, TypeAlias

from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.quiz_board import quiz_board, quiz_stage
from lconvex.boards.scene import Board, Mark
from lconvex.functions.function import Function, Kind, Values
from lconvex.numbers.arithmetic import Number


@dataclass(frozen=True)
class Question:
    prompt: str
    _: KW_ONLY
    reminder: str  # of what the prompt's words and symbols mean
    claim: str  # An answer completes it, as in “μ̂_x =”.
    form: Literal["number", "point", "points", "choice"]
    fault: Callable[[Any, Pen], str | None]  # why an answer is wrong, or None if it is right
    hint: str
    solution: Any
    why: str
    choices: tuple[str, ...] = ()
    pen: Pen = FRACTIONS  # for the solution

    @property
    def solution_text(self) -> str:
        if self.form == "points":
            return ", ".join(map(self.pen.point, self.solution))
        if self.form == "point":
            return self.pen.point(self.solution)
        return self.pen(self.solution) if self.form == "number" else str(self.solution)


def stray(points: Sequence[tuple[Number, ...]], values: Values, pen: Pen) -> str | None:
    """The fault of an answer that has a point which is no plan."""
    outside = [point for point in points if point not in values]
    return f"{pen.point(outside[0])} is not a lattice point of the domain." if outside else None


# A script yields questions, is sent each accepted answer, and returns its closing words.
Script: TypeAlias = Generator[Question, Any, str]


class Quiz:
    """What the picture shows comes from `board`, which knows only the answers so far."""

    statement: str
    dimension: int

    def script(self) -> Script:
        raise NotImplementedError

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        raise NotImplementedError


class LatticeQuiz(Quiz):
    """A quiz about the values of f alone. A script adds to `marks` as answers come in."""

    def __init__(self, f: Function, kind: Kind) -> None:
        self.f = f
        self.dimension = f.dimension
        self.stage = quiz_stage(f, kind)
        self.lattice = self.stage.lattice
        self.marks: list[Mark] = []

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        return quiz_board(self.stage, self.marks, picked)
