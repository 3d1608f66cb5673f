"""One frame of Step through as a 16:9 slide."""

from __future__ import annotations

import re
from collections.abc import Mapping

from matplotlib.figure import Figure
from matplotlib.text import Annotation, Text

from lconvex.lesson.scene import Dots, Frame, Panel, Prose
from lconvex.render.paper.canvas import COLOUR, Area, Ink
from lconvex.render.paper.key import in_points
from lconvex.render.paper.panel import draw_panel
from lconvex.render.paper.text import drawing, wrapped
from lconvex.render.style import style_of

_INK = Ink(COLOUR, 0.72)
_LEFT, _RIGHT = 23, 899  # in points
_SENTENCE_SIZE, _LEADING = 12.5, 17.5
_LONGEST_PROSE = 3000
# A letter that names a mark, with its coordinates if they follow. In ⟨w,x⟩ it is any point.
_NAMED = re.compile(r"((?<![\w,(])[xyz]\*?(?![\w*])(?: = \([^()]*\))?)")


def frame_figure(title: str, frame: Frame) -> Figure:
    with drawing():
        figure = Figure((12.8, 7.2), dpi=150, facecolor="white")
        heading, *rest = wrapped(title[:300], 17, 12, bold=True)
        if rest:
            heading += "…"
        figure.text(_LEFT, 490, heading, size=17, weight="bold", transform=in_points(figure))
        lines = wrapped(frame.say, _SENTENCE_SIZE, (_RIGHT - _LEFT) / 72)
        for k, line in enumerate(lines):
            _write_line(figure, line, 466 - k * _LEADING, _colours_of_letters(frame))
        for slot, room in _rooms(frame, 466 - max(len(lines), 2) * _LEADING).items():
            part = frame.parts.get(slot)
            if isinstance(part, Panel):
                draw_panel(figure, room, frame, slot, _INK)
            elif isinstance(part, Prose):
                _write_prose(figure, room, part)
    return figure


def _rooms(frame: Frame, top: float) -> dict[str, Area]:
    """In the order of the figure's axes."""
    whole, is_3d = Area(_LEFT, 10, _RIGHT, top), "floors" in frame.parts
    middle = 350 if is_3d else 440
    beside = whole._replace(left=middle + 20)
    rooms = {"main": whole._replace(right=middle)}
    rest = beside.inset(left=255, top=135) if is_3d else beside
    if "cost" not in frame.parts:
        rooms |= {"story": beside.inset(top=135 if is_3d else 0), "answer": rest}
    elif "bracket" in frame.parts:
        rooms |= {"cost": rest.inset(bottom=115), "bracket": rest._replace(top=120)}
    else:
        rooms["cost"] = rest
    if is_3d:
        rooms["floors"] = beside._replace(bottom=top - 128)
        rooms["floor"] = beside._replace(right=rest.left - 15, top=rest.top)
    return rooms


def _colours_of_letters(frame: Frame) -> dict[str, str]:
    main = frame.parts["main"]
    marks = main.marks if isinstance(main, Panel) else ()
    return {m.letter: COLOUR[style_of(m.role).colour] for m in marks if isinstance(m, Dots)}


def _write_line(figure: Figure, line: str, base: float, colours: Mapping[str, str]) -> None:
    """Each run starts where the one before it ends."""
    points = in_points(figure)
    first, *runs = _NAMED.split(line)
    last: Text = figure.text(_LEFT, base, first, size=_SENTENCE_SIZE, transform=points)
    for k, run in enumerate(runs):
        colour = colours.get(run.split(" ")[0], "black") if k % 2 == 0 else "black"
        last = Annotation(
            run, (1, base), xycoords=(last, points), size=_SENTENCE_SIZE, color=colour
        )
        figure.add_artist(last)


def _write_prose(figure: Figure, room: Area, prose: Prose) -> None:
    lines = [
        line
        for paragraph in prose.paragraphs
        for line in (*wrapped(paragraph[:_LONGEST_PROSE], _SENTENCE_SIZE, room.size[0] / 72), "")
    ]
    shown = "\n".join(lines[: int(room.size[1] / _LEADING)])
    look = {"size": _SENTENCE_SIZE, "va": "top", "linespacing": 1.4, "transform": in_points(figure)}
    figure.text(room.left, room.top, shown, look)
