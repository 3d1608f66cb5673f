"""Which class? The student tells a table's class, and points at a witness."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Witness, witness_for
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.lesson.drawing.witness import witness_marks
from lconvex.lesson.practice.questions import LatticeQuiz, Question, Script
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, pretty_point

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


class ClassDrill(LatticeQuiz):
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
            "the class is",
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
                closing = f"Done. {witness.text}"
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
            values = self.lattice.values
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
        return Question(
            prompt,
            f"a witness against {kind}♮ is",
            "points",
            fault,
            _RULES[kind],
            [known.x, known.y],
            str(known),
        )
