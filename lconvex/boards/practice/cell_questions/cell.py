"""Asks for the cell that holds p. No cell is drawn yet, so the reasons are in numbers."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from lconvex.boards.practice.cell_questions.spot import Spot
from lconvex.boards.practice.pen import Pen
from lconvex.boards.practice.questions import Question, stray
from lconvex.convex.geometry.cells import DIAGONALS
from lconvex.convex.geometry.moves import shifted
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import variable_name

_CUTS = {
    2: "A diagonal cuts each unit square into two cells. The class of f decides which diagonal.",
    3: "Planes through its corners cut each unit cube into cells. The class of f decides which.",
}


def ask_cell(spot: Spot) -> Question:
    def fault(points: list[Point], pen: Pen) -> str | None:
        if outside := stray(points, spot.values, pen):
            return outside
        given = {tuple(map(int, z)) for z in points}
        wrong = sorted(given - set(spot.cell))
        if wrong:
            return " ".join([*_slips(spot, given), _not_a_vertex(spot, wrong[0])])
        if len(given) < len(spot.cell):
            return f"Each of those is a vertex of the cell, but it has {len(spot.cell)}."
        return None

    if spot.kind == "L":
        hint = (
            "Round p down. Then add 1 to one coordinate after another, the largest fractional "
            "part first."
        )
        parts = " > ".join(map(spot.pen, sorted(spot.parts, reverse=True)))
        order = sorted(range(len(spot.point)), key=spot.parts.__getitem__, reverse=True)
        why = (
            f"p rounds down to {spot.pen.point(spot.base)}. Its fractional parts are {parts}, so 1 "
            f"is added to {', and then to '.join(map(variable_name, order))}."
        )
    else:
        hint = (
            f"Add up p's coordinates. Take the corners of its unit {spot.unit} whose sums are the "
            "two whole numbers next to that."
        )
        if len(spot.point) == 3:
            hint += " If that gives six, leave out the far end of their dearest diagonal."
        why = _sum_rule(spot, range(len(spot.point)))
        for tip in set(spot.slab()) - set(spot.cell):
            why += f" {_far_tip(spot, tip)}"
    return Question(
        "Which cell holds p? Give all its vertices.",
        reminder=_CUTS[len(spot.point)],
        claim="the vertices are",
        form="points",
        fault=fault,
        hint=hint,
        solution=list(spot.cell),
        why=why,
    )


def _slips(spot: Spot, given: set[Point]) -> Iterator[str]:
    if given == set(spot.corners):
        yield f"That is the whole unit {spot.unit}, and a cell is only a part of it."
    if spot.kind == "M" and given == set(spot.chain()):
        yield "That is the cell for an L♮-convex function."
    if spot.kind == "L" and given == set(spot.slab()):
        yield f"That is how M♮ cuts the {spot.unit}."
    if spot.kind == "L" and given == set(spot.chain(largest_first=False)):
        yield "That takes the smallest fractional part first."


def _not_a_vertex(spot: Spot, z: Point) -> str:
    pen, axes = spot.pen, range(len(z))
    if z not in spot.corners:
        return f"{pen.point(z)} is not a corner of the unit {spot.unit} around p."
    if spot.kind == "L":
        up, down = next(
            (i, j)
            for i, j in itertools.permutations(axes, 2)
            if z[i] > spot.base[i] and z[j] == spot.base[j] and spot.parts[j] > spot.parts[i]
        )
        return (
            f"{pen.point(z)} rounds {variable_name(up)} up and {variable_name(down)} down. But "
            f"{variable_name(down)} has the larger fractional part, {pen(spot.parts[down])} > "
            f"{pen(spot.parts[up])}, so it goes up first."
        )
    if z in spot.slab():
        return _far_tip(spot, z)
    return f"{_sum_rule(spot, axes)} But {pen.point(z)} has {_added(z, pen)}."


def _added(numbers: Sequence[Number], pen: Pen) -> str:
    return f"{' + '.join(map(pen, numbers))} {pen.equals(sum(numbers))}"


def _sum_rule(spot: Spot, axes: Sequence[int]) -> str:
    own = [spot.point[i] for i in axes]
    below = math.floor(sum(own))
    return (
        f"At p, {' + '.join(map(variable_name, axes))} = {_added(own, spot.pen)}, so at each "
        f"vertex that sum is {below} or {below + 1}."
    )


def _far_tip(spot: Spot, tip: Point) -> str:
    """Why one of the octahedron's six corners is not in the pyramid that holds p."""
    pen = spot.pen
    diagonals = [[shifted(spot.base, end) for end in ends] for ends in DIAGONALS]
    # The ends of diagonal k lie on either side of a whole sum of the other two coordinates.
    k = next(k for k, ends in enumerate(diagonals) if tip in ends)
    costs = [spot.values[z] for z in diagonals[k]]
    cheapest = min(spot.values[a] + spot.values[b] for a, b in diagonals)
    ends = " to ".join(map(pen.point, diagonals[k]))
    return (
        f"The diagonal from {ends} is the dearest, {_added(costs, pen)} > {pen(cheapest)}, so no "
        f"cell has both ends. {_sum_rule(spot, [i for i in range(3) if i != k])} That rules out "
        f"{pen.point(tip)}."
    )
