"""Splits a batch into terms. Squares and hinges of a variable or a difference stay in arrays.

Every other row goes the way of a plain tree, in terms.py.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from lconvex import limits
from lconvex.functions.terms import batches
from lconvex.functions.terms.batches import Constants, Variables
from lconvex.functions.terms.body import Batch, BatchRow, Body
from lconvex.functions.terms.forms import Form
from lconvex.functions.terms.splitting import Terms, add_term, split_terms
from lconvex.functions.terms.tree import (
    Call,
    Constant,
    Node,
    Power,
    Product,
    Sum,
    UndefinedError,
    walk,
)
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arrays import Array, Mask, indices
from lconvex.numbers.ratios import Ratios

_ONE = Ratios(indices([1]))


class Pieces(NamedTuple):
    """amount·t², or amount·max(t − knot, 0), for t = x_tail − x_head. x_n is 0, and tail < head."""

    ends: Arcs
    amounts: Ratios
    knots: Array | None
    batch: Batch
    rows: Array


@dataclass(frozen=True)
class PackedTerms:
    """Up to a constant, the formula is the sum of the `loose` terms and the `pieces`."""

    loose: Terms
    pieces: list[Pieces]

    @staticmethod
    def of(body: Body, dimension: int) -> PackedTerms:
        """Raises UndefinedError where a constant part of the formula has no value."""
        packed = PackedTerms(split_terms(body.rest, dimension), [])
        linear = Ratios.zeros(dimension)
        for batch in body.batches:
            try:
                addends = list(_addends(batch.tree, Ratios(indices([batch.sign]))))
                found = [_Splitter(batch, scale, core, dimension) for scale, core in addends]
            except UndefinedError:  # A plain tree knows which row is to blame.
                for tree in batch.trees():
                    add_term(packed.loose, batch.sign, tree)
                continue
            for splitter in found:
                linear += splitter.linear
                packed.pieces.extend(splitter.pieces)
                splitter.add_others(packed.loose)
        if body.batches:
            packed.loose.linear = (linear + Ratios.of(packed.loose.linear)).numbers()
        return packed

    def unpacked(self) -> Terms:
        """With the pieces among the ridges. It is shared, and not to be changed."""
        if not self.pieces:
            return self.loose
        terms, n = self.loose.copy(), len(self.loose.linear)
        for ridge in terms.ridges.values():
            ridge.hinges = dict(ridge.hinges)
        for (tails, heads), amounts, knots, batch, rows in self.pieces:
            limits.checkpoint()
            columns = [tails.tolist(), heads.tolist(), amounts.numbers(), rows.tolist()]
            columns += [batch.places(rows), [None] * len(rows) if knots is None else knots.tolist()]
            for i, j, amount, row, (start, end), knot in zip(*columns, strict=True):
                form: Form = ((i, 1),) if j == n else ((i, 1), (j, -1))
                if knot is None:
                    terms.add_square(form, amount, BatchRow(start, end, batch, row))
                else:
                    terms.add_hinge(form, knot, amount, BatchRow(start, end, batch, row))
        return terms


class _Linear(NamedTuple):
    """Σ coefficient·variable + constant, in each row."""

    coefficients: dict[Variables, Ratios]
    constant: Ratios

    def plus(self, other: _Linear, factor: int) -> _Linear:
        total = dict(self.coefficients)
        for variables, coefficient in other.coefficients.items():
            own = coefficient.times(factor)
            total[variables] = total[variables] + own if variables in total else own
        return _Linear(total, self.constant + other.constant.times(factor))


_ZERO = _Linear({}, Ratios.zeros(1))


def _is_constant(node: Node) -> bool:
    return not any(isinstance(part, Variables) for part in walk(node))


def _addends(node: Node, scale: Ratios) -> Iterator[tuple[Ratios, Node | None]]:
    """As a sum of multiples, without constant factors inside. None stands for the number 1."""
    if _is_constant(node):
        yield scale * batches.values(node, indices()), None
    elif isinstance(node, Sum):
        for sign, term in node.terms:
            yield from _addends(term, scale.times(sign))
    elif isinstance(node, Product):
        fixed = [factor for factor in node.factors if _is_constant(factor[1])]
        rest = [factor for factor in node.factors if factor not in fixed]
        if fixed:
            scale *= batches.values(Product(0, 0, fixed), indices())
        if len(rest) == 1 and not rest[0][0]:
            yield from _addends(rest[0][1], scale)
        else:
            yield scale, Product(0, 0, rest)
    else:
        yield scale, node


def _as_linear(node: Node) -> _Linear | None:
    total = _ZERO
    for scale, core in _addends(node, _ONE):
        if core is not None and not isinstance(core, Variables):
            return None
        total = total.plus(
            _Linear({core: scale}, _ZERO.constant) if core else _Linear({}, scale), 1
        )
    return total


class _Splitter:
    """Sorts scale·core into `linear`, `pieces`, and the `others`: rows that are neither."""

    def __init__(self, batch: Batch, scale: Ratios, core: Node | None, dimension: int) -> None:
        self.batch, self.scale, self.core, self.n = batch, scale.spread(len(batch)), core, dimension
        self.linear, self.pieces = Ratios.zeros(dimension), list[Pieces]()
        self.others = np.arange(len(batch))
        if isinstance(core, Variables):
            self.linear = self.scale.sums_by(core.indices, dimension)
        if core is None or isinstance(core, Variables):
            self.others = indices()
        elif isinstance(core, Power) and isinstance(core.exponent, Constant):
            if core.exponent.number == 2 and (base := _as_linear(core.base)):
                self._add_squares(base)
        elif isinstance(core, Call) and (envelope := core.envelope()) and len(envelope.pieces) == 2:
            parts = [part for part in map(_as_linear, core.arguments) if part]
            if len(parts) == len(core.arguments):
                (a, i), (b, j) = envelope.pieces  # max(p, q) = q + max(p − q, 0)
                second = _ZERO.plus(parts[j], b)
                self._add_hinges(_ZERO.plus(parts[i], a).plus(second, -1), second, envelope.sign)

    def add_others(self, terms: Terms) -> None:
        core, rows = self.core, self.others
        if core is None or not len(rows):
            return
        scales, places = self.scale[rows].numbers(), self.batch.places(rows)
        origins = [
            BatchRow(*place, self.batch, k) for place, k in zip(places, rows.tolist(), strict=True)
        ]
        leaves = [leaf for leaf in walk(core) if isinstance(leaf, Constants | Variables)]
        columns = [leaf.indices[rows].tolist() for leaf in leaves if isinstance(leaf, Variables)]
        if len(leaves) == len(columns) == 1 and (part := _shared_part(core)):
            for i, scale, origin in zip(columns[0], scales, origins, strict=True):
                terms.ridge(((i, 1),), origin).parts.append((scale, part))
        elif _is_product_of_two(core) and len(terms.products) + len(rows) <= limits.PRODUCTS:
            for j, i, scale, origin in zip(*columns, scales, origins, strict=True):
                terms.add_product(((i, 1),), ((j, 1),), scale, origin)
        else:
            trees = batches.trees_of(batches.taken(core, rows), places)
            for scale, tree in zip(scales, trees, strict=True):
                limits.checkpoint()
                add_term(terms, scale, tree)

    def _add_squares(self, base: _Linear) -> None:
        if not (found := self._direction(base)):
            return
        rows, ends, slope = found
        self._add_linear(base, (self.scale * base.constant).times(2), rows)
        self.pieces.append(Pieces(ends, self.scale[rows] * slope * slope, None, self.batch, rows))

    def _add_hinges(self, inner: _Linear, base: _Linear, sign: int) -> None:
        """sign·scale·(base + max(inner, 0))."""
        if not (found := self._direction(inner)):
            return
        (rows, ends, slope), scale = found, self.scale.times(sign)
        self._add_linear(base, scale, rows)
        self._add_linear(inner, scale, rows[slope.top < 0])
        weights = scale[rows] * Ratios(np.abs(slope.top), slope.bottom)
        knots = -inner.constant.spread(len(scale))[rows] * slope.reciprocal()
        # On the integers, a knot between two of them is a mixture of knots at both.
        below = knots.floor()
        past = knots - Ratios(below)
        self.pieces.append(Pieces(ends, weights * (_ONE - past), below, self.batch, rows))
        if len(split := np.flatnonzero(past.top)):
            amounts = (weights * past)[split]
            self.pieces.append(
                Pieces(ends.among(split), amounts, below[split] + 1, self.batch, rows[split])
            )

    def _direction(self, part: _Linear) -> tuple[Array, Arcs, Ratios] | None:
        """The rows in which it is slope·t + constant, with t and the slope. Others stay."""
        count = len(self.batch)
        columns = [(v.indices, c.spread(count)) for v, c in part.coefficients.items()]
        if len(columns) == 1:
            columns.append((np.full(count, self.n), -columns[0][1]))
        if len(columns) != 2:
            return None
        (i, a), (j, b) = columns
        fits: Mask = (i != j) & (a.top != 0) & ((a + b).top == 0)
        rows, self.others = np.flatnonzero(fits), np.flatnonzero(~fits)
        slope = Ratios(np.where(i < j, a.top, -a.top), a.bottom)[rows]
        return rows, Arcs(np.minimum(i, j)[rows], np.maximum(i, j)[rows]), slope

    def _add_linear(self, part: _Linear, scale: Ratios, rows: Array) -> None:
        if len(rows):
            for variables, coefficient in part.coefficients.items():
                self.linear += (scale * coefficient)[rows].sums_by(variables.indices[rows], self.n)


def _is_product_of_two(core: Node) -> bool:
    factors = core.factors if isinstance(core, Product) else []
    return len(factors) == 2 and all(isinstance(part, Variables) and not d for d, part in factors)


def _shared_part(core: Node) -> Node | None:
    """Where the rows differ only in their one variable: the part that each gets, if that is all."""
    alone = Terms([0])
    add_term(alone, 1, batches.trees_of(batches.renamed(core, indices([0])), [(0, 0)])[0])
    ridge = alone.ridges.get(((0, 1),))
    is_one_part = ridge and not (any(alone.linear) or ridge.square or ridge.hinges)
    return (
        ridge.parts[0][1] if ridge and is_one_part and [c for c, _ in ridge.parts] == [1] else None
    )
