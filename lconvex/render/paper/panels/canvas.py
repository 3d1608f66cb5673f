"""Flat Matplotlib axes that hold a panel. A 3D panel is projected onto them, as on the screen."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from lconvex.boards.drawing.solids.camera import directions, units
from lconvex.boards.scene import Panel, Path, Position
from lconvex.numbers.arrays import Array
from lconvex.render.paper.area import Area
from lconvex.render.paper.text import printable, shortened, width_of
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
_THINNEST = 1e-6  # A point, or a polygon that is seen edge-on, has no size to fit.
_MOST_STRETCH = 1.7  # of a box whose axes have no common unit


@dataclass(frozen=True)
class Ink:
    palette: dict[str, str]
    scale: float  # points for each pixel of a style

    @property
    def small(self) -> float:
        """The size of the smallest text."""
        return 13 * self.scale


class Canvas:
    def __init__(
        self, figure: Figure, room: Area, panel: Panel, ink: Ink, corners: Sequence[Position]
    ) -> None:
        """`room` has to hold the ticks and the labels too. With no walls, it fits `corners`."""
        self.panel, self.ink, self.room = panel, ink, room
        self.is_3d = len(panel.axes) == 3
        self._is_bare = self.is_3d and all(axis.hidden for axis in panel.axes)
        if self.is_3d:
            self._unit = units(panel.axes, square=panel.square)
            self._screen = directions(panel.eye)
        if not self._is_bare or not corners:
            corners = list(itertools.product(*((axis.low, axis.high) for axis in panel.axes)))
        held = self.flat(corners)
        self._low, high = held.min(axis=0), held.max(axis=0)
        is_thin = high - self._low < (_THINNEST if self._is_bare else 0)
        self._low, high = self._low - is_thin / 2, high + is_thin / 2
        self.area = room.inset(*self._margins())
        if panel.square or self.is_3d:
            self.area = self.area.fitted(high - self._low, 1 if panel.square else _MOST_STRETCH)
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

    def off_page(self, points: Array) -> Array:
        """The inverse of `on_page`."""
        return np.asarray((points - self.area[:2]) / self._points_per_unit + self._low)

    def holds(self, flat: Array) -> bool:
        """A point at the very end of an axis counts, however it was rounded."""
        x, y = self.on_page(flat)
        left, bottom, right, top = self.room if self.is_3d else self.area.inset(-1, -1, -1, -1)
        return bool(left <= x <= right and bottom <= y <= top)

    def way(self, direction: Position) -> Array:
        """On the page."""
        return np.asarray(self.flat([direction])[0] * self._points_per_unit)

    def _widest_tick(self, index: int) -> float:
        ticks = ticks_of(self.panel.axes[index], len(self.panel.axes))
        return max((width_of(text, self.ink.small) for _, text in ticks), default=0)

    def _is_slanted(self) -> bool:
        """Names that do not fit side by side stand at 45°."""
        across, em = self.panel.axes[0], self.ink.small
        width = self.room.size[0] - self._widest_tick(1) - self._widest_tick(0) / 2 - 3.6 * em
        return bool(
            across.names and (self._widest_tick(0) + em) * (across.high - across.low) > width
        )

    def _margins(self) -> tuple[float, float, float, float]:
        em = self.ink.small
        if self._is_bare:
            return 3 * em, 1.8 * em, 3 * em, 1.8 * em
        if self.is_3d:
            return self._widest_tick(2) + 2 * em, 3 * em, 3 * em, 2.2 * em
        across, up = self.panel.axes
        side = 0 if across.hidden else em
        left = side if up.hidden else self._widest_tick(1) + 2.6 * em
        under = 0.8 * self._widest_tick(0) + 2.4 * em if self._is_slanted() else 3.2 * em
        right = side if self._is_slanted() else max(side, self._widest_tick(0) / 2)
        return max(left, right), 0 if across.hidden else under, right, em / 2

    def _rule(self) -> None:
        em, colour = self.ink.small, self.ink.palette["muted"]
        rulers = ((self.axes.xaxis, "bottom"), (self.axes.yaxis, "left"))
        for k, (axis, (ruler, side)) in enumerate(zip(self.panel.axes, rulers, strict=True)):
            self.axes.spines[side].set(visible=not axis.hidden, color=colour)
            if axis.hidden:
                ruler.set_visible(False)
                continue
            ticks = ticks_of(axis, 2)
            is_slanted = not k and self._is_slanted()
            needed = 1.3 * em if k else 1.7 * em if is_slanted else self._widest_tick(0) + em / 2
            if len(ticks) > 1:
                apart = (ticks[1][0] - ticks[0][0]) * self._points_per_unit[k]
                stride = int(needed / apart) + 1
                zero = next((i for i, (at, _) in enumerate(ticks) if at == 0), 0)
                ticks = ticks[zero % stride :: stride]
            slant = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"} if is_slanted else {}
            ruler.set_ticks([at for at, _ in ticks], [printable(t) for _, t in ticks], **slant)
            ruler.set_tick_params(labelsize=em, colors=colour, length=em / 3, pad=em / 4)
            ruler.set_label_text(shortened(short_name(axis), em, self.room.size[k]), size=em)
            ruler.labelpad = em / 4
