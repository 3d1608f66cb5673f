"""The entries of an array of formulas, in one flat list, and the few things done to them.

An entry is a constant plus multiples of rows of batches. Slicing and broadcasting take entries,
sums and matrices add them up, and any other operation makes new batches of them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.errors import InputError, LimitError
from lconvex.functions.arrays.blocks import VariableBlock, numbers_of
from lconvex.functions.terms import batches
from lconvex.functions.terms.atoms import ABS
from lconvex.functions.terms.batches import Constants, Variables
from lconvex.functions.terms.tree import Affine, Call, Constant, Node, Product, Sum
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.arrays import Array, indices
from lconvex.numbers.ratios import Ratios

_DEEPEST = limits.NESTING // 3  # Saved as text, one operation may take three pairs of brackets.


class Addend(NamedTuple):
    """Row k of the batch, times factors[k], is added to the entry entries[k]. Those ascend."""

    entries: Array
    factors: Ratios
    batch: Node
    depth: int = 0

    def among(self, rows: Array, entries: Array) -> Addend:
        return Addend(entries, self.factors[rows], batches.taken(self.batch, rows), self.depth)

    def term(self) -> tuple[Number, Node]:
        """With the factors inside the batch, unless they are all the same."""
        factor = as_leaf(self.factors)
        if isinstance(factor, Constant):
            return factor.number, self.batch
        return 1, Product(0, 0, [(False, factor), (False, self.batch)])


@dataclass(frozen=True)
class Entries:
    constant: Ratios
    addends: tuple[Addend, ...] = ()
    blocks: frozenset[VariableBlock] = frozenset()

    @staticmethod
    def of_block(block: VariableBlock) -> Entries:
        count = len(block.low)
        own = Addend(np.arange(count), _ones(count), Variables(0, 0, block.ids))
        return Entries(Ratios.zeros(count), (own,), frozenset([block]))

    @staticmethod
    def joined(parts: Sequence[Entries]) -> Entries:
        firsts = indices([0, *map(len, parts)]).cumsum()
        addends = [
            addend._replace(entries=addend.entries + first)
            for part, first in zip(parts, firsts, strict=False)
            for addend in part.addends
        ]
        constant = Ratios.joined([part.constant for part in parts])
        return Entries(constant, tuple(addends), _blocks_of(parts))

    def __len__(self) -> int:
        return len(self.constant)

    def taken(self, picked: Array) -> Entries:
        """These entries, which may repeat."""
        addends = []
        for addend in self.addends:
            firsts = addend.entries.searchsorted(picked)
            counts = addend.entries.searchsorted(picked, "right") - firsts
            if require_few(int(counts.sum())):
                entries = np.repeat(np.arange(len(picked)), counts)
                rows = np.arange(len(entries)) + (firsts + counts - counts.cumsum())[entries]
                addends.append(addend.among(rows, entries))
        return Entries(self.constant[picked], tuple(addends), self.blocks)

    def summed(self, groups: Array, count: int) -> Entries:
        """For each of `count` groups, the sum of its entries."""
        addends = []
        for addend in self.addends:
            entries = groups[addend.entries]
            if (entries[1:] < entries[:-1]).any():
                order = np.argsort(entries, kind="stable")
                addends.append(addend.among(order, entries[order]))
            else:
                addends.append(addend._replace(entries=entries))
        return Entries(self.constant.sums_by(groups, count), tuple(addends), self.blocks)

    def plus(self, other: Entries) -> Entries:
        constant = self.constant + other.constant
        return Entries(constant, self.addends + other.addends, self.blocks | other.blocks)

    def times(self, factors: Ratios) -> Entries:
        addends = []
        for addend in self.addends:
            scaled = addend._replace(factors=addend.factors * factors[addend.entries])
            if len(kept := np.flatnonzero(scaled.factors.top)) == len(scaled.entries):
                addends.append(scaled)
            elif len(kept):
                addends.append(scaled.among(kept, scaled.entries[kept]))
        return Entries(self.constant * factors, tuple(addends), self.blocks)

    def linear_rows(self, blocks: Sequence[VariableBlock], place: str) -> list[Affine]:
        """Each entry by the numbers of its variables. Raises InputError unless all are linear."""
        rows: list[dict[int, Number]] = [{} for _ in range(len(self))]
        for entries, factors, batch, _ in self.addends:
            limits.checkpoint()
            if not isinstance(batch, Variables):
                is_abs = isinstance(batch, Call) and batch.atom is ABS and place != "value_of"
                hint = " Give abs(t) <= c as t <= c and t >= -c." if is_abs else ""
                raise InputError(f"{place}: it must be linear.{hint}")
            variables = numbers_of(batch.indices, blocks, place).tolist()
            for entry, i, factor in zip(
                entries.tolist(), variables, factors.numbers(), strict=True
            ):
                if total := rows[entry].pop(i, 0) + factor:
                    rows[entry][i] = total
        return list(zip(rows, self.constant.numbers(), strict=True))


def require_few(count: int) -> int:
    if count > limits.ARRAY_TERMS:
        raise LimitError(
            f"expression: this step has {count:,} terms, past the limit of "
            f"{limits.ARRAY_TERMS:,}. Index with a list of the pairs that count, or use a sparse "
            "matrix."
        )
    return count


def as_leaf(numbers: Ratios) -> Node:
    bottoms = numbers.bottoms
    if (numbers.top == numbers.top[0]).all() and (bottoms == bottoms[0]).all():
        return Constant(0, 0, numbers.number(0))
    return Constants(0, 0, numbers)


def applied(make: Callable[..., Node], operands: Sequence[Entries]) -> Entries:
    """make(a, b, …) for each entry. Entries that add up alike rows share one batch."""
    depth = 1 + max((a.depth for operand in operands for a in operand.addends), default=0)
    if depth > _DEEPEST:
        raise LimitError(f"expression: its operations nest deeper than the limit of {_DEEPEST}.")
    count = len(operands[0])
    groups = _alike([addend for operand in operands for addend in operand.addends], count)
    order = np.argsort(groups, kind="stable")
    members = np.split(order, np.flatnonzero(np.diff(groups[order])) + 1) if count else []
    columns = [list(_trees(operand, groups, members)) for operand in operands]
    addends = [
        Addend(own, _ones(len(own)), make(*arguments), depth)
        for own, *arguments in zip(members, *columns, strict=True)
    ]
    return Entries(Ratios.zeros(count), tuple(addends), _blocks_of(operands))


def _alike(addends: Sequence[Addend], count: int) -> Array:
    """A group for each entry, within which each addend has equally many rows in every entry."""
    groups, unused = np.zeros(count, dtype=np.int64), 1
    for addend in addends:
        if len(addend.entries) != count or (addend.entries != np.arange(count)).any():
            entries, rows = np.unique(addend.entries, return_counts=True)
            keys, which = np.unique(groups[entries] * (rows.max() + 1) + rows, return_inverse=True)
            groups[entries], unused = unused + which, unused + len(keys)
    return groups if unused == 1 else np.unique(groups, return_inverse=True)[1]


def _trees(operand: Entries, groups: Array, members: Sequence[Array]) -> Iterator[Node]:
    """For each group, its entries as one batch."""
    terms = defaultdict[int, list[tuple[Number, Node]]](list)
    for addend in operand.addends:
        for group in np.unique(groups[addend.entries]).tolist() if members[1:] else [0]:
            own = members[group]
            firsts = addend.entries.searchsorted(own)
            for k in range(addend.entries.searchsorted(own[0], "right") - firsts[0]):
                limits.checkpoint()
                terms[group].append(addend.among(firsts + k, own).term())
    for group, own in enumerate(members):
        constant, found = operand.constant[own], terms[group]
        if constant.top.any() or not found:
            found.append((1, as_leaf(constant)))
        yield found[0][1] if len(found) == 1 and found[0][0] == 1 else Sum(0, 0, found)


def _ones(count: int) -> Ratios:
    return Ratios(np.ones(count, dtype=np.int64))


def _blocks_of(parts: Sequence[Entries]) -> frozenset[VariableBlock]:
    return frozenset[VariableBlock]().union(*(part.blocks for part in parts))
