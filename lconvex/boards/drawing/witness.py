"""A witness against a class, drawn on the lattice."""

from __future__ import annotations

from dataclasses import replace

from lconvex.boards.drawing.markers import dots, marker
from lconvex.boards.scene import Arrow, Lines, Mark, Role, positions
from lconvex.convex.recognition.verdict import Witness
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, equals


def witness_marks(witness: Witness, *, numbered: bool = True) -> list[Mark]:
    """x and y, and arrows to the pairs that they are compared with. The numbers are f's values."""

    def label(letter: str, point: Point) -> str:
        if not numbered:
            return letter
        value = witness.values[point]
        if len(point) == 3:  # The first line gets the coordinates.
            return f"{letter}\nf {equals(value)}"
        return f"{letter}: {brief(value)}" if letter else brief(value)

    x, y = positions((witness.x, witness.y))
    marks: list[Mark] = [Lines("note", [[x, y]])]
    for number, pair in enumerate(witness.pairs):
        role: Role = "move" if number % 2 else "wrong"
        ends, values = positions(pair), [label("", z) for z in pair]
        marks += [Arrow(role, x, ends[0]), Arrow(role, y, ends[1]), dots(role, pair, values)]
    marks.append(replace(marker("x", witness.x), labels=[label("x", witness.x)]))
    marks.append(replace(marker("y", witness.y), labels=[label("y", witness.y)]))
    return marks
