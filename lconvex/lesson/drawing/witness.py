"""A witness against a class, drawn on the lattice."""

from __future__ import annotations

from lconvex.convex.recognition.verdict import Witness
from lconvex.lesson.scene import Arrow, Dots, Lines, Mark, place
from lconvex.numbers.writing import brief


def witness_marks(witness: Witness, *, numbered: bool = True) -> list[Mark]:
    """x and y, and arrows to the points that should have cost no more."""
    x, y = place(witness.x), place(witness.y)
    marks: list[Mark] = [Lines("note", [[x, y]])]
    for number, pair in enumerate(witness.pairs):
        role, ends = "move" if number % 2 else "wrong", [place(z) for z in pair]
        values = [f" {brief(witness.values[z])}" for z in pair if numbered]
        marks += [Arrow(role, start, end) for start, end in zip((x, y), ends, strict=True)]
        marks.append(Dots(role, ends, values, "top right"))
    for role, point, side in (("x", witness.x, "bottom left"), ("y", witness.y, "top left")):
        marks.append(
            Dots(
                role, [place(point)], [role + f": {brief(witness.values[point])}" * numbered], side
            )
        )
    return marks
