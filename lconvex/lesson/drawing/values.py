"""A function's values laid out for pencil and paper, with nothing that gives an answer away."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from lconvex.convex.geometry.moves import shifted
from lconvex.functions.box import bounding_box
from lconvex.functions.function import Values
from lconvex.lesson.drawing.lattice import Stage
from lconvex.lesson.scene import (
    Labels,
    Lines,
    Listing,
    Mark,
    place,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, pretty


def bare_lattice(stage: Stage, weights: Sequence[Number] = (), budget: Number = 0) -> list[Mark]:
    """The grid without cells, and H if there are weights. In 2D each point bears its value."""
    units = [tuple(int(i == k) for i in range(stage.n)) for k in range(stage.n)]
    rungs = [
        (z, end)
        for z in stage.values
        for unit in units
        if (end := shifted(z, unit)) in stage.values
    ]
    marks: list[Mark] = [Lines("grid", [[place(a), place(b)] for a, b in rungs])]
    if weights:
        marks += [*stage.constraint(weights, budget), *stage.constraint_labels(weights, budget)]
    marks += stage.dots_by_side(weights, budget) if weights else [stage.dots()]
    if stage.n == 2:
        labels = [f"  {brief(value, 7)}" for value in stage.values.values()]
        side = "top right" if weights and weights[0] * weights[1] > 0 else "bottom right"  # off H
        marks.append(Labels("value", [place(z) for z in stage.values], labels, side))
    return marks


def value_listing(values: Values) -> Listing:
    """A row for each choice of the other coordinates, and a column for each value of the last."""
    *sides, last = (range(low, high + 1) for low, high in bounding_box(values))
    names = "x₁", "x₂", "x₃"
    head = [
        ", ".join(names[: len(sides)]),
        *(f"{names[len(sides)]} = " * (c == last[0]) + pretty(c) for c in last),
    ]
    rows = [
        [", ".join(map(pretty, start)), *(brief(values.get((*start, c)), 8) for c in last)]
        for start in itertools.product(*sides)
    ]
    return Listing("Values of f", head, rows)
