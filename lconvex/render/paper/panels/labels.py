"""The text over a panel. Each label takes the nearest room that covers no other, and no marker."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.boards.scene import Arrow, Dots, Field, Labels, Lines, Mark
from lconvex.numbers.arrays import Array
from lconvex.render.paper.area import Area
from lconvex.render.paper.panels.canvas import Canvas
from lconvex.render.paper.panels.fields import written_values
from lconvex.render.paper.text import printable, width_of
from lconvex.render.style import Style, style_of

_RANKS = ("tick", "axis", "name", "value", "aside")
_WAYS = {"left": -1, "right": 1, "bottom": -1, "top": 1}
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)  # degrees from the way that a label prefers
_RINGS = (0, 0.3, 1, 2, 3.5, 6)  # lines of text further out
_SMALLEST_MARKER = 9
_LEADING = 1.2
_LAYER = 10_000


class _Wish(NamedTuple):
    text: str
    at: Array  # in the coordinates of the Matplotlib axes
    way: Array  # (0, 0) is right on its point.
    gap: float
    style: Style
    rank: str


class _Fit(NamedTuple):
    area: Area
    offset: Array  # of its centre
    ring: float


def draw_labels(canvas: Canvas, marks: Sequence[Mark]) -> None:
    markers = {area: mark for mark in marks for area in _markers(canvas, mark)}
    wishes = [wish for mark in reversed(marks) for wish in _wishes(canvas, mark)]
    wishes = [_stepping_aside(wish, canvas, markers) for wish in wishes if canvas.holds(wish.at)]
    values = [_own_fit(wish, canvas) for wish in wishes if wish.rank in ("value", "aside")]
    lines = np.vstack([np.empty((0, 2)), *(at for mark in marks for at in _along(canvas, mark))])
    room, taken, spots = canvas.room, list(markers), [area.centre for area in markers]
    if not canvas.is_3d and not canvas.panel.axes[0].hidden:
        room = room._replace(bottom=canvas.area.bottom)
    if not canvas.is_3d and not canvas.panel.axes[1].hidden:
        room = room._replace(left=canvas.area.left - canvas.ink.small / 2)

    def is_crossed(fit: _Fit) -> bool:
        return bool(((fit.area[:2] < lines) & (lines < fit.area[2:])).all(axis=1).any())

    def harm(fit: _Fit) -> tuple[bool, ...]:
        """The worst first: to go far, to push out a value, to seem another marker's name."""
        reach = math.hypot(*fit.offset) - 1
        misleads = any(math.dist(spot, fit.area.centre) < reach for spot in spots)
        return fit.ring >= 2, _overlaps(fit.area, values), misleads, is_crossed(fit)

    for wish in sorted(wishes, key=lambda wish: _RANKS.index(wish.rank)):
        limits.checkpoint()
        free = [
            fit
            for fit in _fits(wish, canvas)
            if _is_inside(fit.area, room) and not _overlaps(fit.area, taken)
        ]
        if wish.rank == "name" and wish.way.any():
            free.sort(key=harm)
        elif wish.rank == "aside":
            free.sort(key=is_crossed)
        if free:
            taken.append(free[0].area)
            _write(canvas, wish, free[0])


def _stepping_aside(wish: _Wish, canvas: Canvas, markers: Mapping[Area, Mark]) -> _Wish:
    """A value leaves its point only for a marker. In its colour, it passes for no neighbour's."""
    if wish.rank != "value":
        return wish
    anchor = canvas.on_page(wish.at)
    covering = [area for area in markers if _overlaps(_around(anchor, np.ones(2)), [area])]
    for area in covering:
        wish = wish._replace(rank="aside")
        if math.dist(anchor, area.centre) < 1:
            colour = style_of(markers[area].role, markers[area].tag).colour
            gap = area.size[1] / 2 + 0.1
            wish = wish._replace(style=wish.style._replace(colour=colour), gap=gap)
    return wish


def _own_fit(value: _Wish, canvas: Canvas) -> Area:
    fits = _fits(value, canvas)
    if value.rank == "aside" and not value.way.any():
        next(fits)  # The marker stands there.
    return next(fits).area


def _along(canvas: Canvas, mark: Mark) -> Iterator[Array]:
    """Points of the page along the lines that names keep off where they can."""
    paths = [[mark.start, mark.end]] if isinstance(mark, Arrow) else []
    if isinstance(mark, Lines) and style_of(mark.role, mark.tag).avoided:
        paths = list(map(list, mark.paths))
    longest = math.hypot(*canvas.room.size)
    for path in paths:
        for a, b in itertools.pairwise(canvas.on_page(canvas.flat(path))):
            yield np.linspace(a, b, int(min(math.dist(a, b), 3 * longest) / 3) + 2)


def _markers(canvas: Canvas, mark: Mark) -> list[Area]:
    style = style_of(mark.role, mark.tag)
    if not isinstance(mark, Dots) or style.size < _SMALLEST_MARKER or style.encircles:
        return []
    sides = np.full(2, style.size * canvas.ink.scale)
    return [_around(centre, sides) for centre in canvas.on_page(canvas.flat(mark.points))]


def _wishes(canvas: Canvas, mark: Mark) -> list[_Wish]:
    style = style_of(mark.role, mark.tag)
    if isinstance(mark, Field):
        return _values(canvas, mark, style)
    if not isinstance(mark, Dots | Labels):
        return []
    if isinstance(mark.side, str):
        way = np.array([_WAYS.get(word, 0) for word in reversed(mark.side.split())])
    else:
        way = canvas.way(mark.side)
    gap = canvas.ink.scale * (style.size / 2 + 1 if isinstance(mark, Dots) else 13 * style.gap)
    return [
        _Wish(text, at, way, gap, style, style.rank)
        for text, at in zip(mark.labels, canvas.flat(mark.points), strict=False)
        if text
    ]


def _values(canvas: Canvas, field: Field, style: Style) -> list[_Wish]:
    way, gap = np.array([0, int(bool(field.height))]), 8.6 * canvas.ink.scale
    written = zip(written_values(canvas, field), canvas.flat(field.points), strict=False)
    return [_Wish(text, at, way, gap, style, "value") for text, at in written]


def _lines(wish: _Wish, canvas: Canvas) -> list[tuple[str, float, bool]]:
    """Each with its size, and whether it is bold. Those under a name are small print."""
    name, *others = map(printable, wish.text.split("\n"))
    size = min(wish.style.text, 15) * canvas.ink.scale
    return [(name, size, wish.style.bold), *((line, canvas.ink.small, False) for line in others)]


def _size(wish: _Wish, canvas: Canvas) -> Array:
    lines = _lines(wish, canvas)
    width = max(width_of(line, size, bold=bold) + size / 4 for line, size, bold in lines)
    return np.array([width, _LEADING * sum(size for _, size, _ in lines)])


def _fits(wish: _Wish, canvas: Canvas) -> Iterator[_Fit]:
    """The best first."""
    anchor, size = canvas.on_page(wish.at), _size(wish, canvas)
    if not wish.way.any():
        yield _Fit(_around(anchor, size), np.zeros(2), 0)
        if wish.rank in ("tick", "value"):
            return
    preferred = math.atan2(wish.way[1], wish.way[0]) if wish.way.any() else -math.pi / 2
    rings = _RINGS if wish.rank in ("axis", "name") else _RINGS[:1]
    tries = list(itertools.product(rings, _TURNS[:1] if wish.rank == "tick" else _TURNS))
    if wish.rank == "axis":  # It rather goes far than into the box.
        tries.sort(key=lambda one: abs(one[1]) > 45)
    for ring, turn in tries:
        angle = preferred + math.radians(turn)
        way = np.array([math.cos(angle), math.sin(angle)])
        # Far enough that the label clears a square around its point.
        offset = way / np.abs(way).max() * (size / 2 + wish.gap + ring * canvas.ink.small)
        if wish.rank == "axis":  # It slides back onto the panel.
            reach = size[0] / 2 + 1
            ends = (canvas.room.left + reach - anchor[0], canvas.room.right - reach - anchor[0])
            offset[0] = np.clip(offset[0], *ends)
        yield _Fit(_around(anchor + offset, size), offset, ring)


def _write(canvas: Canvas, wish: _Wish, fit: _Fit) -> None:
    colour, lines = canvas.ink.palette[wish.style.colour], _lines(wish, canvas)
    # An outline would turn the text into curves, so a pale box lifts it off the lines.
    backing = {"fc": canvas.ink.palette["paper"], "ec": "none", "pad": 0.3, "alpha": 0.65}
    shared = {"bbox": backing, "color": colour, "ha": "center", "va": "center", "zorder": _LAYER}
    across, top = fit.offset[0], fit.offset[1] + fit.area.size[1] / 2
    nearest = len(lines) - 1 if fit.offset[1] > 0 else 0  # to its point
    for k, (line, size, is_bold) in enumerate(lines):
        look = shared | {"size": size, "weight": "bold" if is_bold else "normal"}
        if len(lines) == 1 and not fit.offset.any():
            canvas.axes.text(*wish.at, line, **look)
            return
        if fit.ring >= 1 and wish.rank == "name" and k == nearest:
            leader = {"arrowstyle": "-", "color": colour, "lw": 0.6, "shrinkB": wish.gap}
            look["arrowprops"] = leader
        ends = (tuple(wish.at), (across, top - _LEADING * size / 2))
        canvas.axes.annotate(line, *ends, textcoords="offset points", annotation_clip=False, **look)
        top -= _LEADING * size


def _around(centre: Array, size: Array) -> Area:
    return Area(*(centre - size / 2).tolist(), *(centre + size / 2).tolist())


def _is_inside(a: Area, b: Area) -> bool:
    return b.left <= a.left and a.right <= b.right and b.bottom <= a.bottom and a.top <= b.top


def _overlaps(a: Area, others: Sequence[Area]) -> bool:
    return any(
        a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top
        for b in others
    )
