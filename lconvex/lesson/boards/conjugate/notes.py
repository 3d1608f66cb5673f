"""Whether f•• = f, and why not."""

from __future__ import annotations

from lconvex.functions.box import Box
from lconvex.functions.function import Function, Kind, Values
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.scene import Prose
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, count, equals, pretty_point


def round_trip_notes(
    f: Function, kind: Kind | None, lost: list[Point], twice: Values, box: Box
) -> Prose:
    values = f.values()
    fractional = next((x for x, value in values.items() if value.denominator != 1), None)
    if not lost:
        title = "f•• = f ✓"
        lines = [
            f"At all {len(values)} points of the domain, conjugating twice gives f back, because "
            "the box holds a subgradient of each."
        ]
    else:
        x = lost[0]
        title = f"f•• < f at {count(len(lost), 'point')}"
        lines = [
            f"For example, f••{pretty_point(x)} {equals(twice[x])}, but f is {brief(values[x])}. "
            "The box holds no integer subgradient of such a point."
        ]
        if not kind:
            lines.append("f•• is convex and f is of neither class, so a larger box may not help.")
        elif list(box) != default_box(f):
            lines.append("The box is too small: “Fit the box” widens it.")
        elif not fractional:
            lines.append("A box that is wide enough has too many points to list.")
    if fractional:
        lines.append(
            f"f{pretty_point(fractional)} {equals(values[fractional])} is not an integer. Then a "
            "cell of f• may slip between the integer slopes, so f•• = f and the swap of classes "
            "can fail. Multiply f by its common denominator."
        )
    elif kind:
        lines.append(
            "f has integer values, so the cells of f• have integer corners, and conjugacy swaps "
            "L♮ and M♮. Halve f, and both can fail."
        )
    return Prose(title, lines)
