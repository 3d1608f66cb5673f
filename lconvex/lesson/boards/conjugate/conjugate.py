"""f beside its conjugate f• (§5.2): a point of one is a cell of the other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from lconvex import limits
from lconvex.convex.analysis.conjugacy import (
    attaining,
    conjugate,
    conjugate_values,
)
from lconvex.convex.analysis.subdifferential import clipped, subdifferential_in
from lconvex.convex.geometry.polytope import Polytope, cut_box, lattice_hull
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Check
from lconvex.functions.box import Box
from lconvex.functions.function import KINDS, Function, Kind, Values
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Stage, lattice_axes, proportionate, require_drawable
from lconvex.lesson.scene import Board, Column, Dots, Frame, Lines, Mark, Panel, Part, Prose, place
from lconvex.numbers.arithmetic import Point, dot
from lconvex.numbers.writing import brief, count, equals, pretty_point

_MOST_SLOPES_ALL_SHOWN = 700


def _classes(result: Check) -> str:
    names = [f"{kind}♮" for kind in KINDS if result[kind].holds]
    if not names and None in (result.L.holds, result.M.holds):
        return "too large to decide"
    return " and ".join(names) + "-convex" if names else "neither L♮- nor M♮-convex"


def conjugate_board(f: Function, box: Box) -> Board:
    values, g = require_drawable(f, limits.POINTS_TO_EXPLORE), conjugate(f, box)
    result, dual_values = check(f), g.values()
    kind: Kind | None = next((k for k in KINDS if result[k].holds), None)
    stage, points = Stage(f, kind or "L"), list(values)
    regions = {x: _region(f, kind, x, box) for x in points}
    slopes = list(dual_values)
    if len(slopes) > _MOST_SLOPES_ALL_SHOWN // (stage.n - 1) ** 2:
        slopes = sorted(
            {p for region in regions.values() for p in _landmarks(region, stage.n == 2)}
        )
    twice = conjugate_values(dual_values, points)
    lost = [x for x in points if twice[x] != values[x]]

    walls = {(a, b) for region in regions.values() for a, b in region.edges()}
    dual: list[Mark] = [
        Lines(
            "grid" if stage.n == 2 else "diagonal", [[place(a), place(b)] for a, b in sorted(walls)]
        ),
        Dots(
            "lattice",
            [place(p) for p in slopes],
            hover=[f"f•{pretty_point(p)} {equals(dual_values[p])}" for p in slopes],
        ),
    ]
    primal = [*stage.any_shading(), *stage.grid, stage.dots(), stage.dots("wrong", lost)]
    shown = (
        "Point at one."
        if len(slopes) == len(dual_values)
        else f"Of its {len(dual_values):,} points, a few in each cell are shown."
    )
    left = replace(
        stage.panel([], "Point or click." + " Crosses: f•• < f." * bool(lost)),
        title=f"f is {_classes(result)}",
    )
    right = Panel(
        f"f• is {_classes(check(g))}",
        lattice_axes(box, "p"),
        [],
        f"Its cells, on a box of slopes p. {shown}",
        proportionate(box),
    )
    if stage.n == 3 and box[2][0] == box[2][1]:  # A flat box is best seen from above.
        level = lattice_axes(box[2:], "p")[0]
        axes = (*right.axes[:2], replace(level, name=right.axes[2].name))
        right = replace(right, axes=axes, eye=(0.2, -1.2, 1.9))
    notes = _notes(f, kind, lost, twice, box)

    def frame(say: str, label: str, on_f: Sequence[Mark], on_g: Sequence[Mark]) -> Frame:
        parts: dict[str, Part] = {
            "main": replace(left, marks=[*primal, *on_f]),
            "dual": replace(right, marks=[*dual, *on_g]),
        }
        return Frame(say, parts | {"notes": notes}, label)

    frames = []
    for x, region in regions.items():
        say = (
            "For every slope p in the lit cell, the maximum in f•(p) = max ⟨p,x⟩ − f(x) is "
            f"reached at x = {pretty_point(x)}. So f• is linear there, with gradient x. The cell "
            f"is the subdifferential ∂f{pretty_point(x)}."
            if region.tight
            else (
                f"No slope p in the box makes x = {pretty_point(x)} lowest, so it has no cell in "
                f"f•, and f•• is {brief(twice[x])} there, below f {equals(values[x])}."
            )
        )
        lit = (
            [*shapes.solid(region, "cell"), Dots("cell", [place(v) for v in region.vertices])]
            if region.tight
            else []
        )
        frames.append(frame(say, f"x = {pretty_point(x)}", [Dots("z", [place(x)], ["x"])], lit))

    @cache
    def face(members: tuple[Point, ...]) -> list[Mark]:
        return [
            *(shapes.solid(lattice_hull(members), "cell") if kind else []),
            Dots("cell", [place(x) for x in members]),
        ]

    rows = (row for block in attaining(values, slopes) for row in block)
    for p, row in zip(slopes, rows, strict=True):
        members = tuple(points[k] for k in np.flatnonzero(row))
        x, where = (
            members[0],
            "only at" if len(members) == 1 else f"at the {len(members)} lit points, such as",
        )
        say = (
            f"At the slope p = {pretty_point(p)}, ⟨p,x⟩ − f(x) is greatest {where} x = "
            f"{pretty_point(x)}. So f•(p) = {brief(dot(p, x))} − ({brief(values[x])}) "
            f"{equals(dual_values[p])}."
        ) + " They span a face on which the convex closure of f is linear, with slope p." * (
            len(members) > 1
        )
        frames.append(
            frame(say, f"p = {pretty_point(p)}", face(members), [Dots("z", [place(p)], ["p"])])
        )
    middle = shapes.centre(points)
    start = max(
        range(len(points)),
        key=lambda k: (len(regions[points[k]].tight), -math.dist(points[k], middle)),
    )
    pick = {
        "main": {"points": points, "frames": list(range(len(points)))},
        "dual": {"points": slopes, "frames": list(range(len(points), len(frames)))},
    }
    columns = [
        Column(1, [(["main"], 1)]),
        Column(1.2, [(["dual"], 1)]),
        Column(0.62, [(["notes"], 1)]),
    ]
    return Board(columns, frames, "pick", "Point of f or f•", start, gestures={"pick": pick})


def _region(f: Function, kind: Kind | None, x: Point, box: Box) -> Polytope:
    """The slopes in the box at which x is lowest. Outside both classes, every point has a say."""
    if kind:
        return clipped(subdifferential_in(f, kind, x), box)
    values = f.values()
    steps = {z: [a - b for a, b in zip(z, x, strict=True)] for z in values if z != x}
    nearest_first = sorted(steps, key=lambda z: dot(steps[z], steps[z]))
    return cut_box(box, [(steps[z], values[z] - values[x]) for z in nearest_first])


def _landmarks(region: Polytope, with_centre: bool) -> list[Point]:
    corners = region.vertices
    centre = (
        [[sum(c) / len(corners) for c in zip(*corners, strict=True)]]
        if corners and with_centre
        else []
    )
    return [tuple(round(c) for c in point) for point in (*corners, *centre)]


def _notes(f: Function, kind: Kind | None, lost: list[Point], twice: Values, box: Box) -> Prose:
    values = f.values()
    fractional = next((x for x, value in values.items() if value.denominator != 1), None)
    if not lost:
        title, lines = (
            "f•• = f ✓",
            [
                f"At all {len(values)} points of the domain, conjugating twice gives f back, "
                "because the box holds a subgradient of each."
            ],
        )
    else:
        x = lost[0]
        title = f"f•• < f at {count(len(lost), 'point')}"
        lines = [
            f"For example, f••{pretty_point(x)} {equals(twice[x])}, but f is {brief(values[x])}. "
            "The box holds no integer subgradient of such a point."
        ]
        if not kind:
            lines.append("f•• is convex and f is of neither class, so a larger box may not help.")
        elif list(box) != default_box(f):
            lines.append("The box is too small: “Fit the box” widens it.")
        elif not fractional:
            lines.append("A box that is wide enough has too many points to list.")
    if fractional:
        lines.append(
            f"f{pretty_point(fractional)} {equals(values[fractional])} is not an integer. Then a "
            "cell of f• may slip between the integer slopes, so f•• = f and the swap of classes "
            "can fail. Multiply f by its common denominator."
        )
    elif kind:
        lines.append(
            "f has integer values, so the cells of f• have integer corners, and conjugacy swaps "
            "L♮ and M♮. Halve f, and both can fail."
        )
    return Prose(title, lines)
