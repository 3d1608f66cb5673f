"""Drag α: the tilted function, its spending and the dual function (§3)."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from lconvex import limits
from lconvex.convex.recognition.classification import classify
from lconvex.functions.function import finite
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.readout import readout_of
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.drawing.stage.choice import stage_for
from lconvex.lesson.drawing.stage.stage import LatticeStage, Setting, Showing
from lconvex.lesson.drawing.window import Scope
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Key,
    Labels,
    Lines,
    Mark,
    Panel,
    Row,
    place,
    places,
    real,
)
from lconvex.numbers.arithmetic import Number, Point
from lconvex.numbers.rounding import rounded_up
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.parametric import ValueFunction, curve_of
from lconvex.search.solution import Solution
from lconvex.search.words import Words

_STOPS = 100
_MOST_COORDINATES = 6


def alpha_board(problem: Problem, *, scope: Scope) -> Board:
    f, constraint, s = problem.function, problem.constraint, problem.solve()
    curve, w = curve_of(f, classify(f).model, constraint), s.words
    low, high = _range_of_alpha(curve, w)
    alphas = sorted({*stops(low, high, _STOPS, curve.slopes), s.multiplier or Fraction(0)})
    points = curve.points if f.dimension > 3 else ()
    setting = Setting((low, high), points, has_surface=True, leads_with_surface=True)
    stage = stage_for(scope.part, s.convexity, constraint, setting)
    is_listed = isinstance(stage, LatticeStage) and stage.lattice.whole and not scope.window
    corners = _Corners(curve)

    def lowest(alpha: Number) -> list[Point]:
        """All of Z(α) where the domain is listed, and otherwise its ends."""
        if is_listed and isinstance(stage, LatticeStage):
            return stage.lowest(alpha)
        return sorted(corners.at(alpha))

    members = {alpha: lowest(alpha) for alpha in alphas}
    duals = {a: constraint.lagrangian(z, finite(f.at(z)), a) for a, (z, *_) in members.items()}
    untilted = sorted(map(constraint.spending, lowest(0)))
    stairs, dual = _staircase(curve, (low, high), untilted, s), _dual_function(duals, s)
    frames = []
    for alpha, zs in members.items():
        limits.checkpoint()
        spent = {constraint.spending(z): z for z in zs}
        amounts = sorted(spent)
        lit = _members(zs, is_chain=is_listed and s.convexity == "L")
        parts = stage.parts(Showing([lit], alpha, key=[Key("dots", "z", "Z(α)")], focus=zs[0]))
        treads = [place((alpha, amount)) for amount in amounts]
        parts["stairs"] = stairs.with_marks(
            Dots("z", treads, of=[spent[t] for t in amounts], tag="α")
        )
        parts["dual"] = dual.with_marks(
            Dots("z", [place((alpha, duals[alpha]))], of=zs[:1], tag="α")
        )
        what = (
            _what_is_lowest(s, alpha, zs, amounts) if is_listed else _some_lowest(s, alpha, spent)
        )
        say = f"{what} {_which_way(s, alpha, amounts)}"
        frames.append(Frame(say, parts, f"α {equals(alpha)}", real(alpha)))
    tied = [k for k, a in enumerate(alphas) if len(members[a]) > 1 and a != s.multiplier]
    return Board(
        stage.columns(Column(Row("stairs")), Column(Row("dual")), width=1.4),
        frames,
        "slider",
        "α",
        start=tied[len(tied) // 2] if tied else len(alphas) // 2,
        gestures=Gestures(slide={"stairs": (1, 0), "dual": (1, 0)}),
        readout=readout_of(f, constraint),
    )


class _Corners:
    """A corner of the value function is in Z(α) for the α between the slopes on its two sides."""

    def __init__(self, curve: ValueFunction) -> None:
        self.curve = curve
        self.rising = [curve.sign * slope for slope in curve.slopes]

    def at(self, alpha: Number) -> list[Point]:
        wanted = self.curve.sign * alpha
        first, last = bisect_left(self.rising, wanted), bisect_right(self.rising, wanted)
        return self.curve.points[first : last + 1]


def _range_of_alpha(curve: ValueFunction, words: Words) -> tuple[Fraction, Fraction]:
    """From 0 to a little past the steepest slope, on each side that the constraint allows."""

    def end(sign: int) -> Fraction:
        if sign == words.price and not words.is_equation:
            return Fraction(0)
        steepest = max((sign * slope for slope in curve.slopes), default=0)
        far = (steepest if steepest > 0 else 1) * Fraction(11, 10)
        return sign * Fraction(math.ceil(far) if far > 3 else rounded_up(far))

    return end(-1), end(1)


def _staircase(
    curve: ValueFunction, alphas: tuple[Number, Number], untilted: Sequence[Number], s: Solution
) -> Panel:
    """`untilted` is the spending of f's own optima, in order."""
    w, budget = s.words, s.constraint.budget
    first, last = alphas[:: w.sign]
    treads = pairwise([first, *curve.slopes, last])
    stairs = [
        (alpha, spent)
        for (spent, _), tread in zip(curve.corners, treads, strict=True)
        for alpha in tread
    ]
    before = [(first, untilted[0])] if first == 0 else []
    after = [(last, untilted[-1])] if last == 0 else []
    path = [*before, *stairs, *after]
    across = Axis.around("α", alphas, 0.03)
    up = Axis.around(w.spending, (path[0][1], path[-1][1], budget), 0.1)
    level = [(across.low, real(budget)), (across.high, real(budget))]
    free_end, side = (level[0], "top right") if w.sign > 0 else (level[1], "top left")
    marks: list[Mark] = [
        Lines("plane", [level]),
        Labels("plane", [free_end], [f"β {equals(budget)}"], side),
        Lines("hull", [places(path)]),
    ]
    caption = f"It never {'falls' if w.sign > 0 else 'rises'} as α rises."
    return Panel(f"{w.spending.title()} against α", (across, up), marks, caption)


def _dual_function(duals: Mapping[Fraction, Number], s: Solution) -> Panel:
    w = s.words
    bound = "lower bound" if w.sign > 0 else "upper bound"
    axes = (Axis.around("α", duals, 0.03), Axis.around(bound, duals.values(), 0.16))
    marks: list[Mark] = [Lines("hull", [places(duals.items())])]
    if s.multiplier is not None and s.value is not None:
        peak = place((s.multiplier, s.value))
        marks.append(
            Dots(
                "optimum", [peak], ["α*"], "top center" if w.sign > 0 else "bottom center", tag="α"
            )
        )
    caption = f"{w.min} f(z) + α(β − ⟨w,z⟩) is {w.concave}, and no feasible point {w.costs_less}."
    return Panel("The dual function", axes, marks, caption)


def _members(zs: list[Point], *, is_chain: bool) -> Dots:
    """For L♮, the lexicographic extremes are also least and greatest in every coordinate."""
    labels = ["z", *[""] * (len(zs) - 1)]
    if is_chain and len(zs) > 1:
        labels[0], labels[-1] = "least", "greatest"
    letter = "z" if labels[0] == "z" else ""
    return Dots("z", places(zs), labels, "top left", zs, letter, tag="members")


def _some_lowest(s: Solution, alpha: Number, spent: Mapping[Number, Point]) -> str:
    (amount, z), *others = sorted(spent.items(), key=lambda pair: pair[1])
    name = f"z = {pretty_point(z)}" if len(z) <= _MOST_COORDINATES else "z"
    say = f"At α {equals(alpha)}, Z(α) holds {name}, which {s.words.spends} {brief(amount)}"
    return (
        f"{say}, and a point that {s.words.spends} {brief(others[-1][0])}." if others else f"{say}."
    )


def _what_is_lowest(s: Solution, alpha: Number, zs: list[Point], spent: list[Number]) -> str:
    opening, least = f"At α {equals(alpha)}, Z(α)", pretty_point(zs[0])
    if len(zs) == 1:
        return f"{opening} is just z = {least}, which {s.words.spends} {brief(spent[0])}."
    amounts = f"{brief(spent[0])} to {brief(spent[-1])}" if len(spent) > 1 else brief(spent[0])
    doing = {"spends": "spending", "supplies": "supplying", "totals": "totalling"}[s.words.spends]
    say = f"{opening} has {count(len(zs), 'point')}, {doing} {amounts}."
    if s.convexity == "L":
        say += (
            f" It is closed under ∧ and ∨, so it has a least member, {least}, and a greatest, "
            f"{pretty_point(zs[-1])}."
        )
    return say


def _which_way(s: Solution, alpha: Number, spent: list[Number]) -> str:
    budget, w = s.constraint.budget, s.words
    peak, peaks = ("peak", "peaks") if w.sign > 0 else ("low point", "is lowest")
    if s.status == "infeasible":
        return (
            f"Every point {w.spends} {w.more} than β, so no α is {w.low} enough, and the dual has "
            f"no {peak}."
        )
    is_over = spent[0] > budget
    is_slack = alpha == 0 and s.constraint.allows_spending(spent[0] if is_over else spent[-1])
    if is_slack or spent[0] <= budget <= spent[-1]:
        return f"This α is optimal: the dual function {peaks} here, at the optimal value."
    amount, slope = ("more", "falls") if is_over else ("less", "rises")
    way = "lower" if is_over == (w.sign > 0) else "higher"
    return (
        f"All of Z(α) {w.spends} {amount} than β, so the dual function {slope} here, and α must go "
        f"{way}."
    )


VIEW = View(
    "multiplier/alpha",
    "Drag α",
    alpha_board,
    needs="constraint",
    window="if asked",
    introduction=(
        "Instead of enforcing the {w.budget}, put a price on each unit of {w.spending}: tilt f by "
        "−α⟨w,·⟩. The tilted function is of the same class, so it is still easy to {w.minimize}. "
        "The right α is where the staircase crosses β, or 0 if the {w.budget} does not bind."
    ),
    suggestion=(
        "with a {w.budget} that binds, find where the dual function turns. What does the "
        "staircase do there, and how many points does Z(α) have?"
    ),
)
