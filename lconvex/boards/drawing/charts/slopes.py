"""A subdifferential in the space of slopes p, with the line of the points α·w."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Axis,
    Dots,
    Labels,
    Layer,
    Layers,
    Lines,
    Mark,
    Panel,
    Position,
    Reading,
    Role,
    position,
    positions,
    real,
)
from lconvex.boards.text.formulas import move_name
from lconvex.convex.analysis.subdifferential import (
    Inequality,
    Subdifferential,
    clipped,
    ratio_table,
)
from lconvex.convex.geometry.polytope import Polytope, cut_box
from lconvex.functions.box import Box, Range, bounding_box
from lconvex.functions.function import Kind
from lconvex.functions.names import Names
from lconvex.functions.signs import Signs
from lconvex.numbers.arithmetic import Number, absolute, dot, ratio
from lconvex.numbers.writing import brief, equals, pretty_point, variable_name
from lconvex.search.words import Words

Interval: TypeAlias = tuple[Fraction | float, Fraction | float]

_FINEST = 10**6
MOVES = "move"  # the group of layers
_ROLES: tuple[Role, ...] = ("x", "y")


def slope_name(names: Names, index: int) -> str:
    return variable_name(index, "p") + (f" ({names.shown(index)})" if names.given else "")


def inequality_text(row: Inequality, sign: int) -> str:
    move = row.move
    rising, falling = ([variable_name(k - 1, "p") for k in part] for part in (move.up, move.down))
    left = " − ".join([" + ".join(rising), *falling]) if rising else "−" + " − ".join(falling)
    return f"{left} {Signs(sign).by_goal('≤', '≥')} {brief(row.bound).lstrip('≈')}"


def end_marks(
    interval: Interval | None, at: Callable[[Fraction], Position], words: Words
) -> list[Mark]:
    """λ̂ and μ̂, where they are finite, in the colours of the bracket's ends."""
    low, high = interval or (-math.inf, math.inf)
    left, right = words.ordered_by_price(*_ROLES)
    marks: list[Mark] = []
    if isinstance(low, Fraction):
        label = f"λ̂ {'= μ̂ ' if low == high else ''}{equals(low)}"
        marks.append(Dots(right, [at(low)], [label], "bottom left", [Reading(label)], "λ̂", tag="α"))
    if isinstance(high, Fraction) and low != high:
        label = f"μ̂ {equals(high)}"
        marks.append(Dots(left, [at(high)], [label], "top right", [Reading(label)], "μ̂", tag="α"))
    return marks


def slopes_panel(
    d: Subdifferential,
    kind: Kind,
    weights: Sequence[Number],
    interval: Interval | None,
    names: Names,
    words: Words,
) -> Panel:
    """For two or three variables. Each inequality is a layer, so one facet is named at a time."""
    ends = [end for end in interval or () if isinstance(end, Fraction)]
    box = _window(d, weights, ends)
    shape = _clipped(d, box)
    marks = shapes.solid(shape, "cell", "faint") if shape.tight else []
    for k, row in enumerate(d.inequalities):
        if face := shapes.in_order(positions(shape.face(k))):
            outward = [d.sign * c for c in row.direction]
            name = Labels("name", [shapes.centre(face)], [inequality_text(row, d.sign)], outward)
            lit: list[Mark] = [
                shapes.fill("move", face),
                shapes.outline("move", face),
                replace(name, tag="apart"),
            ]
            marks += [replace(mark, layer=Layer(MOVES, k)) for mark in lit]
    marks += _line(weights, box, interval)
    marks += end_marks(interval, lambda alpha: position(alpha * w for w in weights), words)
    axes = tuple(Axis(slope_name(names, i), real(a), real(b)) for i, (a, b) in enumerate(box))
    caption = "Each move gives one side."
    if any(k < 0 for on in shape.tight.values() for k in on):
        caption += " It is unbounded, and cut off here."
    panel = Panel(f"∂f{pretty_point(d.point)}", axes, marks, caption, square=True)
    return replace(panel, layers=move_layers(d, kind, weights))


def move_layers(d: Subdifferential, kind: Kind, weights: Sequence[Number]) -> Layers | None:
    """They start at the move that decides μ̂, or else λ̂."""
    moves = [row.move for row in d.inequalities]
    deciding = [row.move for row in (*ratio_table(d, weights, 1), *ratio_table(d, weights, -1))]
    names = tuple(move_name(move, kind) for move in moves)
    return Layers(MOVES, names, moves.index(deciding[0]) if deciding else 0) if moves else None


def _line(weights: Sequence[Number], box: Box, interval: Interval | None) -> list[Mark]:
    """Its part inside the subdifferential stands out."""
    reach = [
        sorted((Fraction(low) / w, Fraction(high) / w))
        for w, (low, high) in zip(weights, box, strict=True)
        if w
    ]
    if not reach:
        return []
    alphas = max(low for low, _ in reach), min(high for _, high in reach)
    line = [position(alpha * w for w in weights) for alpha in alphas]
    inside = [min(max(end, alphas[0]), alphas[1]) for end in interval or ()]
    return [
        Lines("plane", [line], tag="small"),
        Lines("optimum", [[position(alpha * w for w in weights) for alpha in inside]]),
        Labels("plane", line[1:], ["α·w"], "bottom right"),
    ]


def _clipped(d: Subdifferential, box: Box) -> Polytope:
    """Long fractions are rounded outward, by far less than a pixel, since they are slow to cut."""
    halfspaces = d.halfspaces()
    if all(bound.denominator < _FINEST for _, bound in halfspaces):
        return clipped(d, box)
    scale = math.ceil(_FINEST / max(absolute(bound) for _, bound in halfspaces))
    rows = [(normal, math.ceil((bound + d.noise) * scale)) for normal, bound in halfspaces]
    shape = cut_box([(low * scale, high * scale) for low, high in box], rows)
    return Polytope({tuple(ratio(c, scale) for c in v): on for v, on in shape.tight.items()})


def _window(d: Subdifferential, weights: Sequence[Number], ends: Sequence[Number]) -> list[Range]:
    """A cube around its true vertices and the nearest part of the line."""
    n = len(weights)
    far = math.ceil(n * max((abs(row.bound) for row in d.inequalities), default=0)) + 1
    corners = _clipped(d, [(-4 * far, 4 * far)] * n).vertices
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
