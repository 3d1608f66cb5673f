"""Exact integer arrays: int64 where that cannot overflow, and Python ints where it could."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
Mask: TypeAlias = NDArray[np.bool_]

SAFE = 2**62


def dtype_for(magnitude: int) -> type:
    """The fastest type that holds every result up to this magnitude."""
    return np.int64 if magnitude < SAFE else object


def magnitude(array: Array) -> int:
    return int(np.abs(array).max()) if len(array) else 0


def integers(values: Sequence[int], headroom: int = 1) -> Array:
    """An array in which a sum of `headroom` items is still exact."""
    return np.array(values, dtype=dtype_for(max(map(abs, values), default=0) * headroom))


def indices(values: Sequence[int] = ()) -> Array:
    return np.array(values, dtype=np.int64)
