"""The hyperplane H and its feasible side, on a lattice of two or three variables."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from lconvex.convex.geometry.polytope import Polytope, cut_box
from lconvex.functions.box import Box
from lconvex.functions.constraint import Constraint
from lconvex.lesson.drawing import shapes
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.scene import BudgetDrag, Labels, Lines, Mark, Place, place, places, real
from lconvex.numbers.arithmetic import Number, absolute

NO_HYPERPLANE = "All weights are 0, so there is no H."


def key_in_3d(constraint: Constraint) -> str:
    if not constraint.is_given:
        return "Drag to turn."
    if constraint.relation == "=":
        return "Only H is feasible, and its lattice points are blue. Drag to turn."
    return "Blue points are feasible. Drag to turn."


def backdrop(lattice: Lattice, constraint: Constraint) -> list[Mark]:
    """The cells, H with its names, and the points."""
    return [
        *lattice.grid,
        *hyperplane(lattice, constraint),
        *dots_by_side(lattice, constraint),
        *hyperplane_labels(lattice, constraint),
    ]


def hyperplane(lattice: Lattice, constraint: Constraint) -> list[Mark]:
    """H, and in 2D its feasible side. They go under the lattice's points."""
    if not constraint.is_given:
        return []
    if lattice.n == 3:
        plane = shapes.in_order(crossing(lattice.box, constraint))
        top = sorted(plane, key=lambda p: (p[2], p[1], p[0]))[-1:]
        return [
            shapes.fill("plane", plane),
            Lines("plane", [[*plane, *plane[:1]]]),
            Labels("plane", top, ["H"] * len(top), "top center"),
        ]
    # They run well past the panel, so that they still fill it while H is dragged.
    wide = [(2 * low - high - 1, 2 * high - low + 1) for low, high in lattice.box]
    line = Lines("plane", [crossing(wide, constraint)])
    if constraint.relation == "=":
        return [line]
    side = shapes.in_order(places(_feasible_part(wide, constraint).vertices))
    return [shapes.fill("feasible", side), line]


def dots_by_side(lattice: Lattice, constraint: Constraint) -> list[Mark]:
    """In 3D no side can be shaded, so feasible points get a colour."""
    if lattice.n < 3 or not constraint.is_given:
        return [lattice.dots()]
    inside = [z for z in lattice.values if constraint.allows(z)]
    outside = [z for z in lattice.values if not constraint.allows(z)]
    return [lattice.dots("lattice", outside), lattice.dots("feasible", inside)]


def hyperplane_labels(lattice: Lattice, constraint: Constraint) -> list[Mark]:
    """In 2D, the names of H and of its feasible side."""
    if lattice.n != 2 or not crossing(lattice.box, constraint):
        return []
    side = [] if constraint.relation == "=" else _name_of_side(lattice.box, constraint.as_budget())
    return [_name_of_h(lattice, constraint), *side]


def _name_of_h(lattice: Lattice, constraint: Constraint) -> Labels:
    """It goes in the margin, where no lattice point is."""
    margin = [
        (Fraction(3 * axis.low + low) / 4, Fraction(3 * axis.high + high) / 4)
        for axis, (low, high) in zip(lattice.axes, lattice.box, strict=True)
    ]
    ends = crossing(margin, constraint) or crossing(lattice.box, constraint)
    top = max(ends, key=lambda p: (p[1], -p[0]))
    across, up = constraint.weights
    if absolute(across) > absolute(up):
        return Labels("plane", [top], [" H "], "middle right")
    return Labels("plane", [top], [" H "], "top right" if across * up >= 0 else "top left")


def _name_of_side(box: Box, constraint: Constraint) -> list[Mark]:
    """It goes between the rows, near the corner that spends least, if it fits."""
    spot = []
    for weight, (low, high), share in zip(constraint.weights, box, (12, 16), strict=True):
        inset = max(Fraction(high - low, share), Fraction(1, 2))
        spot.append(low + inset if weight >= 0 else high - inset)
    half_width = Fraction(box[0][1] - box[0][0], 12)
    if constraint.excess(spot) + absolute(constraint.weights[0]) * half_width >= 0:
        return []
    return [Labels("side", [place(spot)], ["feasible"])]


def make_room_for(lattice: Lattice, constraint: Constraint) -> None:
    """In 2D, widen the picture to show an H that just misses the box."""
    wider = [(low - 1, high + 1) for low, high in lattice.box]
    if lattice.n == 2 and not crossing(lattice.box, constraint) and crossing(wider, constraint):
        lattice.show_box(wider)


def crossing(box: Sequence[tuple[Number, Number]], constraint: Constraint) -> list[Place]:
    """The corners of the part of H inside the box."""
    return places(_feasible_part(box, constraint).face(0)) if constraint.has_hyperplane else []


def _feasible_part(box: Sequence[tuple[Number, Number]], constraint: Constraint) -> Polytope:
    budget = constraint.as_budget()
    return cut_box(box, [(budget.weights, budget.budget)])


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
