"""What a view is: a way to make a board, with the texts that stand around it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from lconvex.errors import InputError
from lconvex.io.problem import Problem
from lconvex.lesson.scene import Board


@dataclass(frozen=True)
class View:
    name: str  # as in the address, such as "multiplier/alpha"
    title: str
    build: Callable[..., Board]  # It takes what `needs` says, and then its options by keyword.
    needs: Literal["problem", "function", "nothing"] = "problem"
    introduction: str = ""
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
        return self.build(problem if self.needs == "problem" else problem.function, **options)
