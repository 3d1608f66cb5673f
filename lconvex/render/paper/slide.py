"""One frame of a board as a 16:9 slide: all of it, or one part alone."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from lconvex.boards.scene import Board, Dots, Frame, Listing, Panel, Part, Prose
from lconvex.render.paper.area import Area
from lconvex.render.paper.blocks import block_height, draw_block
from lconvex.render.paper.layout import Layout
from lconvex.render.paper.panels.canvas import COLOUR, Ink
from lconvex.render.paper.panels.key import in_points
from lconvex.render.paper.panels.panel import draw_panel
from lconvex.render.paper.shot import Shot
from lconvex.render.paper.text import drawing, shortened, width_of, wrapped
from lconvex.render.style import style_of

_INK, _ROOMY_INK, _LARGE_INK = Ink(COLOUR, 0.72), Ink(COLOUR, 0.85), Ink(COLOUR, 1)
_INKS_FOR_TEXT_ALONE = (Ink(COLOUR, 1.9), Ink(COLOUR, 1.4))
_PAGE = Area(23, 10, 899, 508)  # in points
_WIDTH, _HEIGHT = _PAGE.size
_TITLE_SIZE, _NOTE_SIZE, _SENTENCE_SIZES = 16, 10.5, (12.5, 11.5, 10.5)
_LEADING = 1.35
_FIRST_AXES = {"main": 0, "cost": 1, "bracket": 2}  # Programs index those of `lconvex.figure`.
_MOST_LINES = 3  # of a sentence, before its type gets smaller
# A letter that names a mark, with its coordinates if they follow. In ⟨w,x⟩ it is any point.
_NAMED = re.compile(r"((?<![\w,(])[xyz]\*?(?![\w*])(?: = \([^()]*\))?)")


def slide(shot: Shot) -> Figure:
    """It is taller than 16:9 where a table that must be whole needs that."""
    slots, frame, extra = shot.slots(), shot.frame, 0
    with drawing():
        while True:
            figure = Figure((12.8, 7.2 + extra / 72), dpi=150, facecolor="white")
            page = _PAGE.inset(top=-extra)
            if shot.slot:
                settings = {shot.slot: _alone(frame.parts[shot.slot], page)}
            else:
                settings = _lay_out(figure, page, shot.board, frame, slots)
            lack = max(_lack(frame.parts[slot], *setting) for slot, setting in settings.items())
            if lack <= 0:
                break
            extra += lack
        for slot in sorted(settings, key=lambda slot: _FIRST_AXES.get(slot, len(_FIRST_AXES))):
            _draw_part(figure, shot, slot, *settings[slot])
    return figure


def _lay_out(
    figure: Figure, page: Area, board: Board, frame: Frame, slots: Sequence[str]
) -> dict[str, tuple[Area, Ink]]:
    """Writes what stands over the parts, and finds each one's room."""
    is_lone = sum(not isinstance(frame.parts[slot], Panel) for slot in slots) == 1

    def ink_for(slot: str, width: float) -> Ink:
        is_text = not isinstance(frame.parts[slot], Panel)
        return _ROOMY_INK if is_text and is_lone and width > _WIDTH / 3 else _INK

    def height_of(slot: str, width: float) -> float:
        part = frame.parts[slot]
        assert not isinstance(part, Panel)
        return block_height(part, width, ink_for(slot, width))

    below = page._replace(top=_write_sentence(figure, frame, _write_head(figure, board, page.top)))
    rooms = Layout(slots, height_of).rooms(board.still_columns or board.columns, below)
    return {slot: (room, ink_for(slot, room.size[0])) for slot, room in rooms.items()}


def _alone(part: Part, page: Area) -> tuple[Area, Ink]:
    if isinstance(part, Panel):
        return page, _LARGE_INK
    fitting = (i for i in _INKS_FOR_TEXT_ALONE if block_height(part, _WIDTH, i) <= _HEIGHT)
    return page, next(fitting, _LARGE_INK)


def _lack(part: Part, room: Area, ink: Ink) -> int:
    if isinstance(part, Listing) and part.is_whole:
        return math.ceil(block_height(part, room.size[0], ink) - (room.top - room.bottom))
    return 0


def _draw_part(figure: Figure, shot: Shot, slot: str, room: Area, ink: Ink) -> None:
    frame, part = shot.frame, shot.frame.parts[slot]
    if isinstance(part, Panel):
        own = replace(part, shares_key=False) if shot.slot else part
        draw_panel(figure, room, replace(frame, parts=frame.parts | {slot: own}), slot, ink)
    else:
        is_said = not shot.slot and part.title == shot.board.title
        draw_block(figure, room, _lit(replace(part, title="") if is_said else part, frame), ink)


def _lit(part: Listing | Prose, frame: Frame) -> Listing | Prose:
    """Where rows stand for layers, the one on show is lit."""
    for layers in (panel.layers for panel in frame.panels):
        if isinstance(part, Listing) and layers and layers.group == part.group:
            return replace(part, lit=layers.start)
    return part


def _write_head(figure: Figure, board: Board, top: float) -> float:
    """The title, and then the formula and the notes, beside it while they fit. Returns its foot."""
    points, base = in_points(figure), top - _TITLE_SIZE
    title = shortened(board.title, _TITLE_SIZE, _WIDTH, bold=True)
    figure.text(_PAGE.left, base, title, size=_TITLE_SIZE, weight="bold", transform=points)
    left = _PAGE.left + width_of(title, _TITLE_SIZE, bold=True) + _TITLE_SIZE
    for note in filter(None, [board.statement, *board.heading.split("\u2003")]):
        for line in wrapped(note, _NOTE_SIZE, _WIDTH / 72):
            width = width_of(line, _NOTE_SIZE)
            if left + width > _PAGE.right:
                left, base = _PAGE.left, base - 1.1 * _LEADING * _NOTE_SIZE
            figure.text(left, base, line, size=_NOTE_SIZE, color=COLOUR["muted"], transform=points)
            left += width + 1.5 * _NOTE_SIZE
    return base - 8


def _write_sentence(figure: Figure, frame: Frame, top: float) -> float:
    """Returns its foot. It keeps two lines, so that the pictures of most steps stay put."""
    for size in _SENTENCE_SIZES:
        if len(lines := wrapped(frame.say, size, _WIDTH / 72)) <= _MOST_LINES:
            break
    marks = [mark for panel in frame.panels for mark in panel.marks if isinstance(mark, Dots)]
    colours = {mark.letter: COLOUR[style_of(mark.role).colour] for mark in marks}
    for k, line in enumerate(lines):
        _write_line(figure, line, top - size * (1 + k * _LEADING), size, colours)
    return top - max(len(lines), 2) * _LEADING * size - 6


def _write_line(
    figure: Figure, line: str, base: float, size: float, colours: Mapping[str, str]
) -> None:
    """Each run starts where the one before it ends."""
    points = in_points(figure)
    first, *runs = _NAMED.split(line)
    last = Text(_PAGE.left, base, first, size=size, transform=points)
    figure.add_artist(last)  # Like the others, so that an SVG has them in order.
    for k, run in enumerate(runs):
        colour = colours.get(run.split(" ")[0], "black") if k % 2 == 0 else "black"
        last = Annotation(run, (1, base), xycoords=(last, points), size=size, color=colour)
        figure.add_artist(last)
