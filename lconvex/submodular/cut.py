"""Submodular minimization as a minimum cut: by OR-Tools if it is there, or else in Python."""

from __future__ import annotations

import warnings

import numpy as np

from lconvex import limits
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arrays import SAFE, Array, Mask, dtype_for
from lconvex.submodular import flow
from lconvex.submodular.dinic import least_source_side
from lconvex.submodular.setfunction import CutFunction, as_mask

WITHOUT_OR_TOOLS = (
    "OR-Tools is not installed, so minimum cuts run in plain Python. The answers are the same, but "
    "large problems take much longer. Try “pip install ortools”, or use an older Python."
)
_ARCS_THAT_FEEL_SLOW = 2_000


def minimize_by_cut(g: CutFunction, greatest: bool) -> Mask:
    if greatest:  # The complement of the greatest minimizer is least for the reversed graph.
        return ~_least(-g.unary, g.arcs.reverse(), g.capacities, g.needs.reverse())
    return _least(g.unary, g.arcs, g.capacities, g.needs)


def _least(unary: Array, arcs: Arcs, capacities: Array, needs: Arcs) -> Mask:
    """The source side of the least minimum cut."""
    gains: Mask = unary < 0
    if not gains.any() or len(capacities) + len(needs.tails) == 0:
        return gains
    size = len(unary)
    source, sink, nodes = size, size + 1, np.arange(size)
    beyond_any_flow = 1 - int(unary[gains].sum())
    tails = np.concatenate((np.where(gains, source, nodes), arcs.tails, needs.tails))
    heads = np.concatenate((np.where(gains, nodes, sink), arcs.heads, needs.heads))
    unbounded: Array = np.full(len(needs.tails), beyond_any_flow, dtype=dtype_for(beyond_any_flow))
    room = np.concatenate((np.abs(unary), capacities, unbounded))
    network = Arcs(tails.astype(np.int32), heads.astype(np.int32))
    if not flow.or_tools():
        if len(room) >= _ARCS_THAT_FEEL_SLOW:
            warnings.warn(WITHOUT_OR_TOOLS, RuntimeWarning, stacklevel=1)
        side = least_source_side(tails.tolist(), heads.tolist(), room.tolist(), source, sink)
    elif room.dtype == object:
        side = _cut_by_scaling(network, room, beyond_any_flow, source, len(unbounded))
    else:
        side = flow.solved_by_or_tools(network, room, source).get_source_side_min_cut()
    return as_mask(side, size + 2)[:size]


def _cut_by_scaling(arcs: Arcs, room: Array, bound: int, source: int, endless: int) -> list[int]:
    """Capacities of any size: push the flow that their top bits allow, and repeat on the rest.

    `bound` is more than the flow yet to be pushed, so capping capacities at it keeps every
    minimum cut. Each pass shrinks it by a factor of about 2^61 / (number of arcs). No minimum cut
    has an arc with more room than that, so most nodes then merge with the source or the sink.
    The last `endless` arcs have the room `bound`, and are kept out of the slow arithmetic.
    """
    sink, side = source + 1, list[int]()
    back: Array = np.zeros(len(room), dtype=object)  # the room against each arc
    is_open: Mask = np.arange(2 * len(room)) < len(room)
    while True:
        limits.checkpoint()
        count, used = len(room), np.flatnonzero(is_open)
        both = Arcs(np.concatenate(arcs), np.concatenate(arcs[::-1]))
        own = used[: len(used) - endless]
        capped = np.minimum(np.concatenate((room, back))[own], np.array(bound, dtype=object))
        out_of_source = int(capped[both.tails[own] == source].sum())
        shift = (max(bound, out_of_source) // SAFE).bit_length()
        coarse, flows = np.zeros((2, 2 * count), dtype=np.int64)
        coarse[used], endless = bound >> shift, 0
        coarse[own] = capped >> shift
        solver = flow.solved_by_or_tools(
            Arcs(both.tails[used], both.heads[used]), coarse[used], source
        )
        if shift == 0:
            return [*side, *solver.get_source_side_min_cut()]
        flows[used] = solver.flows(np.arange(len(used), dtype=np.int32))
        net = flows[:count] - flows[count:]
        bound = (len(used) + 1) << shift  # Each arc of the cut lost less than one unit.
        wide = np.flatnonzero(coarse - np.concatenate((net, -net)) > len(used))
        reach = flow.solved_by_or_tools(
            Arcs(both.tails[wide], both.heads[wide]), np.ones_like(wide), source
        )
        merged, inside = np.arange(sink + 1, dtype=np.int32), reach.get_source_side_min_cut()
        merged[inside], merged[reach.get_sink_side_min_cut()] = source, sink
        side += inside
        tails, heads = merged[arcs.tails], merged[arcs.heads]
        kept = np.flatnonzero(np.minimum(tails, heads) < source)
        pushed = net[kept].astype(object) << shift
        arcs, room, back = Arcs(tails[kept], heads[kept]), room[kept] - pushed, back[kept] + pushed
        is_open = np.concatenate((room, back)) > 0
