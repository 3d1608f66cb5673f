"""Minimizes a large laminar sum with arrays, by merging sorted chords up its tree.

A sweep replaces each φ by two chords: from t back by its step, and ahead by its step. That model
lies above φ and is exact at t. Its best point takes one pass from the leaves to the root. A set
sorts the pieces of its children by slope, cuts them to its own two chords, and adds their slopes.
The root takes every piece that falls. This is the greedy rule of resource allocation.

Steps halve from sweep to sweep, but a t that goes on in one direction gets twice its last move.
With all steps at 1 the model holds every exchange, so a point that stays is a minimizer. Ties go
to the later variable, which makes it the lexicographically least.

Running time. A sweep takes O(n log n) for each level of the tree, and there are usually O(log K)
sweeps. No such bound is proved, so Shioura's scaling takes over after O(log nK) of them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from lconvex.convex.minimize.m_natural.laminar import Laminar, Level
from lconvex.convex.minimize.m_natural.slope_keys import Tilt, exact_keys, rough_keys
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import SAFE, Array, magnitude

_SWEEPS_FOR_EACH_BIT = 12
_ROUGH_UNIT_SWEEPS = 4  # Rounding could send a tie back and forth for ever.


class _Chords(NamedTuple):
    """For each t_k: how far its chords reach, and their slopes as keys."""

    back: Array
    ahead: Array
    left: Array
    right: Array


class _Stretches(NamedTuple):
    """Each is `length` more units of a variable, at the slope `key` as its `owner` sees it."""

    key: Array
    length: Array
    variable: Array
    owner: Array

    def among(self, rows: Array) -> _Stretches:
        return _Stretches(*(column[rows] for column in self))


def descend(
    f: Laminar, alpha: Number, weights: Array, x: Array, steps: Array, tick: Callable[[], None]
) -> bool:
    """Move x itself to the least minimizer of f − α⟨weights,·⟩. False if patience ran out."""
    (low, high), n = f.limits, len(x)
    t, tilt = f.terms.arguments(x).astype(low.dtype), Tilt(alpha, weights, f.outline.longest_path)
    widths = high - low
    is_curved = f.outline.is_curved & (widths > 0)  # A straight φ is its own chord, end to end.
    steps = np.where(is_curved, steps.clip(1, np.maximum(widths, 1)), widths)
    last_way = None
    patience = _SWEEPS_FOR_EACH_BIT * (magnitude(widths) * n + 1).bit_length()
    rough_tries = _ROUGH_UNIT_SWEEPS  # Floats lead the way, and only exact keys end the descent.
    for sweep in range(patience):
        tick()
        back, ahead = np.minimum(steps, t - low), np.minimum(steps, high - t)
        slopes = f.chords(t, back, ahead)
        may_round = rough_tries > 0 and 2 * sweep < patience
        rough = rough_keys(*slopes, tilt, n + 1) if may_round else None
        keys = rough or exact_keys(*slopes, tilt, n + 1)
        lateness = np.arange(n, 0, -1) * (2 * keys.blur + 1)
        keys.left[:n] += lateness
        keys.right[:n] += lateness
        change = _best_change(f, _Chords(back, ahead, keys.left, keys.right))
        if steps[is_curved].max(initial=1) == 1:
            if not (rough or change.any()):
                return True
            rough_tries = rough_tries - 1 if change.any() else 0
        x += change.astype(np.int64)
        moved = f.terms.arguments(change)
        t += moved
        way = np.sign(moved)
        run = np.abs(moved) if last_way is None else np.abs(moved) * (way == last_way)
        adapted = np.minimum(np.maximum((steps + 1) // 2, 2 * run), widths)
        steps, last_way = np.where(is_curved, adapted, widths), way
    return False


def _best_change(f: Laminar, chords: _Chords) -> Array:
    """Each variable starts at the back of its chords, and gains the pieces that are taken."""
    parents, (*levels, top) = f.terms.parents, f.outline.levels
    change = -chords.back[: f.terms.dimension]
    start = np.zeros(len(parents) + 1, dtype=change.dtype)  # where each set's pieces begin
    below = _Stretches(chords.left[:0], change[:0], parents[:0], parents[:0])
    for level in levels:
        sets = level.sets
        np.add.at(start, parents[level.variables], change[level.variables])
        pieces = _in_order(_gathered(below, level, chords, parents), level)
        below = _cut(pieces, sets, start, chords, change)
        np.add.at(start, parents[sets], np.maximum(start[sets], -chords.back[sets]))
    pieces = _gathered(below, top, chords, parents)
    falling = np.flatnonzero(pieces.key < 0)
    np.add.at(change, pieces.variable[falling], pieces.length[falling])
    return change


def _gathered(below: _Stretches, level: Level, chords: _Chords, parents: Array) -> _Stretches:
    own = level.variables
    return _Stretches(
        np.concatenate((below.key, chords.left[own], chords.right[own])),
        np.concatenate((below.length, chords.back[own], chords.ahead[own])),
        np.concatenate((below.variable, own, own)),
        parents[np.concatenate((below.owner, own, own))],
    )


def _in_order(pieces: _Stretches, level: Level) -> _Stretches:
    """By owner, and then by slope."""
    key = pieces.key
    if len(level.sets) > 1:
        span = 2 * magnitude(key) + 1
        if key.dtype == object or span * int(level.sets[-1] + 1) >= SAFE:
            return pieces.among(np.lexsort((key, pieces.owner)))
        key = pieces.owner * span + key
    return pieces.among(np.argsort(key, kind="stable"))


def _cut(
    pieces: _Stretches, sets: Array, start: Array, chords: _Chords, change: Array
) -> _Stretches:
    """The parts under each owner's two chords. What lies before them is taken, into `change`."""
    owner = pieces.owner
    ends = np.cumsum(pieces.length)
    begins = ends - pieces.length
    shift = np.zeros_like(start)
    shift[sets] = start[sets] - np.append(begins, 0)[np.searchsorted(owner, sets)]
    begins += shift[owner]
    ends = begins + pieces.length
    least, most = -chords.back[owner], chords.ahead[owner]
    forced = np.flatnonzero(begins < least)
    np.add.at(change, pieces.variable[forced], (np.minimum(ends, least) - begins)[forced])
    before = np.minimum(ends, 0) - np.maximum(begins, least)
    after = np.minimum(ends, most) - np.maximum(begins, 0)
    left, right = np.flatnonzero(before > 0), np.flatnonzero(after > 0)
    rows = np.concatenate((left, right))
    slopes = np.concatenate((chords.left[owner[left]], chords.right[owner[right]]))
    lengths = np.concatenate((before[left], after[right]))
    return _Stretches(pieces.key[rows] + slopes, lengths, pieces.variable[rows], owner[rows])
