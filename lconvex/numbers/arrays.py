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
    """An array in which a sum of `headroom` items stays exact."""
    try:
        array = np.fromiter(values, np.int64, len(values))
        largest = max(-int(array.min(initial=0)), int(array.max(initial=0)))
    except OverflowError:
        largest = SAFE
    return array if largest * headroom < SAFE else np.array(values, dtype=object)


def indices(values: Sequence[int] = ()) -> Array:
    return np.fromiter(values, np.int64, len(values))


def with_headroom(array: Array, headroom: int) -> Array:
    """The same integers, in a type in which a sum of `headroom` of them stays exact."""
    if array.dtype == object or magnitude(array) * headroom < SAFE:
        return array
    return array.astype(object)


def narrowed(array: Array) -> Array:
    """The same integers as int64, if they fit."""
    return array.astype(dtype_for(magnitude(array))) if array.dtype == object else array


def product(array: Array, other: Array | int) -> Array:
    """`array * other`, without overflow."""
    if isinstance(other, int):
        if other == 1:
            return array
        size = abs(other)
    else:
        size = SAFE if object in (array.dtype, other.dtype) else magnitude(other)
    result: Array = (with_headroom(array, size) if size < SAFE else array.astype(object)) * other
    return result


def added(array: Array, other: Array) -> Array:
    """`array + other`, without overflow: two magnitudes below SAFE add up within 64 bits."""
    return with_headroom(array + other, 1)


def sums_by(values: Array, groups: Array, count: int) -> Array:
    """For each of `count` groups, the sum of its values."""
    values = with_headroom(values, len(values))
    sums: Array = np.zeros(count, dtype=values.dtype)
    np.add.at(sums, groups, values)
    return sums
