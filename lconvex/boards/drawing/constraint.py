"""The hyperplane H, or H₁, H₂ and so on, and the hatching of the infeasible side."""

from __future__ import annotations

import itertools
import math
import operator
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias, TypeVar

from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Axis,
    BudgetDrag,
    Fill,
    Key,
    Labels,
    Lines,
    Mark,
    Position,
    position,
    positions,
    real,
)
from lconvex.convex.geometry.polytope import Polytope, cut_box
from lconvex.functions.constraint import Constraint
from lconvex.numbers.arithmetic import Number, absolute
from lconvex.numbers.writing import subscript
from lconvex.search.words import beyond_text

RealBox: TypeAlias = Sequence[tuple[Number, Number]]

_MOST_IN_A_KEY = 6
_CROWDED = 0.08  # of the box, between a name and another line

_AnyMark = TypeVar("_AnyMark", bound=Mark)


def numbered(constraints: Sequence[Constraint]) -> list[tuple[str, Constraint]]:
    """Each with the tag of its marks."""
    return [(str(k) if constraints[1:] else "", c) for k, c in enumerate(constraints, 1)]


def tagged(mark: _AnyMark, tag: str) -> _AnyMark:
    """It keeps the tag that it has."""
    return replace(mark, tag=f"{mark.tag} {tag}".strip()) if tag else mark


def key_to_h(constraints: Sequence[Constraint]) -> list[Key]:
    constraint, *others = constraints
    if others:
        is_told = len(constraints) <= _MOST_IN_A_KEY and any(c.name for c in constraints)
        told = [(tag, c) for tag, c in numbered(constraints) if is_told or c.is_equation]
        key = [Key("lines", "plane", _told(tag, c), tag) for tag, c in told[:_MOST_IN_A_KEY]]
        has_sides = not all(c.is_equation for c in constraints)
        return [*key, Key("fill", "infeasible", "not feasible")] if has_sides else key
    if not constraint.is_given:
        return []
    if constraint.is_equation:
        return [Key("lines", "plane", "only H is feasible")] if constraint.has_hyperplane else []
    return [Key("fill", "infeasible", beyond_text(constraint))]


def box_of(axes: Sequence[Axis]) -> RealBox:
    return [(Fraction(axis.low), Fraction(axis.high)) for axis in axes]


def in_the_plane(box: RealBox, constraint: Constraint) -> tuple[Fill, Lines]:
    """The hatched side, and H."""
    beyond = _part_beyond(box, constraint)
    # H is a side of that part, if it has any.
    is_cut = beyond.tight and constraint.has_hyperplane
    ends = positions(beyond.face(0)) if is_cut else crossing(box, constraint)
    return shapes.fill("infeasible", shapes.in_order(positions(beyond.vertices))), Lines(
        "plane", [ends]
    )


def all_in_the_plane(
    box: RealBox, constraints: Sequence[Constraint]
) -> tuple[list[Fill], list[Lines]]:
    drawn = [(tag, *in_the_plane(box, c)) for tag, c in numbered(constraints)]
    return [tagged(side, tag) for tag, side, _ in drawn], [tagged(h, tag) for tag, _, h in drawn]


def in_space(box: RealBox, constraint: Constraint) -> tuple[list[Mark], Fill, Lines]:
    """The hatching of the walls where they are infeasible, H, and its outline."""
    beyond, marks = _part_beyond(box, constraint), list[Mark]()
    for k, side in itertools.product(range(3), (0, 1)):
        on_wall = shapes.in_order(positions(v for v in beyond.vertices if v[k] == box[k][side]))
        inward = [1 - 2 * side if i == k else 0 for i in range(3)]
        marks.append(replace(shapes.fill("infeasible", on_wall), seen_from=[inward]))
    plane = shapes.in_order(crossing(box, constraint))
    return marks, shapes.fill("plane", plane), shapes.outline("plane", plane)


def name_of_h(outline: Lines) -> Labels:
    """At a line's upper end. On a polygon it keeps off the corners, which it would seem to name."""
    spots: list[Position] = []
    for path in outline.paths:
        sides = itertools.pairwise(path)
        spots += [shapes.centre([a, a, a, a, b]) for a, b in sides] if path[3:] else path
    top = sorted(spots, key=lambda p: tuple(p[::-1]))[-1:]
    return Labels("plane", top, [_name(outline.tag)] * len(top), "top right", tag=outline.tag)


def names_in_the_plane(box: RealBox, constraints: Sequence[Constraint]) -> list[Labels]:
    """A name that would crowd another line goes to its own line's other end, on the free side."""
    sizes, names = [real(high - low) for low, high in box], []

    def offset(other: Constraint, spot: Position) -> float:
        """From its line, as a share of the box. It is positive above the line."""
        weights = position(other.weights)
        over = sum(map(operator.mul, weights, spot)) - real(other.budget)
        return math.copysign(1, weights[1]) * over / math.hypot(*map(operator.mul, weights, sizes))

    for k, (tag, constraint) in enumerate(numbered(constraints)):
        ends = crossing(box, constraint)
        name = name_of_h(Lines("plane", [ends], tag=tag))
        others = [c for j, c in enumerate(constraints) if j != k and c.has_hyperplane]
        nearest = {p: min((offset(c, p) for c in others), key=abs, default=1) for p in ends}
        if ends and abs(nearest[name.points[0]]) < _CROWDED:
            end = max(ends, key=lambda p: abs(nearest[p]))
            inward = "right" if 2 * end[0] < sum(box[0]) else "left"
            side = f"{'top' if nearest[end] >= 0 else 'bottom'} {inward}"
            name = replace(name, points=[end], side=side)
        names.append(name)
    return names


def _name(tag: str) -> str:
    return "H" + (subscript(int(tag)) if tag.isdecimal() else "")


def _told(tag: str, constraint: Constraint) -> str:
    name = f"{_name(tag)} {constraint.name}".strip()
    return f"{name} (must be on it)" if constraint.is_equation else name


def _part_beyond(box: RealBox, constraint: Constraint) -> Polytope:
    """Under an equation, both sides are infeasible, and neither is hatched."""
    budget = constraint.as_budget()
    if constraint.is_equation or (not constraint.has_hyperplane and budget.budget >= 0):
        return Polytope({})
    return cut_box(box, [([-w for w in budget.weights], -budget.budget)])


def crossing(box: RealBox, constraint: Constraint) -> list[Position]:
    """The corners of the part of H inside the box."""
    if not constraint.has_hyperplane:
        return []
    return positions(cut_box(box, [(constraint.weights, constraint.budget)]).face(0))


def budget_drags(constraints: Sequence[Constraint]) -> list[BudgetDrag]:
    """In 2D, dragging H in the main panel sets a round budget, to about a tenth of a cell."""
    pairs = numbered(constraints)
    return [_drag(c, tag) for tag, c in pairs if len(c.weights) == 2 and c.has_hyperplane]


def _drag(constraint: Constraint, tag: str) -> BudgetDrag:
    size = real(max(map(absolute, constraint.weights))) / 2
    exponent = 0
    while 10.0**exponent > size:
        exponent -= 1
    while 10.0 ** (exponent + 1) <= size:
        exponent += 1
    return BudgetDrag("main", position(constraint.weights), real(constraint.budget), exponent, tag)
