"""Lattice optimum: the real optimum beside the best lattice point."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex import limits
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Board, Column, Frame, Key, Listing, Mark, Prose, Row
from lconvex.boards.views.view import View
from lconvex.convex.recognition.check import check
from lconvex.functions.box import box_points, box_size
from lconvex.functions.constraint import constraint_names
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, pretty_point
from lconvex.search.integer.branching import IntegerSolution, solve_integer
from lconvex.search.report import clash_sentence
from lconvex.search.solution import Solution

_MOST_ROUNDINGS = 256
_MOST_ROUNDINGS_LISTED = 8
_MOST_TOTALS = 3
_MOST_EFFORT = 100_000  # subproblems, times the probes of the first, times the variables


def lattice_board(
    problem: Problem, *, scope: Scope, progress: Callable[[str], None] = lambda status: None
) -> Board:
    s = problem.solve(progress=lambda work: progress(f"The real optimum: round {work.rounds}"))
    f, constraints, w = problem.function, problem.constraints, s.words
    best = solve_integer(
        f,
        constraints=constraints,
        max_nodes=_most_nodes(s),
        progress=lambda work: progress(f"Branch and bound: subproblem {work.nodes}"),
    )
    marked = [point for point in (s.x, best.x) if point and scope.shows(point)]
    stage = stage_for(scope.part, s.convexity, constraints, Setting(points=marked))
    if s.x is None or s.value is None:
        change = "Change" if w.is_equation else w.by_side("Raise", "Lower")
        say = f"No point is feasible. {change} the {w.budget} to compare the two optima."
        if s.has_several:
            say = f"{clash_sentence(s)} So there are no optima to compare."
        frames = [Frame(say, stage.parts(Showing()))]
        return Board([Column(*stage.rows())], frames, readout=readout_of(f, constraints))
    cube = [(math.floor(c), math.ceil(c)) for c in s.x]
    roundings = list(box_points(cube)) if box_size(cube) <= _MOST_ROUNDINGS else []

    totalled = constraint_names(constraints) if s.has_several else [w.spends]
    totalled = totalled if len(totalled) <= _MOST_TOTALS else []

    def row(name: str, point: Sequence[Number], cost: Number | float | None) -> list[str]:
        totals = [brief(c.spending(point)) for c in constraints[: len(totalled)]]
        return [name, pretty_point(point, 4), *totals, brief(cost)]

    rows = [row("x*, real", s.x, s.value)]
    if best.x is not None:
        name = "best found" if best.status == "stopped" else "best on the lattice"
        rows.append(row(name, best.x, best.value))
    if 1 < len(roundings) <= _MOST_ROUNDINGS_LISTED:
        for z in roundings:
            name = "x* rounded" if _is_feasible(s, z) else "x* rounded, infeasible"
            rows.append(row(name, z, f(z)))
    marks: list[Mark] = []
    key = []
    if len(roundings) > 1 and f.dimension <= 3:
        marks.append(dots("picked", roundings))
        key.append(Key("dots", "picked", "x* rounded"))
    if best.x is not None:
        marks.append(replace(dots("best", [best.x], ["best"]), letter="best", side="bottom left"))
    marks.append(marker("optimum", s.x, side="top right"))
    notes = [
        "Finding the best lattice point is NP-hard in general: the knapsack problem is one case. "
        "The paper's problem is easy because x may be real.",
        f"Branch and bound looked at {count(best.nodes, 'subproblem')}, each bounded by its own "
        "real optimum.",
    ]
    parts = stage.parts(Showing(marks, key=key, focus=best.x))
    parts["table"] = Listing(
        "Candidates", ["", "point", *totalled, w.costs], rows, 1 if best.x else 0
    )
    parts["notes"] = Prose("", notes)
    return Board(
        stage.columns(Column(Row("table", fit=True), Row("notes"))),
        [Frame(_sentence(s, best, roundings), parts)],
        readout=readout_of(f, constraints, {s.x: s.value}),
    )


def _most_nodes(s: Solution) -> int:
    """With several constraints each subproblem is a long search, and the page must come in time."""
    effort = s.rounds * s.function.dimension if s.has_several else 1
    return max(min(limits.BRANCH_NODES, _MOST_EFFORT // effort), 1)


def _is_feasible(s: Solution, z: Point) -> bool:
    return all(c.allows(z) for c in s.constraints)


def _sentence(s: Solution, best: IntegerSolution, roundings: Sequence[Point]) -> str:
    assert s.value is not None
    f, w = s.function, s.words
    feasible = "is feasible" if s.has_several else "lies on H"
    if best.x is None or best.value is None:
        found = f"was found {'that is feasible' if s.has_several else 'on H'}"
        none = found if best.status == "stopped" else feasible
        return f"The real optimum {w.costs} {brief(s.value)}, but no lattice point {none}."
    # x* is a mixture of its roundings, so under a single inequality one of them is feasible.
    allowed = [v for z in roundings if (v := f.at(z)) is not None and _is_feasible(s, z)]
    rounded = min(allowed, key=lambda value: w.sign * value, default=None)
    gap = w.sign * (best.value - s.value)
    gap = gap if gap > s.error else Fraction(0)
    name = f"best feasible lattice point{' found' if best.status == 'stopped' else ''}"
    say = (
        f"The real optimum {w.costs} {brief(s.value)}, and the {name}, {pretty_point(best.x)}, "
        f"{w.costs} {brief(best.value)}: a gap of {brief(gap)}. "
    )
    if len(roundings) == 1:
        say += "Here x* is itself a lattice point."
    elif not gap and not s.has_several and _never_has_a_gap(s):
        say += (
            f"That is a theorem: f is M♮-{w.convex}, and the {w.budget} bounds the sum of the "
            "coordinates by a whole number."
        )
    elif not gap:
        say += "Here a lattice point ties with x*."
    elif not roundings:
        say += "There are too many ways to round x* to try them all."
    elif rounded is None:
        say += f"Rounding fails: no rounding of x* {feasible}."
    elif w.sign * (rounded - best.value) <= s.error:
        say += "Here one way of rounding x* is as good, but in general that can fail."
    else:
        say += f"Rounding fails: the best feasible rounding of x* {w.costs} {brief(rounded)}."
    if best.status == "stopped":
        say += f" The search stopped at its cap, so a point may reach {brief(best.bound)}."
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
    needs="constraints",
    window="if wide",
    reports=True,
    chapter=11,
    chapter_page=3,
    introduction=(
        "The search {w.minimize}s f̂ over real points, so x* may be fractional. The best "
        "feasible lattice point is no better, and it need not be next to x*."
    ),
    suggestion="pick the example “Where rounding fails”. Which budgets close the gap?",
)
