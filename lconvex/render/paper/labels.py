"""The text over a panel. Each label takes the nearest place that covers no other, and no marker."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from lconvex.lesson.drawing.colours import value_text
from lconvex.lesson.scene import Dots, Field, Labels, Lines, Mark
from lconvex.numbers.arrays import Array
from lconvex.render.paper.canvas import Area, Canvas
from lconvex.render.paper.marks import spacing, tilted_values, vertices
from lconvex.render.paper.text import printable, width_of
from lconvex.render.style import Style, style_of

_RANKS = ("tick", "axis", "name", "value", "aside")
_WAYS = {"left": -1, "right": 1, "bottom": -1, "top": 1}
_TURNS = (0, 45, -45, 90, -90, 135, -135, 180)  # degrees from the way that a label prefers
_RINGS = (0, 1, 2, 3.5, 6)  # lines of text further out
_SMALLEST_MARKER = 9
_VALUE_SPACING = 1.9  # lines of text
_LAYER = 10_000


class _Wish(NamedTuple):
    text: str
    at: Array  # in the coordinates of the Matplotlib axes
    way: Array  # (0, 0) is right on its place.
    gap: float
    style: Style
    rank: str


class _Place(NamedTuple):
    area: Area
    offset: Array  # of its centre
    ring: float


def draw_labels(canvas: Canvas, marks: Sequence[Mark]) -> None:
    taken = [area for mark in marks for area in _markers(canvas, mark)]
    wishes = [wish for mark in reversed(marks) for wish in _wishes(canvas, mark)]
    wishes = [_stepping_aside(wish, canvas, taken) for wish in wishes if _shows(wish, canvas)]
    avoided = [area for mark in marks for area in _drop_lines(canvas, mark)]
    avoided += [next(_places(wish, canvas)).area for wish in wishes if wish.rank == "value"]
    room = canvas.room
    if not canvas.is_3d and not canvas.panel.axes[0].hidden:
        room = room._replace(
            left=canvas.area.left - canvas.ink.small / 2, bottom=canvas.area.bottom
        )
    for wish in sorted(wishes, key=lambda wish: _RANKS.index(wish.rank)):
        free = [
            place
            for place in _places(wish, canvas)
            if _is_inside(place.area, room) and not _overlaps(place.area, taken)
        ]
        clear = (
            p for p in free if wish.rank == "name" and p.ring < 2 and not _overlaps(p.area, avoided)
        )
        if chosen := next(itertools.chain(clear, free), None):
            taken.append(chosen.area)
            _write(canvas, wish, chosen)


def _shows(wish: _Wish, canvas: Canvas) -> bool:
    anchor = _around(canvas.on_page(wish.at), np.zeros(2))
    return _is_inside(anchor, canvas.area.inset(-1, -1, -1, -1))


def _stepping_aside(wish: _Wish, canvas: Canvas, markers: Sequence[Area]) -> _Wish:
    """A value leaves its point only for a marker that stands there."""
    is_covered = _overlaps(_around(canvas.on_page(wish.at), np.ones(2)), markers)
    return wish._replace(rank="aside") if wish.rank == "value" and is_covered else wish


def _drop_lines(canvas: Canvas, mark: Mark) -> list[Area]:
    """They are upright, and names keep off them where they can."""
    if not isinstance(mark, Lines) or mark.tag != "drop":
        return []
    ends = [canvas.on_page(canvas.flat(path)) for path in mark.paths]
    return [_around((a + b) / 2, np.abs(a - b) + 2) for a, b in ends]


def _markers(canvas: Canvas, mark: Mark) -> list[Area]:
    size = style_of(mark.role, mark.tag).size
    if not isinstance(mark, Dots) or size < _SMALLEST_MARKER:
        return []
    sides = np.full(2, size * canvas.ink.scale)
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
        (way,) = canvas.flat([mark.side])
    gap = canvas.ink.scale * (style.size / 2 + 1 if isinstance(mark, Dots) else 13 * style.gap)
    return [
        _Wish(text, at, way, gap, style, style.rank)
        for text, at in zip(mark.labels, canvas.flat(mark.points), strict=False)
        if text
    ]


def _values(canvas: Canvas, field: Field, style: Style) -> list[_Wish]:
    """They show only if all of them fit between the points."""
    if not field.numbered:
        return []
    em, scale = canvas.ink.small, canvas.panel.scale
    decimals = scale.decimals if scale else 0
    texts = field.labels or [value_text(v, decimals) for v in tilted_values(canvas, field)]
    needed = max((_VALUE_SPACING + style.gap) * em, *(width_of(t, em) + em / 3 for t in texts))
    if spacing(canvas) < needed:
        return []
    way, gap = np.array([0, int(bool(field.height))]), 8.6 * canvas.ink.scale
    places = zip(texts, vertices(canvas, field), strict=True)
    return [_Wish(text, at, way, gap, style, "value") for text, at in places]


def _font_size(wish: _Wish, canvas: Canvas) -> float:
    return min(wish.style.text, 15) * canvas.ink.scale


def _size(wish: _Wish, canvas: Canvas) -> Array:
    lines, size = wish.text.split("\n"), _font_size(wish, canvas)
    width = max(width_of(printable(line), size, bold=wish.style.bold) for line in lines)
    return np.array([width + size / 4, 1.2 * size * len(lines)])


def _places(wish: _Wish, canvas: Canvas) -> Iterator[_Place]:
    """The best first."""
    anchor, size = canvas.on_page(wish.at), _size(wish, canvas)
    if not wish.way.any():
        yield _Place(_around(anchor, size), np.zeros(2), 0)
        if wish.rank in ("tick", "value"):
            return
    preferred = math.atan2(wish.way[1], wish.way[0]) if wish.way.any() else -math.pi / 2
    for ring in _RINGS if wish.rank in ("axis", "name") else _RINGS[:1]:
        for turn in _TURNS[:1] if wish.rank == "tick" else _TURNS:
            angle = preferred + math.radians(turn)
            way = np.array([math.cos(angle), math.sin(angle)])
            # Far enough that the label clears a square around its point.
            offset = way / np.abs(way).max() * (size / 2 + wish.gap + ring * canvas.ink.small)
            yield _Place(_around(anchor + offset, size), offset, ring)


def _write(canvas: Canvas, wish: _Wish, place: _Place) -> None:
    colour = canvas.ink.palette[wish.style.colour]
    # An outline would turn the text into curves, so a pale box lifts it off the lines.
    backing = {"fc": canvas.ink.palette["paper"], "ec": "none", "pad": 0.3, "alpha": 0.65}
    look = {
        "bbox": backing,
        "color": colour,
        "size": _font_size(wish, canvas),
        "weight": "bold" if wish.style.bold else "normal",
        "ha": "center",
        "va": "center",
        "zorder": _LAYER,
    }
    text = "\n".join(map(printable, wish.text.split("\n")))
    if not place.offset.any():
        canvas.axes.text(*wish.at, text, **look)
        return
    if place.ring:
        look["arrowprops"] = {"arrowstyle": "-", "color": colour, "lw": 0.6, "shrinkB": wish.gap}
    places = (tuple(wish.at), tuple(place.offset))
    canvas.axes.annotate(text, *places, textcoords="offset points", annotation_clip=False, **look)


def _around(centre: Array, size: Array) -> Area:
    return Area(*(centre - size / 2).tolist(), *(centre + size / 2).tolist())


def _is_inside(a: Area, b: Area) -> bool:
    return b.left <= a.left and a.right <= b.right and b.bottom <= a.bottom and a.top <= b.top


def _overlaps(a: Area, others: Sequence[Area]) -> bool:
    return any(
        a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top
        for b in others
    )
