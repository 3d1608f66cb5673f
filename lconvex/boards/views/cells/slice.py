"""A slice: the hyperplane as it cuts through the cells, with the extension on it."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lconvex import limits
from lconvex.boards.drawing.best_plan import is_proved
from lconvex.boards.drawing.colours import polygon_field, scale_of
from lconvex.boards.drawing.lattice import lattice_axes, proportionate
from lconvex.boards.drawing.markers import dots
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.sliders import clicker_stops, nearest_stop, off_the_slider, stops
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Lines,
    Mark,
    Panel,
    Path,
    Position,
    Row,
    position,
    positions,
    real,
)
from lconvex.boards.views.view import View
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import Vector, between
from lconvex.convex.recognition.classification import class_shown
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, Kind, Values
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.writing import count, equals, pretty_point
from lconvex.search.words import Words

_MOST_VARIABLES_SOLVED = 6  # for each β of the slider


def slice_board(problem: Problem, *, scope: Scope, kind: Kind | None = None) -> Board:
    f, constraint = problem.function, problem.constraint
    slices = _Slices(scope, kind or class_shown(f), constraint)
    stage, n = slices.stage, scope.part.dimension
    alone = [Column(*stage.rows())]
    readout = readout_of(f, [constraint], slices.lowest_values, scope.in_full)
    if not stage.constraints[0].has_hyperplane:
        say = "The weights of the variables drawn are 0, so no hyperplane cuts through the picture."
        return Board(alone, [Frame(say, stage.parts(Showing()))], readout=readout)
    spent = slices.spent.values()
    budgets = stops(min(spent), max(spent), 24 if n == 3 else 48, [constraint.budget])
    frames = []
    for beta in budgets:
        frame = slices.frame(replace(constraint, budget=beta))
        note = off_the_slider(budgets, beta, constraint, spans_the_domain=not scope.window)
        frames.append(replace(frame, say=frame.say + note))
    start = nearest_stop(budgets, constraint.budget)
    is_dragged = n < 3 and f.dimension < 3
    return Board(
        stage.columns(Column(Row("slice"), width=1.2)) if n > 1 else alone,
        frames,
        "slider",
        "β",
        start,
        stops=clicker_stops(len(budgets), (), start),
        gestures=Gestures(
            slide={"main": position((*constraint.weights, 0)[:2])} if is_dragged else None
        ),
        readout=readout,
    )


class _Slices:
    """What the frames share. They differ only in the budget."""

    def __init__(self, scope: Scope, kind: Kind, constraint: Constraint) -> None:
        self.scope = scope
        self.stage = lattice_stage(scope.part, kind, scope.constraint(constraint))
        self.lattice = lattice = self.stage.lattice
        self.spent = {z: constraint.spending(scope.in_full(z)) for z in lattice.values}
        self.simplices = cells.simplices(lattice.costs, lattice.kind)
        self.free = _free_variables(
            positions(lattice.values), position(self.stage.constraints[0].weights)
        )
        self.lowest_values: dict[Vector, Number] = {}
        self.lowest_name = f"{lattice.words.lowest}{' drawn' if scope.window else ''}"

    def frame(self, constraint: Constraint) -> Frame:
        limits.checkpoint()
        lattice, beta, w = self.lattice, constraint.budget, self.lattice.words
        cuts = {_cut(cell, lattice.values, self.spent, beta) for cell in self.simplices} - {()}
        widest = min(max(map(len, cuts), default=0), lattice.n)
        pieces = [_going_round(cut) for cut in sorted(cuts) if len(cut) >= widest]
        corners = (corner for cut in cuts for corner in cut)
        lowest = min(corners, key=lambda c: (w.sign * c[-1], c[::-1]), default=None)
        marks: list[Mark] = []
        if lattice.n == 3:
            marks.append(Lines("slice", [[p[:-1] for p in (*piece, piece[0])] for piece in pieces]))
        if lowest:
            self.lowest_values[lowest[:-1]] = lowest[-1]
            marks.append(dots("optimum", [lowest[:-1]], [self.lowest_name]))
        showing = Showing(
            marks,
            caption="Drag H." if self.scope.f.dimension < 3 else "",
            constraint=self.scope.constraint(constraint),
            focus=lowest and lowest[:-1],
        )
        parts = self.stage.parts(showing)
        if lattice.n > 1:
            parts["slice"] = self._on_h(pieces, lowest)
        say = self._sentence(beta, len(pieces), lowest)
        if self.scope.window:
            say += _on_all_of_h(self.scope.f, constraint, lowest[-1] if lowest else None)
        return Frame(say, parts, f"β {equals(beta)}", real(beta))

    def _on_h(self, pieces: Sequence[Path], lowest: Vector | None) -> Panel:
        """A map where the slice is a surface, and a graph where it is a line."""
        lattice, w, is_map = self.lattice, self.lattice.words, len(self.free) == 2
        kept = (*self.free, -1)
        flat = [[[corner[i] for i in kept] for corner in piece] for piece in pieces]
        outlines = [[p[:2] for p in (*piece, piece[0])] for piece in flat]
        box = [lattice.box[i] for i in self.free]
        axes = lattice_axes(box, lambda k: lattice.names.shown(self.free[k]))
        if is_map:
            marks: list[Mark] = [polygon_field(flat), Lines("slice", outlines)]
            (other,) = (lattice.names.shown(i) for i in range(3) if i not in self.free)
            panel = Panel(
                "f̂ on H", axes, marks, f"On H, {other} follows from these two.", proportionate(box)
            )
            if costs := [p[2] for piece in flat for p in piece]:
                panel = replace(panel, scale=lattice.keyed(scale_of(costs, w)))
        else:
            marks = [Lines("hull", outlines), Dots("hull", [p for piece in flat for p in piece])]
            height = Axis.around(w.cost, lattice.values.values(), 0.1)
            panel = Panel("f̂ along H", (*axes, height), marks, "A dot wherever H crosses an edge.")
        if not lowest:
            return panel
        at = [real(lowest[i]) for i in kept[:2]]
        label = f"{self.lowest_name} {pretty_point(lowest[:-1])}"
        return panel.with_marks(Dots("optimum", [at], [label], f"{w.top} center", [lowest[:-1]]))

    def _sentence(self, beta: Number, pieces: int, lowest: Vector | None) -> str:
        h, w = f"H, where ⟨w,x⟩ {equals(beta)},", self.lattice.words
        where = " in this window" if self.scope.window else ""
        if not lowest:
            return f"{h} misses the domain's cells{where}."
        value = f"f̂{pretty_point(self.scope.in_full(lowest[:-1]))} {equals(lowest[-1])}"
        if self.lattice.n == 1:
            drawn = " drawn" if self.scope.holds_some else ""
            return f"With one variable{drawn}, {h} is a single point{where}: {value}."
        if pieces == 1:
            return f"{h} meets the cells{where} in 1 piece. Its {w.least_value} value is {value}."
        return (
            f"{h} meets the cells{where} in {count(pieces, 'piece')}, and f̂ is linear on each. So "
            f"{'here ' if where else ''}it is {w.lowest} at a corner, where H meets an edge of a "
            f"cell: {value}."
        )


def _on_all_of_h(f: Function, constraint: Constraint, drawn: Number | None) -> str:
    """`drawn` is the best value on H in the window."""
    w = Words(f)
    if f.dimension == 1 and drawn is not None:
        return ""
    if f.dimension > _MOST_VARIABLES_SOLVED or not is_proved(f):
        return f" Outside the window, f̂ may be {w.lower} on H."
    s = Problem(f, constraints=[replace(constraint, relation="=")]).solve()
    if s.x is None or s.value is None:
        return " It misses the rest of the domain too."
    if drawn is not None and w.sign * (drawn - s.value) <= s.error:
        return f" Nowhere on H is it {w.lower}."
    value = f"f̂{pretty_point(s.x)} {equals(s.value)}"
    return f" On all of H, f̂ is {w.lowest} outside the window: {value}."


def _free_variables(points: Path, weights: Position) -> tuple[int, ...]:
    """One or two variables that fix a point of the domain on H."""
    spokes = np.array(points) - points[0]
    directions = np.linalg.svd(spokes, full_matrices=False)[2][: np.linalg.matrix_rank(spokes)]
    rises = directions @ weights
    if np.abs(rises).max(initial=0) > 1e-9 * np.abs(weights).max():
        directions = np.linalg.svd([rises])[2][1:] @ directions  # those that stay on H
    choices = itertools.combinations(range(len(weights)), min(len(directions), 2))
    best = max(choices, key=lambda c: round(abs(np.linalg.det(directions[:2, list(c)])), 9))
    return best or (0,)


def _cut(cell: Sequence[Point], values: Values, spent: Values, beta: Number) -> tuple[Vector, ...]:
    """The corners of a simplex's part in H, each with the interpolated value last."""
    corners: list[Vector] = [(*z, values[z]) for z in cell if spent[z] == beta]
    under, over = [z for z in cell if spent[z] < beta], [z for z in cell if spent[z] > beta]
    for a, b in itertools.product(under, over):
        corners.append(
            between((*a, values[a]), (*b, values[b]), ratio(beta - spent[a], spent[b] - spent[a]))
        )
    return tuple(sorted(corners))


def _going_round(cut: Sequence[Vector]) -> Path:
    heights = {position(corner[:-1]): real(corner[-1]) for corner in cut}
    return [(*p, heights[tuple(p)]) for p in shapes.in_order(list(heights))]


VIEW = View(
    "cells/slice",
    "A slice",
    slice_board,
    needs="constraint",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    chapter=4,
    page_for_m=(5, 1),
    introduction=(
        "When the {w.budget} binds, an optimum lies on the hyperplane H. In general H cuts "
        "across the cells, so the pieces are no longer cells of a lattice. That is why the "
        "{w.budget} needs a new algorithm."
    ),
    suggestion="slide β, and watch the {w.lowest} point. When is it a lattice point?",
)
