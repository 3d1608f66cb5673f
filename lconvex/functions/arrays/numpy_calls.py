"""What NumPy's own functions do when they are given an Expression."""

from __future__ import annotations

import operator
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from lconvex.errors import InputError
from lconvex.functions.arrays.data import as_array
from lconvex.functions.arrays.expression import Expression, called, joined
from lconvex.functions.terms.atoms import SPELLINGS

_OPERATORS: dict[str, Callable[..., Any]] = {
    "add": operator.add,
    "subtract": operator.sub,
    "multiply": operator.mul,
    "divide": operator.truediv,
    "power": operator.pow,
    "negative": operator.neg,
    "positive": operator.pos,
    "absolute": abs,
    "less_equal": operator.le,
    "greater_equal": operator.ge,
    "equal": operator.eq,
    "less": operator.lt,
    "greater": operator.gt,
    "not_equal": operator.ne,
    "square": lambda x: x**2,
    "reciprocal": lambda x: 1 / x,
    "log1p": lambda x: called(SPELLINGS["log"], 1 + x),
    "shape": lambda x: x.shape,
    "ndim": lambda x: x.ndim,
    "size": lambda x: x.size,
}
_ATOMS = {"maximum": "max", "minimum": "min"}  # The others have NumPy's names.
_METHODS = {name: name for name in ("sum", "mean", "max", "min", "cumsum")}
_METHODS |= {"amax": "max", "amin": "min"}
_JOINS = ("concatenate", "stack", "hstack", "vstack", "column_stack")
_REARRANGEMENTS = (
    "broadcast_to", "delete", "diagonal", "expand_dims", "flip", "fliplr", "flipud", "moveaxis",
    "ravel", "repeat", "reshape", "roll", "rot90", "squeeze", "swapaxes", "take", "tile",
    "transpose",
)  # fmt: skip


def call(name: str, inputs: Sequence[Any], options: Mapping[str, Any]) -> Any:
    if "out" in options:
        raise InputError("expression: it does not fit into an array of numbers. Write a = a + x.")
    if name in _JOINS:
        return joined(getattr(np, name), *inputs, **options)
    if name in _OTHERS:
        return _OTHERS[name](*inputs, **options)
    first, rest = Expression.of(inputs[0]), inputs[1:]
    if name in _OPERATORS:
        return _OPERATORS[name](first, *rest, **options)
    if name in _METHODS:
        return getattr(first, _METHODS[name])(*rest, **options)
    if name in _REARRANGEMENTS:
        return first.taken(getattr(np, name)(first.places, *rest, **options))
    if atom := SPELLINGS.get(_ATOMS.get(name, name)):
        return called(atom, first, *rest, **options)
    raise InputError(
        f"expression: NumPy's “{name}” does not take variables. Build it from + - * / ** @, abs, "
        "np.maximum, np.minimum, np.log, np.exp, np.sqrt and sum."
    )


def _product(left: Any, right: Any) -> Any:
    return left @ right if isinstance(left, Expression) else right.__rmatmul__(left)


def _differences(a: Expression, n: int = 1, axis: int = -1) -> Expression:
    for _ in range(n):
        later, earlier = (np.delete(a.places, end, axis) for end in (0, -1))
        a = a.taken(later) - a.taken(earlier)
    return a


def _where(condition: object, a: object, b: object) -> Expression:
    mask = as_array(condition).astype(bool)
    return Expression.of(a) * mask + Expression.of(b) * ~mask


_OTHERS: dict[str, Callable[..., Expression]] = {
    "matmul": _product,
    "dot": _product,
    "diff": _differences,
    "where": _where,
    "append": lambda a, b, axis=None: joined(partial(np.concatenate, axis=axis), [a, b]),
}
