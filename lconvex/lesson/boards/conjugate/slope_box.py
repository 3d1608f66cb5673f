"""The box of slopes on which f• is shown."""

from __future__ import annotations

from lconvex import limits
from lconvex.convex.analysis.conjugacy import subgradient_box
from lconvex.errors import InputError, LimitError
from lconvex.functions.box import Range, box_size, read_bounds
from lconvex.functions.function import Function
from lconvex.io.typed import split_bounds


def default_box(f: Function) -> list[Range]:
    """One that makes f•• = f, or as much of it as can be listed."""
    values = f.values()
    box = list(f.derived("subgradient box", lambda: subgradient_box(values, f.sign)))
    while box_size(box) > limits.POINTS_TO_LIST:
        box = [(low + (high - low + 9) // 10, high - (high - low) // 10) for low, high in box]
    return box


def read_box(f: Function, typed: str) -> list[Range]:
    """One range stands for all slopes."""
    box = list(read_bounds(split_bounds(typed, [])))
    box *= f.dimension if len(box) == 1 else 1
    if len(box) != f.dimension:
        raise InputError(f"bounds: give one range for all slopes, or {f.dimension}.")
    if box_size(box) > limits.POINTS_TO_LIST:
        raise LimitError(
            f"The box of slopes is past the limit of {limits.POINTS_TO_LIST:,} points. Choose a "
            "smaller one."
        )
    return box
