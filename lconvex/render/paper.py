"""A panel on Matplotlib axes. Nothing here uses pyplot, or reads any text as TeX."""

from __future__ import annotations

import re
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any

import matplotlib as mpl
import numpy as np
from matplotlib import font_manager
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.textpath import text_to_path
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from lconvex import limits
from lconvex.errors import without_controls
from lconvex.lesson.scene import Arrow, Bars, Dots, Fill, Frame, Labels, Lines, Mark, Panel, Picture
from lconvex.markup import as_plain
from lconvex.render.fonts import families
from lconvex.render.style import PALETTES, Style, style_of

COLOUR = PALETTES["light"]
BLACK_AND_WHITE = {
    **dict.fromkeys(COLOUR, "#000000"),
    "muted": "#555555",
    "sky": "#555555",
    "paper": "#ffffff",
}

_MARKERS = {
    "circle": "o",
    "circle-open": "o",
    "square": "s",
    "diamond": "D",
    "cross": "P",
    "x": "X",
}
_DASHES = {"solid": "-", "dash": "--", "dot": ":"}
_one_at_a_time = threading.RLock()  # Matplotlib's settings and fonts are shared by all threads.


@contextmanager
def drawing() -> Iterator[None]:
    """Text stays text, in PDF and SVG too, whatever the user's own settings."""
    settings: Any = {
        "text.parse_math": False,
        "text.usetex": False,
        "pdf.fonttype": 42,
        "svg.fonttype": "none",
        "svg.hashsalt": "lconvex",
    }
    with _one_at_a_time, mpl.rc_context(settings), warnings.catch_warnings():
        mpl.rcParams["font.family"] = families()
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def printable(text: str) -> str:
    """For paper: subscripts in brackets, a minus that a search finds, no control characters."""
    text = as_plain(text).replace("−", "-")
    return without_controls(text)


def wrapped(text: str, size: float, inches: float, *, bold: bool = False) -> list[str]:
    font = font_manager.FontProperties(size=size, weight="bold" if bold else "normal")
    width = cache(lambda c: text_to_path.get_text_width_height_descent(f"|{c}|", font, False)[0])
    bars, lines, line, used = width(""), [], "", 0.0
    for word in re.findall(r"\S{1,40} *", printable(text)):
        length = sum(width(c) - bars for c in word)
        if line and used + length > inches * 72:
            lines.append(line.rstrip())
            line, used = "", 0
        line, used = line + word, used + length
    return [*lines, line.rstrip()]


def draw_panel(
    figure: Figure, place: Sequence[float], panel: Panel, palette: dict[str, str], scale: float = 1
) -> None:
    """`place` is (left, bottom, width, height) as shares of the figure, with room for labels."""
    limits.checkpoint()
    left, bottom, width, height = place
    across, up = (
        inches * scale / size
        for inches, size in zip((0.62, 0.5), figure.get_size_inches(), strict=True)
    )
    if len(panel.axes) == 3:
        axes: Any = figure.add_axes(
            (left, bottom + up / 4, width, height - up / 2), projection="3d", computed_zorder=False
        )
        x, y, z = panel.eye
        axes.view_init(np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x)))
        axes.set_box_aspect(
            [a.high - a.low for a in panel.axes] if panel.square else (1, 1, 1), zoom=0.95
        )
        axes.grid(False)
    else:
        axes = figure.add_axes(
            (left + across, bottom + up, width - 1.2 * across, height - 1.6 * up)
        )
        axes.spines[["top", "right"]].set_visible(False)
        axes.set_aspect("equal" if panel.square else "auto")
    axes.set_facecolor("none")
    figure.text(
        left + across,
        bottom + height,
        printable(panel.title),
        va="top",
        size=11 * scale,
        weight="bold",
    )
    for mark in panel.marks:
        _draw(axes, mark, len(panel.axes), palette, scale)
    for name, axis in zip("xyz", panel.axes, strict=False):
        getattr(axes, f"set_{name}lim")(axis.low, axis.high)
        ruler = getattr(axes, f"{name}axis")
        ruler.set_label_text(printable(axis.name), size=10 * scale)
        ruler.set_major_locator(
            MaxNLocator(9 if axis.whole else 5, integer=axis.whole, steps=[1, 2, 5, 10])
        )
        ruler.set_tick_params(labelsize=9 * scale)
        if len(panel.axes) == 3:
            ruler.set_pane_color((1, 1, 1, 0))
            ruler.set_tick_params(pad=-3)
            ruler.labelpad = -6
        if axis.hidden:
            ruler.set_visible(False)
            axes.spines["bottom" if name == "x" else "left"].set_visible(False)


def _draw(axes: Any, mark: Mark, n: int, palette: dict[str, str], scale: float) -> None:
    if isinstance(mark, Picture):
        extent = (mark.left, mark.left + len(mark.rows[0]), mark.top - len(mark.rows), mark.top)
        axes.imshow(mark.rows, cmap="gray", vmin=0, vmax=255, extent=extent)
        return
    if not isinstance(mark, Dots | Labels | Lines | Fill | Arrow | Bars):
        return  # Surfaces are for the screen, where they turn.
    style = style_of(mark.role, mark.tag)
    colour, layer = palette[style.colour], len(axes.get_children())
    line = {
        "color": colour,
        "alpha": style.opacity,
        "lw": style.width * 0.7 * scale,
        "ls": _DASHES[style.dash],
        "zorder": layer,
    }
    if isinstance(mark, Fill) and mark.polygons:
        kind = Poly3DCollection if n == 3 else PolyCollection
        tint = style.fill * (0.6 if palette is BLACK_AND_WHITE else 1)  # Toner prints dark.
        fill = kind(
            [np.array(p) for p in mark.polygons], facecolor=colour, alpha=tint, zorder=layer
        )
        axes.add_collection(fill, autolim=False)
    elif isinstance(mark, Lines) and any(mark.paths):
        axes.plot(*np.array([p for path in mark.paths for p in (*path, [np.nan] * n)]).T, **line)
    elif isinstance(mark, Arrow):
        axes.plot(*np.array([mark.start, mark.end]).T, marker="o", markevery=[1], **line)
    elif isinstance(mark, Bars):
        places = np.arange(1, len(mark.heights) + 1) + mark.offset
        if len(places) > 60:
            axes.step(places, mark.heights, where="mid", **line | {"lw": 0.5})
        else:
            hatch = {"square": "////", "diamond": "....", "cross": "xxxx"}.get(style.symbol)
            axes.bar(
                places,
                mark.heights,
                mark.width,
                facecolor="none" if hatch else colour,
                edgecolor=colour,
                hatch=hatch,
            )
    elif isinstance(mark, Dots | Labels) and mark.points:
        _draw_points(axes, mark, style, palette, scale, layer)


def _draw_points(
    axes: Any, mark: Dots | Labels, style: Style, palette: dict[str, str], scale: float, layer: int
) -> None:
    colour, hollow = palette[style.colour], "open" in style.symbol
    if isinstance(mark, Dots):
        axes.plot(
            *np.array(mark.points).T,
            _MARKERS[style.symbol],
            ms=style.size * 0.68 * scale,
            alpha=style.opacity,
            mfc="none" if hollow else colour,
            mec=colour if hollow else palette["paper"],
            mew=(1.4 if hollow else 0.7) * scale if style.size > 10 else 0,
            zorder=layer,
        )
    sides = [mark.side] * len(mark.labels) if isinstance(mark.side, str) else mark.side
    for point, label, side in zip(mark.points, mark.labels, sides, strict=False):
        vertical, horizontal = side.split()
        dx, dy = (
            {"left": -1, "right": 1}.get(horizontal, 0),
            {"bottom": -1, "top": 1}.get(vertical, 0),
        )
        gap = (
            (style.size * (0.36 if dx and dy else 0.6) if isinstance(mark, Dots) else 2)
            * scale
            / 72
        )
        shift = mpl.transforms.ScaledTranslation(dx * gap, dy * gap, axes.figure.dpi_scale_trans)
        axes.text(
            *point,
            printable(label).strip(),
            color=colour,
            size=style.text * 0.72 * scale,
            weight="bold" if style.bold else "normal",
            ha=["center", "left", "right"][dx],
            va=["center", "bottom", "top"][dy],
            transform=axes.transData + shift,
            zorder=1000,
        )


def frame_figure(title: str, frame: Frame) -> Figure:
    """One frame as a 16:9 slide."""
    with drawing():
        figure = Figure((12.8, 7.2), dpi=150, facecolor="white")
        heading, *rest = wrapped(title[:300], 17, 12, bold=True)
        if rest:
            heading += "…"
        figure.text(0.025, 0.97, heading, size=17, weight="bold", va="top")
        figure.text(
            0.025, 0.91, "\n".join(wrapped(frame.say, 13, 12.1)), size=13, va="top", linespacing=1.4
        )
        places = {"main": (0.02, 0.02, 0.47, 0.76), "cost": (0.51, 0.02, 0.47, 0.76)}
        if "bracket" in frame.parts:
            places |= {"cost": (0.51, 0.33, 0.47, 0.45), "bracket": (0.51, 0.02, 0.47, 0.29)}
        for slot, place in places.items():
            if isinstance(panel := frame.parts[slot], Panel):
                draw_panel(figure, place, panel, COLOUR, 1.15)
    return figure
