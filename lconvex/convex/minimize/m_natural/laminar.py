"""M♮-convex sums Σ φ_S(x(S)) over a laminar family, as a tree that prices exchanges quickly."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TypeAlias

from lconvex import limits
from lconvex.functions.box import Box, Range
from lconvex.functions.domain import Domain, Form, is_sum
from lconvex.numbers.arithmetic import Number, Point

Cost: TypeAlias = Callable[[int], Number]
Offer: TypeAlias = tuple[Number, int]  # (cost, −target), so that a tie goes to the later target


class CrossingError(Exception):
    """Two sets overlap, and neither holds the other."""

    def __init__(self, *forms: Form) -> None:
        self.forms = forms


class LaminarTree:
    """A binary tree over the variables 0…n−1 and the slack n, with a node for each set.

    Children come before their parents, and the root is last.
    """

    def __init__(self, n: int, sets: Iterable[Form]) -> None:
        self.n = n
        self.children: list[tuple[int, ...]] = [()] * (n + 1)
        self.node_of: dict[Form, int] = {((i, 1),): i for i in range(n)}
        top = list(range(n))  # the largest set so far that holds each variable
        members = {node: form for form, node in self.node_of.items()}
        for form in sorted(set(sets).difference(self.node_of), key=lambda s: (len(s), s)):
            limits.checkpoint()
            below = list(dict.fromkeys(top[i] for i, _ in form))
            if sum(len(members[node]) for node in below) > len(form):
                crossed = next(members[k] for k in below if not set(members[k]) <= set(form))
                raise CrossingError(form, crossed)
            node = self.node_of[form] = self._join(below)
            members[node] = form
            for i, _ in form:
                top[i] = node
        self.whole = self._join(list(dict.fromkeys(top)))
        self.root = self._join([self.whole, n])
        self.parent, self.sibling = [0] * self.root, [0] * self.root
        for node, pair in enumerate(self.children):
            for child, other in zip(pair, reversed(pair), strict=True):
                self.parent[child], self.sibling[child] = node, other

    @staticmethod
    def of_domain(domain: Domain, more: Iterable[Form] = ()) -> LaminarTree:
        return LaminarTree(len(domain.box), [*filter(is_sum, domain.conditions), *more])

    def _join(self, nodes: list[int]) -> int:
        while len(nodes) > 1:
            first = len(self.children)
            self.children.extend(zip(nodes[::2], nodes[1::2], strict=False))
            nodes = [*range(first, len(self.children)), *nodes[len(nodes) // 2 * 2 :]]
        return nodes[0]

    def ranges(self, box: Box, domain: Domain) -> list[Range] | None:
        """The exact range of every node's sum over the domain, or None if that is empty."""
        asked = {self.node_of[s]: c for s, c in domain.conditions.items() if s in self.node_of}
        ranges = [*box, (0, 0)]
        for node in range(self.n + 1, self.root):
            (a, b), (c, d) = (ranges[child] for child in self.children[node])
            low, high = a + c, b + d
            if node in asked:
                low, high = max(low, asked[node].low), min(high, asked[node].high)
            ranges.append((low, high))
        if any(low > high for low, high in ranges):
            return None
        for node in range(self.root - 1, self.n, -1):
            (low, high), (left, right) = ranges[node], self.children[node]
            (a, b), (c, d) = ranges[left], ranges[right]
            ranges[left] = max(a, low - d), min(b, high - c)
            ranges[right] = max(c, low - b), min(d, high - a)
        ranges[self.n] = -ranges[self.whole][1], -ranges[self.whole][0]
        return ranges

    def point(self, ranges: Box, halves: int = 1) -> Point:
        """A point of the domain, with every sum at the bottom (0), middle (1) or top (2)."""

        def pick(low: int, high: int) -> int:
            return low + (high - low) * halves // 2

        sums = [0] * self.root
        sums[self.whole] = pick(*ranges[self.whole])
        for node in range(self.root - 1, self.n, -1):
            left, right = self.children[node]
            (a, b), (c, d) = ranges[left], ranges[right]
            sums[left] = pick(max(a, sums[node] - d), min(b, sums[node] - c))
            sums[right] = sums[node] - sums[left]
        return tuple(sums[: self.n])

    def sums(self, point: Sequence[int]) -> list[int]:
        sums = [*point, -sum(point)]
        for left, right in self.children[self.n + 1 : self.root]:
            sums.append(sums[left] + sums[right])
        return sums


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
