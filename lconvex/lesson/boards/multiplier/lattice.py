"""Lattice optimum: the real optimum beside the best lattice point."""

from __future__ import annotations

import math
from collections.abc import Sequence

from lconvex.convex.recognition.check import check
from lconvex.errors import InputError
from lconvex.functions.box import box_points
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.constraint import backdrop
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.level_sets import convex_shading
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Listing,
    Part,
    Prose,
    Row,
    place,
    places,
)
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, pretty_point
from lconvex.search.integer import IntegerSolution, solve_integer
from lconvex.search.solution import Solution


def lattice_board(problem: Problem) -> Board:
    f, constraint = problem.function, problem.constraint
    values, s = require_drawable(f), problem.solve()
    best = solve_integer(f, constraint.weights, constraint.budget)
    if s.x is None or best.x is None:
        raise InputError("No point is feasible. Raise the budget to compare the two optima.")
    roundings = list(box_points([(math.floor(c), math.ceil(c)) for c in s.x]))

    def row(name: str, point: Sequence[Number], cost: Number | None) -> list[str]:
        return [name, pretty_point(point), brief(constraint.spending(point)), brief(cost)]

    rows = [row("x*, real", s.x, s.value), row("best on the lattice", best.x, best.value)]
    if len(roundings) > 1:
        for z in roundings:
            name = "x* rounded" if constraint.allows(z) else "x* rounded, infeasible"
            rows.append(row(name, z, values.get(z)))
    lattice = Lattice(f, s.convexity)
    marks = [
        *convex_shading(lattice, constraint),
        *backdrop(lattice, constraint),
        Dots("hull", places(roundings)),
        marker("optimum", s.x, side="top right"),
        Dots("best", [place(best.x)], ["best "], "bottom left"),
    ]
    notes = [
        "Finding the best lattice point is NP-hard in general: the knapsack problem is one case. "
        "The paper's problem is easy because x may be real.",
        f"Branch and bound looked at {count(best.nodes, 'subproblem')}, each bounded by its own "
        "real optimum.",
    ]
    parts: dict[str, Part] = {
        "main": lattice.panel(marks, "Dark dots: the ways to round x*.", constraint),
        "table": Listing("Candidates", ["", "point", "spends", "costs"], rows, 1),
        "notes": Prose("", notes),
    }
    columns = [Column(Row("main"), width=1.2), Column(Row("table", fit=True), Row("notes"))]
    return Board(columns, [Frame(_sentence(s, best, roundings), parts)])


def _sentence(s: Solution, best: IntegerSolution, roundings: Sequence[Point]) -> str:
    assert s.value is not None and best.x is not None and best.value is not None
    values = s.function.values()
    # x* is a mixture of its roundings, so one of them is feasible.
    rounded_cost = min(values[z] for z in roundings if z in values and s.constraint.allows(z))
    name = "best lattice point found" if best.status == "stopped" else "best lattice point"
    say = (
        f"The real optimum costs {brief(s.value)}, and the {name}, {pretty_point(best.x)}, costs "
        f"{brief(best.value)}: a gap of {brief(best.value - s.value)}. "
    )
    if len(roundings) == 1:
        say += "Here x* is itself a lattice point."
    elif _never_has_a_gap(s):
        say += (
            "That is a theorem: f is M♮-convex, and the budget bounds the sum of the coordinates "
            "by a whole number."
        )
    elif best.value == s.value:
        say += "Here a lattice point ties with x*."
    elif rounded_cost <= best.value:
        say += "Here one way of rounding x* is as good, but in general that can fail."
    else:
        say += f"Rounding fails: the best feasible rounding of x* costs {brief(rounded_cost)}."
    if best.status == "stopped":
        say += (
            f" The search stopped at its cap, so a point may cost as little as {brief(best.bound)}."
        )
    return say


def _never_has_a_gap(s: Solution) -> bool:
    """M♮ survives a whole bound on the sum, so the optimum is then reached on the lattice."""
    weight, *others = set(s.constraint.weights)
    is_whole_bound = not others and weight != 0 and s.constraint.budget % weight == 0
    return is_whole_bound and bool(check(s.function).M.holds)


VIEW = View(
    "multiplier/lattice",
    "Lattice optimum",
    lattice_board,
    introduction=(
        "Algorithm BS minimizes over real points, so x* may be fractional. The best lattice point "
        "costs at least as much, and it need not be next to x*."
    ),
    suggestion="pick the example “Where rounding fails”. Which budgets close the gap?",
)
