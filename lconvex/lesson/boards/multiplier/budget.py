"""Drag β: the optimum's path, and the value function (§3)."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from lconvex.convex.geometry.polytope import between
from lconvex.convex.recognition.classification import classify
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Kind
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.constraint import hyperplane
from lconvex.lesson.drawing.cost_chart import supporting_line
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.level_sets import convex_shading
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.drawing.sliders import nearest_stop, off_the_slider, stops
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Lines,
    Listing,
    Mark,
    Panel,
    Part,
    Place,
    Row,
    place,
    places,
    real,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.parametric import ValueFunction, trace_corners

_STOPS = 100
_CHAIN_ROWS = 9


def budget_board(problem: Problem) -> Board:
    f, given = problem.function, problem.constraint
    require_drawable(f)
    model = classify(f).model
    lattice = Lattice(f, model.kind)
    curve = trace_corners(model.minimizer(given.weights))
    spent = [budget for budget, _ in curve.corners]
    slopes = [*curve.slopes, Fraction(0)]  # to the right of each corner
    room = Fraction(spent[-1] - spent[0] or 8, 8)
    last = spent[-1] + (math.ceil(room) if room > 1 else room)
    budgets = stops(spent[0], last, _STOPS, [given.budget, *spent])
    chart, chain = _value_function(curve, last), _chain(curve, model.kind, given)
    shading = convex_shading(lattice, given)
    path = places(curve.points)
    on_top = [*lattice.grid, lattice.dots(), Lines("path", [path]), Dots("path", path)]
    frames = []
    for beta in budgets:
        k = bisect.bisect_right(spent, beta) - 1
        x: Sequence[Number] = curve.points[k]
        if k + 1 < len(spent):
            x = between(x, curve.points[k + 1], (beta - spent[k]) / (spent[k + 1] - spent[k]))
        constraint, value = replace(given, budget=beta), curve(beta)
        marks = [*shading, *hyperplane(lattice, constraint), *on_top, marker("optimum", x)]
        here = place((beta, value))
        first = max(0, min(k - _CHAIN_ROWS // 2, len(spent) - _CHAIN_ROWS))
        parts: dict[str, Part] = {
            "main": lattice.panel(marks, "Gold: the path of the optimum.", constraint),
            "value": chart.with_marks(
                supporting_line(chart.axes[0], here, slopes[k]), Dots("optimum", [here])
            ),
            "chain": replace(chain, rows=chain.rows[first : first + _CHAIN_ROWS], lit=k - first),
        }
        say = (
            f"With β {equals(beta)}, an optimum is x* = {pretty_point(x)}, with value "
            f"{brief(value)}. {_multiplier_sentence(curve, slopes, k, beta)}"
        )
        say += off_the_slider(budgets, beta, given.budget)
        frames.append(Frame(say, parts, f"β {equals(beta)}", real(beta)))
    slide: dict[str, Place] = {"value": (1, 0)}
    if lattice.n == 2:
        slide["main"] = place(given.weights)
    columns = [
        Column(Row("main"), width=1.25),
        Column(Row("value"), width=1.15),
        Column(Row("chain"), width=0.7),
    ]
    start = nearest_stop(budgets, given.budget)
    return Board(columns, frames, "slider", "β", start, gestures=Gestures(slide=slide))


def _value_function(curve: ValueFunction, last: Number) -> Panel:
    corners = places(curve.corners)
    graph = [*corners, (real(last), corners[-1][1])]
    axes = (
        Axis.around("budget β", (corners[0][0], last), 0.04),
        Axis.around("optimal value", [value for _, value in graph], 0.08),
    )
    marks: list[Mark] = [Lines("hull", [graph]), Dots("path", corners)]
    caption = "The dashed line has a multiplier as its slope."
    return Panel("The value function", axes, marks, caption)


def _chain(curve: ValueFunction, kind: Kind, constraint: Constraint) -> Listing:
    rows = [
        [pretty_point(z), brief(constraint.spending(z)), brief(slope)]
        for z, slope in zip(curve.points, [*curve.slopes, Fraction(0)], strict=True)
    ]
    note = _nesting(kind, constraint.weights)
    head = ["point", "spends", "next slope"]
    return Listing("The minimizers along the path", head, rows, note=note)


def _nesting(kind: Kind, weights: Sequence[Number]) -> str:
    if kind != "L" or min(weights) < 0 < max(weights):
        return "They need not be nested: that is promised only for L♮ with weights of one sign."
    order = "≥" if min(weights) < 0 else "≤"
    return (
        f"Each is {order} the next in every coordinate. This nested chain induces the principal "
        "partition."
    )


def _multiplier_sentence(
    curve: ValueFunction, slopes: Sequence[Fraction], k: int, beta: Number
) -> str:
    """β is at corner k, or between it and the next."""
    if beta == curve.corners[k][0]:
        right = brief(slopes[k])
        allowed = f"from {brief(slopes[k - 1])} to {right}" if k else f"up to {right}"
        return f"This is a corner: x* is a lattice point, and every α {allowed} is a multiplier."
    if k == len(slopes) - 1:
        return "f is at its minimum, so more budget buys nothing: the multiplier is 0."
    start, end = map(pretty_point, curve.points[k : k + 2])
    return (
        f"It moves from {start} to {end}, and the value's slope is the multiplier, "
        f"α* {equals(slopes[k])}."
    )


VIEW = View(
    "multiplier/budget",
    "Drag β",
    budget_board,
    introduction=(
        "As the budget grows, the optimum walks from a point that spends least to a minimizer of "
        "f. No unit of budget saves more than the one before it, and the value's slope is the "
        "multiplier."
    ),
    suggestion=(
        "stop at a corner of the value function. Why is more than one multiplier right there?"
    ),
)
