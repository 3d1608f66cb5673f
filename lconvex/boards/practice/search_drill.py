"""The student plays Algorithm BS. Any right answer counts, and the run goes on from it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from lconvex.boards.drawing.markers import marker
from lconvex.boards.practice.pen import FRACTIONS
from lconvex.boards.practice.questions import Quiz, Script
from lconvex.boards.practice.quiz_board import quiz_board, quiz_stage
from lconvex.boards.practice.search_questions.bracket import ask_middle, ask_side
from lconvex.boards.practice.search_questions.ends import ask_end
from lconvex.boards.practice.search_questions.lowest import ask_lowest
from lconvex.boards.practice.search_questions.optimum import ask_optimum, cost_at
from lconvex.boards.practice.search_questions.plans import Plans
from lconvex.boards.scene import Board, Lines, Listing, Mark, Role, positions
from lconvex.boards.text.ends import bracket_ends
from lconvex.boards.text.formulas import constraint_text, domain_text, function_text
from lconvex.functions.function import Kind
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point
from lconvex.search.rounds import HEADINGS, SCREEN_COLUMNS, Round, round_cells
from lconvex.search.words import Words


class SearchDrill(Quiz):
    """For a problem in the paper's form whose budget binds, with no weight 0."""

    def __init__(self, problem: Problem, kind: Kind) -> None:
        f, constraint = problem.function, problem.constraint
        self.plans = Plans(problem, kind)
        self.dimension = f.dimension
        self.ends = bracket_ends(Words(f, constraint))
        self.stage = quiz_stage(f, kind, constraint)
        self.statement = (
            f"{function_text(f)} is an {kind}♮-convex cost, with {domain_text(f)}. Minimize f̂, "
            f"and keep the spending within the budget β: {constraint_text(constraint)}."
        )
        self.points: dict[Role, tuple[Number, ...]] = {}
        self.rounds = [Round(1)]

    def board(self, picked: list[tuple[Number, ...]]) -> Board:
        marks: list[Mark] = []
        if "optimum" in self.points:
            marks.append(Lines("optimum", [positions((self.points["x"], self.points["y"]))]))
        marks += [marker(role, point) for role, point in self.points.items()]
        head = [HEADINGS[column].text for column in SCREEN_COLUMNS]
        rounds = Listing("Your rounds", head, round_cells(self.rounds, SCREEN_COLUMNS, FRACTIONS))
        return quiz_board(self.stage, marks, picked, rounds, self.rounds[-1].alpha)

    def script(self) -> Script:
        plans, pen, (left, right) = self.plans, FRACTIONS, self.ends
        y = self.points["y"] = _whole((yield ask_lowest(plans, 0)))
        x = self.points["x"] = min(plans.costs, key=plans.spending)
        preface = f"y {plans.spends(y, pen)}, too much. The plan that spends least is x. "
        mu = yield ask_end(plans, x, left, preface)
        self._note(mu=mu)
        lam = yield ask_end(plans, y, right)
        self._note(lambda_=lam)
        while mu < lam:
            alpha = yield ask_middle(len(self.rounds), mu, lam)
            self._note(alpha=alpha)
            z = self.points["z"] = _whole((yield ask_lowest(plans, alpha)))
            self._note(z=z)
            yield ask_side(plans, z, self.ends)
            if plans.constraint.allows(z):
                x = z
                self._next_round(x, y, lambda_=lam)
                mu = yield ask_end(plans, x, left)
            else:
                y = z
                self._next_round(x, y, mu=mu)
                lam = yield ask_end(plans, y, right)
            self._note(mu=mu, lambda_=lam)
        optimum = self.points["optimum"] = yield ask_optimum(plans, x, y, mu)
        return (
            f"Done: x* = {pen.point(optimum)} costs {cost_at(plans, optimum, pen)}, and the "
            f"multiplier is α* {pen.equals(mu)}."
        )

    def _note(self, **found: Any) -> None:
        self.rounds[-1] = replace(self.rounds[-1], **found)

    def _next_round(self, x: Point, y: Point, **kept: Any) -> None:
        self.points = {"x": x, "y": y}
        self.rounds.append(Round(len(self.rounds) + 1, **kept))


def _whole(point: tuple[Number, ...]) -> Point:
    return tuple(map(int, point))
