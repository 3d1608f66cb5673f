"""Two comparisons: the real optimum with the best lattice point, and three searches for α*."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from fractions import Fraction

from lconvex import limits
from lconvex.convex.analysis.subdifferential import subdifferential_in
from lconvex.convex.geometry.polytope import cut_box
from lconvex.convex.recognition.classification import classify
from lconvex.errors import InputError
from lconvex.io.problem import Problem
from lconvex.lesson import shapes
from lconvex.lesson.charts import Bracket, bracket_panel
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Labels,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Prose,
    place,
    real,
)
from lconvex.lesson.stage import Stage, listed_for_drawing, require_drawable
from lconvex.lesson.views import marker
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.writing import brief, count, equals, pretty_point, variable_name
from lconvex.search.algorithm import plain_bisection
from lconvex.search.integer import solve_integer
from lconvex.search.solution import Solution
from lconvex.search.steps import Bisect, Secant, Start

_EXTRA_HALVINGS = 3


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


def race_board(problem: Problem) -> Board:
    s, secant = problem.solve(), problem.solve("secant")
    start = s.steps[-1] if len(s.steps) < 2 else s.steps[1]
    if not isinstance(start, Start) or start.mu is None or start.lambda_ is None or not s.rounds:
        raise InputError(
            "This problem needs no round of search. Pick another budget, or another example."
        )
    assert s.multiplier is not None
    span, target = Bracket(start.mu, start.lambda_), s.multiplier
    closed = Bracket(target, target)
    paper = [*(Bracket(r.mu, r.lambda_, r.alpha) for r in s.steps if isinstance(r, Bisect)), closed]
    chords, (low, high, _) = [], span
    for step in secant.steps:
        if isinstance(step, Secant):
            chords.append(Bracket(low, high, step.alpha))
            low, high = (step.alpha, high) if step.feasible else (low, step.alpha)
    chords.append(closed)
    total = max(len(paper), len(chords)) + _EXTRA_HALVINGS
    halving = plain_bisection(
        classify(s.function).model.minimizer(s.weights), s.constraint, start.mu, start.lambda_
    )
    plain = [Bracket(*row) for row in itertools.islice(halving, total)]
    runs = {"Plain bisection": plain, "Algorithm BS": paper, "Secant search": chords}
    frames = []
    for k in range(1, total + 1):
        parts: dict[str, Part] = {
            name: bracket_panel(name, rows[:k], span, total, 14) for name, rows in runs.items()
        }
        frames.append(Frame(_race_sentence(k, total, runs, target), parts))
    frames.append(_two_constraints(s, list(runs)))
    return Board([Column(1, [([name], 1)]) for name in runs], frames, "steps")


def _race_sentence(k: int, total: int, runs: dict[str, list[Bracket]], target: Fraction) -> str:
    plain, paper, chords = runs.values()
    if k == 1:
        return (
            "All three start from one bracket. Plain bisection and Algorithm BS probe its "
            "middle. The secant search probes at the slope of the chord from x to y, in the plot "
            "of cost against spending."
        )
    if k == total:
        share = (target - plain[0].low) / (plain[0].high - plain[0].low)
        if 0 < share < 1 and share.denominator.bit_count() == 1:
            luck = (
                "α* happens to be one of its midpoints, but halving alone cannot tell when it is "
                "there"
            )
        else:
            luck = (
                f"α* {equals(target)} is {brief(share)} of the way along, so it is never one of "
                "its midpoints"
            )
        return (
            f"Plain bisection only ever halves, and {luck}. λ̂ and μ̂ move the ends to "
            "breakpoints, and α* is one."
        )
    states = [
        f"{name} has the exact α* after {count(len(rows) - 1, 'probe')}"
        if k >= len(rows)
        else f"{name} is down to {brief(rows[k - 1].high - rows[k - 1].low)}"
        for name, rows in (("Algorithm BS", paper), ("the secant search", chords))
    ]
    width = brief(plain[k - 1].high - plain[k - 1].low)
    return (
        f"After {count(k - 1, 'probe')}, plain bisection's bracket is {width} wide. {states[0]}, "
        f"and {states[1]}."
    )


def _two_constraints(s: Solution, slots: Sequence[str]) -> Frame:
    say = (
        "Why not two constraints (§6)? One multiplier lives on a line, where each probe says "
        "“left” or “right”. Two live in a plane, where the regions have no order, and there is "
        "no bracket to halve."
    )
    text = [
        "With one constraint, spending never falls as α rises. So a feasible probe rules out "
        "every lower α, and an infeasible one every higher α.",
        "With two, raising α₁ also changes how much the lowest point uses of the second budget. "
        "A probe that breaks only the first constraint does not show that α₁ is too high: α₂ may "
        "be the one that is wrong.",
        "A probe still cuts off a half-plane, so cutting-plane methods work. But the two ends, "
        "and the exact stop when they meet, are gone.",
    ]
    parts: dict[str, Part] = {slots[2]: Prose("One bracket cannot serve two", text)}
    if plane := _multiplier_plane(s):
        parts[slots[1]] = plane
    rounds = [Bracket(r.mu, r.lambda_, r.alpha) for r in s.steps if isinstance(r, Bisect)]
    parts[slots[0]] = bracket_panel("One multiplier", rounds, rounds[0], len(rounds))
    return Frame(say, parts)


def _multiplier_plane(s: Solution) -> Panel | None:
    """For a second constraint on one variable: the (α₁, α₂) at which each point is lowest."""
    f, w = s.function, s.weights
    values = listed_for_drawing(f, limits.POINTS_TO_EXPLORE)
    if not values or not 1 < f.dimension <= 3:
        return None
    second = min(range(len(w)), key=lambda i: absolute(w[i]))
    left: Number = min(r.mu for r in s.steps if isinstance(r, Bisect))
    box = [(left, 0), (Fraction(left * max(map(absolute, w)), 2), 0)]
    outlines = []
    for z in values:
        rows = subdifferential_in(f, s.convexity, z).inequalities
        region = cut_box(box, [((dot(w, r.direction), r.direction[second]), r.bound) for r in rows])
        if len(corners := shapes.in_order([place(v) for v in region.vertices])) > 2:
            outlines.append([*corners, corners[0]])
    marks: list[Mark] = [
        Lines("past", outlines),
        Lines("plane", [[(real(left), 0), (0, 0)]]),
        Labels("plane", [(real(left), 0)], ["one constraint: α₂ = 0"], "top right"),
        Dots("optimum:α", [(real(s.multiplier or 0), 0)]),
    ]
    axes = (Axis.around("α₁", box[0]), Axis.around("α₂", box[1], 0.09))
    caption = (
        f"With a second budget on {variable_name(second)}. Each region has its own lowest point."
    )
    return Panel("Two multipliers", axes, marks, caption)
