"""Asks for an end of the bracket, μ̂_x or λ̂_y."""

from __future__ import annotations

from collections.abc import Iterator

from lconvex.boards.drawing.lattice import is_along_an_axis
from lconvex.boards.practice.answers import almost
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import Question
from lconvex.boards.practice.search_questions.plans import Plans
from lconvex.boards.text.ends import BracketEnd
from lconvex.convex.analysis.subdifferential import Ratio, ratio_table, subdifferential_in
from lconvex.numbers.arithmetic import Number, Point, absolute


def ask_end(plans: Plans, z: Point, end: BracketEnd, preface: str = "") -> Question:
    ratios = _MoveRatios(plans, z, end)
    best, *others = ratios.own
    why = f"The move to {ratios.target(best)} has the ratio {ratios.worked(best, FRACTIONS)}."
    if others:
        listed = ", ".join(FRACTIONS(row.value) for row in others)
        why += f" The other moves that spend {end.spends} give {listed}."
    # In the order of the plans, since that of the ratios would give the answer away.
    targets = ", ".join(map(FRACTIONS.point, sorted(row.move.apply(z) for row in ratios.own)))
    return Question(
        f"{preface}Find {end.symbol}, the {end.extreme} α at which {end.letter} = "
        f"{FRACTIONS.point(z)} has the lowest tilted cost, f − α·spending.",
        reminder=(
            f"Of the moves from {end.letter} that spend {end.spends}, take the {end.best_ratio} "
            f"ratio: the change in cost over the change in spending. {plans.moves}"
        ),
        claim=f"{end.symbol} =",
        form="number",
        fault=ratios.fault,
        hint=f"The moves that spend {end.spends} lead to {targets}. Work out the ratio of each.",
        solution=best.value,
        why=why,
    )


class _MoveRatios:
    """Of the moves from z. The first of `own` is the end, and `opposite` go the other way."""

    def __init__(self, plans: Plans, z: Point, end: BracketEnd) -> None:
        self.plans, self.z, self.end = plans, z, end
        found = subdifferential_in(plans.f, plans.kind, z)
        self.own = ratio_table(found, plans.constraint.weights, end.sign)
        self.opposite = ratio_table(found, plans.constraint.weights, -end.sign)

    def target(self, row: Ratio) -> str:
        return FRACTIONS.point(row.move.apply(self.z))

    def worked(self, row: Ratio, pen: Pen) -> str:
        """“(53 − 57)/(1 − 0) = −4”."""
        there = row.move.apply(self.z)
        above, below = (
            f"({pen(number(there))} − {pen.operand(number(self.z))})"
            for number in (self.plans.costs.__getitem__, self.plans.spending)
        )
        return f"{above}/{below} {pen.equals(row.value)}"

    def fault(self, alpha: Number, pen: Pen) -> str | None:
        right = self.own[0].value
        if alpha == right:
            return None
        slips = filter(None, (self._miscalculated(alpha, pen), self._other_move(alpha, pen)))
        return "\nOr: ".join(slips) or almost(alpha, right) or self._tried(alpha, pen)

    def _miscalculated(self, alpha: Number, pen: Pen) -> str | None:
        """Any move counts, since one who makes a slip in every ratio may well pick another."""
        for row in self.own:
            if row.change and alpha == -row.value:
                slip = "Yours is their ratio with the wrong sign."
            elif alpha * row.value == 1 and alpha != row.value:
                slip = "Yours is their ratio upside down: the cost goes on top."
            elif absolute(alpha) == absolute(row.change) != absolute(row.value):
                slip = "Yours has the size of the first alone. Divide it by the second."
            else:
                continue
            return (
                f"The move to {self.target(row)} changes the cost by {pen(row.change)}, and the "
                f"spending by {pen(row.spent)}. {slip}"
            )
        return None

    def _other_move(self, alpha: Number, pen: Pen) -> str | None:
        row = next((row for row in (*self.own, *self.opposite) if row.value == alpha), None)
        if row is None:
            return None
        found = f"Yours is the ratio of the move to {self.target(row)}: {self.worked(row, pen)}."
        return " ".join([found, *self._against(row)])

    def _against(self, row: Ratio) -> Iterator[str]:
        end, best = self.end, self.end.best_ratio
        if row in self.opposite:
            yield f"But {end.symbol} comes from the moves that spend {end.spends}."
            if row == self.opposite[0]:
                yield f"You found the other end: the {best} α at which {end.letter} is lowest."
            return
        if row.value == self.own[-1].value:
            yield f"It is the {end.extreme} of the ratios, and {end.symbol} is the {best}."
        else:
            yield f"It is not the {best}."
        straight = [r for r in self.own if is_along_an_axis(self.z, r.move.apply(self.z))]
        if straight and row.value == straight[0].value:
            yield "No move along an axis beats it, but diagonal moves count too."

    def _tried(self, alpha: Number, pen: Pen) -> str:
        """What happens at this α."""
        plans, z, end = self.plans, self.z, self.end
        if alpha > 0:
            return (
                "Both ends of the bracket are at most 0. Check the sign, and take the "
                f"{end.best_ratio} ratio of the moves that spend {end.spends}."
            )
        levels = plans.tilted(alpha)
        rival = min(plans.neighbours(z), key=levels.__getitem__)
        verdict = f"So {end.letter} is not lowest there."
        if levels[rival] >= levels[z]:
            rival = min((row.move.apply(z) for row in self.own), key=levels.__getitem__)
            verdict = (
                f"No move that spends {end.spends} comes closer, so {end.letter} stays lowest "
                f"for a {end.beyond} α too. The closest now need not tie first: compare the ratios."
            )
        compared = plans.comparison(z, rival, alpha, pen)
        return f"At α {pen.equals(alpha)}, {end.letter} {compared}. {verdict}"
