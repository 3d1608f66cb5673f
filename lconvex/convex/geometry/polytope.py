"""Small polytopes in exact arithmetic: a box cut by half-spaces, by double description."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TypeAlias, TypeVar

from lconvex import limits
from lconvex.functions.box import bounding_box
from lconvex.numbers.arithmetic import Number, dot, ratio, simplest

Vector: TypeAlias = tuple[Number, ...]
Halfspace: TypeAlias = tuple[Sequence[Number], Number]  # ⟨normal, p⟩ ≤ bound

_Pair = TypeVar("_Pair", Sequence[float], tuple[Number, Number])


@dataclass(frozen=True)
class Polytope:
    """Each vertex, with the half-spaces whose boundary it is on. The box's have numbers < 0."""

    tight: dict[Vector, frozenset[int]]

    @property
    def vertices(self) -> list[Vector]:
        return sorted(self.tight)

    @property
    def dimension(self) -> int:
        """Each facet has one dimension less, down to a vertex. It is −1 if there is none."""
        face, found = self, -1
        while face.tight:
            facet = next(iter(face.facets().values()), [])
            face = Polytope({vertex: face.tight[vertex] for vertex in facet})
            found += 1
        return found

    def face(self, halfspace: int) -> list[Vector]:
        return sorted(v for v, on in self.tight.items() if halfspace in on)

    def facets(self) -> dict[int, list[Vector]]:
        """The largest proper faces, each under the highest number of a half-space that makes it."""
        numbers = sorted({k for on in self.tight.values() for k in on})
        faces = {frozenset(self.face(k)): k for k in numbers}
        faces.pop(frozenset(self.tight), None)
        return {k: sorted(face) for face, k in faces.items() if not any(face < f for f in faces)}

    def edges(self) -> list[tuple[Vector, Vector]]:
        return [(a, b) for a, b in itertools.combinations(self.vertices, 2) if self.adjacent(a, b)]

    def adjacent(self, a: Vector, b: Vector) -> bool:
        shared = self.tight[a] & self.tight[b]
        if len(shared) < len(a) - 1:
            return False
        return sum(shared <= on for on in self.tight.values()) == 2


def cut_box(box: Sequence[tuple[Number, Number]], halfspaces: Sequence[Halfspace]) -> Polytope:
    tight = {
        corner: frozenset(
            -1 - 2 * i - side for i, c in enumerate(corner) for side in (0, 1) if c == box[i][side]
        )
        for corner in itertools.product(*box)
    }
    for number, (normal, bound) in enumerate(halfspaces):
        limits.checkpoint()
        before = Polytope(tight)
        slack = {v: bound - dot(normal, v) for v in tight}
        inside, outside = [v for v in tight if slack[v] > 0], [v for v in tight if slack[v] < 0]
        tight = {v: on if slack[v] else on | {number} for v, on in tight.items() if slack[v] >= 0}
        for a, b in itertools.product(inside, outside):
            if before.adjacent(a, b):
                crossing = between(a, b, ratio(slack[a], slack[a] - slack[b]))
                tight[crossing] = before.tight[a] & before.tight[b] | {number}
    return Polytope(tight)


def between(a: Sequence[Number], b: Sequence[Number], share: Number) -> Vector:
    return tuple(p if p == q else simplest(p + share * (q - p)) for p, q in zip(a, b, strict=True))


def lattice_hull(points: Sequence[Sequence[int]]) -> Polytope:
    """The convex hull of an L♮- or M♮-convex set, whose facets have normals in {−1, 0, 1}ⁿ."""
    box = bounding_box(points)
    normals = [d for d in itertools.product((-1, 0, 1), repeat=len(box)) if sum(map(abs, d)) > 1]
    useful = [d for d in normals if sum(map(abs, d)) == 2 or abs(sum(d)) == sum(map(abs, d))]
    return cut_box(box, [(d, max(dot(d, z) for z in points)) for d in useful])


def lower_chain(points: Iterable[_Pair]) -> list[_Pair]:
    """The lower convex hull of points sorted from left to right."""
    chain: list[_Pair] = []
    for p in points:
        limits.checkpoint()
        while len(chain) > 1:
            a, b = chain[-2:]
            if (b[0] - a[0]) * (p[1] - a[1]) > (b[1] - a[1]) * (p[0] - a[0]):
                break
            chain.pop()
        chain.append(p)
    return chain
