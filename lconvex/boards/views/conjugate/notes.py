"""Whether f•• = f, and why not."""

from __future__ import annotations

import itertools

from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Prose
from lconvex.boards.views.conjugate.rivals import letter_of
from lconvex.boards.views.conjugate.slope_box import default_box
from lconvex.functions.box import Box, in_box
from lconvex.functions.function import Kind, Values
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.words import Words


def round_trip_notes(
    scope: Scope, kind: Kind | None, rivals: Values, twice: Values, box: Box
) -> Prose:
    """`twice` holds f•• at the points that are drawn."""
    f, w, values = letter_of(scope), Words(scope.f), scope.part.values()
    gradient, is_cut = f"{w.sub}gradient", len(rivals) > len(values)
    lost = [x for x, value in values.items() if twice[x] != value]
    fractional = next((x for x, value in rivals.items() if value.denominator != 1), None)
    where = " in the window" if is_cut else ""
    if not lost:
        title = f"{f}•• = {f}{where} ✓"
        lines = [
            f"Conjugating twice gives {f} back on the whole {'window' if is_cut else 'domain'}, "
            f"because the box holds an integer {gradient} of each point."
        ]
    else:
        x = lost[0]
        title = f"{f}•• {w.less_than} {f} at {count(len(lost), 'point')}{where}"
        lines = [
            f"For example, {f}••{pretty_point(x)} {equals(twice[x])}, but {f} is "
            f"{brief(values[x])}. The box holds no integer {gradient} of such a point."
        ]
        if not kind:
            lines.append(
                f"{f}•• is {w.convex} and {f} is of neither class, so a larger box may not help."
            )
        elif not fractional and _is_short_of(box, default_box(scope)):
            lines.append("The box is too small: “Fit the box” widens it.")
        elif not fractional:
            lines.append("A box that is wide enough has too many points to list.")
    if fractional:
        advice = "" if scope.f.precision else " Multiply f by its common denominator."
        lines.append(
            f"{f}{pretty_point(fractional)} {equals(rivals[fractional])} is not an integer. Then a "
            f"cell of {f}• may slip between the integer slopes, so {f}•• = {f} and the swap of "
            f"classes can fail.{advice}"
        )
    elif kind:
        opening = f"If all values of {f} are integers," if is_cut else f"{f} has integer values, so"
        lines.append(
            f"{opening} the cells of {f}• have integer corners, and conjugacy swaps L♮ and M♮. "
            "With fractional values, both can fail."
        )
    return Prose(title, lines)


def _is_short_of(box: Box, fitted: Box) -> bool:
    return not all(in_box(corner, box) for corner in itertools.product(*fitted))
