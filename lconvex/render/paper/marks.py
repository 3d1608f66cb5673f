"""Each kind of mark on paper, all but its text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Polygon

from lconvex.lesson.scene import Arrow, Bars, Dots, Field, Fill, Lines, Mark, Path, Picture, Solid
from lconvex.numbers.arrays import Array
from lconvex.render.paper.canvas import Canvas, Ink
from lconvex.render.style import Style, style_of

_MARKERS = {"circle": "o", "square": "s", "diamond": "D", "cross": "P", "x": "X"}
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_BAR_HATCHES = {"square": "////", "diamond": "....", "cross": "xxxx"}
_MOST_BARS = 60
_STRIPE_GAP = 10  # pixels
_STRIPE_LEAN = 0.36  # that of no edge of a cell
_TIE = 1e-9
_DOTS_LAYER = 5000


def line_look(style: Style, ink: Ink) -> dict[str, Any]:
    colour, width = ink.palette[style.colour], 0.85 * style.width * ink.scale
    return {"color": colour, "alpha": style.opacity, "lw": width, "ls": _DASHES[style.dash]}


def dot_look(style: Style, ink: Ink) -> dict[str, Any]:
    shape, _, is_open = style.symbol.partition("-")
    colour, border = ink.palette[style.colour], 2 if is_open else int(style.size >= 10)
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
        canvas.axes.plot(*canvas.flat(mark.points).T, clip_on=is_cut, **look)
    elif isinstance(mark, Lines):
        _lines(canvas, mark.paths, line_look(style, canvas.ink) | own)
    elif isinstance(mark, Arrow):
        head = {"marker": "o", "markevery": [1]}
        _lines(canvas, [[mark.start, mark.end]], line_look(style, canvas.ink) | own | head)
    elif isinstance(mark, Fill):
        (_hatch if style.hatched else _fill)(canvas, mark.polygons, style, own)
    elif isinstance(mark, Solid):
        _fill(canvas, mark.faces, style._replace(fill=style.fill / 2), own)
        _lines(canvas, [[*f, f[0]] for f in mark.faces], line_look(style, canvas.ink) | own)
    elif isinstance(mark, Field):
        _field(canvas, mark, own | {"alpha": style.fill})
    elif isinstance(mark, Bars):
        _bars(canvas, mark, style, own)
    elif isinstance(mark, Picture):
        extent = (mark.left, mark.left + len(mark.rows[0]), mark.top - len(mark.rows), mark.top)
        canvas.axes.imshow(mark.rows, cmap="gray", vmin=0, vmax=255, extent=extent, aspect="auto")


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


def tilted_values(canvas: Canvas, field: Field) -> Array:
    alpha = float(canvas.panel.alpha)
    return np.array(
        [v - alpha * slope for v, slope in zip(field.values, field.slopes, strict=True)]
    )


def vertices(canvas: Canvas, field: Field) -> Array:
    if field.height:
        return canvas.flat(np.column_stack([field.points, tilted_values(canvas, field)]).tolist())
    return canvas.flat(field.points)


def _field(canvas: Canvas, field: Field, own: dict[str, Any]) -> None:
    """A vertex that no triangle touches shows its colour itself."""
    points, ink, scale = vertices(canvas, field), canvas.ink, canvas.panel.scale
    if field.edges:
        _lines(canvas, [points[list(edge)].tolist() for edge in field.edges], {"color": "black"})
    if not scale:
        return
    best, span = scale.levels[0], scale.levels[-1] - scale.levels[0]
    shares = (tilted_values(canvas, field) - best) / (span or 1)
    limits = [(level - best) / span + _TIE for level in scale.levels[1:-1]] if span else []
    colours = [ink.palette[f"band{k}"] for k in range(len(limits) + 1)]
    if field.triangles:
        label = own.pop("label")
        bands = canvas.axes.tricontourf(
            *points.T, field.triangles, shares, levels=[-1, *limits, 2], colors=colours, **own
        )
        bands.set_label(label)
    lone = sorted(set(range(len(points))).difference(*field.triangles))
    if not lone:
        return
    faces = [colours[band] for band in np.searchsorted(limits, shares[lone])]
    diameter = min(0.9 * spacing(canvas), 12 * ink.scale)
    look = {"edgecolors": ink.palette["muted"], "linewidths": 0.4, "zorder": own["zorder"] + 2}
    canvas.axes.scatter(*points[lone].T, s=diameter**2, facecolors=faces, **look)


def spacing(canvas: Canvas) -> float:
    """The points of the page between neighbours, along the first axis."""
    rest = [0] * (len(canvas.panel.axes) - 1)
    origin, neighbour = canvas.on_page(canvas.flat([[0, *rest], [1, *rest]]))
    return float(np.hypot(*(neighbour - origin)))


def _bars(canvas: Canvas, bars: Bars, style: Style, own: dict[str, Any]) -> None:
    places, colour = (
        np.arange(1, len(bars.heights) + 1) + bars.offset,
        canvas.ink.palette[style.colour],
    )
    if len(places) > _MOST_BARS:
        canvas.axes.step(places, bars.heights, where="mid", color=colour, lw=0.5, **own)
        return
    hatch, bases = _BAR_HATCHES.get(style.symbol), np.array(bars.bases or 0)
    look = {"facecolor": "none" if hatch else colour, "edgecolor": colour, "hatch": hatch}
    canvas.axes.bar(
        places, bars.heights - bases, bars.width, bases, alpha=style.opacity, **look, **own
    )
