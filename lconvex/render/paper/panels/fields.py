"""A posed field on paper, in bands of colour: flat, or as a surface."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from lconvex import limits
from lconvex.boards.drawing.colours import value_text
from lconvex.boards.scene import Field, Position, Scale
from lconvex.numbers.arrays import Array
from lconvex.render.paper.panels.canvas import Canvas
from lconvex.render.paper.panels.pose import toward_eye
from lconvex.render.paper.text import width_of
from lconvex.render.style import style_of

_TIE = 1e-9
_VALUE_SPACING = 1.9  # lines of text
_MOST_OUTLINED_TRIANGLES = 900


def draw_field(canvas: Canvas, field: Field, layer: int) -> None:
    points, ink, scale = canvas.flat(field.points), canvas.ink, canvas.panel.scale
    if field.edges:
        edges = [points[list(edge)] for edge in field.edges]
        graph = LineCollection(edges, color=ink.palette["ink"], lw=1.5 * ink.scale, zorder=layer)
        canvas.axes.add_collection(graph, autolim=False)
    if not scale:
        _specks(canvas, field, range(len(points)), layer)
        return
    shares, ends = _shares(field, scale)
    colours = [ink.palette[f"band{k}"] for k in range(len(ends) + 1)]
    if field.height and canvas.is_3d:
        _surface(canvas, field, np.column_stack([points, shares]), ends, layer)
        return
    if field.triangles:
        look = {"colors": colours, "zorder": layer, "alpha": style_of(field.role, field.tag).fill}
        bands = canvas.axes.tricontourf(*points.T, field.triangles, shares, [-1, *ends, 2], **look)
        bands.set_label(field.name)
    touched = {k for triangle in field.triangles for k in triangle}
    _specks(canvas, field, sorted(touched), layer)
    # A vertex that no triangle touches shows its colour itself.
    if lone := sorted(set(range(len(points))) - touched):
        faces = [colours[band] for band in np.searchsorted(ends, shares[lone])]
        diameter = min(0.9 * _spacing(canvas, field), 12 * ink.scale)
        look = {"edgecolors": ink.palette["muted"], "linewidths": 0.4, "zorder": layer + 2}
        canvas.axes.scatter(*points[lone].T, s=diameter**2, facecolors=faces, **look)


def written_values(canvas: Canvas, field: Field) -> Sequence[str]:
    """They show only if all of them fit between the points."""
    if not field.numbered:
        return []
    em, scale = canvas.ink.small, canvas.panel.scale
    texts = field.labels or [value_text(v, scale.decimals if scale else 0) for v in field.values]
    height = (_VALUE_SPACING + style_of(field.role, field.tag).gap) * em
    needed = max(height, *(width_of(text, em) + em / 3 for text in texts))
    fits = _step(canvas, 0) >= needed and _spacing(canvas, field) >= 1.3 * em
    return texts if fits else []


def _step(canvas: Canvas, axis: int) -> float:
    """The points of the page between neighbours along this axis."""
    return float(np.hypot(*canvas.way([k == axis for k in range(len(canvas.panel.axes))])))


def _spacing(canvas: Canvas, field: Field) -> float:
    return _step(canvas, 0) if field.height else min(_step(canvas, 0), _step(canvas, 1))


def _shares(field: Field, scale: Scale) -> tuple[Array, list[float]]:
    """The values, and the ends between the bands, as shares of the way from best to worst."""
    best, span = scale.levels[0], scale.levels[-1] - scale.levels[0]
    ends = [(level - best) / span + _TIE for level in scale.levels[1:-1]] if span else []
    return (np.array(field.values) - best) / (span or 1), ends


def _specks(canvas: Canvas, field: Field, ranks: Sequence[int], layer: int) -> None:
    """On the vertices that stand for something, unless their values stand there."""
    if field.of and (field.height or not written_values(canvas, field)):
        size = min(_spacing(canvas, field) / 9, 4.4 * canvas.ink.scale)
        look = {"ms": size, "mew": 0, "color": canvas.ink.palette["ink"], "alpha": 0.6}
        canvas.axes.plot(*canvas.flat(field.points)[list(ranks)].T, "o", zorder=layer + 2, **look)


def _surface(canvas: Canvas, field: Field, corners: Array, ends: list[float], layer: int) -> None:
    """`corners` are flat, with their shares. What hides what depends on their positions below."""
    palette, ground = canvas.ink.palette, np.array(field.points)[:, :2]
    nearness = ground @ toward_eye(canvas.panel)[:2]
    is_outlined = len(field.triangles) <= _MOST_OUTLINED_TRIANGLES
    pieces: list[tuple[Sequence[Position], str, str]] = []  # with their faces and edges
    for triangle in sorted(field.triangles, key=lambda ranks: nearness[list(ranks)].sum()):
        limits.checkpoint()
        polygon = corners[list(triangle)].tolist()
        best, worst = np.searchsorted(ends, sorted(share for *_, share in polygon))[[0, -1]]
        # Each band lies over the worse ones, so that no seam shows.
        for band in range(worst, best - 1, -1):
            part = polygon if band == worst else _part_below(polygon, ends[band])
            pieces.append((part, palette[f"band{band}"], palette[f"band{band}"]))
        if is_outlined:
            pieces.append((polygon, "none", palette["muted"] + "99"))
    skin = PolyCollection(
        [np.array(part)[:, :2] for part, _, _ in pieces],
        facecolors=[face for _, face, _ in pieces],
        edgecolors=[edge for _, _, edge in pieces],
        linewidths=0.6 * canvas.ink.scale,
        joinstyle="round",
        clip_on=False,
        zorder=layer,
        label=field.name,
    )
    canvas.axes.add_collection(skin, autolim=False)


def _part_below(polygon: Sequence[Position], end: float) -> list[Position]:
    part: list[Position] = []
    for a, b in itertools.pairwise([*polygon, polygon[0]]):
        if a[2] <= end:
            part.append(a)
        if (a[2] <= end) != (b[2] <= end):
            share = (end - a[2]) / (b[2] - a[2])
            part.append([p + share * (q - p) for p, q in zip(a, b, strict=True)])
    return part
