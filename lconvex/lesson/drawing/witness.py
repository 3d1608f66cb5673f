"""A witness against a class, drawn on the lattice."""

from __future__ import annotations

from lconvex.convex.recognition.verdict import Witness
from lconvex.lesson.scene import Arrow, Dots, Lines, Mark, Role, places
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief


def witness_marks(witness: Witness, *, numbered: bool = True) -> list[Mark]:
    """x and y, and arrows to the pairs that they are compared with. The numbers are f's values."""
    x, y = places((witness.x, witness.y))
    marks: list[Mark] = [Lines("note", [[x, y]])]
    for number, pair in enumerate(witness.pairs):
        role: Role = "move" if number % 2 else "wrong"
        ends = places(pair)
        values = [f" {brief(witness.values[z])}" for z in pair] if numbered else []
        marks += [Arrow(role, x, ends[0]), Arrow(role, y, ends[1]), Dots(role, ends, values)]

    def label(letter: str, point: Point) -> list[str]:
        return [f"{letter}: {brief(witness.values[point])}" if numbered else letter]

    marks.append(Dots("x", [x], label("x", witness.x), "bottom left"))
    marks.append(Dots("y", [y], label("y", witness.y), "top left"))
    return marks
