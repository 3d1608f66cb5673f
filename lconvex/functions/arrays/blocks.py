"""Arrays of variables. A variable has an id of its own until a function gives it a number."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from lconvex import limits
from lconvex.errors import InputError
from lconvex.numbers.arrays import Array, indices

_serials = itertools.count()


@dataclass(frozen=True, eq=False)
class VariableBlock:
    """What one call of `variables` made, row by row."""

    shape: tuple[int, ...]
    low: Array
    high: Array
    serial: int = field(default_factory=lambda: next(_serials))

    @property
    def ids(self) -> Array:
        return self.serial * limits.VARIABLES + np.arange(len(self.low))


def numbers_of(ids: Array, blocks: Sequence[VariableBlock], place: str) -> Array:
    """Counting through the blocks, which are in the order of their making."""
    numbers = np.full(len(ids), -1)
    serials, within = np.divmod(ids, limits.VARIABLES)
    firsts = indices([0, *(len(block.low) for block in blocks)]).cumsum()
    for block, first in zip(blocks, firsts, strict=False):
        numbers = np.where(serials == block.serial, first + within, numbers)
    if (numbers < 0).any():
        raise InputError(f"{place}: it has variables that the function was not made from.")
    return numbers
