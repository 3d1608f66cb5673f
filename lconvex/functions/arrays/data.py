"""Reads the numbers that stand beside variables: arrays, sparse matrices, lists and scalars."""

from __future__ import annotations

import re
from typing import Any

import numpy as np

from lconvex.errors import InputError
from lconvex.functions.arrays.entries import require_few
from lconvex.functions.labels import is_data_frame, is_series
from lconvex.numbers.arrays import SAFE, Array
from lconvex.numbers.ratios import Ratios
from lconvex.numbers.reading import exact


def as_array(value: object) -> Array:
    """A list keeps its Python numbers, which NumPy might round to floats."""
    if type(value) is int and abs(value) < SAFE:
        return np.array(value)
    if is_sparse(value):
        raise InputError("expression: a sparse matrix goes only with @, as in A @ x.")
    if np.ma.is_masked(value):
        raise InputError("expression: an array has masked entries. Fill them, as by .filled(0).")
    if is_series(value) or is_data_frame(value):
        _require_labels_in_order(value)
    return np.asarray(value) if hasattr(value, "__array__") else np.array(value, dtype=object)


def _require_labels_in_order(table: Any) -> None:
    """An array's entries have no names, so data goes by position, which x2, x1 would belie."""
    for labels in table.axes:
        if all(re.fullmatch(r"x[0-9]{1,9}", str(label)) for label in labels):
            numbers = [int(label[1:]) for label in labels]
            if numbers != sorted(numbers):
                raise InputError(
                    "expression: beside an array of variables, numbers go by position, but these "
                    "are labelled x1, x2, … in another order. Sort them, or add .to_numpy()."
                )


def is_sparse(value: object) -> bool:
    return hasattr(value, "tocoo")


def as_ratios(array: Array, place: str = "expression") -> Ratios:
    """Row by row. A float counts as the decimal that it prints as, and True as 1."""
    require_few(array.size)
    flat = array.ravel()
    if flat.dtype.kind in "biuf":
        exact_below = 2 ** (np.finfo(flat.dtype).nmant + 1) if flat.dtype.kind == "f" else SAFE
        size = np.abs(flat.astype(float))
        if (size < min(exact_below, SAFE)).all() and (size == size.round()).all():
            return Ratios(flat.astype(np.int64))
        distinct, which = np.unique(flat, return_inverse=True)
        return Ratios.of([exact(number, place) for number in distinct])[which]
    return Ratios.of([int(c) if isinstance(c, bool | np.bool_) else exact(c, place) for c in flat])


def matrix_entries(matrix: Any) -> tuple[Array, Array, Ratios]:
    """The rows, columns and values of those that are not 0."""
    if is_sparse(matrix):
        sparse = matrix.tocoo()
        return sparse.row.astype(np.int64), sparse.col.astype(np.int64), as_ratios(sparse.data)
    values = as_ratios(matrix)
    nonzero = np.flatnonzero(values.top)
    rows, columns = np.divmod(nonzero, max(matrix.shape[1], 1))
    return rows, columns, values[nonzero]
