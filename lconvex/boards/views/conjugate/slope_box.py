"""The box of slopes on which f• is shown."""

from __future__ import annotations

from lconvex import limits
from lconvex.boards.drawing.window import Scope
from lconvex.boards.views.conjugate.rivals import all_to_try, classes_of
from lconvex.convex.analysis.conjugacy import subgradient_box
from lconvex.errors import InputError, LimitError
from lconvex.functions.box import Range, box_size, read_bounds
from lconvex.functions.function import Function
from lconvex.io.typed import split_bounds


def default_box(scope: Scope) -> list[Range]:
    """One that makes f•• = f on the part that is drawn, or as much of it as can be listed."""

    def fitted() -> list[Range]:
        # Its neighbours decide which slopes a point has.
        values = scope.values_near(1) if scope.window else scope.f.values()
        return subgradient_box(values, scope.f.sign)

    box, most = (
        list(scope.f.derived(("subgradient box", scope.window), fitted)),
        limits.POINTS_TO_LIST,
    )
    if scope.window and not classes_of(scope) and (rivals := all_to_try(scope)):
        most = min(most, limits.CONJUGATE_PAIRS // len(rivals))
    while box_size(box) > most:
        box = [(low + (high - low + 9) // 10, high - (high - low) // 10) for low, high in box]
    return box


def read_box(f: Function, typed: str) -> list[Range]:
    """One range stands for all slopes."""
    try:
        box = list(read_bounds(split_bounds(typed, [])))
    except InputError as error:  # Its place is named as in a function's bounds.
        said = str(error).replace("bounds of x", "bounds, p", 1).removeprefix("bounds")
        raise InputError(f"box of slopes{said}") from None
    box *= f.dimension if len(box) == 1 else 1
    if len(box) != f.dimension:
        raise InputError(f"box of slopes: give one range for all slopes, or {f.dimension}.")
    if box_size(box) > limits.POINTS_TO_LIST:
        raise LimitError(
            f"The box of slopes is past the limit of {limits.POINTS_TO_LIST:,} points. Choose a "
            "smaller one."
        )
    return box
