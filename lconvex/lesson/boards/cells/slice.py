"""The hyperplane as a slice through the cells, with the extension on it."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lconvex import limits
from lconvex.convex.geometry import cells
from lconvex.convex.geometry.polytope import Vector, between
from lconvex.errors import InputError
from lconvex.functions.function import Kind, Values
from lconvex.io.problem import Problem
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Stage, require_drawable
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Lines,
    Mark,
    Panel,
    place,
    real,
)
from lconvex.numbers.arithmetic import Number, Point, dot, ratio
from lconvex.numbers.writing import count, equals, pretty_point


def slice_board(problem: Problem, kind: Kind) -> Board:
    f, (weights, budget) = problem.function, (problem.constraint.weights, problem.constraint.budget)
    values, stage = require_drawable(f, limits.POINTS_TO_EXPLORE), Stage(f, kind)
    if not any(weights):
        raise InputError("All weights are 0, so there is no hyperplane to slice with.")
    spent = {z: dot(weights, z) for z in values}
    budgets = stops(
        min(spent.values()), max(spent.values()), 48 if f.dimension == 2 else 24, [budget]
    )
    simplices = cells.simplices(values, kind)
    # Coordinates within H, the first one level and the second one rising.
    normal = np.array(place(weights)) / math.hypot(*place(weights))
    level = np.array([normal[1], -normal[0], *[0] * (f.dimension - 2)])
    level = level / np.linalg.norm(level) if level.any() else np.eye(3)[0]
    basis = np.array([level, np.cross(level, normal)] if f.dimension == 3 else [level])
    spread = [Axis.around("along H", column) for column in (stage.places @ basis.T).T]
    axes = (
        spread[0],
        replace(spread[1], name="up H") if f.dimension == 3 else Axis.around("f̂", values.values()),
    )
    backdrop = [*stage.any_shading(), *stage.grid, stage.dots()]
    frames = []
    for beta in budgets:
        limits.checkpoint()
        cuts = {cut for cell in simplices if (cut := _cut(cell, values, spent, beta))}
        widest = min(max(map(len, cuts), default=0), f.dimension)
        pieces = sorted(cut for cut in cuts if len(cut) >= widest)
        in_space = [shapes.in_order([place(corner[:-1]) for corner in cut]) for cut in pieces]
        heights = {place(corner[:-1]): real(corner[-1]) for cut in pieces for corner in cut}
        flat = [[(*(basis @ p).tolist(), heights[tuple(p)]) for p in piece] for piece in in_space]
        outline = [[*piece, piece[0]] for piece in in_space]
        lowest = min(
            (corner for cut in cuts for corner in cut), key=lambda c: c[::-1], default=None
        )
        on_slice: list[Mark] = [
            Lines(
                "slice" if f.dimension == 3 else "hull",
                [[p[:2] for p in (*piece, piece[0])] for piece in flat],
            )
        ]
        in_lattice = [*backdrop, *stage.constraint(weights, beta)]
        if f.dimension == 3:
            on_slice = [*shapes.shading([piece for piece in flat if len(piece) > 2]), *on_slice]
            in_lattice.append(Lines("slice", outline))
        else:
            on_slice.append(Dots("hull", [p for piece in flat for p in piece]))
        say = f"H: ⟨w,x⟩ {equals(beta)} misses the domain's cells."
        if lowest:
            at = place(lowest[:-1])
            in_lattice.append(Dots("optimum", [at]))
            on_slice.append(
                Dots(
                    "optimum",
                    [(*(basis @ at).tolist(), real(lowest[-1]))[:2]],
                    ["lowest"],
                    "top center",
                )
            )
            say = (
                f"H: ⟨w,x⟩ {equals(beta)} cuts the cells into {count(len(pieces), 'piece')}, and "
                "f̂ is linear on each. So it is lowest at a corner, where H meets an edge of a "
                f"cell: f̂{pretty_point(lowest[:-1])} {equals(lowest[-1])}."
            )
        caption = (
            "Seen face-on. Stronger grey is lower f̂."
            if f.dimension == 3
            else "A dot wherever H crosses an edge."
        )
        parts = {
            "main": stage.panel(
                in_lattice, "Drag to turn." if f.dimension == 3 else "Drag H.", weights
            ),
            "slice": Panel("f̂ on the slice", axes, on_slice, caption, square=f.dimension == 3),
        }
        frames.append(Frame(say, dict(parts), f"β {equals(beta)}", real(beta)))
    start = min(range(len(budgets)), key=lambda k: abs(budgets[k] - budget))
    gestures = {"slide": {"main": place(weights)}} if f.dimension == 2 else {}
    columns = [Column(1, [(["main"], 1)]), Column(1, [(["slice"], 1)])]
    return Board(columns, frames, "slider", "β", start, gestures=gestures)


def _cut(cell: Sequence[Point], values: Values, spent: Values, beta: Number) -> tuple[Vector, ...]:
    """The corners of a simplex's part in H, each with the interpolated value last."""
    corners: list[Vector] = [(*z, values[z]) for z in cell if spent[z] == beta]
    under, over = [z for z in cell if spent[z] < beta], [z for z in cell if spent[z] > beta]
    for a, b in itertools.product(under, over):
        corners.append(
            between((*a, values[a]), (*b, values[b]), ratio(beta - spent[a], spent[b] - spent[a]))
        )
    return tuple(sorted(corners))
