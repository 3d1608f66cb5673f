"""Try plans: the viewer looks for the best lattice point by hand, with the costs hidden."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import cast

from lconvex import limits
from lconvex.boards.drawing.best_plan import best_plan
from lconvex.boards.drawing.by_hand import by_hand, key_of
from lconvex.boards.drawing.stage.choice import lattice_stage
from lconvex.boards.drawing.stage.stage import Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import Board, Column, Frame, Key, Reading, Readout, Role, Row
from lconvex.boards.text.formulas import comparison_sign, worked_out
from lconvex.boards.views.multiplier.plans_still import Plan, plans_still
from lconvex.boards.views.view import View
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import Function, finite
from lconvex.functions.representations.formula import Formula
from lconvex.functions.terms.tree import Sum
from lconvex.io.problems.problem import Problem
from lconvex.markup import fenced
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.writing import brief, pretty_point
from lconvex.search.words import Words

_MOST_TERMS = 6
_LOOKS: list[tuple[Role, str]] = [("value", ""), ("wrong", "small"), ("best", "")]


def plans_board(problem: Problem, *, scope: Scope) -> Board:
    f, constraint = problem.function, problem.constraint
    w = Words(f, constraint)
    # A graph would give the costs away, but one variable has no other picture.
    setting = Setting(is_plain=True, is_numbered=False, most_floors=limits.POINTS_TO_DRAW)
    stage = lattice_stage(scope.part, "L", scope.constraint(constraint), setting)

    def described(drawn: Point) -> Plan:
        z = tuple(map(int, scope.in_full(drawn)))
        spent, is_feasible = constraint.spending(z), constraint.allows(z)
        amount = worked_out(list(zip(constraint.weights, z, strict=True)), spent)
        side = comparison_sign(spent, constraint.budget)
        against = f" {side} {brief(constraint.budget)}" if spent != constraint.budget else ""
        say = (
            f"The plan {pretty_point(drawn)} {w.costs} {_worked_cost(f, z)}. It {w.spends} "
            f"{amount}{against}, so it is {'feasible' if is_feasible else 'not feasible'}."
        )
        return Plan(say, brief(spent), is_feasible)

    told = {z: described(z) for z in stage.points}
    plans = {
        key_of(z): {"say": fenced(say), "spending": spending, "isFeasible": is_feasible}
        for z, (say, spending, is_feasible) in told.items()
    }
    feasible = [z for z, plan in told.items() if plan.is_feasible]
    outside = _beyond(scope, constraint, feasible, stage.lattice.margin)
    key = [Key("dots", "best", "your best so far")]
    say = f"Each dot is a plan. Click one to see its {w.cost}, and what it {w.spends}."
    return Board(
        stage.columns(Column(Row("table")), width=1.5 if stage.lattice.n < 3 else 0.8),
        [Frame(say, stage.parts(Showing(key=key, title="The plans")))],
        "plans",
        gestures=by_hand(
            stage.lattice, scope, _LOOKS, plans=plans, spends=w.spends, beyond=fenced(outside)
        ),
        readout=Readout(lambda point: Reading(pretty_point(cast(Point, point)))),
        still=lambda _: plans_still(stage, told, w, outside),
    )


def _beyond(scope: Scope, constraint: Constraint, feasible: Sequence[Point], margin: Number) -> str:
    """What the plans outside the window add to the `feasible` ones in it. It may be nothing."""
    if not scope.window:
        return ""
    f, w = scope.f, Words(scope.f)
    point, value, is_sure = best_plan(f, constraint)
    drawn = min((w.sign * finite(scope.part.at(z)) for z in feasible), default=math.inf)
    if point and value is not None and w.sign * value + margin < drawn:
        return f"Outside it, {pretty_point(point)} is feasible, and {w.costs} {brief(value)}."
    wanted = "better" if feasible else "feasible"
    return "" if is_sure else f"Whether one outside it is {wanted} is not known."


def _worked_cost(f: Function, z: Point) -> str:
    """Term by term, where f is a short sum."""
    total = f.outcome(finite(f.at(z)))
    tree = f.tree if isinstance(f, Formula) else None
    if not isinstance(tree, Sum) or len(tree.terms) > _MOST_TERMS:
        return brief(total)
    return worked_out([(sign, term.value(z)) for sign, term in tree.terms], total)


VIEW = View(
    "multiplier/plans",
    "Plans",
    plans_board,
    needs="constraint",
    window="always",
    most_points=limits.POINTS_TO_EXPLORE,
    introduction=(
        "Before any algorithm, try it by hand: which whole plan is best under the {w.budget}?"
    ),
    suggestion="count your tries. How many would you need with a hundred variables?",
)
