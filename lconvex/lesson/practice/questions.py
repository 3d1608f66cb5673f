"""A quiz, as a script of questions."""

from __future__ import annotations

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from lconvex.functions.function import Function, Kind
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.practice.quiz_board import quiz_board, quiz_stage
from lconvex.lesson.scene import Board, Mark
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, pretty_point


@dataclass(frozen=True)
class Question:
    prompt: str
    claim: str  # An answer completes it, as in “μ̂_x =”.
    form: Literal["number", "point", "points", "choice"]
    fault: Callable[[Any], str | None]  # why an answer is wrong, or None if it is right
    hint: str
    solution: Any
    why: str
    choices: tuple[str, ...] = ()

    def shown(self, answer: Any) -> str:
        if self.form == "points":
            return ", ".join(map(pretty_point, answer))
        if self.form == "point":
            return pretty_point(answer)
        return brief(answer, 40) if self.form == "number" else str(answer)


# A script yields questions, is sent each accepted answer, and returns its closing words.
Script: TypeAlias = Generator[Question, Any, str]


class Quiz:
    """What the picture shows comes from `board`, which knows only the answers so far."""

    statement: str
    dimension: int
    lattice: Lattice

    def script(self) -> Script:
        raise NotImplementedError

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        raise NotImplementedError

    def outside(self, points: Sequence[tuple[Number, ...]]) -> str | None:
        stray = [point for point in points if point not in self.lattice.values]
        return f"{pretty_point(stray[0])} is not a lattice point of the domain." if stray else None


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
