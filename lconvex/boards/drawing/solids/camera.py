"""Where a 3D panel is first seen from."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from lconvex.boards.scene import Axis, Eye, Path, Position
from lconvex.numbers.arrays import Array

# None looks along a row of the lattice, or along a diagonal of its floor.
_AROUND = (-68, -58, -32, -22, -112, -122, -148, -158, 22, 32, 58, 68, 112, 158)
_ABOVE = (20, 13, 30, 42)
CELL_SIDES = {
    "L": [(1, -1, 0), (0, 1, -1), (1, 0, -1)],
    "M": [(1, 1, 1), (1, 1, 0), (0, 1, 1), (1, 0, 1)],
}
_TOUCHING = 0.1  # as a share of the longest side


@lru_cache(maxsize=256)
def directions(eye: Eye) -> Array:
    """Unit vectors: to the right on the screen, up on it, and towards the eye."""
    around, above = map(math.radians, eye)
    cos, sin = math.cos(around), math.sin(around)
    toward = (math.cos(above) * cos, math.cos(above) * sin, math.sin(above))
    right = (-sin, cos, 0)
    return np.array([right, np.cross(toward, right), toward])


def units(axes: Sequence[Axis], *, square: bool) -> Array:
    """What the longest side of the box measures on each axis."""
    spans = np.array([axis.high - axis.low for axis in axes], dtype=float)
    return np.full(3, spans.max()) if square else spans


def best_eye(
    unit: Array,
    *,
    oblique: Path = (),
    facing: Position | None = None,
    points: Path = (),
    sides: Path = (),
    near: Eye | None = None,
) -> Eye:
    """One that sees planes, given by their normals, and keeps points apart.

    It sees the `oblique` ones neither edge-on nor face-on, and `facing` almost face-on. The `sides`
    should not shrink to lines. It stays close to `near`.
    """
    usual = near or Eye()
    spots = np.unique(np.array(points, dtype=float).reshape(-1, 3), axis=0) / unit

    def awkwardness(eye: Eye) -> float:
        right, up, toward = directions(eye)
        turn = abs((eye.around - usual.around + 180) % 360 - 180)
        found = turn / (60 if near else 300) + ((eye.above - usual.above) / 28) ** 2
        if right[0] < 0.75:  # Flat pictures have the first axis across.
            found += 0.25
        for normal in filter(any, oblique):
            share = _seen(normal * unit, toward)
            found += 5 * max(0.3 - share, 0) + max(share - 0.6, 0)
        if facing is not None:
            found += 4 * max(0.75 - _seen(facing * unit, toward), 0)
        found += sum(2 * max(0.15 - _seen(side * unit, toward), 0) for side in sides)
        for a, b in itertools.combinations(spots, 2):
            if abs((a - b) @ right) < _TOUCHING / 3 and any(a[:2] != b[:2]):
                found += 0.6 if abs((a - b) @ up) < _TOUCHING else 0.12  # Drop lines would merge.
        return float(found)

    return min(itertools.starmap(Eye, itertools.product(_AROUND, _ABOVE)), key=awkwardness)


def _seen(normal: Array, toward: Array) -> float:
    """The share of a plane's area that the eye sees."""
    return abs(float(normal @ toward)) / math.hypot(*normal)


def normal_of(points: Array) -> Position | None:
    """Of the plane that the points span, if they span just a plane."""
    spokes = points - points[0]
    if np.linalg.matrix_rank(spokes) != 2:
        return None
    return tuple(np.linalg.svd(spokes, full_matrices=False)[2][2].tolist())
