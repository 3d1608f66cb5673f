"""f• as a problem of its own, to step through."""

from __future__ import annotations

from lconvex import limits
from lconvex.convex.analysis.conjugacy import conjugate
from lconvex.functions.box import Box
from lconvex.functions.formula import from_formula
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import require_drawable
from lconvex.numbers.writing import text
from lconvex.search.binding import listed_binding_range
from lconvex.search.words import Words


def conjugate_problem(problem: Problem, box: Box) -> Problem:
    """f• as a problem, with a budget that binds. As a formula, it is short enough for a link."""
    f, given = problem.function, problem.constraint
    weights = given.weights if given.is_given else (1,) * f.dimension
    values, g = require_drawable(f, limits.POINTS_TO_EXPLORE), conjugate(f, box)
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
            f"{Words(f).max}({', '.join(planes)})".replace("--", "+"), box, goal=f.goal
        )
    least, slack = listed_binding_range(dual_values, weights)
    if slack == least:  # f• rises with p where the domain of f is nonnegative, so ask for a quota.
        weights = tuple(-w for w in weights)
        least, slack = listed_binding_range(dual_values, weights)
    budget = max((3 * least + 5 * slack) // 8, least)
    return Problem(g, weights, budget, f"The conjugate of {problem.title or 'f'}"[:200])


def _term(coefficient: int, index: int) -> str:
    size = "" if abs(coefficient) == 1 else abs(coefficient)
    return f"{'+' if coefficient > 0 else '-'}{size}x{index}"
