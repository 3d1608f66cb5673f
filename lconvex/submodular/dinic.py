"""Cuts and flows in plain Python, by Dinic's blocking flows, for machines without OR-Tools.

Each phase saturates all shortest paths from the source to the sink, so they grow longer from phase
to phase. That is O(n²m) operations, on whole numbers of any size.
"""

from __future__ import annotations

from collections.abc import Sequence

from lconvex import limits


def least_source_side(
    tails: Sequence[int], heads: Sequence[int], capacities: Sequence[int], source: int, sink: int
) -> list[int]:
    """The nodes that a maximum flow leaves reachable. The sink has the highest number.

    >>> least_source_side([2, 0, 1], [0, 1, 3], [5, 1, 1], source=2, sink=3)
    [0, 2]
    """
    network = _Residual(tails, heads, capacities, sink + 1)
    return [node for node, level in enumerate(network.fill(source, sink)) if level is not None]


def flows(
    tails: Sequence[int], heads: Sequence[int], capacities: Sequence[int], source: int
) -> list[int]:
    """On arcs whose capacities are all above 0. The sink is the node after the source."""
    network = _Residual(tails, heads, capacities, source + 2)
    network.fill(source, source + 1)
    return network.room[1::2]


class _Residual:
    """Arcs are numbered in pairs, so that arc a ^ 1 is the reverse of arc a."""

    def __init__(
        self, tails: Sequence[int], heads: Sequence[int], capacities: Sequence[int], size: int
    ) -> None:
        self.leaving: list[list[int]] = [[] for _ in range(size)]
        self.heads: list[int] = []
        self.room: list[int] = []
        for tail, head, capacity in zip(tails, heads, capacities, strict=True):
            if capacity:
                self.leaving[tail].append(len(self.room))
                self.leaving[head].append(len(self.room) + 1)
                self.heads += (head, tail)
                self.room += (capacity, 0)

    def fill(self, source: int, sink: int) -> list[int | None]:
        """Push a maximum flow, and return the levels that it leaves."""
        while (levels := self.levels(source, sink))[sink] is not None:
            self.saturate_shortest_paths(levels, source, sink)
        return levels

    def levels(self, source: int, sink: int) -> list[int | None]:
        """Each node's distance from the source, up to that of the sink."""
        heads, room = self.heads, self.room
        levels: list[int | None] = [None] * len(self.leaving)
        levels[source] = distance = 0
        front = [source]
        while front and levels[sink] is None:
            limits.checkpoint()
            distance += 1
            nodes, front = front, []
            for node in nodes:
                for arc in self.leaving[node]:
                    if room[arc] and levels[heads[arc]] is None:
                        levels[heads[arc]] = distance
                        front.append(heads[arc])
        return levels

    def saturate_shortest_paths(self, levels: list[int | None], source: int, sink: int) -> None:
        """It walks back from the sink, since every node with a level has a way to the source."""
        heads, room = self.heads, self.room
        untried = [len(arcs) for arcs in self.leaving]
        path: list[int] = []  # arcs toward the source; the flow takes their reverses
        length, node = levels[sink] or 0, sink
        while node != sink or untried[sink]:
            if node == source:
                limits.checkpoint()
                narrowest = min(path, key=lambda arc: room[arc ^ 1])
                flow = room[narrowest ^ 1]
                for arc in path:
                    room[arc] += flow
                    room[arc ^ 1] -= flow
                del path[path.index(narrowest) :]
                node = heads[narrowest ^ 1]
            elif untried[node]:
                arc = self.leaving[node][untried[node] - 1]
                if room[arc ^ 1] and levels[heads[arc]] == length - len(path) - 1:
                    path.append(arc)
                    node = heads[arc]
                else:
                    untried[node] -= 1
            else:  # a dead end
                node = heads[path.pop() ^ 1]
                untried[node] -= 1
