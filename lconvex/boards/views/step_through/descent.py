"""“Show the moves”: the descent that found a lowest point."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from lconvex.boards.scene import Listing
from lconvex.boards.text.formulas import move_name
from lconvex.boards.text.narration import Moment
from lconvex.convex.minimize.interface import Stride
from lconvex.functions.function import finite
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, pretty_point
from lconvex.search.solution import Solution

_MOST_ROWS = 8
_MOST_STRIDES = 60


def descent_moments(s: Solution, now: Moment) -> Iterator[tuple[Moment, Listing]]:
    strides = _worth_showing(now.descent)
    if not 0 < len(strides) <= _MOST_STRIDES:
        return
    constraint = s.constraint
    levels = [finite(s.function.at(t.z)) - now.alpha * constraint.spending(t.z) for t in strides]
    y = now.y if now.z else None  # The first descent is the one that finds y.
    title, height = _way(s).title(), "tilted" if constraint.is_given else "f"
    moves: list[tuple[Point, Point]] = []
    rows: list[list[str]] = []
    for k, stride in enumerate(strides):
        if k == 0:
            name, say = "start", _opening(strides, now.alpha, s)
        elif stride.move:
            name = move_name(stride.move, s.convexity)
            say = _move_sentence(s, name, strides[k - 1 : k + 1], levels[k - 1 : k + 1])
            moves.append((strides[k - 1].z, stride.z))
        else:
            name, say = "none", _closing(s, stride, is_last=k == len(strides) - 1)
        rows.append([str(stride.scale or ""), name, pretty_point(stride.z, 3), brief(levels[k], 9)])
        shown = rows[-_MOST_ROWS:]
        listing = Listing(title, ["scale", "move", "point", height], shown, len(shown) - 1)
        yield replace(now, say=say, y=y, z=stride.z, touching=None, moves=tuple(moves)), listing


def _worth_showing(strides: Sequence[Stride]) -> list[Stride]:
    """A scale's closing record is left out where it made moves, unless it is the last."""
    return [
        stride
        for k, stride in enumerate(strides)
        if stride.move or k in (0, len(strides) - 1) or not strides[k - 1].move
    ]


def _way(s: Solution) -> str:
    return s.words.by_goal("descent", "ascent")


def _opening(strides: Sequence[Stride], alpha: Number, s: Solution) -> str:
    start = pretty_point(strides[0].z)
    tilt = f" − α⟨w,·⟩, with α {equals(alpha)}," if s.constraint.is_given else ""
    say = f"The {_way(s)} on f{tilt} starts at {start}."
    scales = [stride.scale for stride in strides[1:]]
    if max(scales) == 1:
        return f"{say} Here its strides have the length, or scale, 1."
    if max(scales) > scales[0]:
        return f"{say} It doubles its stride, the scale, while that is too short, then halves it."
    return f"{say} It takes long strides first, and halves their length, the scale, down to 1."


def _move_sentence(s: Solution, name: str, pair: Sequence[Stride], levels: Sequence[Number]) -> str:
    """`pair` and `levels` are from before and after the move."""
    stride, (before, after) = pair[1], levels
    w = s.words
    if s.convexity == "L":
        chosen = f"one submodular minimization picks the best set: {name}"
    else:
        chosen = f"the best unit exchange from one source is {name}"
    height = f"tilted {w.cost}" if s.constraint.is_given else w.cost
    change = "stays at" if after == before else f"goes from {brief(before)} to"
    say = (
        f"At scale {stride.scale}, {chosen}. Taken {stride.times}×, it leads to "
        f"{pretty_point(stride.z)}, and the {height} {change} {brief(after)}."
    )
    if w.sign * after < w.sign * before:
        return say
    if after == before and stride.z < pair[0].z:
        return f"{say} A tie goes to the lexicographically least point."
    return f"{say} A long stride may overshoot; finer scales mend that."


def _closing(s: Solution, stride: Stride, *, is_last: bool) -> str:
    if not is_last:
        return f"At scale {stride.scale}, no move is taken, so the scale is halved."
    w, end = s.words, "in Z(α)" if s.constraint.is_given else "optimal"
    return (
        f"At scale 1, no move helps. For an {s.convexity}♮-{w.convex} function, a point that no "
        f"move improves is {w.lowest} of all, so {pretty_point(stride.z)} is {end}."
    )
