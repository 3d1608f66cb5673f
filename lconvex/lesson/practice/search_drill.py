"""The student plays Algorithm BS. Any right answer counts, and the run goes on from it."""

from __future__ import annotations

import math
from collections.abc import Generator
from fractions import Fraction
from typing import Any

from lconvex.convex.analysis.extension import extend
from lconvex.convex.analysis.subdifferential import subdifferential_in
from lconvex.convex.geometry.moves import shifted
from lconvex.convex.geometry.polytope import between
from lconvex.functions.function import Kind
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import Stage
from lconvex.lesson.drawing.markers import marker
from lconvex.lesson.drawing.values import bare_lattice
from lconvex.lesson.practice.answers import almost
from lconvex.lesson.practice.picture import quiz_board
from lconvex.lesson.practice.questions import Question, Quiz, Script
from lconvex.lesson.scene import Board, Lines, Listing, place
from lconvex.lesson.text.formulas import constraint_text, domain_text, function_text
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import brief, equals, operand, pretty_point

_ENDS = ("x, the left end", "y, the right end")


class SearchQuiz(Quiz):
    """For a problem whose budget binds, with no weight 0."""

    def __init__(self, problem: Problem, kind: Kind) -> None:
        self.f, self.kind, self.dimension = problem.function, kind, problem.function.dimension
        self.weights, self.budget = (problem.constraint.weights, problem.constraint.budget)
        self.stage = Stage(self.f, kind)
        self.values = self.stage.values
        self.statement = (
            f"Minimize f̂ subject to {constraint_text(self.weights, self.budget)}, for the "
            f"{kind}♮-convex {function_text(self.f)}, with {domain_text(self.f)}."
        )
        self.points: dict[str, tuple[Number, ...]] = {}
        self.rows: list[list[str]] = [["", "", "", ""]]

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        stage, w, beta = self.stage, self.weights, self.budget
        marks = bare_lattice(stage, w, beta)
        if "optimum" in self.points:
            marks.append(Lines("optimum", [[place(self.points["x"]), place(self.points["y"])]]))
        marks += [
            marker(role, point, side="bottom left" if w[0] * w[1] > 0 else "top left")
            for role, point in self.points.items()
        ]
        return quiz_board(
            stage, marks, picked, Listing("Your rounds", ["μ̂_x", "λ̂_y", "α", "z"], self.rows), w
        )

    def script(self) -> Script:
        y = self.points["y"] = yield from self._probe(
            Fraction(0), "First forget the budget. Find a minimizer y of f."
        )
        x = self.points["x"] = min(self.values, key=self._spending)
        mu = yield self._end(
            x,
            1,
            f"y spends {brief(self._spending(y))}, too much. We start from x = {pretty_point(x)}, "
            "which spends least. ",
        )
        self.rows[-1][0] = brief(mu)
        lam = yield self._end(y, -1)
        self.rows[-1][1] = brief(lam)
        while mu < lam:
            alpha = yield self._middle(mu, lam)
            self.rows[-1][2] = brief(alpha)
            z = self.points["z"] = yield from self._probe(
                alpha, f"Find a point z of Z(α), for α {equals(alpha)}."
            )
            self.rows[-1][3] = pretty_point(z)
            feasible = (yield self._side(z)) == _ENDS[0]
            x, y = (z, y) if feasible else (x, z)
            self.points = {"x": x, "y": y}
            self.rows.append(
                ["" if feasible else brief(mu), brief(lam) if feasible else "", "", ""]
            )
            end = yield self._end(z, 1 if feasible else -1)
            mu, lam = (end, lam) if feasible else (mu, end)
            self.rows[-1][:2] = brief(mu), brief(lam)
        optimum = self.points["optimum"] = yield self._optimum(x, y, mu)
        value = brief(extend(self.f, optimum).value)
        return (
            f"Done: x* = {pretty_point(optimum)}, with value {value} and multiplier α* "
            f"{equals(mu)}."
        )

    def _spending(self, z: tuple[Number, ...]) -> Number:
        return dot(self.weights, z)

    def _probe(self, alpha: Fraction, prompt: str) -> Generator[Question, Any, Point]:
        levels = {z: value - alpha * self._spending(z) for z, value in self.values.items()}
        best = min(levels, key=levels.__getitem__)

        def fault(z: Point) -> str | None:
            if z not in levels:
                return f"{pretty_point(z)} is not a lattice point of the domain."
            z = tuple(map(int, z))
            if levels[z] == levels[best]:
                return None
            # A point that is not lowest has a lower neighbour. The least helpful one tells least.
            steps = [row.direction for row in subdifferential_in(self.f, self.kind, z).inequalities]
            lower = max(
                (p for p in (shifted(z, d) for d in steps) if levels[p] < levels[z]),
                key=levels.__getitem__,
            )
            lead = "At this α, " if alpha else ""
            return (
                f"{lead}{pretty_point(lower)} is lower than {pretty_point(z)} by "
                f"{brief(levels[z] - levels[lower])}."
            )

        hint = f"Add {brief(-alpha)} times the spending to each value. " if alpha else ""
        why = (
            f"There f − α⟨w,·⟩ {equals(self.values[best])} + "
            f"{brief(-alpha)}·{operand(self._spending(best))} {equals(levels[best])}"
        )
        why = why if alpha else f"There f {equals(levels[best])}"
        answer = yield Question(
            prompt,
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
            f"Round {len(self.rows)}. The bracket is [{brief(mu)}, {brief(lam)}]. Which α is "
            "probed?"
        )
        return Question(
            prompt,
            "number",
            fault,
            "α = (μ̂_x + λ̂_y)/2.",
            middle,
            "It is the middle of the bracket.",
        )

    def _side(self, z: Point) -> Question:
        spent = self._spending(z)
        right = _ENDS[spent > self.budget]
        why = (
            f"z spends {brief(spent)}, which is {'over' if spent > self.budget else 'within'} the "
            f"budget of {brief(self.budget)}."
        )
        hint = "x is always feasible, and y never is."
        prompt = f"Which end of the bracket does z = {pretty_point(z)} replace?"
        return Question(
            prompt, "choice", lambda end: None if end == right else why, hint, right, why, _ENDS
        )

    def _end(self, z: Point, sign: int, preface: str = "") -> Question:
        found = subdifferential_in(self.f, self.kind, z)
        rows = [row for row in found.inequalities if sign * self._spending(row.direction) > 0]
        winner = min(rows, key=lambda row: sign * row.bound / self._spending(row.direction))
        right, there = winner.bound / self._spending(winner.direction), shifted(z, winner.direction)
        symbol, letter, extreme, more = (
            ("μ̂_x", "x", "greatest", "more") if sign > 0 else ("λ̂_y", "y", "least", "less")
        )

        def fault(alpha: Number) -> str | None:
            if alpha == right:
                return None
            levels = {p: value - alpha * self._spending(p) for p, value in self.values.items()}
            near = min(
                (shifted(z, row.direction) for row in found.inequalities), key=levels.__getitem__
            )
            if close := almost(alpha, right):
                return close
            if alpha > 0:
                return (
                    "Both ends of the bracket are at most 0: a change in f and a change in "
                    "spending have opposite signs here."
                )
            if levels[near] < levels[z]:
                return (
                    f"At α {equals(alpha)}, {pretty_point(near)} is lower than {letter} by "
                    f"{brief(levels[z] - levels[near])}, so {letter} is not in Z(α)."
                )
            return (
                f"At α {equals(alpha)}, {letter} is lowest, but it stays so for a "
                f"{'greater' if sign > 0 else 'lower'} α too."
            )

        moves = "add one unit, remove one, or shift one to another coordinate"
        if self.kind == "L":
            ways = {"add 1 to" if row.move.up else "take 1 from" for row in rows}
            moves = f"{' or '.join(sorted(ways))} one or more coordinates"
        hint = (
            f"Try each neighbour that spends {more}: {moves}. Divide the change in f by the "
            f"change in spending, and take the {'least' if sign > 0 else 'greatest'} ratio."
        )
        why = (
            f"The move to {pretty_point(there)} changes f by {brief(winner.bound)}, and the "
            f"spending by {brief(self._spending(winner.direction))}."
        )
        prompt = (
            f"{preface}Find {symbol}, the {extreme} α at which {letter} = {pretty_point(z)} is in "
            "Z(α)."
        )
        return Question(prompt, "number", fault, hint, right, why)

    def _optimum(self, x: Point, y: Point, alpha: Number) -> Question:
        share = Fraction(self.budget - self._spending(x), self._spending(y) - self._spending(x))
        right = between(x, y, share)
        least = extend(self.f, right).value

        def fault(point: tuple[Number, ...]) -> str | None:
            spent, value = self._spending(point), extend(self.f, point).value
            if value == least and spent <= self.budget:
                return None
            if value == math.inf:
                return f"{pretty_point(point)} is outside the domain."
            if all(a == b or almost(a, b) for a, b in zip(point, right, strict=True)):
                return "That is close. Give exact fractions."
            if spent != self.budget:
                return (
                    f"{pretty_point(point)} spends {brief(spent)}, but x* spends exactly "
                    f"{brief(self.budget)}."
                )
            return (
                f"{pretty_point(point)} is on H, but costs {brief(value - least)} more than the "
                "best point there."
            )

        prompt = f"The bracket has closed at {brief(alpha)}. Give an optimal point x*."
        hint = "Take x + t·(y − x), with the t that makes it spend β."
        return Question(
            prompt, "point", fault, hint, right, f"It is {brief(share)} of the way from x to y."
        )
