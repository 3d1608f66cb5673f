"""Arrays of exact fractions."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from lconvex import limits
from lconvex.numbers.arithmetic import Number, ratio
from lconvex.numbers.arrays import (
    Array,
    Mask,
    added,
    integers,
    magnitude,
    narrowed,
    product,
    sums_by,
    with_headroom,
)

_MOST_SHARED_BITS = 256  # Past this, a denominator for each costs less than a common one.


@dataclass(slots=True)
class Ratios:
    """top / bottom, with bottom > 0, not in lowest terms. An array of one stands for all alike.

    >>> from fractions import Fraction
    >>> halves = Ratios.of([1, Fraction(1, 2), 3])
    >>> (halves * halves + halves.reciprocal()).numbers()
    [2, Fraction(9, 4), Fraction(28, 3)]
    """

    top: Array
    bottom: Array | int = 1

    @staticmethod
    def of(numbers: Sequence[Number]) -> Ratios:
        if set(map(type, numbers)) <= {int}:
            return Ratios(integers(numbers))  # type: ignore[arg-type]
        bottoms = [number.denominator for number in numbers]
        each = Ratios(integers([number.numerator for number in numbers]), integers(bottoms))
        common = 1
        for bottom in set(bottoms):
            if (common := math.lcm(common, bottom)).bit_length() > _MOST_SHARED_BITS:
                return each
        return each.over_one_bottom()

    @staticmethod
    def zeros(count: int) -> Ratios:
        return Ratios(np.zeros(count, dtype=np.int64))

    @staticmethod
    def joined(parts: Sequence[Ratios]) -> Ratios:
        shared = [part.bottom for part in parts if isinstance(part.bottom, int)]
        if len(shared) < len(parts):
            bottoms = np.concatenate([part.bottoms for part in parts])
            return Ratios(np.concatenate([part.top for part in parts]), bottoms)
        common = math.lcm(*shared)
        tops = [product(part.top, common // own) for part, own in zip(parts, shared, strict=True)]
        return Ratios(np.concatenate(tops), common)

    @property
    def bottoms(self) -> Array:
        if isinstance(self.bottom, int):
            return np.broadcast_to(integers([self.bottom]), self.top.shape)
        return self.bottom

    @property
    def bits(self) -> int:
        """Of its longest top or bottom."""
        bottom = self.bottom if isinstance(self.bottom, int) else magnitude(self.bottom)
        return max(magnitude(self.top), bottom).bit_length()

    def __len__(self) -> int:
        return len(self.top)

    def __getitem__(self, rows: Array | slice) -> Ratios:
        bottom = self.bottom
        return Ratios(self.top[rows], bottom if isinstance(bottom, int) else bottom[rows])

    def __neg__(self) -> Ratios:
        return Ratios(-self.top, self.bottom)

    def __add__(self, other: Ratios) -> Ratios:
        if len(other) <= len(self) and not other.top.any():
            return self
        if len(self) <= len(other) and not self.top.any():
            return other
        left, right, bottom = self._beside(other)
        return _fitted(added(left, right), bottom)

    def __sub__(self, other: Ratios) -> Ratios:
        return self + -other

    def __mul__(self, other: Ratios) -> Ratios:
        return _fitted(product(self.top, other.top), _times(self.bottom, other.bottom))

    def __pow__(self, power: int) -> Ratios:
        """For a power of at least 1."""
        if power == 1:
            return self
        root = self ** (power // 2)
        return root * root * self if power % 2 else root * root

    def times(self, factor: Number) -> Ratios:
        return Ratios(product(self.top, factor.numerator), _times(self.bottom, factor.denominator))

    def reciprocal(self) -> Ratios:
        """None may be 0."""
        top, size = product(np.sign(self.top), self.bottom), np.abs(self.top)
        return Ratios(top, int(size[0]) if len(size) and (size == size[0]).all() else size)

    def maximum(self, other: Ratios) -> Ratios:
        left, right, bottom = self._beside(other)
        return _fitted(np.maximum(left, right), bottom)

    def only(self, kept: Mask) -> Ratios:
        """With 0 for the others."""
        return Ratios(np.where(kept, self.top, 0), self.bottom)

    def floor(self) -> Array:
        if isinstance(self.bottom, int) and self.bottom == 1:
            return self.top
        return narrowed(self.top // self.bottoms)

    def spread(self, count: int) -> Ratios:
        """With `count` entries, if it has one that stands for all."""
        return self if len(self) == count else self[np.zeros(count, dtype=np.int64)]

    def over_one_bottom(self) -> Ratios:
        if isinstance(self.bottom, int):
            return self
        bottoms, which = np.unique(self.bottom, return_inverse=True)
        listed = bottoms.tolist()
        common = _balanced_lcm(listed)
        return Ratios(product(self.top, integers([common // b for b in listed])[which]), common)

    def as_integers(self) -> tuple[Array, int]:
        """Over one denominator, and that denominator."""
        shared = self.over_one_bottom()
        assert isinstance(shared.bottom, int)
        return shared.top, shared.bottom

    def sums_by(self, groups: Array, count: int) -> Ratios:
        """For each of `count` groups, the sum of its entries."""
        if isinstance(self.bottom, int):
            return Ratios(sums_by(self.top, groups, count), self.bottom)
        if np.bincount(groups).max(initial=0) <= 1:
            return Ratios(sums_by(self.top, groups, count), _by_row(self.bottom, groups, count))
        sums: list[Number] = [0] * count
        for group, number in zip(groups.tolist(), self.numbers(), strict=True):
            sums[group] += number
        return Ratios.of(sums)

    def total(self) -> Number:
        if isinstance(self.bottom, int):
            return ratio(int(with_headroom(self.top, len(self)).sum()), self.bottom)
        by_bottom: dict[int, int] = defaultdict(int)
        for top, bottom in zip(self.top.tolist(), self.bottom.tolist(), strict=True):
            by_bottom[bottom] += top
        parts = [ratio(top, bottom) for bottom, top in by_bottom.items()] or [0]
        while len(parts) > 1:  # In pairs, so that only the last few sums have long denominators.
            limits.checkpoint()
            parts = [sum(parts[k : k + 2]) for k in range(0, len(parts), 2)]
        return ratio(parts[0].numerator, parts[0].denominator)

    def floats(self) -> Array:
        """Raises OverflowError past their range."""
        return (self.top / self.bottoms).astype(float)

    def number(self, row: int) -> Number:
        return ratio(int(self.top[row]), int(self.bottoms[row]))

    def numbers(self) -> list[Number]:
        if isinstance(self.bottom, int) and self.bottom == 1:
            return list(self.top.tolist())
        return list(map(ratio, self.top.tolist(), self.bottoms.tolist()))

    def _beside(self, other: Ratios) -> tuple[Array, Array, Array | int]:
        """The tops of both over common bottoms, and those."""
        mine, theirs = self.bottom, other.bottom
        if isinstance(mine, int) and isinstance(theirs, int):
            common = math.lcm(mine, theirs)
            return product(self.top, common // mine), product(other.top, common // theirs), common
        return product(self.top, theirs), product(other.top, mine), _times(mine, theirs)


def _fitted(top: Array, bottom: Array | int) -> Ratios:
    """The tops may have been broadcast further than the bottoms."""
    is_short = not isinstance(bottom, int) and len(bottom) != len(top)
    return Ratios(top, np.broadcast_to(bottom, top.shape) if is_short else bottom)


def _times(one: Array | int, other: Array | int) -> Array | int:
    if isinstance(one, int):
        return one * other if isinstance(other, int) else product(other, one)
    return product(one, other)


def _by_row(bottoms: Array, rows: Array, count: int) -> Array:
    found: Array = np.ones(count, dtype=bottoms.dtype)
    found[rows] = bottoms
    return found


def _balanced_lcm(numbers: list[int]) -> int:
    while len(numbers) > 16:
        limits.checkpoint()
        numbers = [math.lcm(*numbers[k : k + 16]) for k in range(0, len(numbers), 16)]
    return math.lcm(*numbers)
