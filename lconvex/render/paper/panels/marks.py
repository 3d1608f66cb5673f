"""Each kind of mark on paper, all but its text."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Polygon

from lconvex.boards.scene import Arrow, Bars, Dots, Field, Fill, Lines, Mark, Path, Picture, Solid
from lconvex.render.paper.panels.canvas import BLACK_AND_WHITE, Canvas, Ink
from lconvex.render.paper.panels.fields import draw_field
from lconvex.render.style import Style, style_of

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X"}
_DASHES = {
    "solid": "-",
    "dash": "--",
    "dot": ":",
    "dashdot": "-.",
    "long": (0, (7, 1.5)),
    "dashdotdot": (0, (3, 1, 1, 1, 1, 1)),
}
_BAR_HATCHES = {"square": "////", "diamond": "....", "cross": "xxxx"}
_MOST_BARS = 60
_STRIPE_GAP = 10  # pixels
_STRIPE_LEAN = 0.36  # that of no edge of a cell
_ARROW_HEAD = 15  # pixels
_DOTS_LAYER = 5000


def line_look(style: Style, ink: Ink) -> dict[str, Any]:
    colour, width = ink.palette[style.colour], 0.85 * style.width * ink.scale
    return {"color": colour, "alpha": style.opacity, "lw": width, "ls": _DASHES[style.dash]}


def dot_look(style: Style, ink: Ink) -> dict[str, Any]:
    shape, _, is_open = style.symbol.partition("-")
    colour, border = ink.palette[style.colour], style.width if is_open else int(style.size >= 10)
    return {
        "ls": "none",
        "marker": _MARKERS[shape],
        "ms": 0.9 * style.size * ink.scale,
        "alpha": style.opacity,
        "mfc": "none" if is_open else colour,
        "mec": colour if is_open else ink.palette["paper"],
        "mew": border * ink.scale,
    }


def draw_mark(canvas: Canvas, mark: Mark, layer: int) -> None:
    """Its artists are labelled with its name."""
    style, own = style_of(mark.role, mark.tag), {"zorder": layer, "label": mark.name}
    if isinstance(mark, Dots):
        look = dot_look(style, canvas.ink) | own | {"zorder": _DOTS_LAYER + layer}
        is_cut = not canvas.is_3d and style.size < 10
        points = [at for at in canvas.flat(mark.points) if canvas.holds(at)]
        canvas.axes.plot(*np.reshape(points, (-1, 2)).T, clip_on=is_cut, **look)
    elif isinstance(mark, Lines):
        _lines(canvas, mark.paths, line_look(style, canvas.ink) | own)
    elif isinstance(mark, Arrow):
        _arrow(canvas, mark, style, own)
    elif isinstance(mark, Fill):
        (_hatch if style.hatched else _fill)(canvas, mark.polygons, style, own)
    elif isinstance(mark, Solid):
        _solid(canvas, mark, style, own)
    elif isinstance(mark, Field):
        draw_field(canvas, mark, layer)
    elif isinstance(mark, Bars):
        _bars(canvas, mark, style, own)
    elif isinstance(mark, Picture):
        extent = (mark.left, mark.left + len(mark.rows[0]), mark.top - len(mark.rows), mark.top)
        shades = {"cmap": "gray", "vmin": 0, "vmax": 255, "interpolation": "nearest"}
        canvas.axes.imshow(mark.rows, extent=extent, aspect="auto", **shades, **own)


def _lines(canvas: Canvas, paths: Sequence[Path], look: dict[str, Any]) -> None:
    gap = [np.nan] * len(canvas.panel.axes)
    points = canvas.flat([point for path in paths if path for point in (*path, gap)])
    if len(points):
        canvas.axes.plot(*points.T, clip_on=not canvas.is_3d, **look)


def _fill(canvas: Canvas, polygons: Sequence[Path], style: Style, own: dict[str, Any]) -> None:
    look = {"facecolor": canvas.ink.palette[style.colour], "alpha": style.fill, **own}
    canvas.axes.add_collection(PolyCollection(list(map(canvas.flat, polygons)), **look), False)


def _hatch(canvas: Canvas, polygons: Sequence[Path], style: Style, own: dict[str, Any]) -> None:
    """Matplotlib's own hatches run along the diagonals of the cells."""
    width, height = canvas.area.size
    lean = _STRIPE_LEAN * height / width
    every = np.arange(-lean, 1, _STRIPE_GAP * canvas.ink.scale / width)
    look = line_look(style, canvas.ink) | own | {"transform": canvas.axes.transAxes}
    for polygon in polygons:
        across = (canvas.on_page(canvas.flat(polygon))[:, 0] - canvas.area.left) / width
        starts = every[(across.min() - lean <= every) & (every <= across.max())]
        stripes = LineCollection([[(x, 0), (x + lean, 1)] for x in starts], **look)
        canvas.axes.add_collection(stripes, autolim=False)
        stripes.set_clip_path(Polygon(canvas.flat(polygon), transform=canvas.axes.transData))


def _solid(canvas: Canvas, solid: Solid, style: Style, own: dict[str, Any]) -> None:
    """The far edges show dashed, through near faces whose shades differ."""

    def is_near(face: Path) -> bool:
        across, up = canvas.flat(face).T
        return bool(across @ np.roll(up, -1) >= up @ np.roll(across, -1))

    near = [[*face, face[0]] for face in solid.faces if is_near(face)]
    edges = [edge for face in solid.faces for edge in itertools.pairwise([*face, face[0]])]
    far = [(a, b) for a, b in edges if tuple(a) < tuple(b)]  # Two dashed lines would look solid.
    behind = style._replace(width=1, opacity=0.6 * style.opacity, dash="dash")
    # Matplotlib draws all fills of one layer before its lines.
    over = own | {"zorder": own["zorder"] + 0.5}
    _fill(canvas, near, style._replace(colour="paper", fill=min(1.5 * style.fill, 1)), own)
    _lines(canvas, far, line_look(behind, canvas.ink) | {"zorder": own["zorder"] + 0.25})
    for k, face in enumerate(near):
        _fill(canvas, [face], style._replace(fill=style.fill * (1.25 - 0.7 * k / len(near))), over)
    _lines(canvas, near, line_look(style, canvas.ink) | over)


def _arrow(canvas: Canvas, arrow: Arrow, style: Style, own: dict[str, Any]) -> None:
    """It stops short of the marker that it points at."""
    start, end = canvas.on_page(canvas.flat([arrow.start, arrow.end]))
    length, scale = float(np.hypot(*(end - start))), canvas.ink.scale
    if not length:
        return
    along, size = (end - start) / length, min(_ARROW_HEAD * scale, length / 2)
    tip = end - along * min(8 * scale, length / 6)
    base, aside = tip - size * along, 0.42 * size * np.array([-along[1], along[0]])
    look: dict[str, Any] = line_look(style, canvas.ink) | own | {"solid_capstyle": "butt"}
    canvas.axes.plot(*canvas.off_page(np.array([start, base])).T, clip_on=not canvas.is_3d, **look)
    head = canvas.off_page(np.array([tip, base + aside, base - aside]))
    paint = {"facecolor": look["color"], "alpha": style.opacity, "zorder": own["zorder"]}
    canvas.axes.add_artist(Polygon(head, clip_on=not canvas.is_3d, **paint))


def _bars(canvas: Canvas, bars: Bars, style: Style, own: dict[str, Any]) -> None:
    middles, colour = (
        np.arange(1, len(bars.heights) + 1) + bars.offset,
        canvas.ink.palette[style.colour],
    )
    if len(middles) > _MOST_BARS:
        canvas.axes.step(middles, bars.heights, where="mid", color=colour, lw=0.5, **own)
        return
    hatch, bases = _BAR_HATCHES.get(style.symbol), np.array(bars.bases or 0)
    look = {"facecolor": colour}
    if hatch and canvas.ink.palette is BLACK_AND_WHITE:
        look = {"facecolor": "none", "edgecolor": colour, "hatch": hatch}
    canvas.axes.bar(
        middles, bars.heights - bases, bars.width, bases, alpha=style.opacity, **look, **own
    )
