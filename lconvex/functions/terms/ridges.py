"""Many functions φ_k of one integer each, evaluated together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.functions.terms import batches
from lconvex.functions.terms.splitting import Ridge
from lconvex.functions.terms.tree import Node, Product
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, Mask, added, indices, integers, product
from lconvex.numbers.ratios import Ratios

_REMEMBERED = 512  # values of each part that is called on its own


class Addends(NamedTuple):
    """amount·t², or amount·max(t − knot, 0) if there are knots, for the φ of each owner."""

    owners: Array
    amounts: Ratios
    knots: Array | None = None


class _Family(NamedTuple):
    """Parts of one shape, with a row for each owner. Its variables are the owners' t."""

    owners: Array
    batch: Node


@dataclass(frozen=True)
class Ridges:
    """φ_k(t) = squares[k]·t² + its hinges + its parts, as in a `Ridge`."""

    squares: Ratios
    owners: Array  # of the hinges
    knots: Array
    weights: Ratios
    families: Sequence[_Family] = ()
    loners: Sequence[tuple[int, Callable[[int], Number]]] = ()  # parts of a rare shape

    @staticmethod
    def of(count: int, ridges: Mapping[int, Ridge], more: Sequence[Addends] = ()) -> Ridges:
        squares = [Addends(indices(list(ridges)), Ratios.of([r.square for r in ridges.values()]))]
        squares += [addends for addends in more if addends.knots is None]
        own = [(k, knot, w) for k, r in ridges.items() for knot, w in r.hinges.items()]
        hinges = [addends for addends in more if addends.knots is not None]
        knots = [integers([knot for _, knot, _ in own])]
        knots += [addends.knots for addends in hinges if addends.knots is not None]
        hinges.insert(0, Addends(indices([k for k, _, _ in own]), Ratios.of([w for *_, w in own])))
        amounts = Ratios.joined([addends.amounts for addends in squares])
        return Ridges(
            amounts.sums_by(np.concatenate([addends.owners for addends in squares]), count),
            np.concatenate([addends.owners for addends in hinges]),
            np.concatenate(knots),
            Ratios.joined([addends.amounts for addends in hinges]),
            *_by_shape(ridges),
        )

    def __len__(self) -> int:
        return len(self.squares)

    @property
    def has_parts(self) -> Mask:
        found = np.zeros(len(self), dtype=bool)
        for family in self.families:
            found[family.owners] = True
        found[[k for k, _ in self.loners]] = True
        return found

    def at(self, t: Array) -> Ratios:
        """φ_k(t[k]) for each k. Each must have a value there."""
        return self._with_the_rest(self.squares * Ratios(product(t, t)), t)

    def slopes(self, t: Array) -> Ratios:
        """φ_k(t[k] + 1) − φ_k(t[k])."""
        return self.at(t + 1) - self.at(t)

    def chords(self, t: Array, back: Array, ahead: Array) -> tuple[Ratios, Ratios]:
        """The slopes from t − back to t, and from t to t + ahead. Any number, for a length of 0."""
        before, after = t - back, t + ahead
        left, right = (self.squares * Ratios(added(t, end)) for end in (before, after))
        if not (len(self.owners) or self.families or self.loners):
            return left, right
        a, b, c = (self._with_the_rest(Ratios.zeros(1), s) for s in (before, t, after))
        shrink = [Ratios(np.maximum(step, 1)).reciprocal() for step in (back, ahead)]
        return left + (b - a) * shrink[0], right + (c - b) * shrink[1]

    def among(self, kept: Mask) -> Ridges:
        """Only these, numbered anew."""
        renumbered = kept.cumsum() - 1
        hinges = np.flatnonzero(kept[self.owners])
        families = []
        for owners, batch in self.families:
            if len(rows := np.flatnonzero(kept[owners])):
                now = renumbered[owners[rows]]
                families.append(_Family(now, batches.renamed(batches.taken(batch, rows), now)))
        return Ridges(
            self.squares[kept],
            renumbered[self.owners[hinges]],
            self.knots[hinges],
            self.weights[hinges],
            families,
            [(int(renumbered[k]), at) for k, at in self.loners if kept[k]],
        )

    def _with_the_rest(self, total: Ratios, t: Array) -> Ratios:
        count = len(self)
        if len(self.owners):
            past = np.maximum(added(t[self.owners], -self.knots), 0)
            total += (self.weights * Ratios(past)).sums_by(self.owners, count)
        for owners, batch in self.families:
            total += batches.values(batch, t).spread(len(owners)).sums_by(owners, count)
        if self.loners:
            found = Ratios.of([at(int(t[k])) for k, at in self.loners])
            total += found.sums_by(indices([k for k, _ in self.loners]), count)
        return total


def _by_shape(
    ridges: Mapping[int, Ridge],
) -> tuple[list[_Family], list[tuple[int, Callable[[int], Number]]]]:
    alike: dict[Hashable, list[tuple[int, Number, Node]]] = defaultdict(list)
    shape_of = cache(batches.shape_of)  # The rows of a batch share their parts.
    for k, ridge in ridges.items():
        if ridge.parts:
            limits.checkpoint()
            seen: dict[Hashable, int] = {}  # No family may have an owner twice.
            for coefficient, part in ridge.parts:
                shape = shape_of(part)
                seen[shape] = seen.get(shape, 0) + 1
                alike[shape, seen[shape]].append((k, coefficient, part))
    families, rare = [], defaultdict[int, list[tuple[Number, Node]]](list)
    for members in alike.values():
        if len(members) < batches.FEWEST_ROWS:
            for k, coefficient, part in members:
                rare[k].append((coefficient, part))
            continue
        ks, coefficients, parts = zip(*members, strict=True)
        owners = indices(ks)
        factors = [batches.column(coefficients), batches.stacked(parts, owners)]
        families.append(_Family(owners, Product(0, 0, [(False, node) for node in factors])))
    return families, [
        (k, lru_cache(_REMEMBERED)(Ridge(parts[0][1], parts=parts).at)) for k, parts in rare.items()
    ]
