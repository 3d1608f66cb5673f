"""Flat Matplotlib axes that hold a panel. A 3D panel is projected onto them, as on the screen."""

from __future__ import annotations

import itertools
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import Figure

from lconvex.lesson.drawing.camera import directions, units
from lconvex.lesson.scene import Panel, Path
from lconvex.numbers.arrays import Array
from lconvex.render.paper.text import printable, width_of
from lconvex.render.style import PALETTES
from lconvex.render.ticks import short_name, ticks_of

COLOUR = PALETTES["light"]
_GREYS = ("#9c9c9c", "#b0b0b0", "#c3c3c3", "#d4d4d4", "#e3e3e3", "#f0f0f0", "#fafafa")
BLACK_AND_WHITE = {
    **dict.fromkeys(COLOUR, "#000000"),
    **{f"band{k}": grey for k, grey in enumerate(_GREYS)},
    "muted": "#444444",
    "paper": "#ffffff",
}


@dataclass(frozen=True)
class Ink:
    palette: dict[str, str]
    scale: float  # points for each pixel of a style

    @property
    def small(self) -> float:
        """The size of the smallest text."""
        return 13 * self.scale


class Area(NamedTuple):
    """In points, from the figure's bottom left corner."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> Array:
        return np.array([self.right - self.left, self.top - self.bottom])

    def inset(self, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> Area:
        return Area(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def fitted(self, spans: Array) -> Area:
        """The largest centred area whose sides are in the proportion of `spans`."""
        across, up = (self.size - spans * min(self.size / spans)) / 2
        return self.inset(across, up, across, up)


class Canvas:
    def __init__(self, figure: Figure, room: Area, panel: Panel, ink: Ink) -> None:
        """`room` has to hold the ticks and the labels too."""
        self.panel, self.ink, self.room = panel, ink, room
        self.is_3d = len(panel.axes) == 3
        ends = [(axis.low, axis.high) for axis in panel.axes]
        if self.is_3d:
            self._unit = units(panel.axes, square=panel.square)
            self._screen = directions(panel.eye)
        corners = self.flat(list(itertools.product(*ends)))
        self._low, high = corners.min(axis=0), corners.max(axis=0)
        self.area = room.inset(*self._margins())
        if panel.square or self.is_3d:
            self.area = self.area.fitted(high - self._low)
        self._points_per_unit = self.area.size / (high - self._low)
        page = figure.get_size_inches() * 72
        self.axes: Any = figure.add_axes((*(self.area[:2] / page), *(self.area.size / page)))
        self.axes.set(facecolor="none", xlim=(self._low[0], high[0]), ylim=(self._low[1], high[1]))
        self.axes.spines[["top", "right"]].set_visible(False)
        if self.is_3d:
            self.axes.set_axis_off()
        else:
            self._rule()

    def flat(self, path: Path) -> Array:
        """In the coordinates of the Matplotlib axes."""
        points = np.array(path, dtype=float).reshape(-1, len(self.panel.axes))
        return points / self._unit @ self._screen[:2].T if self.is_3d else points

    def on_page(self, flat: Array) -> Array:
        """In points."""
        return np.asarray((flat - self._low) * self._points_per_unit + self.area[:2])

    def sees(self, sides: Path) -> bool:
        return all(self._screen[2] * self._unit @ side > 0 for side in sides)

    def _widest_tick(self, index: int) -> float:
        ticks = ticks_of(self.panel.axes[index], len(self.panel.axes))
        return max((width_of(text, self.ink.small) for _, text in ticks), default=0)

    def _margins(self) -> tuple[float, float, float, float]:
        em = self.ink.small
        if self.is_3d:
            return self._widest_tick(2) + 2 * em, 3 * em, 3 * em, 2.2 * em
        across, up = self.panel.axes
        side = 0 if across.hidden else em
        left = side if up.hidden else self._widest_tick(1) + 2.6 * em
        under = 0.8 * self._widest_tick(0) + 2 * em if across.names else 3.2 * em
        return left, 0 if across.hidden else under, side, em / 2

    def _rule(self) -> None:
        em, colour = self.ink.small, self.ink.palette["muted"]
        rulers = ((self.axes.xaxis, "bottom"), (self.axes.yaxis, "left"))
        for k, (axis, (ruler, side)) in enumerate(zip(self.panel.axes, rulers, strict=True)):
            self.axes.spines[side].set(visible=not axis.hidden, color=colour)
            if axis.hidden:
                ruler.set_visible(False)
                continue
            ticks = ticks_of(axis, 2)
            needed = 1.3 * em if k or axis.names else self._widest_tick(0) + em / 2
            ticks = ticks[:: int(needed * max(len(ticks) - 1, 0) / self.area.size[k]) + 1]
            slant = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if axis.names else {}
            ruler.set_ticks([at for at, _ in ticks], [printable(t) for _, t in ticks], **slant)
            ruler.set_tick_params(labelsize=em, colors=colour, length=em / 3, pad=em / 4)
            ruler.set_label_text(printable(short_name(axis)), size=em)
            ruler.labelpad = em / 4
