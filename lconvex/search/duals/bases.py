"""Bases which show that no move by ±χ_X is lower, for an L♮ function known only by its values.

Wolfe's algorithm in floats gives a base that rules out a third of the variables or more, and the
next base is about the rest. Only ties are left to exact arithmetic.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from functools import cache

from lconvex.convex.geometry.differences import Differences
from lconvex.convex.minimize.l_natural.oracle_moves import oracle_moves
from lconvex.errors import NotConvexError
from lconvex.functions.noise import local_noise
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.arrays import indices
from lconvex.proof.claim import StatedBase
from lconvex.proof.tilted import Tilted
from lconvex.submodular.greedy import HiddenDomainError, Penalized, extend_by_penalty
from lconvex.submodular.setfunction import OracleFunction, as_mask
from lconvex.submodular.wolfe import Corral

_MOST_LISTED = 4  # variables whose sets are fewer than the values of a base


def bases_for(g: Tilted, z: Point) -> dict[int, list[StatedBase]]:
    """A direction is left out if the checker can try all its sets, or if f has no such base."""
    region, at, found = Differences.of_function(g.cost), cache(g.at), {}
    if (here := at(z)) is None:
        return {}
    noise = 0 if g.is_flat else local_noise(g.cost.at, z, g.cost.precision)
    for way in (1, -1):
        free, needs = region.moves(indices(z), way)
        if free.sum() > _MOST_LISTED:
            with suppress(HiddenDomainError, NotConvexError):
                found[way] = _bases(oracle_moves(at, z, here, way, needs).restricted(free), noise)
    return found


def _bases(g: OracleFunction, noise: Number) -> list[StatedBase]:
    bases = []
    while g.size:
        extension = extend_by_penalty(g)
        corral = Corral(extension.finite)
        base, gap = corral.settle_in_floats()
        is_out = [b >= gap for b in base]
        is_wrong = corral.upper < 0 and not noise  # A set is lower, so there is nothing to prove.
        if not (any(is_out) or is_wrong):
            corral.finish_exactly(enough=noise)
        bases.append(_stated(extension, corral, g.labels))
        if is_wrong or not any(is_out):
            break
        blocks = zip(extension.blocks, extension.needed, strict=True)
        kept = [e for block, needed in blocks if not any(is_out[k] for k in needed) for e in block]
        g = g.restricted(as_mask(kept, g.size))
    return bases


def _stated(extension: Penalized, corral: Corral, labels: Sequence[int]) -> StatedBase:
    """A vertex of the extension is that of an order which keeps to the needs, plus rays."""
    needed, names = extension.needed, [labels[block[0]] for block in extension.blocks]
    orders: list[tuple[Number, Sequence[int]]] = []
    rays: dict[tuple[int, int], Number] = defaultdict(int)
    for share, given, vertex in zip(corral.weights, corral.orders, corral.vertices, strict=True):
        puller: dict[int, int] = {}  # in the order that keeps to the needs
        for k in given:
            for j in sorted(needed[k], key=lambda j: len(needed[j])):
                puller.setdefault(j, k)
        if list(puller) != given:
            own = extension.finite.vertex(list(puller))
            for j, k in puller.items():
                if j != k:
                    rays[names[k], names[j]] += share * (own[j] - vertex[j])
        orders.append((share, [names[k] for k in puller]))
    return StatedBase(orders, [(*ends, amount) for ends, amount in rays.items()])
