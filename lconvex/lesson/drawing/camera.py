"""Where a 3D panel is first seen from."""

from __future__ import annotations

import math
from typing import TypeAlias

import numpy as np

from lconvex.lesson.scene import Place
from lconvex.numbers.arrays import Array

Eye: TypeAlias = tuple[float, float, float]


def oblique_eye(normal: Place) -> Eye:
    """A viewpoint off the lattice's rows, which sees a plane neither edge-on nor face-on."""
    length = math.hypot(*normal) or 1
    eyes = [(1.0, -1.7, 0.8), (1.7, -0.95, 0.7), (-0.75, -1.8, 0.8), (1.85, 0.7, 0.75)]

    def awkwardness(eye: Place) -> float:
        facing = (
            abs(sum(a * b for a, b in zip(eye, normal, strict=True))) / length / math.hypot(*eye)
        )
        return abs(facing - 0.4)

    return min(eyes, key=awkwardness)


def eye_on_plane(points: Array) -> Eye | None:
    """Points that span just a plane are seen almost face-on."""
    spokes = points - points[0]
    if np.linalg.matrix_rank(spokes) != 2:
        return None
    normal = np.linalg.svd(spokes, full_matrices=False)[2][2]
    eye = normal * (1 if normal @ (1, -0.1, 2) > 0 else -1) + (0.25, -0.2, -0.05)
    x, y, z = (2.1 * eye / np.linalg.norm(eye)).round(2).tolist()
    return x, y, z
