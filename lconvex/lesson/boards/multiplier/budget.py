"""Drag β: the optimum's path, and the value function (§3)."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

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
from lconvex.search.parametric import ValueFunction, curve_of
from lconvex.search.words import Words

Slopes: TypeAlias = Sequence[Fraction | None]

_STOPS = 100
_CHAIN_ROWS = 9


def budget_board(problem: Problem) -> Board:
    f, given = problem.function, problem.constraint
    require_drawable(f)
    model = classify(f).model
    lattice = Lattice(f, model.kind)
    curve, w = curve_of(f, model, given), Words(f, given)
    spent = [budget for budget, _ in curve.corners]
    # Slope k is left of corner k. It is 0 where the constraint is slack, and None past all points.
    slopes = [
        Fraction(0) if given.relation == ">=" else None,
        *curve.slopes,
        Fraction(0) if given.relation == "<=" else None,
    ]
    room = Fraction(spent[-1] - spent[0] or 8, 8)
    room = Fraction(math.ceil(room)) if room > 1 else room
    ends = (spent[0] - room * (slopes[0] == 0), spent[-1] + room * (slopes[-1] == 0))
    budgets = stops(*ends, _STOPS, [given.budget, *spent])
    chart, chain = _value_function(curve, ends, w), _chain(curve, slopes, model.kind, given, w)
    shading = convex_shading(lattice, given)
    path = places(curve.points)
    on_top = [*lattice.grid, lattice.dots(), Lines("path", [path]), Dots("path", path)]
    frames = []
    for beta in budgets:
        passed = bisect.bisect_right(spent, beta)  # corners
        k = max(passed - 1, 0)
        x: Sequence[Number] = curve.points[k]
        if 0 < passed < len(spent):
            x = between(x, curve.points[k + 1], (beta - spent[k]) / (spent[k + 1] - spent[k]))
        constraint, value = replace(given, budget=beta), curve(beta)
        marks = [*shading, *hyperplane(lattice, constraint), *on_top, marker("optimum", x)]
        here = place((beta, value))
        slope = next((s for s in (slopes[passed], slopes[passed - 1]) if s is not None), 0)
        first = max(0, min(k - _CHAIN_ROWS // 2, len(spent) - _CHAIN_ROWS))
        parts: dict[str, Part] = {
            "main": lattice.panel(marks, "Gold: the path of the optimum.", constraint),
            "value": chart.with_marks(
                supporting_line(chart.axes[0], here, slope), Dots("optimum", [here])
            ),
            "chain": replace(chain, rows=chain.rows[first : first + _CHAIN_ROWS], lit=k - first),
        }
        say = (
            f"With β {equals(beta)}, an optimum is x* = {pretty_point(x)}, with value "
            f"{brief(value)}. {_multiplier_sentence(curve, slopes, passed, beta, w)}"
        )
        say += off_the_slider(budgets, beta, given)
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


def _value_function(curve: ValueFunction, ends: tuple[Number, Number], w: Words) -> Panel:
    corners = places(curve.corners)
    graph = [(real(ends[0]), corners[0][1]), *corners, (real(ends[1]), corners[-1][1])]
    axes = (
        Axis.around(f"{w.budget} β", ends, 0.04),
        Axis.around("optimal value", [value for _, value in graph], 0.08),
    )
    marks: list[Mark] = [Lines("hull", [list(dict.fromkeys(graph))]), Dots("path", corners)]
    caption = "The dashed line has a multiplier as its slope."
    return Panel("The value function", axes, marks, caption)


def _chain(
    curve: ValueFunction, slopes: Slopes, kind: Kind, constraint: Constraint, w: Words
) -> Listing:
    rows = [
        [pretty_point(z), brief(constraint.spending(z)), "" if slope is None else brief(slope)]
        for z, slope in zip(curve.points, slopes[1:], strict=True)
    ]
    note = _nesting(kind, constraint.weights)
    head = ["point", w.spends, "next slope"]
    return Listing(f"The {w.minimizer}s along the path", head, rows, note=note)


def _nesting(kind: Kind, weights: Sequence[Number]) -> str:
    if kind != "L" or min(weights) < 0 < max(weights):
        return "They need not be nested: that is promised only for L♮ with weights of one sign."
    order = "≥" if min(weights) < 0 else "≤"
    return (
        f"Each is {order} the next in every coordinate. This nested chain induces the principal "
        "partition."
    )


def _multiplier_sentence(
    curve: ValueFunction, slopes: Slopes, passed: int, beta: Number, w: Words
) -> str:
    """`passed` corners are at β or left of it."""
    if passed and beta == curve.corners[passed - 1][0]:
        low, high = slopes[passed - 1 : passed + 1][:: w.sign]
        allowed = "" if low is None else f" from {brief(low)}"
        if high is not None:
            allowed += f" {'up to' if low is None else 'to'} {brief(high)}"
        elif low is not None:
            allowed += " up"
        return f"This is a corner: x* is a lattice point, and every α{allowed} is a multiplier."
    if passed in (0, len(curve.corners)):
        looser = "more budget" if w.side > 0 else "a smaller quota"
        return f"f is at its {w.minimum}, so {looser} buys nothing: the multiplier is 0."
    start, end = map(pretty_point, curve.points[passed - 1 : passed + 1])
    return (
        f"It moves from {start} to {end}, and the value's slope is the multiplier, "
        f"α* {equals(slopes[passed])}."
    )


VIEW = View(
    "multiplier/budget",
    "Drag β",
    budget_board,
    needs="constraint",
    introduction=(
        "As the {w.budget} moves, the optimum walks between a {w.minimizer} of f and the border "
        "of the domain. The optimal value is {w.convex} in β, and its slope is the multiplier."
    ),
    suggestion=(
        "stop at a corner of the value function. Why is more than one multiplier right there?"
    ),
)
