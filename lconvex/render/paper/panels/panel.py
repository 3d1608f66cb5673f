"""One panel of a frame, with its title and its key."""

from __future__ import annotations

from matplotlib.figure import Figure

from lconvex import limits
from lconvex.boards.drawing.stage.moving import corners_of
from lconvex.boards.scene import Frame, Panel
from lconvex.render.paper.area import Area
from lconvex.render.paper.panels.canvas import Canvas, Ink
from lconvex.render.paper.panels.key import draw_key, in_points
from lconvex.render.paper.panels.labels import draw_labels
from lconvex.render.paper.panels.marks import draw_mark
from lconvex.render.paper.panels.pose import posed
from lconvex.render.paper.text import shortened, wrapped
from lconvex.render.style import style_of
from lconvex.render.walls import walls_of

TITLE_SIZE = 1.15  # in lines of small text
_TITLE_LEADING = 1.45


def draw_panel(figure: Figure, room: Area, frame: Frame, slot: str, ink: Ink) -> None:
    """Its Matplotlib axes are labelled with the slot."""
    limits.checkpoint()
    panel = frame.parts[slot]
    assert isinstance(panel, Panel)
    above, below = _draw_title(figure, room, panel, ink), draw_key(figure, room, panel, ink)
    marks = [
        mark
        for mark in posed(panel, [*walls_of(panel.axes), *frame.marks_at_first(panel)])
        if style_of(mark.role, mark.tag).size
    ]
    corners = [at for mark in marks for at in corners_of(mark)] if len(panel.axes) == 3 else []
    canvas = Canvas(figure, room.inset(bottom=below, top=above), panel, ink, corners)
    canvas.axes.set_label(slot)
    for layer, mark in enumerate(marks):
        draw_mark(canvas, mark, layer)
    draw_labels(canvas, marks)


def _draw_title(figure: Figure, room: Area, panel: Panel, ink: Ink) -> float:
    """On at most two lines. Returns the height that it takes."""
    title, size, width = panel.title, TITLE_SIZE * ink.small, room.size[0]
    if panel.layers and panel.layers.names:
        title += f": {panel.layers.names[panel.layers.start - panel.layers.first]}"
    first, *rest = wrapped(title, size, width / 72, bold=True)
    lines = [first, shortened(" ".join(rest), size, width, bold=True)] if rest else [first]
    look = {"size": size, "weight": "bold", "transform": in_points(figure)}
    for k, line in enumerate(lines):
        figure.text(room.left, room.top - size - k * _TITLE_LEADING * ink.small, line, look)
    return (len(lines) * _TITLE_LEADING + 0.3) * ink.small
