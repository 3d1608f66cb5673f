"""What stands for a stored function while a text of its problem has two readings."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NoReturn

from lconvex.errors import TwoReadingsError
from lconvex.functions.domain import Domain
from lconvex.functions.function import Function
from lconvex.numbers.arithmetic import Point


class Questioned(Function):
    """It has variables, a goal and a class, but no values. What needs one gets the question.

    `stored` has the keys of the problem file that could not be read, as they were. If the
    constraints are among them, `unread_constraints` is their text.
    """

    def __init__(
        self,
        domain: Domain,
        convexity: object,
        question: str,
        stored: Mapping[str, Any],
        unread_constraints: str = "",
    ) -> None:
        super().__init__(domain, convexity)
        self.question, self.stored, self.unread_constraints = question, stored, unread_constraints

    @property
    def cost(self) -> NoReturn:
        raise TwoReadingsError(self.question)

    def at(self, point: Point) -> NoReturn:
        raise TwoReadingsError(self.question)

    def _list(self, most: int) -> NoReturn:
        raise TwoReadingsError(self.question)
