"""The markers of x, y, z and x*, which look the same in every panel."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lconvex.boards.scene import Arrow, Dots, Mark, Position, Role, position, positions
from lconvex.boards.text.narration import Moment
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.solution import Solution

_SIDES: dict[Role, str] = {
    "x": "bottom left",
    "y": "top right",
    "z": "top left",
    "optimum": "middle right",
}


def point_name(role: Role) -> str:
    return "x*" if role == "optimum" else role


def named_points(now: Moment, s: Solution) -> dict[Role, Sequence[Number]]:
    points: dict[Role, Sequence[Number] | None] = {
        "x": now.x,
        "y": now.y,
        "z": now.z,
        "optimum": s.x if now.optimum else None,
    }
    return {role: point for role, point in points.items() if point is not None}


def marker(role: Role, point: Sequence[Number], at: Position | None = None, side: str = "") -> Dots:
    name = point_name(role)
    return Dots(role, [at or position(point)], [name], side or _SIDES[role], [tuple(point)], name)


def dots(role: Role, points: Iterable[Sequence[Number]], labels: Sequence[str] = ()) -> Dots:
    listed = list(map(tuple, points))
    return Dots(role, positions(listed), labels, of=listed)


def trails(now: Moment) -> list[tuple[Role, tuple[Point, ...]]]:
    """Where x and y have been, each ending where it is now."""
    found: list[tuple[Role, tuple[Point, ...]]] = []
    if now.past_x and now.x:
        found.append(("x", (*now.past_x, now.x)))
    if now.past_y and now.y:
        found.append(("y", (*now.past_y, now.y)))
    return found


def move_arrows(now: Moment) -> list[Mark]:
    """The newest move stands out."""
    return [
        Arrow("move" if k == len(now.moves) else "past", position(start), position(end))
        for k, (start, end) in enumerate(now.moves, 1)
    ]
