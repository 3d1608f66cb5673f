"""Orlin's strongly polynomial submodular minimization, in exact arithmetic.

A base x is kept as a convex combination of greedy vertices. Each vertex comes from a distance
function: a label for each element, with the elements taken in the order of their labels. The
algorithm raises labels so as to push a positive x_v to zero while all zeros stay zero.
"""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction
from typing import TypeAlias

from lconvex.errors import broken_trust
from lconvex.numbers.arithmetic import Number
from lconvex.submodular.greedy import Finite
from lconvex.submodular.linear import dependency

Labels: TypeAlias = tuple[int, ...]


def minimize_by_orlin(g: Finite) -> list[int]:
    """The least minimizer."""
    base = _Base(g)
    while positive := [v for v in base.alive if base.x[v] > 0]:
        base.push(positive[0])
        base.reduce()
        base.drop_beyond_gap()
    return base.least_tight_set()


class _Base:
    def __init__(self, g: Finite) -> None:
        self.g = g
        self.alive = list(range(g.size))  # The least minimizer lies inside.
        self.shares: dict[Labels, Number] = {(0,) * g.size: 1}
        self.vertices: dict[Labels, list[Number]] = {}
        self.x = list(self.vertex((0,) * g.size))

    def order(self, labels: Labels) -> list[int]:
        return sorted(self.alive, key=labels.__getitem__)

    def vertex(self, labels: Labels) -> list[Number]:
        if labels not in self.vertices:
            self.vertices[labels] = self.g.vertex(self.order(labels))
        return self.vertices[labels]

    def push(self, target: int) -> None:
        """Lower x at `target` until it is zero or a vertex leaves the combination."""
        zeros = [v for v in self.alive if self.x[v] == 0]
        swaps, columns = [], []
        for v in (*zeros, target):
            primary = min(self.shares, key=lambda labels: (labels[v], sum(labels)))
            secondary = (*primary[:v], primary[v] + 1, *primary[v + 1 :])
            old, new = self.vertex(primary), self.vertex(secondary)
            if any(new[u] < old[u] for u in self.alive if u != v):
                raise broken_trust()
            swaps.append((primary, secondary))
            columns.append([b - a for a, b in zip(old, new, strict=True)])
        # These columns form an M-matrix, so their first dependency has no negative entry.
        amounts = dependency([[column[u] for u in zeros] for column in columns]) or []
        change: dict[Labels, int] = defaultdict(int)
        for amount, (primary, secondary) in zip(amounts, swaps, strict=True):
            change[primary] -= amount
            change[secondary] += amount
        drift = [
            sum(amount * column[v] for amount, column in zip(amounts, columns, strict=True))
            for v in range(self.g.size)
        ]
        longest = Fraction(self.x[target], -drift[target]) if drift[target] < 0 else None
        step = self.shift(change, longest)
        self.x = [own + step * d if d else own for own, d in zip(self.x, drift, strict=True)]

    def shift(self, change: dict[Labels, int], longest: Fraction | None = None) -> Fraction:
        """Move the shares along `change` as far as they stay nonnegative, and return how far."""
        steps = [Fraction(self.shares[labels], -c) for labels, c in change.items() if c < 0]
        step = min(steps if longest is None else [*steps, longest])
        for labels, c in change.items():
            if c:
                self.shares[labels] = self.shares.get(labels, 0) + step * c
        self.shares = {labels: share for labels, share in self.shares.items() if share}
        return step

    def reduce(self) -> None:
        """Carathéodory: write the same base with affinely independent vertices."""
        if len(self.shares) < 3 * len(self.alive):
            return
        while amounts := dependency(
            [[1, *(self.vertex(labels)[v] for v in self.alive)] for labels in self.shares]
        ):
            self.shift(dict(zip(self.shares, amounts, strict=True)))
        self.vertices = {labels: self.vertices[labels] for labels in self.shares}

    def drop_beyond_gap(self) -> None:
        """Elements above an unused label come last in every order, and none is negative."""
        lowest = {v: min(labels[v] for labels in self.shares) for v in self.alive}
        gap = min(set(range(len(self.alive) + 1)).difference(lowest.values()))
        alive = [v for v in self.alive if lowest[v] < gap]
        if len(alive) < len(self.alive):
            merged: dict[Labels, Number] = defaultdict(int)
            for labels, share in self.shares.items():
                merged[tuple(d if v in alive else 0 for v, d in enumerate(labels))] += share
            self.alive, self.shares, self.vertices = alive, dict(merged), {}

    def least_tight_set(self) -> list[int]:
        """The least set that holds the negative elements and is tight for every vertex."""
        needed = {v for v in self.alive if self.x[v] < 0}
        while True:
            before = len(needed)
            for labels in self.shares:
                tight = set(self.alive)
                value = self.g.value(self.alive)
                for v in reversed(self.order(labels)):
                    without = value - self.vertex(labels)[v]
                    if v not in needed and self.g.value(list(tight - {v})) == without:
                        tight.remove(v)
                        value = without
                needed = tight
            if len(needed) == before:
                return sorted(needed)
