"""Drag β: the optimum's path, and the value function (§3)."""

from __future__ import annotations

import bisect
import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise
from typing import TypeAlias, cast

from lconvex import limits
from lconvex.boards.drawing.charts.cost import supporting_line
from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.sliders import clicker_stops, nearest_stop, off_the_slider, stops
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Key,
    Lines,
    Listing,
    Mark,
    Panel,
    Position,
    Row,
    position,
    positions,
    real,
)
from lconvex.boards.views.view import View
from lconvex.convex.geometry.polytope import Vector, between
from lconvex.convex.minimize.builders import model_of
from lconvex.functions.box import run_around
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Kind
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.parametric import ValueFunction, curve_of, slopes_around_corners
from lconvex.search.words import Words

Slopes: TypeAlias = Sequence[Fraction | None]

_STOPS, _STOPS_IN_3D = 100, 48
_CHAIN_ROWS = 11
_CHAIN_ROWS_UNDER_FLOORS = 7
_MOST_DOTS = 60


def budget_board(problem: Problem, *, scope: Scope) -> Board:
    f, given = problem.function, problem.constraint
    model = model_of(f)
    curve, w = curve_of(f, model, given), Words(f, given)
    spent = [budget for budget, _ in curve.corners]
    slopes = slopes_around_corners(curve)
    room = Fraction(spent[-1] - spent[0] or 8, 8)
    room = Fraction(math.ceil(room)) if room > 1 else room
    left, right = (room if slope == 0 else 0 for slope in (slopes[0], slopes[-1]))
    ends = (spent[0] - left, spent[-1] + right)
    budgets = stops(*ends, _STOPS_IN_3D if f.dimension == 3 else _STOPS, [given.budget, *spent])
    chart, chain = _value_function(curve, ends, w), _chain(curve, slopes, model.kind, given, w)
    setting = Setting(points=curve.points if f.dimension > 3 else ())
    stage = stage_for(scope.part, model.kind, given, setting)
    path = _path(curve.points) if f.dimension <= 3 else []
    key = [Key("lines", "path", "the path of x*")] if f.dimension > 1 else []
    frames, values = [], dict[Vector, Number]()
    for beta in budgets:
        limits.checkpoint()
        passed = bisect.bisect_right(spent, beta)  # corners
        k = max(passed - 1, 0)
        x: Vector = curve.points[k]
        if 0 < passed < len(spent):
            x = between(x, curve.points[k + 1], (beta - spent[k]) / (spent[k + 1] - spent[k]))
        value = values[x] = cast(Fraction, curve(beta))
        marks = [*path, marker("optimum", x)]
        here = position((beta, value))
        slope = next((s for s in (slopes[passed], slopes[passed - 1]) if s is not None), 0)
        parts = stage.parts(
            Showing(marks, key=key, constraint=replace(given, budget=beta), focus=x)
        )
        support = supporting_line(chart.axes[0], here, slope)
        parts["value"] = chart.with_marks(support, Dots("optimum", [here], of=[x]))
        parts["chain"] = _rows_near(
            chain, k, _CHAIN_ROWS_UNDER_FLOORS if "floors" in parts else _CHAIN_ROWS
        )
        say = (
            f"With β {equals(beta)}, an optimum is x* = {pretty_point(x)}, with value "
            f"{brief(value)}. {_multiplier_sentence(curve, slopes, passed, beta, w)}"
        )
        say += off_the_slider(budgets, beta, given)
        frames.append(Frame(say, parts, f"β {equals(beta)}", real(beta)))
    slide: dict[str, Position] = {"value": (1, 0)}
    if f.dimension <= 2:
        slide["main"] = position((*given.weights, 0)[:2])
    columns = stage.columns(
        Column(Row("value"), width=1.05), Column(Row("chain"), width=0.9), width=1.3
    )
    start = nearest_stop(budgets, given.budget)
    gestures, readout = Gestures(slide=slide), readout_of(f, [given], values)
    bends = set(spent)
    clicks = clicker_stops(len(budgets), [k for k, b in enumerate(budgets) if b in bends], start)
    return Board(
        columns, frames, "slider", "β", start, stops=clicks, gestures=gestures, readout=readout
    )


def _path(points: Sequence[Point]) -> list[Mark]:
    segments = Lines("path", [positions(pair) for pair in pairwise(points)])
    return [segments, dots("path", points)] if len(points) <= _MOST_DOTS else [segments]


def _rows_near(chain: Listing, lit: int, most: int) -> Listing:
    total = len(chain.rows)
    first = run_around(lit, most, range(total)).start
    rows, note = chain.rows[first : first + most], chain.note
    if len(rows) < total:
        note = f"Rows {first + 1:,} to {first + len(rows):,} of {total:,}. {note}"
    return replace(chain, rows=rows, lit=lit - first, note=note)


def _value_function(curve: ValueFunction, ends: tuple[Number, Number], w: Words) -> Panel:
    corners = positions(curve.corners)
    graph = [(real(ends[0]), corners[0][1]), *corners, (real(ends[1]), corners[-1][1])]
    axes = (
        Axis.around(f"{w.budget} β", ends, 0.04),
        Axis.around("optimal value", [value for _, value in graph], 0.08),
    )
    marks: list[Mark] = [Lines("hull", [list(dict.fromkeys(graph))])]
    if len(corners) <= _MOST_DOTS:
        marks.append(Dots("path", corners, of=curve.points))
    key = [Key("lines", "support", "its slope is a multiplier")]
    return Panel("The value function", axes, marks, key=key)


def _chain(
    curve: ValueFunction, slopes: Slopes, kind: Kind, constraint: Constraint, w: Words
) -> Listing:
    rows = [
        [pretty_point(z, 5), brief(constraint.spending(z)), "" if slope is None else brief(slope)]
        for z, slope in zip(curve.points, slopes[1:], strict=True)
    ]
    note = _nesting(kind, constraint.weights)
    head = ["point", w.spends, "slope"]
    return Listing("The corners", head, rows, note=note)


def _nesting(kind: Kind, weights: Sequence[Number]) -> str:
    if kind != "L" or min(weights) < 0 < max(weights):
        return "They need not be nested: that is promised only for L♮ with weights of one sign."
    order = "at least" if min(weights) < 0 else "at most"
    return (
        f"Each is {order} the next in every coordinate. This nested chain induces the principal "
        "partition."
    )


def _multiplier_sentence(
    curve: ValueFunction, slopes: Slopes, passed: int, beta: Number, w: Words
) -> str:
    """`passed` corners are at β or left of it."""
    if passed and beta == curve.corners[passed - 1][0]:
        low, high = w.ordered_by_goal(slopes[passed - 1], slopes[passed])
        allowed = "" if low is None else f" from {brief(low)}"
        if high is not None:
            allowed += f" {'up to' if low is None else 'to'} {brief(high)}"
        elif low is not None:
            allowed += " up"
        return f"This is a corner: x* is a lattice point, and every α{allowed} is a multiplier."
    if passed in (0, len(curve.corners)):
        looser = w.by_side("more budget", "a smaller quota")
        return f"f is at its {w.minimum}, so {looser} buys nothing: the multiplier is 0."
    start, end = map(pretty_point, curve.points[passed - 1 : passed + 1])
    way = (
        f"{start} to {end}" if start != end else "one corner to the next"
    )  # Both may be cut short.
    return (
        f"It moves from {way}, and the value's slope is the multiplier, "
        f"α* {equals(slopes[passed])}."
    )


VIEW = View(
    "multiplier/budget",
    "Drag β",
    budget_board,
    needs="constraint",
    window="if asked",
    chapter=11,
    introduction=(
        "As the {w.budget} moves, the optimum walks between a {w.minimizer} of f and the border "
        "of the domain. The optimal value is {w.convex} in β, and its slope is the multiplier."
    ),
    suggestion=(
        "stop at a corner of the value function. Why is more than one multiplier right there?"
    ),
)
