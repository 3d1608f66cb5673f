"""The hyperplane H, and the hatching of its infeasible side."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeAlias

from lconvex.convex.geometry.polytope import Polytope, cut_box
from lconvex.functions.constraint import Constraint
from lconvex.lesson.drawing import shapes
from lconvex.lesson.scene import (
    Axis,
    BudgetDrag,
    Fill,
    Key,
    Labels,
    Lines,
    Mark,
    Place,
    place,
    places,
    real,
)
from lconvex.numbers.arithmetic import Number, absolute

RealBox: TypeAlias = Sequence[tuple[Number, Number]]

_BEYOND = {"<=": "over the budget", ">=": "under the quota"}


def key_to_h(constraint: Constraint) -> list[Key]:
    if not constraint.is_given:
        return []
    if constraint.relation == "=":
        return [Key("lines", "plane", "only H is feasible")] if constraint.has_hyperplane else []
    return [Key("fill", "infeasible", _BEYOND[constraint.relation])]


def box_of(axes: Sequence[Axis]) -> RealBox:
    return [(Fraction(axis.low), Fraction(axis.high)) for axis in axes]


def in_the_plane(box: RealBox, constraint: Constraint) -> tuple[Fill, Lines]:
    """The hatched side, and H."""
    beyond = _part_beyond(box, constraint)
    # H is a side of that part, if it has any.
    is_cut = beyond.tight and constraint.has_hyperplane
    ends = places(beyond.face(0)) if is_cut else crossing(box, constraint)
    return shapes.fill("infeasible", shapes.in_order(places(beyond.vertices))), Lines(
        "plane", [ends]
    )


def in_space(box: RealBox, constraint: Constraint) -> tuple[list[Mark], Fill, Lines]:
    """The hatching of the walls where they are infeasible, H, and its outline."""
    beyond, marks = _part_beyond(box, constraint), list[Mark]()
    for k, side in itertools.product(range(3), (0, 1)):
        on_wall = shapes.in_order(places(v for v in beyond.vertices if v[k] == box[k][side]))
        inward = [(1 - 2 * side) * (i == k) for i in range(3)]
        marks.append(replace(shapes.fill("infeasible", on_wall), seen_from=[inward]))
    plane = shapes.in_order(crossing(box, constraint))
    return marks, shapes.fill("plane", plane), shapes.outline("plane", plane)


def name_of_h(outline: Lines) -> Labels:
    """At a line's upper end. On a polygon it keeps off the corners, which it would seem to name."""
    spots: list[Place] = []
    for path in outline.paths:
        sides = itertools.pairwise(path)
        spots += [shapes.centre([a, a, a, a, b]) for a, b in sides] if path[3:] else path
    top = sorted(spots, key=lambda p: tuple(p[::-1]))[-1:]
    return Labels("plane", top, ["H"] * len(top), "top right")


def _part_beyond(box: RealBox, constraint: Constraint) -> Polytope:
    """Under an equation, both sides are infeasible, and neither is hatched."""
    budget = constraint.as_budget()
    if constraint.relation == "=" or (not constraint.has_hyperplane and budget.budget >= 0):
        return Polytope({})
    return cut_box(box, [([-w for w in budget.weights], -budget.budget)])


def crossing(box: RealBox, constraint: Constraint) -> list[Place]:
    """The corners of the part of H inside the box."""
    if not constraint.has_hyperplane:
        return []
    return places(cut_box(box, [(constraint.weights, constraint.budget)]).face(0))


def budget_drag(constraint: Constraint) -> BudgetDrag | None:
    """In 2D, dragging H in the main panel sets a round budget, to about a tenth of a cell."""
    if len(constraint.weights) != 2 or not constraint.has_hyperplane:
        return None
    size = real(max(map(absolute, constraint.weights))) / 2
    exponent = 0
    while 10.0**exponent > size:
        exponent -= 1
    while 10.0 ** (exponent + 1) <= size:
        exponent += 1
    return BudgetDrag("main", place(constraint.weights), real(constraint.budget), exponent)
