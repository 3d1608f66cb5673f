"""The moves from a lattice point to its neighbours, in each class."""

from __future__ import annotations

import itertools
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from operator import add, sub
from typing import Any, TypeAlias

from lconvex import limits
from lconvex.functions.domain import Domain
from lconvex.functions.function import Kind
from lconvex.functions.terms.forms import is_difference
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import subscript

Needs: TypeAlias = dict[int, frozenset[int]]  # each variable that can move → all that move with it


@dataclass(frozen=True)
class Move:
    """The coordinates in ``up`` rise by 1, and those in ``down`` fall. They count from 1.

    For L♮ one of the two is the set X and the other is empty. For M♮ it is an exchange, and each
    has at most one coordinate.
    """

    up: tuple[int, ...] = ()
    down: tuple[int, ...] = ()

    def apply(self, point: Point, times: int = 1) -> Point:
        moved = list(point)
        for sign, coordinates in ((times, self.up), (-times, self.down)):
            for k in coordinates:
                moved[k - 1] += sign
        return tuple(moved)

    def __str__(self) -> str:
        parts = [f"+e{subscript(k)}" for k in self.up] + [f"−e{subscript(k)}" for k in self.down]
        if len(parts) > 6:
            return f"{'+' if self.up else '−'}χ of {len(parts):,} coordinates"
        return " ".join(parts)

    def to_json(self) -> dict[str, Any]:
        return {"up": list(self.up), "down": list(self.down)}


def move_of(direction: Point) -> Move:
    up = tuple(k for k, c in enumerate(direction, 1) if c > 0)
    down = tuple(k for k, c in enumerate(direction, 1) if c < 0)
    return Move(up, down)


@cache
def directions(n: int, kind: Kind) -> list[Point]:
    """The moves of a class as vectors: ±χ_X for L♮; ±e_i and e_i − e_j for M♮."""
    if kind == "L":
        sets = sorted(itertools.product((1, 0), repeat=n), key=sum)[1:]
        return [*sets, *(tuple(-c for c in rising) for rising in sets)]
    units = [tuple(int(i == k) for i in range(n)) for k in range(n + 1)]  # The last one is 0.
    exchanges = [tuple(map(sub, a, b)) for a, b in itertools.permutations(units, 2)]
    return sorted(exchanges, key=lambda d: (sum(map(abs, d)), -sum(d)))


def forward_directions(n: int, kind: Kind) -> list[Point]:
    """One of each two opposite moves."""
    return [way for way in directions(n, kind) if way > (0,) * n]


def shifted(point: Point, offset: Point) -> Point:
    return tuple(map(add, point, offset))


def exchanged(point: Point, source: int | None, target: int | None) -> Point:
    """The point with one unit moved from `source` to `target`; None is the outside."""
    moved = list(point)
    for k, change in ((source, -1), (target, 1)):
        if k is not None:
            moved[k] += change
    return tuple(moved)


def needs_at(domain: Domain, z: Point, way: int) -> Needs:
    """For the moves ±χ_X, from the bounds and the conditions on differences that z just meets."""
    pulls = defaultdict(list)
    for form, condition in domain.conditions.items():
        if is_difference(form):
            (i, _), (j, _) = form
            for mover, other, gap in ((i, j, z[i] - z[j] + way), (j, i, z[i] - z[j] - way)):
                if not condition.low <= gap <= condition.high:
                    pulls[mover].append(other)
    needs = {}
    for i in range(len(z)):
        limits.checkpoint()
        found, new = {i}, {i}
        while new := {j for k in new for j in pulls[k]} - found:
            found |= new
        if all(domain.box[j][0] <= z[j] + way <= domain.box[j][1] for j in found):
            needs[i] = frozenset(found)
    return needs
