"""f• as a problem of its own, to step through."""

from __future__ import annotations

from lconvex import limits
from lconvex.boards.drawing.window import Scope
from lconvex.boards.views.conjugate.rivals import not_known, rivals_of
from lconvex.convex.analysis.conjugacy import conjugate_values
from lconvex.errors import LimitError
from lconvex.functions.box import Box, box_points
from lconvex.functions.function import Function
from lconvex.functions.representations.formula import from_formula
from lconvex.functions.representations.table import Table
from lconvex.io.problems.problem import Problem
from lconvex.numbers.writing import text
from lconvex.search.binding import listed_binding_range
from lconvex.search.words import Words


def conjugate_problem(problem: Problem, scope: Scope, box: Box) -> Problem:
    """f• as a problem, with a budget that binds. As a formula, it is short enough for a link."""
    f, given = scope.part, map(scope.constraint, problem.constraints)
    weights = next((c.weights for c in given if c.has_hyperplane), (1,) * f.dimension)
    if not (values := rivals_of(scope, box)):
        raise LimitError(not_known(scope))
    names = [f"p{i}" for i in range(1, f.dimension + 1)]
    g: Function = Table(conjugate_values(values, list(box_points(box)), f.sign), names=names).like(
        f
    )
    dual_values = g.cost.values()
    if (
        f.is_exact
        and len(values) > 1
        and len(dual_values) * len(values) * 5 * f.dimension < limits.LISTING_WORK // 2
    ):
        planes = [
            "".join(_term(c, i) for i, c in enumerate(x, 1) if c) + f"-{text(v)}"
            for x, v in values.items()
        ]
        g = from_formula(
            f"{Words(f).max}({', '.join(planes)})".replace("--", "+"),
            dict(zip(names, box, strict=True)),
            goal=f.goal,
        )
    least, slack = listed_binding_range(dual_values, weights)
    if slack == least:  # f• rises with p where the domain of f is nonnegative, so ask for a quota.
        weights = tuple(-w for w in weights)
        least, slack = listed_binding_range(dual_values, weights)
    budget = max((3 * least + 5 * slack) // 8, least)
    held = " with some variables held" if scope.holds_some else ""
    return Problem(g, weights, budget, f"The conjugate of {problem.title or 'f'}{held}"[:200])


def _term(coefficient: int, index: int) -> str:
    size = "" if abs(coefficient) == 1 else abs(coefficient)
    return f"{'+' if coefficient > 0 else '-'}{size}p{index}"
