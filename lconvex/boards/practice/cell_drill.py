"""Which cell? The student finds the cell that holds a point, and f̂ there."""

from __future__ import annotations

from fractions import Fraction

from lconvex.boards.drawing.lattice import CELL_NAMES
from lconvex.boards.drawing.markers import dots
from lconvex.boards.practice.cell_questions.cell import ask_cell
from lconvex.boards.practice.cell_questions.spot import Spot
from lconvex.boards.practice.cell_questions.value import ask_value
from lconvex.boards.practice.questions import LatticeQuiz, Script
from lconvex.functions.function import Function, Kind


class CellDrill(LatticeQuiz):
    """For a point that is on no wall of a cell."""

    def __init__(self, f: Function, kind: Kind, point: tuple[Fraction, ...]) -> None:
        super().__init__(f, kind)
        self.spot = Spot(f, kind, point)
        self.statement = (
            f"f is {kind}♮-convex, so f̂ is linear on {CELL_NAMES[kind]}. The point is p = "
            f"{self.spot.pen.point(point)}."
        )
        self.marks = [dots("optimum", [point], ["p"])]

    def script(self) -> Script:
        yield ask_cell(self.spot)
        self.marks = [*self.lattice.cell(self.spot.mix.vertices), *self.marks]
        question = ask_value(self.spot)
        yield question
        return f"Done: {question.why}"
