"""Whether f•• = f, and why not."""

from __future__ import annotations

import itertools

from lconvex.functions.box import Box, in_box
from lconvex.functions.function import Function, Kind, Values
from lconvex.lesson.boards.conjugate.slope_box import default_box
from lconvex.lesson.scene import Prose
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.words import Words


def round_trip_notes(
    f: Function, kind: Kind | None, lost: list[Point], twice: Values, box: Box
) -> Prose:
    values, gradient = f.values(), f"{Words(f).sub}gradient"
    fractional = next((x for x, value in values.items() if value.denominator != 1), None)
    if not lost:
        title = "f•• = f ✓"
        lines = [
            "Conjugating twice gives f back on the whole domain, because the box holds an integer "
            f"{gradient} of each point."
        ]
    else:
        x = lost[0]
        title = f"f•• {'<' if f.sign > 0 else '>'} f at {count(len(lost), 'point')}"
        lines = [
            f"For example, f••{pretty_point(x)} {equals(twice[x])}, but f is {brief(values[x])}. "
            f"The box holds no integer {gradient} of such a point."
        ]
        if not kind:
            lines.append(
                f"f•• is {f.curvature} and f is of neither class, so a larger box may not help."
            )
        elif not fractional and _is_short_of(box, default_box(f)):
            lines.append("The box is too small: “Fit the box” widens it.")
        elif not fractional:
            lines.append("A box that is wide enough has too many points to list.")
    if fractional:
        lines.append(
            f"f{pretty_point(fractional)} {equals(values[fractional])} is not an integer. Then a "
            "cell of f• may slip between the integer slopes, so f•• = f and the swap of classes "
            f"can fail.{'' if f.precision else ' Multiply f by its common denominator.'}"
        )
    elif kind:
        lines.append(
            "f has integer values, so the cells of f• have integer corners, and conjugacy swaps "
            "L♮ and M♮. With fractional values, both can fail."
        )
    return Prose(title, lines)


def _is_short_of(box: Box, fitted: Box) -> bool:
    return not all(in_box(corner, box) for corner in itertools.product(*fitted))
