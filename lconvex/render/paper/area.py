"""A rectangle on a page."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lconvex.numbers.arrays import Array


class Area(NamedTuple):
    """In points, from the figure's bottom left corner."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def size(self) -> Array:
        return np.array([self.right - self.left, self.top - self.bottom])

    @property
    def centre(self) -> tuple[float, float]:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2

    def inset(self, left: float = 0, bottom: float = 0, right: float = 0, top: float = 0) -> Area:
        return Area(self.left + left, self.bottom + bottom, self.right - right, self.top - top)

    def fitted(self, spans: Array, stretch: float) -> Area:
        """The largest centred area whose sides are in the proportion of `spans`, but for this."""
        across, up = np.maximum(self.size - spans * stretch * min(self.size / spans), 0) / 2
        return self.inset(across, up, across, up)
