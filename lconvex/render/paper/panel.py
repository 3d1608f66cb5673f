"""One panel of a frame, with its title and its key."""

from __future__ import annotations

from matplotlib.figure import Figure

from lconvex import limits
from lconvex.lesson.scene import Frame, Panel
from lconvex.render.paper.canvas import Area, Canvas, Ink
from lconvex.render.paper.key import draw_key, in_points
from lconvex.render.paper.labels import draw_labels
from lconvex.render.paper.marks import draw_mark
from lconvex.render.paper.text import printable
from lconvex.render.style import style_of
from lconvex.render.walls import walls_of


def draw_panel(figure: Figure, room: Area, frame: Frame, slot: str, ink: Ink) -> None:
    limits.checkpoint()
    panel = frame.parts[slot]
    assert isinstance(panel, Panel)
    title = panel.title
    if panel.layers and panel.layers.names:
        title += f": {panel.layers.names[panel.layers.start - panel.layers.first]}"
    look = {"size": 1.15 * ink.small, "weight": "bold", "va": "top", "transform": in_points(figure)}
    figure.text(room.left, room.top, printable(title), look)
    key_height = draw_key(figure, room, panel, ink)
    canvas = Canvas(figure, room.inset(bottom=key_height, top=1.7 * ink.small), panel, ink)
    marks = [
        mark
        for mark in (*walls_of(panel.axes), *frame.marks_at_first(panel))
        if canvas.sees(mark.seen_from) and style_of(mark.role, mark.tag).size
    ]
    for layer, mark in enumerate(marks):
        draw_mark(canvas, mark, layer)
    draw_labels(canvas, marks)
