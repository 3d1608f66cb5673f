"""Drag α: the tilted function, its spending and the dual function (§3), with any duality gap."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial

from lconvex import limits
from lconvex.boards.drawing.charts.cost import supporting_line
from lconvex.boards.drawing.lattice import listed_for_drawing
from lconvex.boards.drawing.readout import readout_of
from lconvex.boards.drawing.sliders import clicker_stops, stops
from lconvex.boards.drawing.stage.choice import stage_for
from lconvex.boards.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.boards.drawing.window import Scope
from lconvex.boards.scene import (
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Key,
    Row,
    position,
    positions,
    real,
)
from lconvex.boards.text.formulas import worked_out
from lconvex.boards.text.narration import named
from lconvex.boards.views.multiplier import price_charts, pricing
from lconvex.boards.views.multiplier.pricing import Pricing
from lconvex.boards.views.view import View
from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown, is_solvable
from lconvex.functions.function import finite
from lconvex.io.problems.problem import Problem
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import rounded_up
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.parametric import ValueFunction
from lconvex.search.words import Words

_STOPS = 100


def alpha_board(problem: Problem, *, scope: Scope) -> Board:
    f = problem.function
    if is_solvable(f):
        return _board(pricing.solved(problem), scope)
    kind, result = class_shown(f), check(f)
    verdict = f"is not {kind}♮" if result[kind].holds is False else f"may not be {kind}♮"
    if result.L.holds is False and result.M.holds is False:
        verdict = "is neither L♮- nor M♮"
    fault = f"f {verdict}-{f.curvature}"
    if not listed_for_drawing(f, limits.POINTS_TO_LIST):
        return _unpriced(problem, scope, fault)
    heading = f"{fault}, so every plan is tried, and a price may fail."
    return replace(_board(pricing.listed(f, problem.constraint), scope), heading=heading)


def _unpriced(problem: Problem, scope: Scope, fault: str) -> Board:
    """The best of a part of the plans would bound nothing, so only f is shown."""
    f, constraint = problem.function, problem.constraint
    stage = stage_for(scope.part, class_shown(f), constraint, Setting(has_surface=True))
    say = (
        f"{fault}, so only trying every plan would find Z(α), and there are too many. So Z(α), the "
        "dual function and the duality gap are not known. Narrow the bounds to see them."
    )
    frames = [Frame(say, stage.parts(Showing()))]
    return Board([Column(*stage.rows())], frames, readout=readout_of(f, [constraint]))


def _board(p: Pricing, scope: Scope) -> Board:
    f, constraint = p.f, p.constraint
    low, high = _range_of_alpha(p.curve, p.words)
    alphas = sorted({*stops(low, high, _STOPS, p.slopes), p.multiplier or Fraction(0)})
    points = p.curve.points if f.dimension > 3 else ()
    setting = Setting((low, high), points, has_surface=True, leads_with_surface=True)
    stage = stage_for(scope.part, p.kind, constraint, setting)
    values = listed_for_drawing(f)
    is_listed = bool(values) and isinstance(stage, LatticeStage) and not scope.window

    def lowest(alpha: Number) -> list[Point]:
        """All of Z(α) where the domain is listed, and otherwise its ends."""
        if is_listed and isinstance(stage, LatticeStage):
            return stage.lowest(alpha)
        return sorted(p.corners_at(alpha))

    members = {alpha: lowest(alpha) for alpha in alphas}
    duals = {a: constraint.lagrangian(z, finite(f.at(z)), a) for a, (z, *_) in members.items()}
    stairs = price_charts.staircase(p, (low, high), sorted(map(constraint.spending, lowest(0))))
    dual = price_charts.dual_function(p, duals)
    chart = price_charts.cost_chart(p, values) if values else None
    step_of = cache(partial(price_charts.step_ends, p, stairs, (low, high)))
    frames = []
    for alpha, zs in members.items():
        limits.checkpoint()
        spent = {constraint.spending(z): z for z in zs}
        amounts = sorted(spent)
        is_chain = is_listed and p.is_convex and p.kind == "L" and len(zs) > 1
        key = [
            Key("dots", "z", "Z(α): least and greatest in every coordinate" if is_chain else "Z(α)")
        ]
        parts = stage.parts(Showing([_members(zs, is_chain=is_chain)], alpha, key=key, focus=zs[0]))
        touching = [spent[amount] for amount in amounts]
        treads = [position((alpha, amount)) for amount in amounts]
        on_stairs = Dots("z", treads, of=touching, tag="α")
        parts["stairs"] = stairs.with_marks(on_stairs)
        if p.is_convex:
            parts["ends"] = step_of(p.corners_at(alpha)[0]).with_marks(on_stairs)
        parts["dual"] = dual.with_marks(
            Dots("z", [position((alpha, duals[alpha]))], of=zs[:1], tag="α")
        )
        if chart and values:
            on_line = [position((constraint.spending(z), values[z])) for z in touching]
            line = supporting_line(chart.axes[0], on_line[0], alpha)
            parts["cost"] = chart.with_marks(line, Dots("z", on_line, of=touching, tag="α"))
        if values and is_listed:
            parts["neighbours"] = price_charts.neighbours(p, values, zs[0], alpha)
        what = (
            _what_is_lowest(p, alpha, zs, amounts) if is_listed else _some_lowest(p, alpha, spent)
        )
        say = f"{what} {_which_way(p, alpha, amounts)}"
        frames.append(Frame(say, parts, f"α {equals(alpha)}", real(alpha)))
    tied = [k for k, a in enumerate(alphas) if len(members[a]) > 1 and a != p.multiplier]
    before = [k for k in tied if alphas[k] < (p.multiplier or 0)] or tied  # Clicks then lead to α*.
    start = before[len(before) // 2] if before else len(alphas) // 2
    answer = [k for k, a in enumerate(alphas) if a == (p.multiplier or 0)]
    bounds = ("dual", "cost") if p.is_convex else ("cost", "dual")
    beside = (
        Column(Row(*(slot for slot in tabs if slot in frames[0].parts)))
        for tabs in (("stairs", "ends", "neighbours"), bounds)
    )
    return Board(
        stage.columns(*beside, width=1.4),
        frames,
        "slider",
        "α",
        start=alphas.index(p.multiplier or Fraction(0)) if price_charts.gap_of(p) else start,
        stops=clicker_stops(len(alphas), tied, *answer),
        gestures=Gestures(slide=dict.fromkeys(("stairs", "ends", "dual"), (1, 0))),
        readout=readout_of(f, [constraint]),
    )


def _range_of_alpha(curve: ValueFunction, words: Words) -> tuple[Fraction, Fraction]:
    """From 0 to a little past the steepest slope, on each side that the constraint allows."""

    def end(sign: int) -> Fraction:
        if sign == words.price and not words.is_equation:
            return Fraction(0)
        steepest = max((sign * slope for slope in curve.slopes), default=0)
        far = (steepest if steepest > 0 else 1) * Fraction(11, 10)
        return sign * Fraction(math.ceil(far) if far > 3 else rounded_up(far))

    return end(-1), end(1)


def _members(zs: list[Point], *, is_chain: bool) -> Dots:
    """For L♮, the lexicographic extremes are also least and greatest in every coordinate."""
    labels = ["z", *[""] * (len(zs) - 1)]
    if is_chain:
        labels[0], labels[-1] = "least", "greatest"
    letter = "z" if labels[0] == "z" else ""
    return Dots("z", positions(zs), labels, "top left", zs, letter, tag="members")


def _some_lowest(p: Pricing, alpha: Number, spent: Mapping[Number, Point]) -> str:
    (amount, z), *others = sorted(spent.items(), key=lambda pair: pair[1])
    name = named("z", z)
    say = f"At α {equals(alpha)}, Z(α) holds {name}, which {p.words.spends} {brief(amount)}"
    return (
        f"{say}, and a point that {p.words.spends} {brief(others[-1][0])}." if others else f"{say}."
    )


def _what_is_lowest(p: Pricing, alpha: Number, zs: list[Point], spent: list[Number]) -> str:
    w, z = p.words, zs[0]
    opening = f"At α {equals(alpha)}, Z(α)"
    cost, amount = p.f.outcome(finite(p.f.at(z))), p.constraint.spending(z)
    tilted = worked_out([(1, cost), (-alpha, amount)], p.f.outcome(cost - alpha * amount))
    if len(zs) == 1:
        return (
            f"{opening} is just z = {pretty_point(z)}, which {w.spends} {brief(amount)}, with a "
            f"tilted {w.cost} of {tilted}."
        )
    amounts = f"{brief(spent[0])} to {brief(spent[-1])}" if len(spent) > 1 else brief(spent[0])
    doing = {"spends": "spending", "supplies": "supplying", "totals": "totalling"}[w.spends]
    return (
        f"{opening} has {count(len(zs), 'point')}, {doing} {amounts}. They tie at a tilted "
        f"{w.cost} of {tilted}."
    )


def _which_way(p: Pricing, alpha: Number, spent: list[Number]) -> str:
    budget, w = p.constraint.budget, p.words
    if p.bound is None:
        return f"Every point {w.spends} {w.more} than β, so no α is {w.low} enough."
    is_over = spent[0] > budget
    if alpha == 0 and p.constraint.allows_spending(spent[0] if is_over else spent[-1]):
        return f"This α is optimal: the {w.budget} is met with no price."
    if not spent[0] <= budget <= spent[-1]:
        way = w.lower if is_over else w.by_goal("higher", "lower")
        return (
            f"The {w.spending} is {'more' if is_over else 'less'} than β, so the right α is {way}."
        )
    if not p.is_convex and p.best is None:
        return "They lie on both sides of β, but no plan and no mix of neighbours meets it."
    if p.best and (gap := price_charts.gap_of(p)):
        return (
            f"No α gives a better bound than this one, {brief(p.bound)}. But the best feasible "
            f"plan or mix of neighbours, {pretty_point(p.best[0])}, {w.costs} "
            f"{brief(p.best[1])}: a gap of {brief(gap)}."
        )
    reached = "" if p.is_convex else ", and a feasible plan or mix of neighbours reaches its bound"
    return f"This α is optimal: the staircase meets β here{reached}."


VIEW = View(
    "multiplier/alpha",
    "Drag α",
    alpha_board,
    needs="constraint",
    window="if asked",
    chapter=7,
    introduction=(
        "Instead of enforcing the {w.budget}, put a price on each unit of {w.spending}: tilt f by "
        "−α⟨w,·⟩. A tilt keeps L♮ and M♮, which make its best points Z(α) easy to find. "
        "The right α is where the staircase crosses β, or 0 if the {w.budget} does not bind."
    ),
    suggestion=(
        "with a {w.budget} that binds, find where the dual function turns. What does the "
        "staircase do there, and how many points does Z(α) have?"
    ),
)
