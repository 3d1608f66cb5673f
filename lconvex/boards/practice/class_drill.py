"""Which class? The student tells a table's class, and points at a witness."""

from __future__ import annotations

from lconvex.boards.drawing.witness import witness_marks
from lconvex.boards.practice.pairs import closest_call, tightest_pair
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import LatticeQuiz, Question, Script, stray
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.verdict import Check, Witness, witness_between
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.numbers.arithmetic import Point

_CLAIMS: dict[str, set[Kind]] = {
    "L♮ only": {"L"},
    "M♮ only": {"M"},
    "Both": {"L", "M"},
    "Neither": set(),
}
_RULES = {
    "L": "L♮: no two points cost less together than their midpoint, rounded up and rounded down.",
    "M": (
        "M♮: a point can pass another any unit that it has more of, alone or in exchange, and "
        "their total cost does not rise."
    ),
}
_HINTS = {
    "L": "For L♮, try pairs that differ as (1, 0) and (0, 1) do, or by 2 in a coordinate.",
    "M": "For M♮, try pairs that differ as (1, 1) and (0, 0) do, or by 2 in a coordinate.",
}


class ClassDrill(LatticeQuiz):
    statement = "Each point of a box has a cost f."

    def __init__(self, f: Function) -> None:
        super().__init__(f, "L")

    def script(self) -> Script:
        result = check(self.f)
        yield self._ask_class(result)
        witness = None
        for kind in KINDS:
            if known := result[kind].witness:
                points = yield self._ask_witness(kind, known)
                x, y = (tuple(map(int, point)) for point in points)
                witness = witness_between(self.f, kind, x, y) or known
        if witness is None:
            return (
                "Done: no pair breaks either inequality. On a box, such an f is a sum of convex "
                "functions of single variables."
            )
        # Only now: beside a question, an earlier witness would look like its answer.
        self.marks = witness_marks(witness, numbered=False)
        return f"Done. {witness.text}"

    def _ask_class(self, result: Check) -> Question:
        truth = {kind for kind in KINDS if result[kind].holds}

        def holds(kind: Kind) -> str:
            call = closest_call(self.f, kind, *tightest_pair(self.f, kind))
            return f"{kind}♮ holds, even for the pair that comes closest to breaking it. {call}"

        def fault(answer: str, pen: Pen) -> str | None:
            wrong = [kind for kind in KINDS if (kind in _CLAIMS[answer]) != (kind in truth)]
            if not wrong:
                return None
            kind, witness = wrong[0], result[wrong[0]].witness
            # The whole witness is the next question.
            said = (
                f"{kind}♮ fails for a pair that has {pen.point(witness.x)} in it."
                if witness
                else holds(kind)
            )
            if len(wrong) == 2 and len(truth) == 1:
                said += " Keep the two apart: L♮ is about midpoints, and M♮ about passing units."
            return said

        return Question(
            "Is f L♮-convex, M♮-convex, both or neither?",
            reminder="\n".join(_RULES.values()),
            claim="the class is",
            form="choice",
            fault=fault,
            hint=" ".join(_HINTS.values()),
            solution=next(name for name, claim in _CLAIMS.items() if claim == truth),
            why=" ".join(holds(k) if k in truth else f"{k}♮ fails." for k in KINDS),
            choices=tuple(_CLAIMS),
        )

    def _ask_witness(self, kind: Kind, known: Witness) -> Question:
        other: Kind = "M" if kind == "L" else "L"

        def fault(points: list[Point], pen: Pen) -> str | None:
            if len(set(points)) != 2 or len(points) != 2:
                return "A witness is two different points."
            if outside := stray(points, self.lattice.values, pen):
                return outside
            x, y = (tuple(map(int, point)) for point in points)
            if witness_between(self.f, kind, x, y):
                return None
            said = f"{closest_call(self.f, kind, x, y)} In a witness the new pair costs more."
            if witness_between(self.f, other, x, y):
                said += f" Yours is a witness against {other}♮."
            return said

        return Question(
            f"Point at a witness: two points that show that f is not {kind}♮-convex.",
            reminder=f"They must break this rule. {_RULES[kind]}",
            claim=f"a witness against {kind}♮ is",
            form="points",
            fault=fault,
            hint=f"{_HINTS[kind]} One witness has {FRACTIONS.point(known.x)} in it.",
            solution=[known.x, known.y],
            why="\n".join(known.lines()[1:]),
        )
