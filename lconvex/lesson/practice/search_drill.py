"""The student plays Algorithm BS. Any right answer counts, and the run goes on from it."""

from __future__ import annotations

import math
from collections.abc import Generator
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lconvex.convex.analysis.extension import extend
from lconvex.convex.analysis.subdifferential import ratio_table, subdifferential_in
from lconvex.convex.geometry.moves import directions, shifted
from lconvex.convex.geometry.polytope import between
from lconvex.functions.function import Kind, Values
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.practice.answers import almost
from lconvex.lesson.practice.questions import Question, Quiz, Script
from lconvex.lesson.practice.quiz_board import quiz_board, quiz_stage
from lconvex.lesson.scene import Board, Lines, Listing, Mark, Role, places
from lconvex.lesson.text.ends import BracketEnd, bracket_ends
from lconvex.lesson.text.formulas import constraint_text, domain_text, function_text
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, equals, operand, pretty_point
from lconvex.search.rounds import HEADINGS, SCREEN_COLUMNS, Round, round_cells
from lconvex.search.words import Words


class SearchDrill(Quiz):
    """For a problem in the paper's form whose budget binds, with no weight 0."""

    def __init__(self, problem: Problem, kind: Kind) -> None:
        self.f = problem.function
        self.kind = kind
        self.dimension = self.f.dimension
        self.constraint = problem.constraint
        self.ends = bracket_ends(Words(self.f, self.constraint))
        self.stage = quiz_stage(self.f, kind, self.constraint)
        self.lattice = self.stage.lattice
        self.values = self.lattice.values
        self.statement = (
            f"Minimize f̂ subject to {constraint_text(self.constraint)}, for the "
            f"{kind}♮-convex {function_text(self.f)}, with {domain_text(self.f)}."
        )
        self.points: dict[Role, tuple[Number, ...]] = {}
        self.rounds = [Round(1)]

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        marks: list[Mark] = []
        if "optimum" in self.points:
            marks.append(Lines("optimum", [places((self.points["x"], self.points["y"]))]))
        marks += [marker(role, point) for role, point in self.points.items()]
        head = [HEADINGS[column].text for column in SCREEN_COLUMNS]
        rounds = Listing("Your rounds", head, round_cells(self.rounds, SCREEN_COLUMNS))
        return quiz_board(self.stage, marks, picked, rounds)

    def script(self) -> Script:
        left, right = self.ends
        prompt = "First forget the budget. Find a minimizer y of f."
        y = self.points["y"] = yield from self._probe(Fraction(0), prompt)
        x = self.points["x"] = min(self.values, key=self.constraint.spending)
        preface = (
            f"y spends {brief(self.constraint.spending(y))}, too much. We start from "
            f"x = {pretty_point(x)}, which spends least. "
        )
        mu = yield self._end(x, left, preface)
        self._note(mu=mu)
        lam = yield self._end(y, right)
        self._note(lambda_=lam)
        while mu < lam:
            alpha = yield self._middle(mu, lam)
            self._note(alpha=alpha)
            prompt = f"Find a point z of Z(α), for α {equals(alpha)}."
            z = self.points["z"] = yield from self._probe(alpha, prompt)
            self._note(z=z)
            yield self._side(z)
            if self.constraint.allows(z):
                x = z
                self._next_round(x, y, lambda_=lam)
                mu = yield self._end(x, left)
            else:
                y = z
                self._next_round(x, y, mu=mu)
                lam = yield self._end(y, right)
            self._note(mu=mu, lambda_=lam)
        optimum = self.points["optimum"] = yield self._optimum(x, y, mu)
        value = brief(extend(self.f, optimum).value)
        return (
            f"Done: x* = {pretty_point(optimum)}, with value {value} and multiplier α* "
            f"{equals(mu)}."
        )

    def _note(self, **found: Any) -> None:
        self.rounds[-1] = replace(self.rounds[-1], **found)

    def _next_round(self, x: Point, y: Point, **kept: Any) -> None:
        self.points = {"x": x, "y": y}
        self.rounds.append(Round(len(self.rounds) + 1, **kept))

    def _levels(self, alpha: Number) -> Values:
        return {z: value - alpha * self.constraint.spending(z) for z, value in self.values.items()}

    def _neighbours(self, z: Point) -> list[Point]:
        near = (shifted(z, direction) for direction in directions(self.dimension, self.kind))
        return [point for point in near if point in self.values]

    def _probe(self, alpha: Fraction, prompt: str) -> Generator[Question, Any, Point]:
        levels = self._levels(alpha)
        best = min(levels, key=levels.__getitem__)

        def fault(z: Point) -> str | None:
            if stray := self.outside([z]):
                return stray
            z = tuple(map(int, z))
            if levels[z] == levels[best]:
                return None
            # A point that is not lowest has a lower neighbour. The least helpful one tells least.
            better = [p for p in self._neighbours(z) if levels[p] < levels[z]]
            lower = max(better, key=levels.__getitem__)
            lead = "At this α, " if alpha else ""
            return (
                f"{lead}{pretty_point(lower)} is lower than {pretty_point(z)} by "
                f"{brief(levels[z] - levels[lower])}."
            )

        hint = f"Add {brief(-alpha)} times the spending to each value. " if alpha else ""
        why = (
            f"There f − α⟨w,·⟩ {equals(self.values[best])} + "
            f"{brief(-alpha)}·{operand(self.constraint.spending(best))} {equals(levels[best])}"
        )
        why = why if alpha else f"There f {equals(levels[best])}"
        answer = yield Question(
            prompt,
            "z =" if alpha else "y =",
            "point",
            fault,
            hint + "Move to a lower neighbour until there is none.",
            best,
            why + ", and no point is lower.",
        )
        return tuple(map(int, answer))

    def _middle(self, mu: Number, lam: Number) -> Question:
        middle = Fraction(mu + lam, 2)

        def fault(alpha: Number) -> str | None:
            if alpha == middle:
                return None
            if not mu <= alpha <= lam:
                return f"{brief(alpha)} is outside the bracket [{brief(mu)}, {brief(lam)}]."
            gaps = f"{brief(alpha - mu)} from the left end and {brief(lam - alpha)} from the right"
            return almost(alpha, middle) or f"{brief(alpha)} is {gaps}, so it is not the middle."

        prompt = (
            f"Round {len(self.rounds)}. The bracket is [{brief(mu)}, {brief(lam)}]. Which α is "
            "probed?"
        )
        return Question(
            prompt,
            "α =",
            "number",
            fault,
            "α = (μ̂_x + λ̂_y)/2.",
            middle,
            "It is the middle of the bracket.",
        )

    def _side(self, z: Point) -> Question:
        feasible = self.constraint.allows(z)
        choices = tuple(f"{end.letter}, the {end.side} end" for end in self.ends)
        right = choices[0] if feasible else choices[1]
        why = (
            f"z spends {brief(self.constraint.spending(z))}, which is "
            f"{'within' if feasible else 'over'} the budget of {brief(self.constraint.budget)}."
        )
        hint = "x is always feasible, and y never is."
        prompt = f"Which end of the bracket does z = {pretty_point(z)} replace?"
        return Question(
            prompt,
            "z replaces",
            "choice",
            lambda end: None if end == right else why,
            hint,
            right,
            why,
            choices,
        )

    def _end(self, z: Point, end: BracketEnd, preface: str = "") -> Question:
        found = subdifferential_in(self.f, self.kind, z)
        ratios = ratio_table(found, self.constraint.weights, end.sign)
        best = ratios[0]

        def fault(alpha: Number) -> str | None:
            if alpha == best.value:
                return None
            if close := almost(alpha, best.value):
                return close
            if alpha > 0:
                return (
                    "Both ends of the bracket are at most 0. Check the sign, and take the "
                    f"{end.best_ratio} ratio of the moves that spend {end.spends}."
                )
            levels = self._levels(alpha)
            near = min(self._neighbours(z), key=levels.__getitem__)
            if levels[near] < levels[z]:
                return (
                    f"At α {equals(alpha)}, {pretty_point(near)} is lower than {end.letter} by "
                    f"{brief(levels[z] - levels[near])}, so {end.letter} is not in Z(α)."
                )
            return (
                f"At α {equals(alpha)}, {end.letter} is lowest, but it stays so for a "
                f"{end.beyond} α too."
            )

        moves = "add one unit, remove one, or shift one to another coordinate"
        if self.kind == "L":
            ways = {"add 1 to" if row.move.up else "take 1 from" for row in ratios}
            moves = f"{' or '.join(sorted(ways))} one or more coordinates"
        hint = (
            f"Try each neighbour that spends {end.spends}: {moves}. Divide the change in f by the "
            f"change in spending, and take the {end.best_ratio} ratio."
        )
        why = (
            f"The move to {pretty_point(best.move.apply(z))} changes f by {brief(best.change)}, "
            f"and the spending by {brief(best.spent)}."
        )
        prompt = (
            f"{preface}Find {end.symbol}, the {end.extreme} α at which {end.letter} = "
            f"{pretty_point(z)} is in Z(α)."
        )
        return Question(prompt, f"{end.symbol} =", "number", fault, hint, best.value, why)

    def _optimum(self, x: Point, y: Point, alpha: Number) -> Question:
        spending, budget = self.constraint.spending, self.constraint.budget
        share = Fraction(budget - spending(x), spending(y) - spending(x))
        right = between(x, y, share)
        least = extend(self.f, right).value

        def fault(point: tuple[Number, ...]) -> str | None:
            spent, value = spending(point), extend(self.f, point).value
            if value == least and spent <= budget:
                return None
            if value == math.inf:
                return f"{pretty_point(point)} is outside the domain."
            if all(a == b or almost(a, b) for a, b in zip(point, right, strict=True)):
                return "That is close. Give exact fractions."
            if spent != budget:
                return (
                    f"{pretty_point(point)} spends {brief(spent)}, but x* spends exactly "
                    f"{brief(budget)}."
                )
            return (
                f"{pretty_point(point)} is on H, but costs {brief(value - least)} more than the "
                "best point there."
            )

        prompt = f"The bracket has closed at {brief(alpha)}. Give an optimal point x*."
        hint = "Take x + t·(y − x), with the t that makes it spend β."
        return Question(
            prompt,
            "x* =",
            "point",
            fault,
            hint,
            right,
            f"It is {brief(share)} of the way from x to y.",
        )
