"""A panel's marks as they stand: tilted, pulled apart, and in the order that the eye needs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from lconvex.boards.drawing.solids.camera import directions, units
from lconvex.boards.drawing.stage.moving import moved
from lconvex.boards.scene import LEVEL, Field, Mark, Panel
from lconvex.numbers.arrays import Array


def posed(panel: Panel, marks: Iterable[Mark]) -> list[Mark]:
    """What faces away is left out. The pieces of a body come last, the furthest first."""
    standing = [_standing(mark, panel) for mark in marks]
    if len(panel.axes) < 3:
        return standing
    eye = toward_eye(panel)
    seen = [mark for mark in standing if all(eye @ side > 0 for side in mark.seen_from)]
    return sorted(seen, key=lambda mark: float(eye @ mark.shift) if mark.shift else -np.inf)


def toward_eye(panel: Panel) -> Array:
    """In the panel's coordinates. Of two sides that it sees edge-on, it does face one."""
    toward = directions(panel.eye)[2]
    return np.asarray(np.where(toward, toward, 1e-30) * units(panel.axes, square=panel.square))


def _standing(mark: Mark, panel: Panel) -> Mark:
    if isinstance(mark, Field):
        values = np.array(mark.values) - float(panel.alpha) * np.array(mark.slopes)
        points = mark.points
        if mark.height:
            heights = _shares(values) if mark.height == "share" else values
            points = np.column_stack([points, heights]).tolist()
        return replace(mark, points=points, values=values.tolist())
    if not mark.shift:
        return mark
    step = panel.apart * np.array(mark.shift)
    return moved(mark, lambda point: (point + step).tolist())


def _shares(values: Array) -> Array:
    """Floats must not blow up the noise on a level surface."""
    least, spread = values.min(), np.ptp(values)
    return np.asarray(0 * values if spread <= LEVEL * abs(least) else (values - least) / spread)
