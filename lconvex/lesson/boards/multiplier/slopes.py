"""The subdifferential at a lattice point, and the line through w (§4.1, §5.1)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from lconvex import limits
from lconvex.convex.analysis.subdifferential import Subdifferential, clipped, subdifferential_in
from lconvex.convex.recognition.classification import classify
from lconvex.functions.box import Range, bounding_box
from lconvex.functions.function import Kind
from lconvex.io.problem import Problem
from lconvex.lesson.boards.step_through.insides import move_name
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Stage, require_drawable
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
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.writing import brief, pretty_point, subscript


def slope_board(problem: Problem) -> Board:
    f, (weights, budget) = problem.function, (problem.constraint.weights, problem.constraint.budget)
    values, kind = require_drawable(f, limits.POINTS_TO_EXPLORE), classify(f).kind
    stage = Stage(f, kind)
    found = {z: subdifferential_in(f, kind, z) for z in values}
    intervals = {z: d.interval(weights) for z, d in found.items()}
    met = [z for z in values if intervals[z]]
    backdrop = [*stage.backdrop(weights, budget), stage.dots("path", met)]
    frames = []
    for z, d in found.items():
        limits.checkpoint()
        shape = (
            "a generalized polymatroid (3.3)"
            if kind == "L"
            else "bounded by one inequality for each exchange"
        )
        say = (
            f"∂f{pretty_point(z)} holds the slopes at which this point is lowest, and is {shape}. "
        )
        if interval := intervals[z]:
            low, high = map(brief, interval)
            say += (
                f"The line of the points α·w enters it at λ̂ = {low} and leaves it at μ̂ = "
                f"{high}: the point is in Z(α) for just those α."
            )
        else:
            say += (
                "The line of the points α·w misses it, so this point is in no Z(α), and the "
                "search never probes it."
            )
        rows = [
            [move_name(row.move, kind), f"{_side(row.direction)} ≤ {brief(row.bound)}"]
            for row in d.inequalities
        ]
        parts: dict[str, Part] = {
            "main": stage.panel(
                [*backdrop, Dots("z", [place(z)], ["z"], "top left")],
                "Point or click. Gold points are in some Z(α).",
                weights,
            ),
            "slopes": _slopes_panel(d, kind, weights, interval),
            "rows": Listing("Its inequalities", ["move", "slopes p"], rows),
        }
        frames.append(Frame(say, parts, pretty_point(z)))
    points = list(values)
    start = max(
        met,
        key=lambda z: (
            len(found[z].inequalities),
            _width(intervals[z]) > 0,
            -absolute(dot(weights, z) - budget),
        ),
    )
    pick = {"main": {"points": points, "frames": list(range(len(points)))}}
    columns = [
        Column(1.1, [(["main"], 1)]),
        Column(1.3, [(["slopes"], 1)]),
        Column(0.7, [(["rows"], 1)]),
    ]
    return Board(
        columns, frames, "pick", "Lattice point", points.index(start), gestures={"pick": pick}
    )


def _width(interval: tuple[Fraction | float, Fraction | float] | None) -> float:
    return 0 if interval is None else float(interval[0] < interval[1])


def _side(direction: Sequence[int]) -> str:
    terms = sorted((-c, f"p{subscript(i)}") for i, c in enumerate(direction, 1) if c)
    return (
        " ".join(f"{'+' if c < 0 else '−'} {name}" for c, name in terms)
        .removeprefix("+ ")
        .replace("− ", "−", terms[0][0] > 0)
    )


def _window(d: Subdifferential, weights: Sequence[Number], ends: Sequence[Number]) -> list[Range]:
    """A cube around its true vertices and the nearest part of the line."""
    n = len(weights)
    far = math.ceil(n * max((abs(row.bound) for row in d.inequalities), default=0)) + 1
    corners = clipped(d, [(-4 * far, 4 * far)] * n).vertices
    shown = [v for v in corners if max(map(absolute, v)) < 4 * far]
    if not shown:  # A flat domain's subdifferentials hold whole lines, and have no vertex.
        middle = tuple(Fraction(sum(c), len(corners)) for c in zip(*corners, strict=True))
        shown = [tuple(alpha * w for w in weights) for alpha in ends] or [middle]
    nearest = Fraction(dot(weights, shown[0]), dot(weights, weights) or 1)
    shown += [tuple(alpha * w for w in weights) for alpha in ends or [nearest]]
    spans = bounding_box(shown)
    half = max(high - low for low, high in spans) * Fraction(5, 8) or max(far // 8, 2)
    return [
        (math.floor(Fraction(a + b) / 2 - half), math.ceil(Fraction(a + b) / 2 + half))
        for a, b in spans
    ]


def _slopes_panel(
    d: Subdifferential,
    kind: Kind,
    weights: Sequence[Number],
    interval: tuple[Fraction | float, Fraction | float] | None,
) -> Panel:
    named = [
        (name, end)
        for name, end in zip(("λ̂", "μ̂"), interval or (), strict=False)
        if not isinstance(end, float)
    ]
    box = _window(d, weights, [end for _, end in named])
    shape = clipped(d, box)
    marks: list[Mark] = (
        shapes.solid(shape, "cell" if len(box) == 2 else "hollow") if shape.tight else []
    )
    facets = {
        k: shapes.centre([place(v) for v in face]) for k, face in shape.facets().items() if k >= 0
    }
    names = [move_name(d.inequalities[k].move, kind) for k in facets]
    sides = [_outward(d.inequalities[k].direction) for k in facets]
    gap = (box[0][1] - box[0][0]) / (60 if len(box) == 2 else 18)
    spots = [
        [c + gap * step for c, step in zip(at, d.inequalities[k].direction, strict=True)]
        for k, at in facets.items()
    ]
    marks.append(Labels("cell" if len(box) == 2 else "value", spots, names, sides))
    reach = [
        sorted((Fraction(low, 1) / w, Fraction(high, 1) / w))
        for w, (low, high) in zip(weights, box, strict=True)
        if w
    ]
    if reach:
        first, last = max(low for low, _ in reach), min(high for _, high in reach)
        line = [place([alpha * w for w in weights]) for alpha in (first, last)]
        marks += [
            Lines("plane", [line]),
            Labels(
                "plane", line[1:], ["  α·w"], "bottom center" if len(box) == 3 else "bottom right"
            ),
        ]
    if len(named) == 2 and named[0][1] == named[1][1]:
        named = [("λ̂ = μ̂", named[0][1])]
    for name, end in named:
        role, side = ("x", "top left") if name == "μ̂" else ("y", "bottom right")
        marks.append(Dots(f"{role}:α", [place([end * w for w in weights])], [name], side))
    axes = tuple(
        Axis(f"p{subscript(i)}", real(low), real(high)) for i, (low, high) in enumerate(box, 1)
    )
    cut_off = any(k < 0 for on in shape.tight.values() for k in on)
    caption = "Each facet bears its move." + " It is unbounded, and clipped here." * cut_off
    return Panel(
        f"∂f{pretty_point(d.point)}", axes, marks, caption, square=True, eye=(1.65, -1.25, 0.65)
    )


def _outward(direction: Sequence[int]) -> str:
    if len(direction) == 3:
        return "middle center"
    return (
        f"{['middle', 'top', 'bottom'][direction[1]]} {['center', 'right', 'left'][direction[0]]}"
    )
