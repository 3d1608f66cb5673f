"""Many terms of one shape, as one tree whose leaves are columns. Each row is a term.

A leaf that is a plain `Constant` is the same in every row.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add

from lconvex import limits
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    Variable,
    with_children,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios

FEWEST_ROWS = 16  # Fewer terms than this are faster one by one.
_MOST_BITS = 3 * limits.DIGITS  # A result this short is within the limit on digits.


@dataclass(slots=True, eq=False)
class Constants(Node):
    numbers: Ratios


@dataclass(slots=True, eq=False)
class Variables(Node):
    indices: Array


def with_leaves(node: Node, change: Callable[[Node], Node]) -> Node:
    if children := node.children():
        return with_children(node, [with_leaves(child, change) for child in children])
    return change(node)


def taken(batch: Node, rows: Array) -> Node:
    """The batch of these rows, which may repeat."""

    def leaf(node: Node) -> Node:
        if isinstance(node, Constants):
            return Constants(node.start, node.end, node.numbers[rows])
        if isinstance(node, Variables):
            return Variables(node.start, node.end, node.indices[rows])
        return node

    return with_leaves(batch, leaf)


def renamed(batch: Node, variables: Array) -> Node:
    """For a batch with one variable in each row."""
    own = Variables(0, 0, variables)
    return with_leaves(batch, lambda leaf: own if isinstance(leaf, Variables) else leaf)


def trees_of(batch: Node, places: Sequence[tuple[int, int]]) -> list[Node]:
    """A plain tree for each row. All nodes of a row get its place in the text."""
    limits.checkpoint()
    if isinstance(batch, Variables):
        rows = zip(places, batch.indices.tolist(), strict=True)
        return [Variable(start, end, index) for (start, end), index in rows]
    if isinstance(batch, Constants):
        numbers = zip(places, batch.numbers.numbers(), strict=True)
        return [Constant(start, end, number) for (start, end), number in numbers]
    if isinstance(batch, Constant):
        return [Constant(start, end, batch.number) for start, end in places]
    columns = [trees_of(child, places) for child in batch.children()]
    trees = [with_children(batch, row) for row in zip(*columns, strict=True)]
    for tree, place in zip(trees, places, strict=True):
        tree.start, tree.end = place
    return trees


def shape_of(tree: Node) -> Hashable:
    """Equal for plain trees that can be stacked."""
    if isinstance(tree, Constant | Variable):
        return type(tree).__name__
    if isinstance(tree, Power) and isinstance(tree.exponent, Constant):
        return "power of", shape_of(tree.base), tree.exponent.number
    mark: Hashable = type(tree).__name__
    if isinstance(tree, Product):
        mark = tuple(divides for divides, _ in tree.factors)
    elif isinstance(tree, Call):
        mark = tree.atom
    return mark, *map(shape_of, tree.children())


def stacked(trees: Sequence[Node], variables: Array) -> Node:
    """One batch of trees that have one shape and one variable, which each row names anew."""
    first = trees[0]
    if trees.count(first) == len(trees):
        trees = trees[:1]
    if isinstance(first, Variable):
        return Variables(first.start, first.end, variables)
    if isinstance(first, Constant):
        return column([tree.number for tree in trees if isinstance(tree, Constant)])
    columns = zip(*(tree.children() for tree in trees), strict=True)
    children = [stacked(column, variables) for column in columns]
    if not isinstance(first, Sum):
        return with_children(first, children)
    terms: list[tuple[Number, Node]] = []
    for k, child in enumerate(children):
        factor = column([tree.terms[k][0] for tree in trees if isinstance(tree, Sum)])
        if isinstance(factor, Constant):
            terms.append((factor.number, child))
        else:
            terms.append((1, Product(first.start, first.end, [(False, factor), (False, child)])))
    return Sum(first.start, first.end, terms)


def column(numbers: Sequence[Number]) -> Node:
    if numbers.count(numbers[0]) == len(numbers):
        return Constant(0, 0, numbers[0])
    return Constants(0, 0, Ratios.of(numbers))


def values(batch: Node, x: Array) -> Ratios:
    """The value of each row, or one for all. Raises UndefinedError as a plain tree does."""
    if isinstance(batch, Variables):
        return Ratios(x[batch.indices])
    if isinstance(batch, Constants):
        return batch.numbers
    if isinstance(batch, Constant):
        return Ratios.of([batch.number])
    limits.checkpoint()
    parts = [values(child, x) for child in batch.children()]
    if isinstance(batch, Sum):
        return reduce(add, (part.times(c) for (c, _), part in zip(batch.terms, parts, strict=True)))
    found = _in_arrays(batch, parts)
    return _row_by_row(batch, parts) if found is None else found


def _in_arrays(node: Node, parts: list[Ratios]) -> Ratios | None:
    """None where a row may have no value, or one that is too long or is rounded."""
    factors: list[tuple[int, Ratios]] = []  # (power, base)
    if isinstance(node, Product):
        factors = [(-1 if d else 1, part) for (d, _), part in zip(node.factors, parts, strict=True)]
    elif isinstance(node, Power) and isinstance(node.exponent, Constant):
        power = node.exponent.number
        factors = [(power, parts[0])] if isinstance(power, int) and power else []
    elif isinstance(node, Call) and (envelope := node.envelope()):
        pieces = (parts[k].times(factor) for factor, k in envelope.pieces)
        top = reduce(Ratios.maximum, pieces).times(envelope.sign)
        return top if top.bits <= _MOST_BITS else None
    if not factors or sum(abs(power) * base.bits for power, base in factors) > _MOST_BITS:
        return None
    if any(power < 0 and not base.top.all() for power, base in factors):
        return None
    powers = ((base if p > 0 else base.reciprocal()) ** abs(p) for p, base in factors)
    return reduce(Ratios.__mul__, powers)


def _row_by_row(node: Node, parts: list[Ratios]) -> Ratios:
    """Once for each distinct row of arguments."""
    count = 0 if any(not len(part) for part in parts) else max(map(len, parts))
    rows = zip(*(part.spread(count).numbers() for part in parts), strict=True)
    distinct: dict[tuple[Number, ...], int] = {}
    which = indices([distinct.setdefault(row, len(distinct)) for row in rows])
    found = []
    for row in distinct:
        limits.checkpoint()
        arguments = [Constant(node.start, node.end, number) for number in row]
        found.append(with_children(node, arguments).value(()))
    return Ratios.of(found)[which]
