"""The Multiplier page's sliders: drag α to tilt f, and drag β to move the optimum (§3)."""

from __future__ import annotations

import bisect
import itertools
import math
from dataclasses import replace
from fractions import Fraction

from lconvex.convex.geometry.polytope import between
from lconvex.convex.recognition.classification import classify
from lconvex.io.problem import Problem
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
    place,
    real,
)
from lconvex.lesson.sliders import stops
from lconvex.lesson.stage import Stage, require_drawable
from lconvex.lesson.views import TiltedSurface, marker
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.parametric import trace_corners

_STOPS = 100
_CHAIN_ROWS = 9


class _Setting:
    def __init__(self, problem: Problem) -> None:
        f, (self.weights, self.budget) = (
            problem.function,
            (problem.constraint.weights, problem.constraint.budget),
        )
        self.values = require_drawable(f)
        model = classify(f).model
        self.kind, self.stage = model.kind, Stage(f, model.kind)
        self.curve = trace_corners(model.minimizer(self.weights))
        self.slopes = self.curve.slopes


def alpha_board(problem: Problem) -> Board:
    at = _Setting(problem)
    stage, weights, budget, corners = at.stage, at.weights, at.budget, at.curve.corners
    steepest = min(at.slopes, default=Fraction(-1))
    best = problem.solve()
    low = steepest * Fraction(11, 10)
    low = Fraction(math.floor(low)) if low < -3 else low
    alphas = sorted({*stops(low, 0, _STOPS, at.slopes), best.multiplier or Fraction(0)})
    members = [stage.lowest(weights, alpha) for alpha in alphas]
    duals = [
        at.values[z] + a * (budget - dot(weights, z))
        for a, (z, *_) in zip(alphas, members, strict=True)
    ]
    across = Axis.around("α", (low, 0), 0.03)
    edges = [low, *at.slopes, Fraction(0)]
    stairs = [
        place((a, spent))
        for (spent, _), pair in zip(corners, itertools.pairwise(edges), strict=True)
        for a in pair
    ]
    most = max(dot(weights, z) for z in members[-1])
    stairs.append(place((0, most)))
    stair_axes = (across, Axis.around("spending", (corners[0][0], most, budget), 0.1))
    stair_marks: list[Mark] = [
        Lines("plane", [[(across.low, real(budget)), (across.high, real(budget))]]),
        Labels("plane", [(across.low, real(budget))], [f" β {equals(budget)}"], "top right"),
        Lines("hull", [stairs]),
    ]
    dual_axes = (across, Axis.around("lower bound", duals, 0.16))
    dual_marks: list[Mark] = [
        Lines("hull", [[place(pair) for pair in zip(alphas, duals, strict=True)]])
    ]
    if best.multiplier is not None and best.value is not None:
        dual_marks.append(
            Dots("optimum:α", [place((best.multiplier, best.value))], ["α*"], "top center")
        )
    backdrop = stage.backdrop(weights, budget)
    surface = TiltedSurface(stage, weights, budget, (low, 0)) if stage.n == 2 else None
    frames = []
    for alpha, zs, dual in zip(alphas, members, duals, strict=True):
        spent = sorted({dot(weights, z) for z in zs})
        lit = _members(zs, at.kind == "L")
        parts: dict[str, Part] = {
            "main": stage.panel(
                [*stage.convex_shading(weights, alpha), *backdrop, lit],
                "Diamonds: all of Z(α).",
                weights,
            ),
            "stairs": Panel(
                "Spending against α",
                stair_axes,
                [*stair_marks, Dots("z:α", [place((alpha, amount)) for amount in spent])],
                "It never falls as α rises.",
            ),
            "dual": Panel(
                "The dual function",
                dual_axes,
                [*dual_marks, Dots("z:α", [place((alpha, dual))])],
                "min f(z) + α(β − ⟨w,z⟩) is concave, and no feasible point costs less.",
            ),
        }
        if surface:
            parts["surface"] = surface.panel(alpha, surface.raised(lit, alpha))
        say = _alpha_sentence(at, alpha, zs, spent)
        frames.append(Frame(say, parts, f"α {equals(alpha)}", real(alpha)))
    columns = [
        Column(1, [(["surface", "main"] if surface else ["main"], 1)]),
        Column(1, [(["stairs"], 1)]),
        Column(1, [(["dual"], 1)]),
    ]
    columns[0] = replace(columns[0], width=1.35)
    tied = [k for k, zs in enumerate(members) if len(zs) > 1 and alphas[k] != best.multiplier]
    start = tied[len(tied) // 2] if tied else len(alphas) // 2
    return Board(
        columns,
        frames,
        "slider",
        "α",
        start,
        gestures={"slide": {"stairs": (1, 0), "dual": (1, 0)}},
    )


def _members(zs: list[Point], is_lattice: bool) -> Dots:
    """In a lattice, the lexicographic extremes are also least and greatest in every coordinate."""
    labels = [""] * len(zs)
    if is_lattice and len(zs) > 1:
        labels[0], labels[-1] = "least", "greatest"
    sides = ["top left", *["top right"] * (len(zs) - 1)]
    return Dots("z:members", [place(z) for z in zs], labels, sides, [pretty_point(z) for z in zs])


def _alpha_sentence(at: _Setting, alpha: Fraction, zs: list[Point], spent: list[Number]) -> str:
    say = (
        f"At α {equals(alpha)}, Z(α) is just {pretty_point(zs[0])}, which spends {brief(spent[0])}."
    )
    if len(zs) > 1:
        amounts = brief(spent[0]) + f" to {brief(spent[-1])}" * (len(spent) > 1)
        say = f"At α {equals(alpha)}, Z(α) has {count(len(zs), 'point')}, spending {amounts}."
        if at.kind == "L":
            say += (
                f" It is closed under ∧ and ∨, so it has a least member, {pretty_point(zs[0])}, "
                f"and a greatest, {pretty_point(zs[-1])}."
            )
    if spent[0] > at.budget:
        return (
            f"{say} All of Z(α) spends more than β, so the dual function falls here, and α must "
            "go lower."
        )
    if spent[-1] < at.budget and alpha < 0:
        return (
            f"{say} All of Z(α) spends less than β, so the dual function rises here, and α must "
            "go higher."
        )
    return f"{say} This α is optimal: the dual function peaks here, at the optimal value."


def budget_board(problem: Problem) -> Board:
    at = _Setting(problem)
    stage, weights, points = at.stage, at.weights, at.curve.points
    spent = [budget for budget, _ in at.curve.corners]
    room = Fraction(spent[-1] - spent[0] or 8, 8)
    last = spent[-1] + (math.ceil(room) if room > 1 else room)
    budgets = stops(spent[0], last, _STOPS, [at.budget, *spent])
    curve = [*map(place, at.curve.corners), place((last, at.curve.corners[-1][1]))]
    axes = (
        Axis.around("budget β", (spent[0], last), 0.04),
        Axis.around("optimal value", [v for _, v in curve], 0.08),
    )
    chart: list[Mark] = [Lines("hull", [curve]), Dots("path", curve[:-1])]
    path: list[Mark] = [
        Lines("path", [[place(z) for z in points]]),
        Dots("path", [place(z) for z in points]),
    ]
    shading, lattice = stage.convex_shading(weights, 0), [*stage.grid, stage.dots()]
    nested = at.kind == "L" and min(weights) > 0
    rows = [
        [pretty_point(z), brief(amount), brief(slope)]
        for z, amount, slope in zip(points, spent, [*at.slopes, Fraction(0)], strict=True)
    ]
    note = (
        "Each is ≤ the next in every coordinate. This nested chain is the principal partition."
        if nested
        else ("They need not be nested: that is promised only for L♮ with positive weights.")
    )
    frames = []
    for beta in budgets:
        k = bisect.bisect_right(spent, beta) - 1
        slack = k == len(points) - 1
        slope = Fraction(0) if slack else at.slopes[k]
        x = (
            points[k]
            if slack
            else between(points[k], points[k + 1], (beta - spent[k]) / (spent[k + 1] - spent[k]))
        )
        value = at.curve(beta)
        say = (
            f"With β {equals(beta)}, an optimum is x* = {pretty_point(x)}, with value "
            f"{brief(value)}. "
        )
        if slack:
            say += "f is at its minimum, so more budget buys nothing: the multiplier is 0."
        elif beta == spent[k]:
            say += (
                "This is a corner: x* is a lattice point, and the slope to the right is "
                f"{brief(slope)}."
            )
        else:
            say += (
                f"It moves from {pretty_point(points[k])} to {pretty_point(points[k + 1])}, and "
                f"the value's slope is the multiplier, α* {equals(slope)}."
            )
        here = place((beta, value))
        tangent = [(t, here[1] + real(slope) * (t - here[0])) for t in (axes[0].low, axes[0].high)]
        first = max(0, min(k - _CHAIN_ROWS // 2, len(rows) - _CHAIN_ROWS))
        marks = [*shading, *stage.constraint(weights, beta), *lattice, *path, marker("optimum", x)]
        parts: dict[str, Part] = {
            "main": stage.panel(marks, "Gold: the path of the optimum.", weights),
            "value": Panel(
                "The value function",
                axes,
                [*chart, Lines("support", [tangent]), Dots("optimum", [here])],
                "The dashed line has the multiplier as its slope.",
            ),
            "chain": Listing(
                "The minimizers along the path",
                ["point", "spends", "next slope"],
                rows[first : first + _CHAIN_ROWS],
                k - first,
                note,
            ),
        }
        frames.append(Frame(say, parts, f"β {equals(beta)}", real(beta)))
    slide = {"value": (1, 0), **({"main": place(weights)} if stage.n == 2 else {})}
    columns = [
        Column(1.25, [(["main"], 1)]),
        Column(1.15, [(["value"], 1)]),
        Column(0.7, [(["chain"], 1)]),
    ]
    start = min(range(len(budgets)), key=lambda k: abs(budgets[k] - at.budget))
    return Board(columns, frames, "slider", "β", start, gestures={"slide": slide})
