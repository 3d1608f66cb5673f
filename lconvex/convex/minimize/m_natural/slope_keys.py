"""The tilted slopes of a laminar sum as integers, whose sums compare as the true sums do."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lconvex.numbers.arithmetic import Number, simplest_alike
from lconvex.numbers.arrays import SAFE, Array, added, magnitude, product, with_headroom
from lconvex.numbers.ratios import Ratios


class Tilt(NamedTuple):
    """α·weights comes off the slopes of the variables. An exchange adds up `path` at most."""

    alpha: Number
    weights: Array
    path: int


class Keys(NamedTuple):
    """For each t_k. Along an exchange they add up to a multiple of its cost, to within `blur`."""

    left: Array
    right: Array
    blur: int = 0


def exact_keys(left: Ratios, right: Ratios, tilt: Tilt, room: int) -> Keys:
    """An exchange whose cost is not 0 gets a sum past `room`·(2·blur + 1). The rest is for ties."""
    slopes, count = Ratios.joined([left, right]), len(left)
    if isinstance(slopes.bottom, int):
        grain, blur = slopes.bottom, 0
    else:  # A common denominator could be enormous, but each exchange has a modest one.
        grain, blur = magnitude(slopes.bottom) ** tilt.path, tilt.path
    alpha = simplest_alike(tilt.alpha, 2 * grain * max(magnitude(tilt.weights), 1))
    unit = grain * (room + 1) * (2 * blur + 1)
    scale = alpha.denominator * unit
    keys = slopes.times(scale).floor() if blur else product(slopes.top, scale // grain)
    charges = product(tilt.weights, -alpha.numerator * unit)
    rest = np.zeros(count - len(charges), dtype=np.int64)
    keys = with_headroom(added(keys, np.concatenate((charges, rest) * 2)), tilt.path + 1)
    return Keys(keys[:count], keys[count:], blur)


def rough_keys(left: Ratios, right: Ratios, tilt: Tilt, room: int) -> Keys | None:
    """From floats, so that they fit 64 bits. None where exact ones cost no more, or floats fail."""
    if all(isinstance(side.bottom, int) and side.top.dtype != object for side in (left, right)):
        return None
    try:
        slopes = np.array([left.floats(), right.floats()])
        with np.errstate(all="raise", under="ignore"):
            slopes[:, : len(tilt.weights)] -= float(tilt.alpha) * tilt.weights.astype(float)
            slopes *= SAFE // (4 * tilt.path * room) / np.abs(slopes).max()
    except ArithmeticError:
        return None
    rough_left, rough_right = np.floor(slopes).astype(np.int64) * room
    return Keys(rough_left, rough_right)
