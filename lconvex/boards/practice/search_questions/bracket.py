"""Asks for the middle of the bracket, and for the end that a probe replaces."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction

from lconvex.boards.practice.answers import almost
from lconvex.boards.practice.pen import FRACTIONS, Pen
from lconvex.boards.practice.questions import Question
from lconvex.boards.practice.search_questions.plans import Plans
from lconvex.boards.text.ends import BracketEnd
from lconvex.numbers.arithmetic import Number, Point, absolute


def ask_middle(round_number: int, mu: Number, lam: Number) -> Question:
    middle = Fraction(mu + lam, 2)

    def slips(alpha: Number, pen: Pen) -> Iterator[str]:
        if alpha == -middle:
            yield "Check the sign: both ends are at most 0."
        if absolute(alpha) == Fraction(lam - mu, 2):
            yield (
                f"Half the width is ({pen(lam)} {pen.added(-mu)})/2 {pen.equals(absolute(alpha))}. "
                "The middle is that far from the left end, and not from 0."
            )
        if alpha == mu + lam:
            yield f"Yours is the sum of the ends, {pen(mu)} {pen.added(lam)}. Halve it."

    def fault(alpha: Number, pen: Pen) -> str | None:
        if alpha == middle:
            return None
        if said := " ".join(slips(alpha, pen)) or almost(alpha, middle):
            return said
        if not mu <= alpha <= lam:
            return f"{pen(alpha)} is outside the bracket [{pen(mu)}, {pen(lam)}]."
        return (
            f"It is {pen(alpha)} {pen.added(-mu)} {pen.equals(alpha - mu)} from the left end, but "
            f"{pen(lam)} {pen.added(-alpha)} {pen.equals(lam - alpha)} from the right."
        )

    pen = FRACTIONS
    return Question(
        f"In round {round_number} the bracket is [{pen(mu)}, {pen(lam)}]. Which α is probed?",
        reminder="The bracket [μ̂_x, λ̂_y] holds the α that we look for. A round probes inside it.",
        claim="α =",
        form="number",
        fault=fault,
        hint="Take the middle: α = (μ̂_x + λ̂_y)/2.",
        solution=middle,
        why=f"It is the middle: ({pen(mu)} {pen.added(lam)})/2 {pen.equals(middle)}.",
    )


def ask_side(plans: Plans, z: Point, ends: Sequence[BracketEnd]) -> Question:
    is_feasible = plans.constraint.allows(z)
    choices = tuple(f"{end.letter}, the {end.side} end" for end in ends)
    right = choices[0] if is_feasible else choices[1]
    side = "within" if is_feasible else "over"
    why = f"z {plans.spends(z, FRACTIONS)}, so it is {side} the budget."
    if plans.spending(z) == plans.budget:
        why += " A plan may spend all of it."
    return Question(
        f"Which end of the bracket does z = {FRACTIONS.point(z)} replace?",
        reminder="x is always within the budget, and y is always over it.",
        claim="z replaces",
        form="choice",
        fault=lambda choice, _: None if choice == right else why,
        hint=f"Work out what z spends, and compare it with β = {FRACTIONS(plans.budget)}.",
        solution=right,
        why=why,
        choices=choices,
    )
