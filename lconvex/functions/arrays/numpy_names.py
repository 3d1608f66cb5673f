"""NumPy's own functions that take an Expression, by name and by what they come to."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

OPERATORS: dict[str, Callable[..., Any]] = {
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
    "log1p": lambda x: np.log(1 + x),
    "shape": lambda x: x.shape,
    "ndim": lambda x: x.ndim,
    "size": lambda x: x.size,
}
ATOMS = {"maximum": "max", "minimum": "min"}  # The others have NumPy's names.
METHODS = {name: name for name in ("sum", "mean", "max", "min", "cumsum")}
METHODS |= {"amax": "max", "amin": "min"}
JOINS = ("concatenate", "stack", "hstack", "vstack", "column_stack")
REARRANGEMENTS = (
    "broadcast_to", "delete", "diagonal", "expand_dims", "flip", "fliplr", "flipud", "moveaxis",
    "ravel", "repeat", "reshape", "roll", "rot90", "squeeze", "swapaxes", "take", "tile",
    "transpose",
)  # fmt: skip
