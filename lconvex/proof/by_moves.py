"""A bound from the values alone. In its class, a function falls no faster than in its first move.

M♮ has O(n²) moves, which are all tried. L♮ has 2ⁿ⁺¹, so past small n each direction needs a base
b of X ↦ g(z ± χ_X) − g(z). No set then falls further than b adds up to on it.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping, Sequence

from lconvex import limits
from lconvex.convex.geometry.moves import Needs, needs_at
from lconvex.convex.recognition.check import Finding
from lconvex.functions.noise import local_noise
from lconvex.numbers.arithmetic import Number, Point
from lconvex.proof.claim import NotProvedError, StatedBase
from lconvex.proof.tilted import Tilted


def depth_by_moves(
    g: Tilted,
    z: Point,
    finding: Finding,
    bases: Mapping[int, Sequence[StatedBase]],
) -> Number:
    n, box, here = len(z), g.cost.domain.box, g.at(z) or 0
    move_count = 2 ** (n + 1) if finding.kind == "L" else n * (n + 1)
    if finding.values and (finding.allows_noise or len(finding.values) <= move_count):
        return here - min(itertools.starmap(g.of_value, finding.values.items()))
    # A function that is only trusted may hide the fall of the true one under its rounding.
    has_noise = finding.trusted and not g.is_flat
    noise = local_noise(g.cost.at, z, g.cost.precision) if has_noise else 0
    above = [high - c for c, (_, high) in zip(z, box, strict=True)]
    below = [c - low for c, (low, _) in zip(z, box, strict=True)]
    if finding.kind == "M":
        return (_fall(g, here, _exchanged(z)) + noise) * sum(map(max, above, below))
    depth: Number = 0
    for way, room in ((1, above), (-1, below)):
        needs = needs_at(g.cost.domain, z, way)
        if way in bases:
            fall = _fall_by_bases(g, z, way, needs, bases[way]) + len(needs) * noise
        else:
            fall = _fall(g, here, _every_set(z, way, needs)) + noise
        depth += fall * max(room)
    return depth


def _fall(g: Tilted, here: Number, points: Iterable[Point]) -> Number:
    return max([0, *(here - value for value in map(g.at, points) if value is not None)])


def _exchanged(z: Point) -> Iterator[Point]:
    for source, target in itertools.permutations(range(len(z) + 1), 2):
        point = [*z, 0]
        point[source] -= 1
        point[target] += 1
        yield tuple(point[:-1])


def _moved(z: Point, way: int, chosen: Iterable[int]) -> Point:
    point = list(z)
    for i in chosen:
        point[i] += way
    return tuple(point)


def _every_set(z: Point, way: int, needs: Needs) -> Iterator[Point]:
    if 2 ** len(needs) > limits.SUBSETS_TO_LIST:
        raise NotProvedError("it has too many moves to try, and no proof that stands in for them")
    for size in range(1, len(needs) + 1):
        for chosen in itertools.combinations(needs, size):
            yield _moved(z, way, chosen)


def _fall_by_bases(
    g: Tilted, z: Point, way: int, needs: Needs, bases: Sequence[StatedBase]
) -> Number:
    """Each base bounds the sets that hold a block which the next one leaves out."""
    fall: Number = 0
    left = set(needs.values())  # A block goes by the least set that holds it.
    for stated, following in itertools.zip_longest(bases, bases[1:]):
        base = _base(g, z, way, needs, stated, left)
        named = following.orders[0][1] if following and following.orders else ()
        kept = left.intersection(map(needs.get, named))
        lowest = sum(b for b in base.values() if b < 0)
        for block in left - kept:
            fall = max(fall, -lowest - sum(max(base[b], 0) for b in {needs[i] for i in block}))
        left = kept
    if left:
        raise NotProvedError("its bases leave out a variable that can move")
    return fall


def _base(
    g: Tilted, z: Point, way: int, needs: Needs, stated: StatedBase, blocks: set[frozenset[int]]
) -> dict[frozenset[int], Number]:
    shares = [share for share, _ in stated.orders]
    if sum(shares) != 1 or min(shares) < 0:
        raise NotProvedError("the shares of its orders are not those of a mixture")
    base: dict[frozenset[int], Number] = dict.fromkeys(blocks, 0)
    for share, order in stated.orders:
        if len(order) != len(blocks) or set(map(needs.get, order)) != blocks:
            raise NotProvedError("an order does not name each block that can move, once")
        chosen, last = set[int](), g.at(z) or 0
        for block in map(needs.__getitem__, order):
            if any(needs[i] != block for i in block - chosen):
                raise NotProvedError("an order moves a variable before one that it needs")
            chosen |= block
            if (value := g.at(_moved(z, way, chosen))) is None:
                raise NotProvedError("an order leaves the domain")
            base[block] += share * (value - last)
            last = value
    for tail, head, amount in stated.rays:
        if amount < 0 or needs.get(tail) not in blocks or head not in needs[tail]:
            raise NotProvedError("a ray does not follow a condition")
        base[needs[tail]] += amount
        base[needs[head]] -= amount
    return base
