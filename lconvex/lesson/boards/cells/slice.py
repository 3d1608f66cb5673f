"""A slice: the hyperplane as it cuts through the cells, with the extension on it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import Vector, between
from lconvex.convex.recognition.classification import class_shown
from lconvex.errors import InputError
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Kind, Values
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.constraint import hyperplane
from lconvex.lesson.drawing.lattice import Lattice, require_drawable
from lconvex.lesson.drawing.level_sets import any_shading, shaded_polygons
from lconvex.lesson.drawing.sliders import nearest_stop, off_the_slider, stops
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Lines,
    Mark,
    Panel,
    Part,
    Path,
    Place,
    Row,
    place,
    real,
)
from lconvex.numbers.arithmetic import Number, Point, ratio
from lconvex.numbers.arrays import Array
from lconvex.numbers.writing import count, equals, pretty_point
from lconvex.search.words import Words


def slice_board(problem: Problem, *, kind: Kind | None = None) -> Board:
    f, constraint = problem.function, problem.constraint
    require_drawable(f, limits.POINTS_TO_EXPLORE)
    if not constraint.has_hyperplane:
        raise InputError("All weights are 0, so there is no hyperplane to slice with.")
    slices = _Slices(Lattice(f, kind or class_shown(f)), constraint)
    spent = slices.spent.values()
    budgets = stops(min(spent), max(spent), 48 if f.dimension == 2 else 24, [constraint.budget])
    frames = []
    for beta in budgets:
        frame = slices.frame(replace(constraint, budget=beta))
        note = off_the_slider(budgets, beta, constraint)
        frames.append(replace(frame, say=frame.say + note))
    return Board(
        [Column(Row("main")), Column(Row("slice"))],
        frames,
        "slider",
        "β",
        nearest_stop(budgets, constraint.budget),
        gestures=Gestures(slide={"main": place(constraint.weights)} if f.dimension == 2 else None),
    )


class _Slices:
    """What the frames share. They differ only in the budget."""

    def __init__(self, lattice: Lattice, constraint: Constraint) -> None:
        self.lattice = lattice
        self.spent = {z: constraint.spending(z) for z in lattice.values}
        self.simplices = cells.simplices(lattice.costs, lattice.kind)
        self.backdrop = [*any_shading(lattice), *lattice.grid, lattice.dots()]
        self.basis = _basis_of_h(place(constraint.weights))
        columns = (lattice.places @ self.basis.T).T
        if lattice.n == 3:
            upward = Axis.around("up H", columns[1])
        else:
            upward = Axis.around("f̂", lattice.values.values())
        self.axes = (Axis.around("along H", columns[0]), upward)

    def frame(self, constraint: Constraint) -> Frame:
        limits.checkpoint()
        lattice, beta, w = self.lattice, constraint.budget, self.lattice.words
        cuts = {_cut(cell, lattice.values, self.spent, beta) for cell in self.simplices} - {()}
        widest = min(max(map(len, cuts), default=0), lattice.n)
        pieces = [_going_round(cut) for cut in sorted(cuts) if len(cut) >= widest]
        corners = (corner for cut in cuts for corner in cut)
        lowest = min(corners, key=lambda c: (w.sign * c[-1], c[::-1]), default=None)
        parts: dict[str, Part] = {
            "main": self._in_lattice(constraint, pieces, lowest),
            "slice": self._face_on(pieces, lowest),
        }
        return Frame(
            _sentence(beta, len(pieces), lowest, w), parts, f"β {equals(beta)}", real(beta)
        )

    def _in_lattice(
        self, constraint: Constraint, pieces: Sequence[Path], lowest: Vector | None
    ) -> Panel:
        marks = [*self.backdrop, *hyperplane(self.lattice, constraint)]
        if self.lattice.n == 3:
            marks.append(Lines("slice", [[p[:-1] for p in (*piece, piece[0])] for piece in pieces]))
        if lowest:
            marks.append(Dots("optimum", [place(lowest[:-1])]))
        caption = "Drag to turn." if self.lattice.n == 3 else "Drag H."
        return self.lattice.panel(marks, caption, constraint)

    def _face_on(self, pieces: Sequence[Path], lowest: Vector | None) -> Panel:
        flat = [[self._within_h(corner) for corner in piece] for piece in pieces]
        outlines = [[p[:2] for p in (*piece, piece[0])] for piece in flat]
        w = self.lattice.words
        marks: list[Mark]
        if self.lattice.n == 3:
            costs = [[(*p[:2], w.sign * p[2]) for p in piece] for piece in flat if len(piece) > 2]
            marks = shaded_polygons(costs)
            marks.append(Lines("slice", outlines))
            caption = f"Seen face-on. Stronger grey is {w.lower} f̂."
        else:
            marks = [Lines("hull", outlines), Dots("hull", [p for piece in flat for p in piece])]
            caption = "A dot wherever H crosses an edge."
        if lowest:
            at = self._within_h(place(lowest))[:2]
            marks.append(
                Dots("optimum", [at], [w.lowest], "top center" if w.sign > 0 else "bottom center")
            )
        return Panel("f̂ on the slice", self.axes, marks, caption, square=self.lattice.n == 3)

    def _within_h(self, corner: Place) -> Place:
        return (*(self.basis @ corner[:-1]).tolist(), corner[-1])


def _sentence(beta: Number, pieces: int, lowest: Vector | None, w: Words) -> str:
    if not lowest:
        return f"H: ⟨w,x⟩ {equals(beta)} misses the domain's cells."
    return (
        f"H: ⟨w,x⟩ {equals(beta)} meets the cells in {count(pieces, 'piece')}, and f̂ is linear "
        f"on each. So it is {w.lowest} at a corner, where H meets an edge of a cell: "
        f"f̂{pretty_point(lowest[:-1])} {equals(lowest[-1])}."
    )


def _basis_of_h(weights: Place) -> Array:
    """Unit vectors within H: a level one, and in 3D a rising one."""
    normal = np.array(weights) / math.hypot(*weights)
    level = np.array([normal[1], -normal[0], *[0] * (len(weights) - 2)])
    level = level / np.linalg.norm(level) if level.any() else np.eye(3)[0]
    return np.array([level, np.cross(level, normal)] if len(weights) == 3 else [level])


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
    heights = {place(corner[:-1]): real(corner[-1]) for corner in cut}
    return [(*p, heights[tuple(p)]) for p in shapes.in_order(list(heights))]


VIEW = View(
    "cells/slice",
    "A slice",
    slice_board,
    needs="constraint",
    introduction=(
        "When the {w.budget} binds, an optimum lies on the hyperplane H. In general H cuts "
        "across the cells, so the pieces are no longer cells of a lattice. That is why the "
        "{w.budget} needs a new algorithm."
    ),
    suggestion="slide β, and watch the {w.lowest} point. When is it a lattice point?",
)
