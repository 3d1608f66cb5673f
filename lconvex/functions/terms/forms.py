"""Linear forms with whole coefficients: one as a tuple, and many as a sparse matrix."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TypeAlias

import numpy as np

from lconvex.functions.box import Box, Range
from lconvex.functions.terms.tree import Coefficients
from lconvex.numbers.arcs import Arcs
from lconvex.numbers.arithmetic import Number, ratio, to_integers
from lconvex.numbers.arrays import Array, indices, integers, product, with_headroom
from lconvex.numbers.ratios import Ratios

# A direction: (variable, coefficient) in order, coprime integers, the first one positive.
Form: TypeAlias = tuple[tuple[int, int], ...]


def direction(coefficients: Coefficients) -> tuple[Form, Number]:
    """The form t and the factor a for which the linear expression is a·t."""
    items = sorted(coefficients.items())
    if len(items) == 1:
        return ((items[0][0], 1),), items[0][1]
    if len(items) == 2 and items[0][1] == -items[1][1]:
        return ((items[0][0], 1), (items[1][0], -1)), items[0][1]
    whole, scale = to_integers([c for _, c in items])
    divisor = math.gcd(*whole) * (1 if whole[0] > 0 else -1)
    form = tuple((i, c // divisor) for (i, _), c in zip(items, whole, strict=True))
    return form, ratio(divisor, scale)


def form_value(form: Form, point: Sequence[Number]) -> Number:
    return sum(c * point[i] for i, c in form)


def form_range(form: Form, box: Box) -> Range:
    low = high = 0
    for i, c in form:
        low += c * box[i][c < 0]
        high += c * box[i][c > 0]
    return low, high


def is_difference(form: Form) -> bool:
    return len(form) == 2 and form[0][1] == 1 and form[1][1] == -1


def is_sum(form: Form) -> bool:
    return all(c == 1 for _, c in form)


@dataclass(frozen=True)
class Forms:
    """Form k has the entries from starts[k] up to starts[k + 1].

    >>> Forms.of([((0, 1), (2, -1)), ((1, 3),)]).at(np.array([5, 2, 1])).tolist()
    [4, 6]
    """

    starts: Array
    variables: Array
    coefficients: Array

    @staticmethod
    def of(forms: Sequence[Form]) -> Forms:
        return Forms(
            indices([0, *map(len, forms)]).cumsum(),
            indices([i for form in forms for i, _ in form]),
            integers([c for form in forms for _, c in form]),
        )

    @staticmethod
    def of_differences(arcs: Arcs) -> Forms:
        """x_tail − x_head for each arc."""
        count = len(arcs.tails)
        signs = np.tile(indices([1, -1]), count)
        return Forms(np.arange(0, 2 * count + 1, 2), np.column_stack(arcs).ravel(), signs)

    def __len__(self) -> int:
        return len(self.starts) - 1

    @cached_property
    def arcs(self) -> Arcs:
        """Where all are differences."""
        return Arcs(self.variables[::2].copy(), self.variables[1::2].copy())

    def listed(self) -> list[Form]:
        entries = tuple(zip(self.variables.tolist(), self.coefficients.tolist(), strict=True))
        return [entries[start:end] for start, end in pairwise(self.starts.tolist())]

    def at(self, x: Array) -> Array:
        if not len(self):
            return indices()
        entries = with_headroom(product(x[self.variables], self.coefficients), len(x))
        sums: Array = np.add.reduceat(entries, self.starts[:-1])
        return sums

    def combined(self, factors: Ratios, dimension: int) -> Ratios:
        """The coefficients of Σ factor·form."""
        rows = np.repeat(np.arange(len(self)), np.diff(self.starts))
        return (factors[rows] * Ratios(self.coefficients)).sums_by(self.variables, dimension)
