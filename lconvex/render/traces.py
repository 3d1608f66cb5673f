"""Marks and panels as Plotly traces and layouts, in plain dicts.

Colours are written ``name/opacity``. The player fills them in from the theme in force.
"""

from __future__ import annotations

import html
import math
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from lconvex.lesson.scene import (
    Arrow,
    Axis,
    Bars,
    Dots,
    Fill,
    Labels,
    Lines,
    Mark,
    Panel,
    Path,
    Picture,
    Surface,
)
from lconvex.markup import as_html
from lconvex.render.style import Style, style_of

Json: TypeAlias = dict[str, Any]

_SIZE_IN_3D = {
    "x": 0.45,
    "cross": 0.9,
    "square": 0.52,
    "diamond": 0.52,
}  # WebGL draws them unevenly.


def traces_of(mark: Mark, panel: Panel) -> list[Json]:
    n = len(panel.axes)
    if isinstance(mark, Surface):
        return _surface(mark)
    if isinstance(mark, Picture):
        return [_picture(mark)]
    style = style_of(mark.role, mark.tag)
    common = {"type": "scatter3d" if n == 3 else "scatter", "name": mark.name, "hoverinfo": "skip"}
    if isinstance(mark, Dots | Labels):
        found = [_dots(mark, style, n)] if mark.points else []
    elif isinstance(mark, Lines):
        found = [_lines(mark.paths, style, n)] if any(mark.paths) else []
    elif isinstance(mark, Fill):
        found = [_fill(mark.polygons, style, n)] if mark.polygons else []
    elif isinstance(mark, Arrow):
        found = _arrow(mark, style, n, panel.axes[0].high - panel.axes[0].low)
    else:
        found = [_bars(mark, style)]
    return [common | trace for trace in found]


def _short(number: float) -> float:
    return int(number) if abs(number) < 1e15 and number == int(number) else float(f"{number:.10g}")


def _columns(paths: Sequence[Path], n: int) -> Json:
    """Coordinates by axis, with a gap between one path and the next."""
    columns: Json = {}
    for k, name in enumerate("xyz"[:n]):
        column: list[float | None] = []
        for path in paths:
            column += [_short(point[k]) for point in path]
            column.append(None)
        columns[name] = column[:-1]
    return columns


def _dots(mark: Dots | Labels, style: Style, n: int) -> Json:
    trace = _columns([mark.points], n)
    modes = []
    if isinstance(mark, Dots):
        modes.append("markers")
        size = style.size * (1 if n == 2 else _SIZE_IN_3D.get(style.symbol, 0.62))
        colour = f"{style.colour}/{style.opacity if n == 2 else 1}"
        marker: Json = {"symbol": style.symbol, "size": size, "color": colour}
        if "open" in style.symbol:
            marker["line"] = {"width": 2.5}
        elif style.size > 10 and n == 2:
            marker["line"] = {"width": 1.5, "color": "paper/1"}
        trace["marker"] = marker
        if mark.hover:
            trace |= {"hoverinfo": "text", "hovertext": [as_html(text) for text in mark.hover]}
    if mark.labels:
        modes.append("text")
        trace["text"] = [as_html(label) for label in mark.labels]
        trace["textposition"] = mark.side if isinstance(mark.side, str) else list(mark.side)
        weight = "bold" if style.bold else "normal"
        trace["textfont"] = {"color": f"{style.colour}/1", "size": style.text, "weight": weight}
        if n == 2:
            trace["cliponaxis"] = False
    return trace | {"mode": "+".join(modes)}


def _lines(paths: Sequence[Path], style: Style, n: int) -> Json:
    width = style.width * (1.7 if n == 3 and style.width > 1 else 1)
    line = {"color": f"{style.colour}/{style.opacity}", "width": width, "dash": style.dash}
    if n == 3:  # WebGL ignores a line's own transparency, and its dashes are erratic.
        line |= {"color": f"{style.colour}/1", "dash": "solid"}
    return _columns(paths, n) | {
        "mode": "lines",
        "line": line,
        "opacity": style.opacity if n == 3 else 1,
    }


def _fill(polygons: Sequence[Path], style: Style, n: int) -> Json:
    if n == 2:
        fill = {"mode": "none", "fill": "toself", "fillcolor": f"{style.colour}/{style.fill}"}
        return _columns(polygons, 2) | fill
    corners: list[Sequence[float]] = []
    fans = []
    for polygon in polygons:
        first = len(corners)
        fans += [(first, first + k, first + k + 1) for k in range(1, len(polygon) - 1)]
        corners += polygon
    flat = {"ambient": 1, "diffuse": 0, "specular": 0}
    return _mesh(corners, fans) | {
        "color": f"{style.colour}/1",
        "opacity": style.fill,
        "lighting": flat,
    }


def _mesh(corners: Path, triangles: Sequence[Sequence[int]]) -> Json:
    indices = {name: [triangle[k] for triangle in triangles] for k, name in enumerate("ijk")}
    return {
        "type": "mesh3d",
        "hoverinfo": "skip",
        "flatshading": True,
        **_columns([corners], 3),
        **indices,
    }


def _arrow(mark: Arrow, style: Style, n: int, span: float) -> list[Json]:
    start, end = np.array(mark.start), np.array(mark.end)
    if n == 2:
        head = {"symbol": "arrow", "angleref": "previous", "size": [0, 15], "opacity": 1}
        head |= {"color": f"{style.colour}/{style.opacity}", "line": {"width": 0}}
        shaft = _lines([[mark.start, mark.end]], style, n)
        shaft["line"]["backoff"] = 8
        return [shaft | {"mode": "lines+markers", "marker": head}]
    along = (end - start) / (np.linalg.norm(end - start) or 1)
    across = np.linalg.svd([along])[2][1:]
    ring = [
        end + span * (0.022 * np.dot((math.cos(t), math.sin(t)), across) - 0.08 * along)
        for t in np.arange(8) * math.pi / 4
    ]
    cone = [[end.tolist(), ring[k - 1].tolist(), ring[k].tolist()] for k in range(8)]
    return [
        _lines([[mark.start, mark.end]], style, n),
        _fill(cone, style._replace(fill=style.opacity), n),
    ]


def _surface(mark: Surface) -> list[Json]:
    """`tilt` is the player's own key: it lowers each height by α times its entry."""
    slopes = [_short(slope) for slope in mark.slopes]
    wires = _lines([[mark.vertices[k] for k in edge] for edge in mark.edges], style_of("grid"), 3)
    wire_slopes = [slope for edge in mark.edges for slope in (*(slopes[k] for k in edge), None)]
    wires |= {
        "type": "scatter3d",
        "name": "grid",
        "hoverinfo": "skip",
        "opacity": 0.6,
        "tilt": wire_slopes[:-1],
    }
    if not mark.triangles:
        return [wires]
    skin = _mesh(mark.vertices, mark.triangles) | {
        "name": "surface",
        "tilt": slopes,
        "colorscale": [[0, "#4fb596"], [0.08, "#86b5ab"], [0.3, "#9aa8ba"], [1, "#6f7d93"]],
        "reversescale": mark.high_is_best,
        "showscale": False,
        "opacity": 0.55,
        "lighting": {"ambient": 0.85, "diffuse": 0.25, "specular": 0},
    }
    return [skin, wires]


def _bars(mark: Bars, style: Style) -> Json:
    heights = [_short(height) for height in mark.heights]
    if len(heights) > 200:  # Thousands of bars are slow, and thinner than a pixel.
        line = {"color": f"{style.colour}/0.7", "width": 1, "shape": "hvh"}
        return {"x0": 1, "dx": 1, "y": heights, "mode": "lines", "line": line}
    trace = {"type": "bar", "x0": 1 + mark.offset, "dx": 1, "y": heights, "width": mark.width}
    if len(heights) <= 10:
        trace |= {"texttemplate": "%{y:.4~g}", "textposition": "outside", "constraintext": "none"}
        trace["textfont"] = {"color": f"{style.colour}/1", "size": 12}
    return trace | {
        "marker": {"color": f"{style.colour}/1", "line": {"width": 0}},
        "hoverinfo": "y",
    }


def _picture(mark: Picture) -> Json:
    return {
        "type": "heatmap",
        "name": "picture",
        "z": mark.rows,
        "x0": mark.left + 0.5,
        "dx": 1,
        "y0": mark.top - 0.5,
        "dy": -1,
        "zmin": 0,
        "zmax": 255,
        "colorscale": [[0, "#000000"], [1, "#ffffff"]],
        "showscale": False,
        "hoverinfo": "z",
    }


def layout_of(panel: Panel) -> Json:
    layout: Json = {
        "showlegend": False,
        "paper_bgcolor": "paper/0",
        "plot_bgcolor": "paper/0",
        "font": {"color": "muted/1", "size": 13},
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "paper/1", "bordercolor": "muted/1", "font": {"color": "ink/1"}},
    }
    axes = {f"{name}axis": _axis(axis) for name, axis in zip("xyz", panel.axes, strict=False)}
    if len(axes) == 3:
        spans = [axis.high - axis.low for axis in panel.axes]
        sizes = [span / max(spans) for span in spans] if panel.square else [1, 1, 0.85]
        for axis in axes.values():
            axis |= {"showspikes": False, "showbackground": False, "ticks": "", "tickangle": 0}
            axis["tickfont"] = {"size": 12}
        camera = {
            "eye": dict(zip("xyz", panel.eye, strict=True)),
            "center": {"x": 0, "y": 0, "z": 0 if panel.axes[2].hidden else -0.14},
        }
        scene = {"aspectmode": "manual", "aspectratio": dict(zip("xyz", sizes, strict=True))}
        scene |= {"camera": camera, "dragmode": "turntable", **axes}
        return layout | {"scene": scene, "margin": dict.fromkeys("lrtb", 0)}
    for axis in axes.values():
        axis |= {"fixedrange": True}
        axis["title"]["standoff"] = 4
    layout["meta"] = {"square": panel.square}  # The player sees to it; see plot/square.js.
    across, up = panel.axes
    digits = max(len(f"{round(end):,}") for end in (up.low, up.high))
    left = 8 if up.hidden else 28 + 7 * min(max(digits, 2 if up.whole else 3), 6)
    margin = {"l": left, "r": 12, "t": 6, "b": 4 if across.hidden else 47}
    return layout | axes | {"dragmode": False, "barmode": "overlay", "margin": margin}


def _axis(axis: Axis) -> Json:
    found: Json = {
        "type": "linear",
        "range": [axis.low, axis.high],
        "title": {"text": as_html(axis.name), "font": {"color": "ink/1", "size": 14}},
        "visible": not axis.hidden,
        "showgrid": False,
        "zeroline": False,
        "showline": True,
        "linecolor": "muted/0.6",
        "ticks": "outside",
        "tickcolor": "muted/0.6",
        "ticklen": 4,
    }
    if axis.names:
        names = [html.escape(name[:14], quote=False) for name in axis.names]
        return found | {
            "tickvals": list(range(1, len(names) + 1)),
            "ticktext": names,
            "automargin": True,
        }
    return found | {"dtick": 1} if axis.whole and axis.high - axis.low < 14 else found
