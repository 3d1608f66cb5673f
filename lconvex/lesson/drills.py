"""Two short drills: tell a function's class, and find a point's cell and value."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from lconvex.convex.analysis.extension import extend
from lconvex.convex.geometry.cells import cell_holding
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Witness, witness_for
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.lesson.definition import witness_marks
from lconvex.lesson.questions import Question, Quiz, Script, almost
from lconvex.lesson.scene import Board, Dots, Mark, place
from lconvex.lesson.stage import CELL_NAMES, Stage
from lconvex.lesson.value_views import bare_lattice, quiz_board
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, operand, pretty_point

_ANSWERS = {
    (True, False): "L♮ only",
    (False, True): "M♮ only",
    (True, True): "Both",
    (False, False): "Neither",
}
_RULES = {
    "L": (
        "L♮ needs f(x) + f(y) ≥ f(⌈(x+y)/2⌉) + f(⌊(x+y)/2⌋). Try (1, 0) and (0, 1), and pairs "
        "like them."
    ),
    "M": (
        "M♮ needs a way for x to pass y a unit without raising f(x) + f(y). Try (1, 1) and (0, "
        "0), and pairs like them."
    ),
}


class _Drill(Quiz):
    def __init__(self, f: Function, kind: Kind) -> None:
        self.f, self.dimension, self.stage = f, f.dimension, Stage(f, kind)
        self.marks: list[Mark] = []

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        return quiz_board(self.stage, [*bare_lattice(self.stage), *self.marks], picked)

    def outside(self, points: Sequence[tuple[Number, ...]]) -> str | None:
        stray = [point for point in points if point not in self.stage.values]
        return f"{pretty_point(stray[0])} is not a lattice point of the domain." if stray else None


class ClassDrill(_Drill):
    statement = "The values of a function f are given on a box."

    def __init__(self, f: Function) -> None:
        super().__init__(f, "L")

    def script(self) -> Script:
        result = check(self.f)
        truth = (bool(result.L.holds), bool(result.M.holds))

        def fault(answer: str) -> str | None:
            claim = next((pair for pair, name in _ANSWERS.items() if name == answer), (None, None))
            for kind, said, holds in zip(KINDS, claim, truth, strict=True):
                if said != holds:
                    found = "no pair of points breaks" if holds else "some pair of points breaks"
                    return f"Look again at {kind}♮: {found} its inequality."
            return None

        why = " ".join(
            f"{k}♮ {'holds' if holds else 'fails'}." for k, holds in zip(KINDS, truth, strict=True)
        )
        prompt = "Is f L♮-convex, M♮-convex, both or neither?"
        yield Question(
            prompt,
            "choice",
            fault,
            " ".join(_RULES.values()),
            _ANSWERS[truth],
            why,
            tuple(_ANSWERS.values()),
        )
        closing = (
            "Done: no pair breaks either inequality. On a box, such an f is a sum of convex "
            "functions of single variables."
        )
        for kind in KINDS:
            if known := result[kind].witness:
                x, y = yield self._witness_question(kind, known)
                witness = self._witness(kind, x, y) or known
                self.marks = witness_marks(witness, numbered=False)
                closing = f"Done. {witness}"
        return closing

    def _witness(
        self, kind: Kind, first: Sequence[Number], second: Sequence[Number]
    ) -> Witness | None:
        a, b = tuple(map(int, first)), tuple(map(int, second))
        tries = [(x, y, i) for x, y in ((a, b), (b, a)) for i in range(len(a)) if x[i] > y[i]]
        return next(filter(None, (witness_for(self.f, kind, *one) for one in tries)), None)

    def _witness_question(self, kind: Kind, known: Witness) -> Question:
        def fault(points: list[Point]) -> str | None:
            if len(set(points)) != 2 or len(points) != 2:
                return "A witness is two different points."
            if (stray := self.outside(points)) or self._witness(kind, *points):
                return stray
            x, y = points
            values = self.stage.values
            total = (
                f"{pretty_point(x)} and {pretty_point(y)} cost {brief(values[x] + values[y])} "
                "together"
            )
            if kind == "M":
                return (
                    f"{total}, and for each coordinate in which they differ, some exchange costs "
                    "no more."
                )
            up, down = (
                tuple(way(Fraction(a + b, 2)) for a, b in zip(x, y, strict=True))
                for way in (math.ceil, math.floor)
            )
            return (
                f"{total}. Their midpoints {pretty_point(up)} and {pretty_point(down)} cost "
                f"{brief(values[up] + values[down])}, which is no more."
            )

        prompt = f"Point at a witness: two points that show that f is not {kind}♮-convex."
        return Question(prompt, "points", fault, _RULES[kind], [known.x, known.y], str(known))


class CellDrill(_Drill):
    """For a point that is on no wall of a cell."""

    def __init__(self, f: Function, kind: Kind, point: tuple[Fraction, ...]) -> None:
        super().__init__(f, kind)
        self.kind, self.point = kind, point
        self.statement = (
            f"f is {kind}♮-convex, so f̂ is linear on {CELL_NAMES[kind]}. The point is p = "
            f"{pretty_point(point)}."
        )
        self.marks = [Dots("optimum", [place(point)], ["p"], "top center")]

    def script(self) -> Script:
        found = extend(self.f, self.point)
        cell = cell_holding(self.stage.values, self.kind, found.vertices)
        value = Fraction(found.value)

        def wrong_cell(points: list[Point]) -> str | None:
            if (stray := self.outside(points)) or set(points) == set(cell):
                return stray
            for z in points:
                if any(abs(a - b) > 1 for a, b in zip(z, self.point, strict=True)):
                    return (
                        f"{pretty_point(z)} is not a corner of the unit "
                        f"{'square' if len(z) == 2 else 'cube'} around p."
                    )
                if z not in cell:
                    return f"{pretty_point(z)} is on the other side of a wall from p."
            return f"Those are vertices of the cell, but it has {len(cell)}."

        if self.kind == "L":
            hint = (
                "Round p down. Then add 1 to one coordinate after another, the largest "
                "fractional part first."
            )
        else:
            hint = (
                "Round p down, and add up the fractional parts. The cell's vertices have the two "
                "whole sums on either side of that."
            )
            hint += " An octahedron splits along the square of its two cheapest diagonals." * (
                self.dimension == 3
            )
        yield Question(
            "Which cell holds p? Give all its vertices.",
            "points",
            wrong_cell,
            hint,
            list(cell),
            hint,
        )
        self.marks = [*self.stage.cell(found.vertices), *self.marks]
        costs = [self.stage.values[z] for z in cell]

        def wrong_value(answer: Number) -> str | None:
            if answer == value:
                return None
            if not min(costs) <= answer <= max(costs):
                return (
                    "f̂ is an average of the vertices' values, so it is between "
                    f"{brief(min(costs))} and {brief(max(costs))}."
                )
            if answer == Fraction(sum(costs), len(costs)):
                return "That is the plain average, but p is nearer to some vertices than to others."
            return almost(answer, value) or (
                f"{brief(answer)} is too {'high' if answer > value else 'low'}: check that "
                "your coefficients give p back."
            )

        terms = list(zip(found.coefficients, found.vertices, strict=True))
        mixed = " + ".join(f"{brief(c)}·{pretty_point(z)}" for c, z in terms)
        weighted = " + ".join(f"{brief(c)}·{operand(self.stage.values[z])}" for c, z in terms)
        why = f"p = {mixed}, so f̂(p) = {weighted}"
        hint = (
            "Write p as a mixture of the vertices, with coefficients that sum to 1. Mix their "
            "values in the same way."
        )
        yield Question("What is f̂(p)?", "number", wrong_value, hint, value, why + ".")
        return f"Done: {why} {equals(value)}."
