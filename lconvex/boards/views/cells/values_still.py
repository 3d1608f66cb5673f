"""One row, on paper: its values before any is dragged, and its slopes."""

from __future__ import annotations

import itertools

from lconvex.boards.drawing.lattice import Lattice
from lconvex.boards.drawing.solids import shapes
from lconvex.boards.scene import (
    Dots,
    Fill,
    Frame,
    Labels,
    Lines,
    Mark,
    Panel,
    Part,
    positions,
    real,
)
from lconvex.numbers.arithmetic import absolute, ratio
from lconvex.numbers.writing import brief, pretty


def values_still(row: Lattice, graph: Panel, chart: Panel, name: str) -> Frame:
    """`graph` and `chart` are the panels that the player fills. `name` is what is drawn."""
    w = row.words
    points = [(z, value) for (z,), value in sorted(row.values.items())]
    slopes = [b - a for (_, a), (_, b) in itertools.pairwise(points)]
    turns = enumerate(itertools.pairwise(slopes), 1)
    dents = [k for k, (before, after) in turns if w.sign * (before - after) > row.margin]
    parts: dict[str, Part] = {}
    parts["main"] = graph.with_marks(
        Lines("hull", [positions(points)]),
        Lines("wrong", [positions(points[k - 1 : k + 2]) for k in dents]),
        Dots(
            "move", positions(points), [brief(value, 6, 3) for _, value in points], "bottom center"
        ),
    )
    if not slopes:
        return Frame(f"{name.capitalize()} has one point and no slope, so it is {w.convex}.", parts)
    steepest, bars = max(*map(absolute, slopes), row.margin) or 1, list[Mark]()
    for k, ((left, _), slope) in enumerate(zip(points, slopes, strict=False)):
        top, side = real(ratio(slope, steepest)), "bottom center" if slope < 0 else "top center"
        bar = shapes.rectangle((left + 0.08, left + 0.92), (0, top))
        bars.append(Fill("wrong" if k in dents else "past", [bar]))
        bars.append(Labels("value", [(left + 0.5, top)], [brief(slope, 6, 3)], side, tag="beside"))
    parts["slopes"] = chart.with_marks(*bars)
    if not dents:
        return Frame(
            f"From left to right the slopes never {w.fall}, so {name} is {w.convex}.", parts
        )
    k = dents[0]
    say = (
        f"At {row.names.shown(0)} = {pretty(points[k][0])} the slope {w.fall}s, from "
        f"{brief(slopes[k - 1])} to {brief(slopes[k])}. So this is not {w.convex}."
    )
    return Frame(say, parts)
