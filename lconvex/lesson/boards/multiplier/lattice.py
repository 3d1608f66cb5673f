"""Lattice optimum: the real optimum beside the best lattice point."""

from __future__ import annotations

import itertools
import math

from lconvex.errors import InputError
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import Stage, require_drawable
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.scene import Board, Column, Dots, Frame, Listing, Part, Prose, place
from lconvex.numbers.arithmetic import dot
from lconvex.numbers.writing import brief, count, pretty_point
from lconvex.search.integer import solve_integer


def gap_board(problem: Problem) -> Board:
    f, (weights, budget) = problem.function, (problem.constraint.weights, problem.constraint.budget)
    values, s = require_drawable(f), problem.solve()
    best = solve_integer(f, weights, budget)
    if s.x is None or s.value is None or best.x is None or best.value is None:
        raise InputError("No point is feasible. Raise the budget to compare the two optima.")
    stage = Stage(f, s.convexity)
    near = sorted(itertools.product(*({math.floor(c), math.ceil(c)} for c in s.x)))
    costs = [values[z] for z in near if z in values and dot(weights, z) <= budget]
    rows = [["x*, real", pretty_point(s.x), brief(dot(weights, s.x)), brief(s.value)]]
    rows.append(
        [
            "best on the lattice",
            pretty_point(best.x),
            brief(dot(weights, best.x)),
            brief(best.value),
        ]
    )
    for z in near * (len(near) > 1):
        name = "x* rounded" + ", infeasible" * (dot(weights, z) > budget)
        rows.append([name, pretty_point(z), brief(dot(weights, z)), brief(values.get(z))])
    say = (
        f"The real optimum costs {brief(s.value)}, and the best lattice point, "
        f"{pretty_point(best.x)}, costs {brief(best.value)}: a gap of "
        f"{brief(best.value - s.value)}. "
    )
    if len(near) == 1:
        say += "Here x* is itself a lattice point."
    elif min(costs, default=None) == best.value:
        say += "Here one way of rounding x* happens to be best, which is luck."
    else:
        say += (
            "Rounding fails: the best feasible rounding of x* costs "
            f"{brief(min(costs, default=None))}."
        )
    if best.status == "stopped":
        say += (
            f" The search stopped at its cap, so a point may cost as little as {brief(best.bound)}."
        )
    marks = [
        *stage.convex_shading(weights, 0),
        *stage.backdrop(weights, budget),
        Dots("hull", [place(z) for z in near]),
        marker("optimum", s.x, side="top right"),
        Dots("best", [place(best.x)], ["best "], "bottom left"),
    ]
    notes = [
        "Finding the best lattice point holds the knapsack problem, so it is NP-hard. The "
        "paper's problem is easy because x may be real.",
        f"Branch and bound found it with {count(best.nodes, 'subproblem')}, each bounded by its "
        "own real optimum.",
    ]
    parts: dict[str, Part] = {
        "main": stage.panel(marks, "Dark dots: the ways to round x*.", weights),
        "table": Listing("Candidates", ["", "point", "spends", "costs"], rows, 1),
        "notes": Prose("", notes),
    }
    return Board(
        [Column(1.2, [(["main"], 1)]), Column(1, [(["table"], 0), (["notes"], 1)])],
        [Frame(say, parts)],
    )
