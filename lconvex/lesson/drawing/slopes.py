"""A subdifferential in the space of slopes p, with the line of the points α·w."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import TypeAlias

from lconvex.convex.analysis.subdifferential import Subdifferential, clipped
from lconvex.convex.geometry.polytope import Polytope
from lconvex.functions.box import Box, Range, bounding_box
from lconvex.functions.function import Kind
from lconvex.functions.names import Names
from lconvex.lesson.drawing import shapes
from lconvex.lesson.scene import Axis, Dots, Labels, Lines, Mark, Panel, Role, place, places, real
from lconvex.lesson.text.formulas import move_name
from lconvex.numbers.arithmetic import Number, absolute, dot
from lconvex.numbers.writing import pretty_point, variable_name
from lconvex.search.words import Words

Interval: TypeAlias = tuple[Fraction | float, Fraction | float]

_ROLES: tuple[Role, ...] = ("x", "y")


def slope_name(names: Names, index: int) -> str:
    return variable_name(index, "p") + (f" ({names.shown(index)})" if names.given else "")


def slopes_panel(
    d: Subdifferential,
    kind: Kind,
    weights: Sequence[Number],
    interval: Interval | None,
    names: Names,
    words: Words,
) -> Panel:
    ends = {
        name: end
        for name, end in zip(("λ̂", "μ̂"), interval or (), strict=False)
        if isinstance(end, Fraction)
    }
    box = _window(d, weights, list(ends.values()))
    shape = clipped(d, box)
    marks = shapes.solid(shape, "cell" if len(box) == 2 else "hollow") if shape.tight else []
    marks.append(_facet_names(d, kind, shape, box))
    marks += _line(weights, box)
    if len(ends) == 2 and ends["λ̂"] == ends["μ̂"]:
        ends = {"λ̂ = μ̂": ends["λ̂"]}
    left, right = _ROLES[:: words.price]
    for name, end in ends.items():
        at = [place(end * w for w in weights)]
        if name == "μ̂":
            marks.append(Dots(left, at, [name], "top left", tag="α"))
        else:
            marks.append(Dots(right, at, [name], "bottom right", tag="α"))
    axes = tuple(Axis(slope_name(names, i), real(a), real(b)) for i, (a, b) in enumerate(box))
    caption = "Each facet bears its move."
    if any(k < 0 for on in shape.tight.values() for k in on):
        caption += " It is unbounded, and clipped here."
    title = f"∂f{pretty_point(d.point)}"
    return Panel(title, axes, marks, caption, square=True, eye=(1.65, -1.25, 0.65))


def _facet_names(d: Subdifferential, kind: Kind, shape: Polytope, box: Box) -> Labels:
    gap = (box[0][1] - box[0][0]) / (60 if len(box) == 2 else 18)
    spots, names, sides = [], [], []
    for k, face in shape.facets().items():
        if k >= 0:
            row, middle = d.inequalities[k], shapes.centre(places(face))
            normal = [d.sign * c for c in row.direction]
            spots.append([c + gap * out for c, out in zip(middle, normal, strict=True)])
            names.append(move_name(row.move, kind))
            sides.append(_outward(normal))
    return Labels("cell" if len(box) == 2 else "value", spots, names, sides)


def _line(weights: Sequence[Number], box: Box) -> list[Mark]:
    reach = [
        sorted((Fraction(low) / w, Fraction(high) / w))
        for w, (low, high) in zip(weights, box, strict=True)
        if w
    ]
    if not reach:
        return []
    alphas = max(low for low, _ in reach), min(high for _, high in reach)
    line = [place(alpha * w for w in weights) for alpha in alphas]
    side = "bottom center" if len(box) == 3 else "bottom right"
    return [Lines("plane", [line]), Labels("plane", line[1:], ["  α·w"], side)]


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


def _outward(direction: Sequence[int]) -> str:
    if len(direction) == 3:
        return "middle center"
    return (
        f"{['middle', 'top', 'bottom'][direction[1]]} {['center', 'right', 'left'][direction[0]]}"
    )
