"""What a view is: a way to make a board, with the texts that stand around it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

from lconvex.errors import InputError
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.budgets import binding_constraint
from lconvex.lesson.scene import Board
from lconvex.lesson.text.formulas import constraint_text
from lconvex.search.words import Words


@dataclass(frozen=True)
class View:
    name: str  # as in the address, such as "multiplier/alpha"
    title: str
    build: Callable[..., Board]  # It takes what `needs` says, and then its options by keyword.
    needs: Literal["constraint", "problem", "function", "nothing"] = "problem"
    introduction: str = ""  # This and the suggestion may hold fields of Words, as in {w.lowest}.
    suggestion: str = ""  # what to try
    any_cells: bool = False  # The option `kind` draws either class's cells.

    @property
    def page(self) -> str:
        return self.name.partition("/")[0]

    def board(self, problem: Problem | None = None, **options: object) -> Board:
        if self.needs == "nothing":
            return self.build(**options)
        if problem is None:
            raise InputError(f"view: “{self.name}” needs a problem.")
        if self.needs == "function":
            return self.build(problem.function, **options)
        if self.needs == "problem" or problem.constraint.is_given:
            return self.build(problem, **options)
        stand_in = _with_constraint(problem)
        tried = constraint_text(stand_in.constraint, problem.function.names)
        heading = f"The problem has no constraint, and this view is about one. It tries {tried}."
        return replace(self.build(stand_in, **options), heading=heading)

    def worded(self, text: str, problem: Problem) -> str:
        """Its introduction or suggestion, in the words of this problem."""
        if "{w." not in text:
            return text
        given = _with_constraint(problem) if self.needs == "constraint" else problem
        return text.format(w=Words(problem.function, next(iter(given.constraints), None)))


def _with_constraint(problem: Problem) -> Problem:
    if problem.constraints:
        return problem
    f = problem.function
    return problem.under(f.derived("stand-in", lambda: binding_constraint(f, [1] * f.dimension)))
