"""Terms that no rule covers, judged by listing their own box."""

from __future__ import annotations

from collections.abc import Callable

from lconvex import limits
from lconvex.convex.recognition.by_listing import UndecidedError, find_violation
from lconvex.convex.recognition.by_terms.blame import BlameError
from lconvex.functions.box import Box, box_points, box_size
from lconvex.functions.function import Kind, Values
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.forms import Form
from lconvex.functions.terms.splitting import Other, Ridge
from lconvex.functions.terms.tree import Node, UndefinedError
from lconvex.numbers.arithmetic import Number, Point


class SmallTerms:
    """Terms that no rule covers, grouped by their variables and judged on their own box."""

    def __init__(self, f: Formula, box: Box) -> None:
        self.f, self.box = f, box
        self.groups: dict[Point, list[tuple[Node, Callable[[list[int]], Number]]]] = {}
        self._x = [0] * f.dimension

    def add_ridge(self, form: Form, ridge: Ridge) -> None:
        group = self.groups.setdefault(tuple(i for i, _ in form), [])
        group.append((ridge.origin, lambda x: ridge.at(sum(c * x[i] for i, c in form))))

    def add_other(self, other: Other) -> None:
        group = self.groups.setdefault(other.variables, [])
        group.append((other.tree, lambda x: other.coefficient * other.tree.value(x)))

    def cite(self, variables: Point) -> str:
        return self.f.cite(self.groups[variables][0][0])

    def blame(self, variables: Point, fault: str) -> BlameError:
        return BlameError(f"{self.cite(variables)} {fault}", variables)

    def prove(self, variables: Point, kind: Kind) -> Values:
        ranges = [self.box[i] for i in variables]
        if box_size(ranges) > limits.POINTS_OF_A_TERM:
            raise self.blame(variables, "fits no rule, and has too many points to list")
        values: Values = {}
        try:
            for point in box_points(ranges):
                limits.checkpoint()
                for i, c in zip(variables, point, strict=True):
                    self._x[i] = c
                values[point] = sum(term(self._x) for _, term in self.groups[variables])
            if find_violation(values, kind):
                raise self.blame(variables, f"is not {kind}♮-{self.f.curvature} on its own box")
        except (UndefinedError, UndecidedError):
            raise self.blame(variables, "cannot be checked on its own box") from None
        return values
