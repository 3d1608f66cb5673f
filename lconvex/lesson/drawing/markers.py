"""The markers of x, y, z and x*, which look the same in every panel."""

from __future__ import annotations

from collections.abc import Sequence

from lconvex.lesson.scene import Dots, Place, place
from lconvex.lesson.text.narration import Moment
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import pretty_point
from lconvex.search.solution import Solution

SIDES = {"x": "bottom left", "y": "top right", "z": "top left", "optimum": "middle right"}


def point_name(role: str) -> str:
    return "x*" if role == "optimum" else role


def named_points(now: Moment, s: Solution) -> dict[str, Sequence[Number]]:
    points = {"x": now.x, "y": now.y, "z": now.z, "optimum": s.x if now.optimum else None}
    return {role: point for role, point in points.items() if point is not None}


def marker(role: str, point: Sequence[Number], at: Place | None = None, side: str = "") -> Dots:
    hover = f"{point_name(role)} = {pretty_point(point)}"
    return Dots(role, [at or place(point)], [point_name(role)], side or SIDES[role], [hover])
