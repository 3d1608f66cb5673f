"""An exercise, as its address names it."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from lconvex.boards.practice.cell_drill import CellDrill
from lconvex.boards.practice.class_drill import ClassDrill
from lconvex.boards.practice.questions import Quiz
from lconvex.boards.practice.search_drill import SearchDrill
from lconvex.examples import seeded
from lconvex.functions.function import Kind

DRILLS = {"search": "Play the algorithm", "class": "Which class?", "cell": "Which cell?"}

# Finding a problem can take a second, and each answer makes the quiz anew.
_problem = lru_cache(maxsize=256)(seeded.exercise)


class Exercise(NamedTuple):
    drill: str
    kind: Kind
    n: int
    level: str
    seed: str

    def quiz(self) -> Quiz:
        if self.drill == "class":
            return ClassDrill(seeded.mystery_table(self.seed, self.n, self.level))
        if self.drill == "cell":
            f, point = seeded.point_in_cell(self.seed, self.kind, self.n, self.level)
            return CellDrill(f, self.kind, point)
        return SearchDrill(_problem(self.seed, self.kind, self.n, self.level), self.kind)

    def __str__(self) -> str:
        kind = "" if self.drill == "class" else f"{self.kind}♮, "
        return (
            f"lconvex practice: {DRILLS[self.drill]} ({kind}{self.n}D, {self.level}, seed "
            f"{self.seed})"
        )
