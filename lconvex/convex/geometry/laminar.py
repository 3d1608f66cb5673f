"""M♮-convex sets: a box, cut by bounds on the sums x(S) of a laminar family."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lconvex import limits
from lconvex.functions.box import Box, Range
from lconvex.functions.domain import Domain
from lconvex.functions.terms.forms import Form, is_sum
from lconvex.numbers.arithmetic import Point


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
