"""The arcs of a directed graph, as two arrays."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lconvex.numbers.arrays import Array, Mask, indices


class Arcs(NamedTuple):
    tails: Array
    heads: Array

    def leaving(self, chosen: Mask) -> Mask:
        return chosen[self.tails] & ~chosen[self.heads]

    def inside(self, keep: Mask, renumbered: Array) -> tuple[Arcs, Array]:
        """The arcs between kept elements under their new numbers, and which arcs those are."""
        stays = np.flatnonzero(keep[self.tails] & keep[self.heads])
        return Arcs(renumbered[self.tails[stays]], renumbered[self.heads[stays]]), stays

    def touching(self, chosen: Mask) -> Mask:
        return chosen[self.tails] | chosen[self.heads]

    def among(self, rows: Array) -> Arcs:
        return Arcs(self.tails[rows], self.heads[rows])

    def joined(self, other: Arcs) -> Arcs:
        return Arcs(*map(np.concatenate, zip(self, other, strict=True)))

    def reverse(self) -> Arcs:
        return Arcs(self.heads, self.tails)


NO_ARCS = Arcs(indices(), indices())
