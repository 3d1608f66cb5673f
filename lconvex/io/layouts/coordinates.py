"""Reads the coordinates along one axis of a table, and names the cure where they are not whole."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import pairwise

from lconvex import limits
from lconvex.errors import InputError, quoted
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.reading import coordinate, exact
from lconvex.numbers.writing import pretty, rounded


def read_axis(cells: Sequence[tuple[str, str]], axis: str) -> list[int]:
    """`cells` are the coordinates, each with its place. `axis` says which they are."""
    places: dict[str, str] = {}  # where each first stands
    for place, cell in cells:
        places.setdefault(cell, place)
    numbers = {}
    for cell, place in places.items():
        limits.checkpoint()
        if not cell:
            raise InputError(f"{place}: a cell of {axis} is empty.")
        numbers[cell] = exact(cell, place)
    for cell, number in numbers.items():
        if number.denominator != 1:
            cure = _rescaling(numbers.values(), axis)
            raise InputError(f"{places[cell]}: {quoted(cell)} is not a whole number. {cure}")
    whole = {cell: coordinate(number, places[cell]) for cell, number in numbers.items()}
    return [whole[cell] for _, cell in cells]


def _rescaling(numbers: Iterable[Number], axis: str) -> str:
    levels = sorted({Fraction(n).limit_denominator(10**6) for n in numbers})  # without float noise
    if all(level.denominator == 1 for level in levels):
        return f"Round the numbers of {axis}, which only just miss."
    steps = {high - low for low, high in pairwise(levels)}
    if len(steps) != 1:
        return f"Rescale {axis} so that it counts whole units. If these are values, put them last."
    step, shown = steps.pop(), levels[:3]
    start = levels[0] if levels[0] % step else 0
    counts = ", ".join(pretty((level - start) / step) for level in shown)
    cure = f"Rescale {axis} to count steps of {rounded(step)}: write {counts} for "
    cure += ", ".join(map(rounded, shown))
    if start:
        cure += f", take {rounded(start)} times its weight off the budget"
    return cure + ("." if step == 1 else f", and multiply its weight by {rounded(step)}.")
