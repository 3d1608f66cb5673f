"""A formula as it is kept: batches of like terms, and a plain tree of all the rest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from lconvex.functions.terms import batches
from lconvex.functions.terms.atoms import EXP
from lconvex.functions.terms.tree import Call, Node, Power, Sum, UndefinedError, is_exact, walk
from lconvex.numbers.arithmetic import Number, Point, simplest
from lconvex.numbers.arrays import Array, indices


@dataclass(frozen=True)
class Batch:
    """The sum of sign·row over the rows of a tree. Each row has its place in the formula."""

    sign: int
    tree: Node
    starts: Array
    ends: Array

    def __len__(self) -> int:
        return len(self.starts)

    def places(self, rows: Array | slice = slice(None)) -> list[tuple[int, int]]:
        return list(zip(self.starts[rows].tolist(), self.ends[rows].tolist(), strict=True))

    def trees(self) -> list[Node]:
        return batches.trees_of(self.tree, self.places())

    def value(self, point: Point, x: Array) -> Number:
        try:
            return self.sign * batches.values(self.tree, x).spread(len(self)).total()
        except UndefinedError:  # A plain tree knows which row is to blame.
            return self.sign * sum(tree.value(point) for tree in self.trees())


@dataclass(slots=True, eq=False)
class BatchRow(Node):
    """One term of a batch, to blame. Its tree is made only if it is needed."""

    batch: Batch
    row: int

    def tree(self) -> Node:
        own = batches.taken(self.batch.tree, indices([self.row]))
        return batches.trees_of(own, [(self.start, self.end)])[0]


def can_be_batched(tree: Node) -> bool:
    """All rows must have the same exponents, and no exponential, whose tails need care."""
    exponents = [node.exponent for node in walk(tree) if isinstance(node, Power)]
    columns = batches.Constants | batches.Variables
    is_even = not any(isinstance(node, columns) for root in exponents for node in walk(root))
    return is_even and not any(isinstance(node, Call) and node.atom is EXP for node in walk(tree))


@dataclass(frozen=True)
class Body:
    rest: Node
    batches: Sequence[Batch] = ()

    @property
    def is_exact(self) -> bool:
        return is_exact(self.rest) and all(is_exact(batch.tree) for batch in self.batches)

    @property
    def size(self) -> int:
        """In nodes."""
        trees = [(1, self.rest), *((len(batch), batch.tree) for batch in self.batches)]
        return sum(count for count, tree in trees for _ in walk(tree))

    def value(self, point: Point) -> Number:
        total = self.rest.value(point)
        if not self.batches:
            return total
        x = indices(point)
        return simplest(total + sum(batch.value(point, x) for batch in self.batches))

    def negated(self) -> Body:
        rest = Sum(self.rest.start, self.rest.end, [(-1, self.rest)])
        return Body(rest, [replace(batch, sign=-batch.sign) for batch in self.batches])

    def tree(self) -> Node:
        """All terms in one plain tree, in their order."""
        if not self.batches:
            return self.rest
        terms: list[tuple[Number, Node]] = [(1, self.rest)]
        if isinstance(self.rest, Sum):
            terms = list(self.rest.terms)
        terms += [(batch.sign, tree) for batch in self.batches for tree in batch.trees()]
        terms.sort(key=lambda term: term[1].start)
        return Sum(terms[0][1].start, terms[-1][1].end, terms)
