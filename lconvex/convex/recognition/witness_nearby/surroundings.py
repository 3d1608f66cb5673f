"""Tests a class around the points that an answer rests on.

Both classes are convex along each of their moves, and fix how two variables bear on each other:
under L♮ a rise in one makes a rise in another no dearer, and under M♮ no cheaper. That is tested
for each variable, next to the point and out to the edges of the box. Whatever fails is narrowed
down to two points, and counts only if they break the class's own inequality.
"""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, partial
from itertools import accumulate, chain, islice, pairwise, product
from operator import gt
from typing import TypeAlias

from lconvex.convex.geometry.moves import needs_at
from lconvex.convex.recognition.by_listing import Violation
from lconvex.convex.recognition.verdict import rival_pairs
from lconvex.convex.recognition.witness_nearby.probed_values import ProbedValues
from lconvex.functions.function import Function, Kind
from lconvex.functions.terms.forms import Form
from lconvex.numbers.arithmetic import Number, Point, absolute, ratio

Pair: TypeAlias = tuple[Point, Point]

_GROUPS = 13  # A prime, so that the neighbours on a grid seldom share one.
_EVEN_STOPS = 8
_LEGS = 13  # of a walk, after each of which one variable is tested
_SPARES = 3  # partners for an exchange, since two other variables may be taken
_WAYS = (1, -1)


class Surroundings:
    """Of one point after another. Only variables that have changed since the last are tested."""

    def __init__(self, cost: Function, kind: Kind) -> None:
        self.values = ProbedValues(cost)
        self._spot = partial(_LSpot if kind == "L" else _MSpot, self.values)
        self._last: Point | None = None

    def violation_at(self, z: Point) -> Violation | None:
        changed = [i for i, c in enumerate(z) if self._last is None or c != self._last[i]]
        found = self._spot(z).violations(changed)
        violation = next(found if self._last else chain(found, self._on_walks(z)), None)
        self._last = None if violation else z
        return violation

    def noise_at(self, z: Point) -> Number:
        return self._spot(z).noise

    def _on_walks(self, z: Point) -> Iterator[Violation]:
        """A term in several variables may bend only once they have all moved, a step or far."""
        n = len(z)
        for way, is_far in product(_WAYS, (False, True)):
            spot = self._spot(z)
            for leg in range(min(n, _LEGS)):
                for i in range(leg, n, _LEGS):
                    spot = self._spot(spot.after(i, way, is_far=is_far))
                yield from spot.violations([leg])


class _TestsAtPoint(ABC):
    """The tests at one point z of the domain. They yield pairs of points that look wrong."""

    kind: Kind

    def __init__(self, values: ProbedValues, z: Point) -> None:
        self.values, self.z = values, z
        self.at, self.f = values.at, values.f

    @abstractmethod
    def move(self, i: int, way: int) -> Form:
        """A move of the class that takes variable i this way, with as few others as it can."""

    @abstractmethod
    def suspects(self, i: int) -> Iterator[Pair]:
        """From how variable i bears on the others."""

    def violations(self, variables: Sequence[int]) -> Iterator[Violation]:
        for a, b in chain(*map(self._dents, variables), *map(self.suspects, variables)):
            x, y = (a, b) if sum(a) >= sum(b) else (b, a)
            i = list(map(gt, x, y)).index(True) if x != y else 0
            rivals = rival_pairs(self.kind, x, y, i)
            is_broken = all(self._slack((x, y), pair) < 0 for pair in rivals)
            if is_broken and self.values.unknown.isdisjoint(chain(*rivals)):
                yield x, y, i

    def after(self, i: int, way: int, *, is_far: bool) -> Point:
        """Where this variable's move leads within the domain, taken once or as often as it can."""
        move = self.move(i, way)
        points = (_moved(self.z, move, t) for t in (self._stops(move)[::-1] if is_far else (1, 0)))
        return next(point for point in points if self.at(point) is not None)

    @property
    def noise(self) -> Number:
        return self._noise if self.f.precision else 0  # A callable shows its precision late.

    @cached_property
    def _noise(self) -> Number:
        far = (self.after(i, way, is_far=True) for i, way in product(range(len(self.z)), _WAYS))
        return self.values.noise_at(self.z, far)

    def _beyond_noise(self, amount: Number, values: Iterable[Number]) -> Number:
        if not (amount and self.f.precision):
            return amount
        is_noise = absolute(amount) <= 4 * (self.noise + self.values.noise_in(values))
        return 0 if is_noise else amount

    def _slack(self, own: Pair, rivals: Pair) -> Number | float:
        """How much more the first two points cost than the other two."""
        a, b = map(self.at, own)
        if a is None or b is None:
            return math.inf
        c, d = map(self.at, rivals)
        if c is None or d is None:
            return -math.inf
        return self._beyond_noise(a + b - c - d, (a, b, c, d))

    def _room(self, move: Form) -> int:
        box = self.f.domain.box
        return min((abs(box[i][c > 0] - self.z[i]) for i, c in move), default=0)

    def _stops(self, move: Form) -> list[int]:
        """How often the move is taken: doubling, evenly spaced, and just short of the edge."""
        room = self._room(move)
        doubling = (2**k for k in range(room.bit_length()))
        even = (room * k // _EVEN_STOPS for k in range(_EVEN_STOPS + 1))
        return sorted({*doubling, *even, max(room - 1, 0)})

    def _dents(self, i: int) -> Iterator[Pair]:
        for way in _WAYS:
            yield from self._dents_along(self.move(i, way))

    def _dents_along(self, move: Form) -> Iterator[Pair]:
        """Between stops that are not convex, there are three adjacent points that are not."""
        stops = [-1, *self._stops(move)]
        while dent := next((s for s in _triples(stops) if self._is_dent(move, *s)), None):
            p, q, r = dent
            if r - p == 2:
                yield _moved(self.z, move, p), _moved(self.z, move, r)
                return
            stops = sorted({p, (p + q) // 2, q, (q + r) // 2, r})

    def _is_dent(self, move: Form, p: int, q: int, r: int) -> bool:
        a, b, c = (self.at(_moved(self.z, move, t)) for t in (p, q, r))
        if a is None or c is None:
            return False
        if b is None:
            return True
        above_chord = b * (r - p) - a * (r - q) - c * (q - p)
        return above_chord > 0 and self._beyond_noise(ratio(2 * above_chord, r - p), (a, b, c)) > 0

    def _diagonals(self, a: Form, b: Form, p: int, q: int) -> tuple[Pair, Pair]:
        """Of the rectangle from p·a to q·a + b. The first must cost no less than the second."""
        near, far = _moved(self.z, a, p), _moved(self.z, a, q)
        long, short = (near, _moved(far, b)), (far, _moved(near, b))
        is_same_way = a[0][1] == b[0][1]
        return (short, long) if is_same_way == (self.kind == "L") else (long, short)

    def _bearing(self, a: Form, b: Form, p: int, q: int) -> Number | float:
        return self._slack(*self._diagonals(a, b, p, q))

    def _twists(self, a: Form, b: Form, stops: Iterable[int]) -> Iterator[Pair]:
        """Where, along the move a, the cost of the move b changes in the wrong direction."""
        for p, q in pairwise(stops):
            while self._bearing(a, b, p, q) < 0:
                if q - p == 1:
                    yield self._diagonals(a, b, p, q)[0]
                    break
                middle = (p + q) // 2
                p, q = (p, middle) if self._bearing(a, b, p, middle) < 0 else (middle, q)

    def _few_stops(self, move: Form) -> list[int]:
        room = self._room(move)
        stops = sorted({0, 1, 2, math.isqrt(room), room // 2, room})
        return [t for t in stops if t < 2 or self.at(_moved(self.z, move, t)) is not None]


class _LSpot(_TestsAtPoint):
    """The other variables are taken in groups, and a group that bears on the one is halved."""

    kind = "L"

    @cached_property
    def _moves(self) -> dict[int, dict[int, frozenset[int]]]:
        return {way: needs_at(self.f.domain, self.z, way) for way in _WAYS}

    def move(self, i: int, way: int) -> Form:
        return self._together([i], way)

    def _together(self, variables: Iterable[int], way: int) -> Form:
        needs = self._moves[way]
        return tuple((j, way) for j in set().union(*(needs.get(i, ()) for i in variables)))

    def suspects(self, i: int) -> Iterator[Pair]:
        z = self.z
        for way in _WAYS:
            if not (a := self.move(i, way)):
                continue
            stops, own = self._few_stops(a), self._moves[way][i]
            for other_way, needs in self._moves.items():
                others = [j for j, needed in needs.items() if own.isdisjoint(needed)]
                groups = [others[first::_GROUPS] for first in range(min(_GROUPS, len(others)))]
                for group in groups:
                    yield from self._against(a, stops, group, other_way)
                for order in (groups, groups[::-1]):
                    yield from self._in_turn(a, order, other_way)
                # Its own curvature must outweigh its bearing on all the others.
                everyone = tuple((j, other_way) for j in needs)
                if other_way == way:
                    yield z, _moved(_moved(z, a), everyone)
                else:
                    yield _moved(z, a), _moved(z, everyone)

    def _in_turn(self, a: Form, groups: list[list[int]], way: int) -> Iterator[Pair]:
        """The same at the corners of the cube, where the earlier groups have moved already."""
        corners = (_moved(self.z, self._together(moved, way)) for moved in accumulate(groups))
        for before, after in pairwise(corners):
            one, other = (_moved(before, a), after), (before, _moved(after, a))
            own, rivals = (one, other) if a[0][1] == way else (other, one)
            if self._slack(own, rivals) < 0:
                yield own

    def _against(self, a: Form, stops: list[int], group: list[int], way: int) -> Iterator[Pair]:
        b = self._together(group, way)
        if self._bearing(a, b, 0, 1) or self._bearing(a, b, 0, stops[-1]):
            if len(group) == 1:
                yield from self._twists(a, b, stops)
            else:
                for half in (group[::2], group[1::2]):
                    yield from self._against(a, stops, half, way)


class _MSpot(_TestsAtPoint):
    """A descent takes n² values in each phase, so here each two variables are tested."""

    kind = "M"

    def __init__(self, values: ProbedValues, z: Point) -> None:
        super().__init__(values, z)
        self._options = cache(self._find_options)

    def _find_options(self, i: int, way: int) -> list[Form]:
        """Alone or, where a sum forbids that, in exchange for one of those with the most room."""
        alone: Form = ((i, way),)
        if not self._room(alone) or self.at(_moved(self.z, alone)) is not None:
            return [alone]
        others = (((r, -way),) for r in range(len(self.z)) if r != i)
        exchanges = (alone + back for back in sorted(others, key=self._room, reverse=True))
        inside = (m for m in exchanges if self._room(m) and self.at(_moved(self.z, m)) is not None)
        return [*islice(inside, _SPARES), alone]

    def move(self, i: int, way: int, without: Form = ()) -> Form:
        taken = dict(without)
        return next(m for m in self._options(i, way) if len(m) == 1 or m[1][0] not in taken)

    def suspects(self, i: int) -> Iterator[Pair]:
        ties: dict[int, Number | float] = {}  # how strongly each other variable bears on it
        few_stops = cache(self._few_stops)
        free = [
            (j, way) for j, way in product(range(len(self.z)), _WAYS) if self._room(((j, way),))
        ]
        for (_, way), (j, other_way) in product([one for one in free if one[0] == i], free):
            if j != i:
                a = self.move(i, way, without=((j, other_way),))
                b = self.move(j, other_way, without=a)
                ties[j] = max(ties.get(j, 0), near := self._bearing(a, b, 0, 1))
                if way != other_way or near < 0:
                    yield from self._twists(a, b, few_stops(a))
        # It bears on itself at least as much as on another. And sums must nest, so two that bear
        # on it bear on each other as much as the weaker does.
        strongest = sorted(ties, key=lambda j: -ties[j])[: sum(map(bool, ties.values())) + _SPARES]
        for (j, weaker), way, other_way in product(pairwise([*strongest, i]), _WAYS, _WAYS):
            exchange = ((i, way), (j, -way))
            for k in {i, weaker}:
                third = self.move(k, other_way, without=exchange)
                one, other = self._diagonals(exchange, third, 0, 1)
                if slack := self._slack(one, other):
                    yield one if slack < 0 else other


def _moved(z: Point, move: Form, times: int = 1) -> Point:
    point = list(z)
    for i, c in move:
        point[i] += c * times
    return tuple(point)


def _triples(stops: Sequence[int]) -> Iterator[tuple[int, int, int]]:
    return zip(stops, stops[1:], stops[2:], strict=False)
