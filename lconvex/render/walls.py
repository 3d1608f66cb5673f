"""The walls, ticks and names of a 3D panel, as marks that show from the right sides."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from functools import lru_cache

from lconvex.boards.scene import Axis, Fill, Labels, Lines, Mark, Position
from lconvex.render.ticks import short_name, ticks_of


@lru_cache(maxsize=256)
def walls_of(axes: tuple[Axis, ...]) -> tuple[Mark, ...]:
    """The floor and the two far walls, with ticks along the near edges. The eye is above."""
    if len(axes) != 3 or all(axis.hidden for axis in axes):
        return ()
    marks = _wall(axes, 2, -1)
    for k, side in itertools.product((0, 1), (-1, 1)):
        marks += _wall(axes, k, side)
    for k, side in itertools.product((0, 1), (-1, 1)):
        outward = _unit(1 - k, side)
        edge = {1 - k: _end(axes[1 - k], side), 2: axes[2].low}
        marks += _ruler(axes, k, edge, outward, [outward])
    for a, b in itertools.product((-1, 1), repeat=2):
        # This upright edge is the leftmost one for an eye in the next quadrant.
        edge = {0: _end(axes[0], a), 1: _end(axes[1], b)}
        marks += _ruler(axes, 2, edge, "middle left", [_unit(0, -b), _unit(1, a)])
    return tuple(marks)


def _end(axis: Axis, side: int) -> float:
    return axis.high if side > 0 else axis.low


def _unit(k: int, sign: int) -> Position:
    return tuple(sign if i == k else 0 for i in range(3))


def _at(coordinates: dict[int, float]) -> Position:
    return tuple(coordinates[i] for i in range(3))


def _wall(axes: Sequence[Axis], k: int, side: int) -> list[Mark]:
    i, j = (other for other in range(3) if other != k)
    level, inward = {k: _end(axes[k], side)}, [_unit(k, -side)]
    round_it = ((-1, -1), (1, -1), (1, 1), (-1, 1))
    corners = [_at(level | {i: _end(axes[i], a), j: _end(axes[j], b)}) for a, b in round_it]
    rules = [
        [_at(level | {along: tick, across: _end(axes[across], end)}) for end in (-1, 1)]
        for along, across in ((i, j), (j, i))
        for tick, _ in ticks_of(axes[along], 3)
    ]
    return [
        Fill("wall", [corners], seen_from=inward),
        Lines("wall", [[*corners, corners[0]], *rules], seen_from=inward),
    ]


def _ruler(
    axes: Sequence[Axis],
    k: int,
    edge: dict[int, float],
    side: str | Position,
    eye: Sequence[Position],
) -> Iterator[Mark]:
    axis = axes[k]
    ticks = dict(ticks_of(axis, 3))
    # Two rulers meet at the leftmost corner, where one's tick steps up and the other's down.
    if isinstance(side, str):
        if foot := ticks.pop(axis.low, ""):
            at = [_at(edge | {k: axis.low})]
            yield Labels("tick", at, [foot], "top left", tag="foot", seen_from=eye)
    else:
        leftward = 1 if (side[1] if k == 0 else -side[0]) > 0 else -1
        if last := ticks.pop(_end(axis, leftward), ""):
            at, spans = [_at(edge | {k: _end(axis, leftward)})], [a.high - a.low for a in axes]
            down = (side[0] * spans[0], side[1] * spans[1], -spans[2])
            yield Labels("tick", at, [last], down, seen_from=[*eye, _unit(k, -leftward)])
            yield Labels("tick", at, [last], side, seen_from=[*eye, _unit(k, leftward)])
    numbers = list(ticks.values())
    yield Labels("tick", [_at(edge | {k: tick}) for tick in ticks], numbers, side, seen_from=eye)
    if not axis.name:
        return
    if k == 2:
        top = [_at(edge | {k: axis.high})]
        yield Labels("axis", top, [short_name(axis)], "top center", tag="upright", seen_from=eye)
    else:
        middle = [_at(edge | {k: (axis.low + axis.high) / 2})]
        yield Labels("axis", middle, [short_name(axis)], side, seen_from=eye)
