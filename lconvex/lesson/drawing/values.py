"""A function's values laid out for pencil and paper, with nothing that gives an answer away."""

from __future__ import annotations

import itertools
import math

from lconvex.convex.geometry.moves import shifted
from lconvex.functions.box import bounding_box
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Values
from lconvex.functions.names import Names
from lconvex.lesson.drawing.constraint import dots_by_side, hyperplane, hyperplane_labels
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.scene import (
    Labels,
    Lines,
    Listing,
    Mark,
    places,
)
from lconvex.numbers.writing import brief, pretty


def bare_lattice(lattice: Lattice, constraint: Constraint | None = None) -> list[Mark]:
    """The grid without cells, and H if there is one. In 2D each point bears its value."""
    units = [tuple(int(i == k) for i in range(lattice.n)) for k in range(lattice.n)]
    rungs = [
        places((z, end))
        for z in lattice.values
        for unit in units
        if (end := shifted(z, unit)) in lattice.values
    ]
    marks: list[Mark] = [Lines("grid", rungs)]
    if constraint:
        marks += hyperplane(lattice, constraint)
        marks += hyperplane_labels(lattice, constraint)
        marks += dots_by_side(lattice, constraint)
    else:
        marks.append(lattice.dots())
    if lattice.n == 2:
        labels = [f"  {brief(value, 7)}" for value in lattice.values.values()]
        side = "top right" if constraint and h_falls(constraint) else "bottom right"
        marks.append(Labels("value", places(lattice.values), labels, side))
    return marks


def h_falls(constraint: Constraint) -> bool:
    """Whether H runs from the top left to the bottom right. Labels go where it does not."""
    return constraint.weights[0] * constraint.weights[1] > 0


def value_listing(values: Values, variables: Names, outside: float = math.inf) -> Listing:
    """A row for each choice of the other coordinates, and a column for each value of the last."""
    *sides, last = (range(low, high + 1) for low, high in bounding_box(values))
    names = [variables.shown(i) for i in range(len(sides) + 1)]
    head = [", ".join(names[:-1]), f"{names[-1]} = {pretty(last[0])}", *map(pretty, last[1:])]
    rows = [
        [", ".join(map(pretty, start)), *(brief(values.get((*start, c), outside), 8) for c in last)]
        for start in itertools.product(*sides)
    ]
    return Listing("Values of f", head, rows)
