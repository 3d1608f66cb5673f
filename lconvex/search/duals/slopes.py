"""Shares a tilt out among the terms of a convex sum, so that z is lowest for each of them.

Each term allows an interval of slopes at z, and at each variable they must add up to the tilt.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.convex.recognition.by_terms.convex_sum import ConvexSum, LaminarSum, PairTerm
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, indices, narrowed, sums_by, with_headroom
from lconvex.numbers.ratios import Ratios
from lconvex.proof.claim import Slopes
from lconvex.submodular.flow import maximum_flow


class _Arc(NamedTuple):
    """Its slope counts for the tail, and against the head. None is no bound."""

    tail: int
    head: int
    least: Number | None
    most: Number | None


def slopes_on_tree(terms: LaminarSum, prices: Ratios, z: Array) -> Slopes:
    """A set's price is the sum of the slopes from the root down to it. One pass up, one down."""
    n, t, parents = terms.dimension, terms.arguments(z), terms.parents.tolist()
    count, (left, right) = len(t), terms.unit_slopes(t)
    can_fall, can_rise = t > terms.low, t < terms.high
    floors: list[list[Number]] = [[] for _ in range(count + 1)]  # bounds on each set's price
    ceilings: list[list[Number]] = [[] for _ in range(count + 1)]
    for bounds, side, has_room in ((floors, right, can_rise), (ceilings, left, can_fall)):
        rows = np.flatnonzero(has_room[:n] & (terms.parents[:n] < count))
        rests = (prices - terms.linear)[rows] - side[rows]
        for i, rest in zip(rows.tolist(), rests.numbers(), strict=True):
            bounds[parents[i]].append(rest)
    for k in range(n, count):
        limits.checkpoint()
        if floors[k] and can_rise[k]:
            floors[k] = [max(floors[k])]
            floors[parents[k]].append(floors[k][0] - right.number(k))
        if ceilings[k] and can_fall[k]:
            ceilings[k] = [min(ceilings[k])]
            ceilings[parents[k]].append(ceilings[k][0] - left.number(k))
    price: list[Number] = [0] * (count + 1)
    for k in reversed(range(n, count)):
        outer = price[parents[k]]
        own_floor = [outer + left.number(k)] if can_fall[k] else []
        own_ceiling = [outer + right.number(k)] if can_rise[k] else []
        price[k] = min([max([outer, *floors[k], *own_floor]), *ceilings[k], *own_ceiling])
    found = [price[k] - price[parents[k]] for k in range(n, count)]
    return Slopes(terms.forms, Ratios.of(found))


def slopes_by_flow(terms: ConvexSum, prices: Ratios, z: Array) -> Slopes:
    """Each term is an arc, or a helper node with a few. Node n takes what the others leave."""
    if not (len(terms.forms) or terms.pairs or terms.maxima):
        return Slopes(terms.forms, Ratios.zeros(0))
    n, t, (tails, heads) = terms.dimension, terms.arguments(z), terms.forms.arcs
    (left, right), (more, demands) = terms.unit_slopes(t), _helpers(terms, [*z.tolist(), 0])
    columns = [left, Ratios.of([arc.least or 0 for arc in more])]
    columns += [right, Ratios.of([arc.most or 0 for arc in more])]
    whole, unit = Ratios.joined([*columns, prices - terms.linear, Ratios.of(demands)]).as_integers()
    whole = with_headroom(narrowed(whole), 8 * len(whole))
    least, most, wanted = np.split(whole, [len(t) + len(more), 2 * (len(t) + len(more))])
    endless = np.abs(whole).sum() + 1
    least[~np.append(t > terms.low, [a.least is not None for a in more]).astype(bool)] = -endless
    most[~np.append(t < terms.high, [a.most is not None for a in more]).astype(bool)] = endless
    arcs = Arcs(
        np.concatenate((np.arange(n), tails, indices([arc.tail for arc in more]))),
        np.concatenate((np.full(n, n), heads, indices([arc.head for arc in more]))),
    )
    wanted[n] = -wanted.sum()
    flow = _balanced(arcs, least, np.maximum(least, most), wanted, n)
    rest = iter(Ratios(flow[len(t) :], unit).numbers())
    return Slopes(
        terms.forms,
        Ratios(flow[n : len(t)], unit),
        [list(islice(rest, 3))[:2] for _ in terms.pairs],
        [list(islice(rest, len(term.arguments))) for term in terms.maxima],
    )


def _helpers(terms: ConvexSum, point: Sequence[int]) -> tuple[list[_Arc], list[Number]]:
    """The arcs of the pairs and then of the maxima, and what must leave each node from n on."""
    n, arcs = terms.dimension, list[_Arc]()
    demands: list[Number] = [0]
    for pair in terms.pairs:
        node = n + len(demands)
        for tail, head, a, b in ((pair.i, node, 1, 0), (pair.j, node, 0, 1), (node, n, 1, 1)):
            back, ahead = _rise(pair, point, -a, -b), _rise(pair, point, a, b)
            arcs.append(_Arc(tail, head, None if back is None else -back, ahead))
        demands.append(0)
    chains = []
    for maximum in terms.maxima:  # Shares pass along a chain, from the lowest argument to the top.
        first, rises = n + len(demands), maximum.rises(point)
        order = sorted(range(len(rises)), key=rises.__getitem__)
        node_of = {k: node for node, k in enumerate(order, first)}
        for k, (i, _) in enumerate(maximum.arguments):
            tail, head = (i, node_of[k])[:: maximum.sign]
            arcs.append(_Arc(tail, head, 0, None))
        for k in order[:-1]:
            tail, head = (node_of[k], node_of[k] + 1)[:: maximum.sign]
            chains.append(_Arc(tail, head, 0, rises[k]))
        demands += [*[0] * (len(rises) - 1), -maximum.sign * maximum.weight]
    return arcs + chains, demands


def _rise(pair: PairTerm, point: Sequence[int], a: int, b: int) -> Number | None:
    here, there = (pair.at(point[pair.i] + k * a, point[pair.j] + k * b) for k in (0, 1))
    return None if here is None or there is None else there - here


def _balanced(arcs: Arcs, least: Array, most: Array, wanted: Array, n: int) -> Array:
    """A flow within these bounds, of which `wanted` leaves each node, as nearly as there is one."""
    size = len(wanted)

    def missing(flow: Array) -> Array:
        rest: Array = wanted - sums_by(flow, arcs.tails, size) + sums_by(flow, arcs.heads, size)
        return rest

    flow: Array = np.minimum(np.maximum(least, 0), most)
    own = flow[:n] + missing(flow)[:n]  # Each variable first takes what it can itself.
    flow[:n] = np.minimum(np.maximum(least[:n], own), most[:n])
    rest, nodes = missing(flow), np.arange(size)
    terminals = Arcs(np.where(rest > 0, size, nodes), np.where(rest > 0, nodes, size + 1))
    room = np.concatenate((most - flow, flow - least, np.abs(rest)))
    pushed = maximum_flow(arcs.joined(arcs.reverse()).joined(terminals), room, size)
    balanced: Array = flow + pushed[: len(flow)] - pushed[len(flow) : 2 * len(flow)]
    return balanced
