"""The lines under a panel: its scale, what its marks mean, and its caption."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeAlias

from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D, Transform

from lconvex.boards.scene import Key, Panel, Scale
from lconvex.render.paper.area import Area
from lconvex.render.paper.panels.canvas import Ink
from lconvex.render.paper.panels.marks import dot_look, line_look
from lconvex.render.paper.text import printable, width_of, wrapped
from lconvex.render.style import style_of

_Entry: TypeAlias = Scale | Key | str

_LEADING = 1.45
_BAND_WIDTH = 0.6  # in lines of text


def in_points(figure: Figure) -> Transform:
    width, height = figure.get_size_inches() * 72
    return Affine2D().scale(1 / width, 1 / height) + figure.transFigure


def draw_key(figure: Figure, room: Area, panel: Panel, ink: Ink) -> float:
    """At the foot of the room. Returns the height that it takes."""
    entries: list[_Entry] = [*panel.key]
    if panel.scale:
        entries[:0] = [panel.scale, panel.scale.where] if panel.scale.where else [panel.scale]
    if panel.caption:
        entries.append(panel.caption)
    if panel.shares_key or not entries:
        return 0
    entries = [piece for entry in entries for piece in _fitted(entry, room.size[0], ink.small)]
    em, starts, line, left = ink.small, [], 0, room.left
    for entry in entries:
        lead, swatch, rest = _pieces(entry)
        width = width_of(lead + rest, em) + swatch * em
        if left > room.left and left + width > room.right:
            line, left = line + 1, room.left
        starts.append((left, line))
        left += width + em
    for entry, (left, own_line) in zip(entries, starts, strict=True):
        _draw_entry(figure, entry, left, room.bottom + (line - own_line + 0.3) * _LEADING * em, ink)
    return (line + 1.2) * _LEADING * em


def _fitted(entry: _Entry, width: float, em: float) -> list[_Entry]:
    """An entry that is wider than the panel, as several."""
    lead, swatch, rest = _pieces(entry)
    if width_of(lead + rest, em) + swatch * em <= width:
        return [entry]
    if isinstance(entry, str):
        return [*wrapped(entry, em, width / 72)]
    if isinstance(entry, Scale):
        return [*wrapped(entry.name, em, width / 72), replace(entry, name="")]
    first, *others = wrapped(entry.text, em, (width - (swatch + 0.5) * em) / 72)
    return [entry._replace(text=first), *others]


def _pieces(entry: _Entry) -> tuple[str, float, str]:
    """The text before the swatch, its width in lines of text, and the text after it."""
    if isinstance(entry, str):
        return "", 0, printable(entry)
    if isinstance(entry, Key):
        is_dashed = entry.kind == "lines" and style_of(entry.role, entry.tag).dash != "solid"
        return "", 2.4 if is_dashed else 1, printable(f" {entry.text}")
    best, worst = entry.texts
    lead = f"{entry.name} {best}".strip()
    if best == worst:
        return printable(f"{lead} "), _BAND_WIDTH, ""
    return printable(f"{lead} "), _BAND_WIDTH * (len(entry.levels) - 1), printable(f" {worst}")


def _draw_entry(figure: Figure, entry: _Entry, left: float, base: float, ink: Ink) -> None:
    em, (lead, width, rest) = ink.small, _pieces(entry)
    start, points = left + width_of(lead, em), in_points(figure)
    look = {"size": em, "color": ink.palette["muted"], "transform": points}
    for x, text, side in ((start, lead, "right"), (start + width * em, rest, "left")):
        if text:
            figure.text(x, base, text, look, ha=side)
    for artist in _swatch(
        entry, Area(start, base - em / 8, start + width * em, base + 0.8 * em), ink
    ):
        artist.set_transform(points)
        figure.add_artist(artist)


def _swatch(entry: _Entry, area: Area, ink: Ink) -> list[Artist]:
    if isinstance(entry, str):
        return []
    left, bottom, right, top = area
    frame = Rectangle((left, bottom), *area.size, fc="none", ec=ink.palette["muted"], lw=0.4)
    if isinstance(entry, Scale):
        step = _BAND_WIDTH * ink.small
        bands = [
            Rectangle((left + k * step, bottom), step, top - bottom, fc=ink.palette[f"band{k}"])
            for k in range(round((right - left) / step))
        ]
        return [*bands, frame]
    style = style_of(entry.role, entry.tag)
    if entry.kind == "dots":
        look = dot_look(style._replace(size=min(style.size, 11)), ink)
        return [Line2D([(left + right) / 2], [(bottom + top) / 2], **look)]
    if entry.kind == "lines":
        return [Line2D([left, right], [(bottom + top) / 2] * 2, **line_look(style, ink))]
    if not style.hatched:
        colour = ink.palette[style.colour]
        return [Rectangle((left, bottom), *area.size, fc=colour, alpha=style.fill), frame]
    step, look = (right - left) / 4, line_look(style._replace(opacity=0.8), ink)
    stripes = [
        Line2D([left + k * step, left + (k + 1) * step], [bottom, top], **look) for k in range(4)
    ]
    return [*stripes, frame]
