"""Drag α: the tilted function, its spending and the dual function (§3)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from fractions import Fraction
from itertools import pairwise

from lconvex.convex.recognition.classification import classify
from lconvex.functions.function import Kind
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.constraint import backdrop
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.level_sets import convex_shading
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.drawing.surface import TiltedSurface
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Labels,
    Lines,
    Mark,
    Panel,
    Part,
    Row,
    place,
    places,
    real,
)
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.parametric import ValueFunction, trace_corners
from lconvex.search.solution import Solution

_STOPS = 100


def alpha_board(problem: Problem) -> Board:
    f, constraint = problem.function, problem.constraint
    values, s = require_drawable(f), problem.solve()
    lattice = Lattice(f, s.convexity)
    curve = trace_corners(classify(f).model.minimizer(constraint.weights))
    low = min(curve.slopes, default=Fraction(-1)) * Fraction(11, 10)
    if low < -3:
        low = Fraction(math.floor(low))
    alphas = sorted({*stops(low, 0, _STOPS, curve.slopes), s.multiplier or Fraction(0)})
    members = {alpha: lattice.lowest(constraint, alpha) for alpha in alphas}
    duals = {a: constraint.lagrangian(zs[0], values[zs[0]], a) for a, zs in members.items()}
    most = max(map(constraint.spending, members[alphas[-1]]))
    stairs, dual = _staircase(curve, low, most, constraint.budget), _dual_function(duals, s)
    behind = backdrop(lattice, constraint)
    surface = TiltedSurface(lattice, constraint, (low, 0)) if lattice.n == 2 else None
    frames = []
    for alpha, zs in members.items():
        spent = sorted(set(map(constraint.spending, zs)))
        lit = _members(zs, s.convexity)
        marks = [*convex_shading(lattice, constraint, alpha), *behind, lit]
        parts: dict[str, Part] = {
            "main": lattice.panel(marks, "Diamonds: all of Z(α).", constraint),
            "stairs": stairs.with_marks(Dots("z", [place((alpha, t)) for t in spent], tag="α")),
            "dual": dual.with_marks(Dots("z", [place((alpha, duals[alpha]))], tag="α")),
        }
        if surface:
            parts["surface"] = surface.panel(alpha, surface.raised(lit, alpha))
        say = f"{_what_is_lowest(s.convexity, alpha, zs, spent)} {_which_way(s, alpha, spent)}"
        frames.append(Frame(say, parts, f"α {equals(alpha)}", real(alpha)))
    tabs = Row("surface", "main") if surface else Row("main")
    tied = [k for k, a in enumerate(alphas) if len(members[a]) > 1 and a != s.multiplier]
    return Board(
        [Column(tabs, width=1.35), Column(Row("stairs")), Column(Row("dual"))],
        frames,
        "slider",
        "α",
        start=tied[len(tied) // 2] if tied else len(alphas) // 2,
        gestures=Gestures(slide={"stairs": (1, 0), "dual": (1, 0)}),
    )


def _staircase(curve: ValueFunction, low: Number, most: Number, budget: Number) -> Panel:
    """`most` is the greatest spending among the minimizers of f."""
    treads = pairwise([low, *curve.slopes, 0])
    stairs = [
        place((alpha, spent))
        for (spent, _), tread in zip(curve.corners, treads, strict=True)
        for alpha in tread
    ]
    stairs.append(place((0, most)))
    across = Axis.around("α", (low, 0), 0.03)
    up = Axis.around("spending", (curve.corners[0][0], most, budget), 0.1)
    level = [(across.low, real(budget)), (across.high, real(budget))]
    marks: list[Mark] = [
        Lines("plane", [level]),
        Labels("plane", level[:1], [f" β {equals(budget)}"], "top right"),
        Lines("hull", [stairs]),
    ]
    return Panel("Spending against α", (across, up), marks, "It never falls as α rises.")


def _dual_function(duals: Mapping[Fraction, Number], s: Solution) -> Panel:
    axes = (Axis.around("α", duals, 0.03), Axis.around("lower bound", duals.values(), 0.16))
    marks: list[Mark] = [Lines("hull", [places(duals.items())])]
    if s.multiplier is not None and s.value is not None:
        peak = place((s.multiplier, s.value))
        marks.append(Dots("optimum", [peak], ["α*"], "top center", tag="α"))
    caption = "min f(z) + α(β − ⟨w,z⟩) is concave, and no feasible point costs less."
    return Panel("The dual function", axes, marks, caption)


def _members(zs: list[Point], kind: Kind) -> Dots:
    """For L♮, the lexicographic extremes are also least and greatest in every coordinate."""
    labels = [""] * len(zs)
    if kind == "L" and len(zs) > 1:
        labels[0], labels[-1] = "least", "greatest"
    sides = ["top left", *["top right"] * (len(zs) - 1)]
    return Dots("z", places(zs), labels, sides, [pretty_point(z) for z in zs], tag="members")


def _what_is_lowest(kind: Kind, alpha: Number, zs: list[Point], spent: list[Number]) -> str:
    opening, least = f"At α {equals(alpha)}, Z(α)", pretty_point(zs[0])
    if len(zs) == 1:
        return f"{opening} is just {least}, which spends {brief(spent[0])}."
    amounts = f"{brief(spent[0])} to {brief(spent[-1])}" if len(spent) > 1 else brief(spent[0])
    say = f"{opening} has {count(len(zs), 'point')}, spending {amounts}."
    if kind == "L":
        say += (
            f" It is closed under ∧ and ∨, so it has a least member, {least}, and a greatest, "
            f"{pretty_point(zs[-1])}."
        )
    return say


def _which_way(s: Solution, alpha: Number, spent: list[Number]) -> str:
    budget = s.constraint.budget
    if s.status == "infeasible":
        return "Every point spends more than β, so no α is low enough, and the dual has no peak."
    if spent[0] > budget:
        return (
            "All of Z(α) spends more than β, so the dual function falls here, and α must go lower."
        )
    if spent[-1] < budget and alpha < 0:
        return (
            "All of Z(α) spends less than β, so the dual function rises here, and α must go higher."
        )
    return "This α is optimal: the dual function peaks here, at the optimal value."


VIEW = View(
    "multiplier/alpha",
    "Drag α",
    alpha_board,
    introduction=(
        "Instead of forbidding a point to overspend, charge it −α for each unit. The tilted "
        "function is of the same class, so it is still easy to minimize. The right α is where the "
        "staircase crosses β, or 0 if it stays below."
    ),
    suggestion=(
        "with a budget that binds, find the peak of the dual function. What does the staircase "
        "do there, and how many points does Z(α) have?"
    ),
)
