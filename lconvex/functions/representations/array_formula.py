"""`variables` and `from_expression`: a formula made of arrays, and written out on demand."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cached_property

import numpy as np

from lconvex import limits
from lconvex.errors import InputError, LimitError, quoted
from lconvex.functions.arrays import data
from lconvex.functions.arrays.blocks import VariableBlock, numbers_of
from lconvex.functions.arrays.entries import Entries
from lconvex.functions.arrays.expression import Expression
from lconvex.functions.arrays.relations import Relations
from lconvex.functions.domain import Domain
from lconvex.functions.function import Function
from lconvex.functions.labels import labelled_items
from lconvex.functions.names import Names
from lconvex.functions.reading.conditions import LinearCondition
from lconvex.functions.reading.source import Source
from lconvex.functions.reading.typing_out import as_written, tree_text
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms import batches
from lconvex.functions.terms.batches import Variables
from lconvex.functions.terms.body import Batch, BatchRow, Body, can_be_batched
from lconvex.functions.terms.tree import Constant, Node, Product, Sum, UndefinedError
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, magnitude
from lconvex.numbers.reading import as_list, coordinate

_MOST_TERMS_IN_A_TREE = 100  # A formula this small may be listed, point by point.


def variables(shape: int | Iterable[int], low: object, high: object) -> Expression:
    """An array of integer variables from `low` to `high`, which are numbers or arrays.

    A function numbers its variables row by row, and several arrays in the order of their making.

    >>> variables((2, 3), 0, 255)[:, 1:]
    <lconvex.Expression of shape (2, 2)>
    """
    sizes = as_list(shape, "shape") if isinstance(shape, Iterable) else [shape]
    whole = tuple(coordinate(size, "shape") for size in sizes)
    if min(whole, default=1) < 1:
        raise InputError(f"shape: {whole} has no variable. Each size must be at least 1.")
    if math.prod(whole) > limits.VARIABLES:
        raise LimitError(f"shape: past the limit of {limits.VARIABLES:,} variables.")
    labels = [[label for label, _ in labelled_items(end) or ()] for end in (low, high)]
    if all(labels) and labels[0] != labels[1]:
        raise InputError("high: its labels are not those of “low”, in the same order.")
    lows, highs = _ends(low, whole, "low"), _ends(high, whole, "high")
    if len(bad := np.flatnonzero(lows > highs)):
        index = [int(k) for k in np.unravel_index(bad[0], whole)]
        raise InputError(
            f"low: at {index} it is {lows[bad[0]]}, above the high end {highs[bad[0]]}."
        )
    return Expression(Entries.of_block(VariableBlock(whole, lows, highs)), whole)


def _ends(given: object, shape: tuple[int, ...], place: str) -> Array:
    array = data.as_array(given)
    numbers = data.as_ratios(array, place)
    if (
        not isinstance(numbers.bottom, int)
        or numbers.bottom > 1
        or magnitude(numbers.top) > limits.COORDINATE
    ):
        for item in array.flat:
            coordinate(item, place)
    try:
        return np.broadcast_to(numbers.floor().reshape(array.shape), shape).ravel()
    except ValueError:
        raise InputError(f"{place}: its shape {array.shape} does not fit {shape}.") from None


def from_expression(
    expression: Expression,
    where: Iterable[Relations | str] | Relations = (),
    convexity: str = "auto",
    goal: str | None = None,
) -> Function:
    """A formula that was built from `variables`, cut by linear comparisons of them.

    It is proved, saved and drawn as if it had been typed, in x1…xn.

    >>> x = variables(3, 0, 8)
    >>> cost = ((x - [7, 6, 2]) ** 2).sum() + abs(x[1:] - x[:-1]).sum()
    >>> f = from_expression(cost, where=[x[0] <= x[1]])
    >>> f((5, 6, 2)), f((7, 6, 2))
    (Fraction(9, 1), inf)
    """
    if not isinstance(expression, Expression):
        raise InputError(
            f"expression: build it from lconvex.variables. Found {quoted(expression)}."
        )
    if expression.size != 1:
        raise InputError(f"expression: it has the shape {expression.shape}. Add it up, by .sum().")
    given = [where] if isinstance(where, Relations | str) else as_list(where, "where", "conditions")
    compared = [item.entries for item in given if isinstance(item, Relations)]
    blocks = sorted(
        expression.entries.blocks.union(*(entries.blocks for entries in compared)),
        key=lambda block: block.serial,
    )
    return ArrayFormula(expression.entries, _domain(blocks, given), convexity).aimed(goal)


def _domain(blocks: Sequence[VariableBlock], where: Sequence[object]) -> Domain:
    conditions: list[object] = []
    for number, item in enumerate(where, 1):
        if isinstance(item, Relations):
            rows = item.entries.linear_rows(blocks, f"where, condition {number}")
            conditions += [LinearCondition(*row, item.relation) for row in rows]
        else:
            conditions.append(item)
    bounds = [pair for b in blocks for pair in zip(b.low.tolist(), b.high.tolist(), strict=True)]
    return Domain(bounds, conditions, Names(len(bounds), arrays=tuple(blocks), are_indexed=True))


class ArrayFormula(Formula):
    """A term's place is its number, and a message quotes the term itself."""

    def __init__(self, entries: Entries, domain: Domain, convexity: object) -> None:
        Function.__init__(self, domain, convexity)
        self.written_goal = ""
        self._adopt(_body(entries, self.names.arrays), may_round=True)

    @property
    def tree(self) -> Node:
        return self.derived("as written", lambda: as_written(self._written.tree()))

    @cached_property
    def source(self) -> Source:  # type: ignore[override]
        return Source(tree_text(self.tree, self.names), "formula")

    def cite(self, node: Node) -> str:
        tree = node.tree() if isinstance(node, BatchRow) else node
        return quoted(tree_text(as_written(tree), self.names))

    def _placed(self, error: UndefinedError, suffix: str = "") -> InputError:
        return error.kind(f"expression, in {self.cite(error.node)}: {error.cause}{suffix}.")

    def _names_in_use(self) -> Names:
        return self.names


def _body(entries: Entries, blocks: Sequence[VariableBlock]) -> Body:
    def numbered(leaf: Node) -> Node:
        if isinstance(leaf, Variables):
            return Variables(0, 0, numbers_of(leaf.indices, blocks, "expression"))
        return leaf

    is_large = sum(len(addend.entries) for addend in entries.addends) > _MOST_TERMS_IN_A_TREE
    kept, rest, count = list[Batch](), list[tuple[Number, Node]](), 0
    for addend in entries.addends:
        limits.checkpoint()
        factor, tree = addend.term()
        if factor != 1:
            tree = Product(0, 0, [(False, Constant(0, 0, factor)), (False, tree)])
        places = np.arange(count, count := count + len(addend.entries))
        batch = Batch(1, batches.with_leaves(tree, numbered), places, places)
        if is_large and len(batch) >= batches.FEWEST_ROWS and can_be_batched(batch.tree):
            kept.append(batch)
        else:
            rest += [(1, row) for row in batch.trees()]
    rest.append((1, Constant(count, count, entries.constant.number(0))))
    return Body(Sum(0, count, rest), kept)
