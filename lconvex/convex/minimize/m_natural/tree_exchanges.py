"""Prices the exchanges of a laminar sum Σ φ_S(x(S)) one at a time, on its tree."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeAlias

from lconvex.convex.geometry.laminar import LaminarTree
from lconvex.functions.box import Box
from lconvex.numbers.arithmetic import Number, Point

Cost: TypeAlias = Callable[[int], Number]
Offer: TypeAlias = tuple[Number, int]  # (cost, −target), so that a tie goes to the later target


class TreeExchanges:
    """Exchanges of factor·Σ φ − ⟨prices, x⟩ at a moving point, each in time O(depth)."""

    def __init__(
        self,
        tree: LaminarTree,
        ranges: Box,
        slopes: dict[int, Cost],  # node → (t ↦ φ(t + 1) − φ(t))
        start: Point,
        factor: int,
        prices: Sequence[Number],
    ) -> None:
        self.tree, self.ranges, self.slopes, self.factor = tree, ranges, slopes, factor
        self.prices = [*prices, *[0] * (tree.root - tree.n)]
        self.x = tree.sums(start)  # Its first n + 1 entries are the point and its slack.
        self.down: list[Number | None] = [None] * tree.root  # cost of a unit less at the node
        self.offers: list[Offer | None] = [None] * tree.root  # best way for a unit more to enter
        for node in range(tree.root):
            self._refresh(node)

    def _refresh(self, node: int) -> None:
        t, (low, high) = self.x[node], self.ranges[node]
        slope, price = self.slopes.get(node), self.prices[node]
        if t > low:
            self.down[node] = price - self.factor * slope(t - 1) if slope else price
        else:
            self.down[node] = None
        offer: Offer | None = None
        if t < high:
            offer = (0, -node)
            if pair := self.tree.children[node]:
                left, right = self.offers[pair[0]], self.offers[pair[1]]
                offer = left if right is None or (left is not None and left < right) else right
            if offer and (slope or price):
                offer = (offer[0] + (self.factor * slope(t) if slope else 0) - price, offer[1])
        self.offers[node] = offer

    def cheapest(self, source: int) -> Offer | None:
        best: Offer | None = None
        node, climbed = source, self.down[source]
        while climbed is not None:
            if offer := self.offers[self.tree.sibling[node]]:
                offer = (climbed + offer[0], offer[1])
                if best is None or offer < best:
                    best = offer
            if (node := self.tree.parent[node]) == self.tree.root:
                break
            down = self.down[node]
            climbed = None if down is None else climbed + down
        return best

    def move(self, source: int, target: int, most: int) -> int:
        path = []
        while source != target:  # Parents have higher numbers, so the lower one climbs.
            if source < target:
                most = min(most, self.x[source] - self.ranges[source][0])
                path.append((source, -1))
                source = self.tree.parent[source]
            else:
                most = min(most, self.ranges[target][1] - self.x[target])
                path.append((target, 1))
                target = self.tree.parent[target]
        for node, sign in path:
            self.x[node] += sign * most
            self._refresh(node)
        while source != self.tree.root:
            self._refresh(source)
            source = self.tree.parent[source]
        return most
