"""Drag β: the optimum's path, and the value function (§3)."""

from __future__ import annotations

import bisect
import math
from fractions import Fraction

from lconvex.convex.geometry.polytope import between
from lconvex.convex.recognition.classification import classify
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import Stage, require_drawable
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    place,
    real,
)
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.parametric import trace_corners

_STOPS = 100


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


_CHAIN_ROWS = 9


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
