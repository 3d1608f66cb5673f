"""Drag α: the tilted function, its spending and the dual function (§3)."""

from __future__ import annotations

import itertools
import math
from dataclasses import replace
from fractions import Fraction

from lconvex.convex.recognition.classification import classify
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import Stage, require_drawable
from lconvex.lesson.drawing.sliders import stops
from lconvex.lesson.drawing.surface import TiltedSurface
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Labels,
    Lines,
    Mark,
    Panel,
    Part,
    place,
    real,
)
from lconvex.numbers.arithmetic import Number, Point, dot
from lconvex.numbers.writing import brief, count, equals, pretty_point
from lconvex.search.parametric import trace_corners

_STOPS = 100


class _Setting:
    def __init__(self, problem: Problem) -> None:
        f, (self.weights, self.budget) = (
            problem.function,
            (problem.constraint.weights, problem.constraint.budget),
        )
        self.values = require_drawable(f)
        model = classify(f).model
        self.kind, self.stage = model.kind, Stage(f, model.kind)
        self.curve = trace_corners(model.minimizer(self.weights))
        self.slopes = self.curve.slopes


def alpha_board(problem: Problem) -> Board:
    at = _Setting(problem)
    stage, weights, budget, corners = at.stage, at.weights, at.budget, at.curve.corners
    steepest = min(at.slopes, default=Fraction(-1))
    best = problem.solve()
    low = steepest * Fraction(11, 10)
    low = Fraction(math.floor(low)) if low < -3 else low
    alphas = sorted({*stops(low, 0, _STOPS, at.slopes), best.multiplier or Fraction(0)})
    members = [stage.lowest(weights, alpha) for alpha in alphas]
    duals = [
        at.values[z] + a * (budget - dot(weights, z))
        for a, (z, *_) in zip(alphas, members, strict=True)
    ]
    across = Axis.around("α", (low, 0), 0.03)
    edges = [low, *at.slopes, Fraction(0)]
    stairs = [
        place((a, spent))
        for (spent, _), pair in zip(corners, itertools.pairwise(edges), strict=True)
        for a in pair
    ]
    most = max(dot(weights, z) for z in members[-1])
    stairs.append(place((0, most)))
    stair_axes = (across, Axis.around("spending", (corners[0][0], most, budget), 0.1))
    stair_marks: list[Mark] = [
        Lines("plane", [[(across.low, real(budget)), (across.high, real(budget))]]),
        Labels("plane", [(across.low, real(budget))], [f" β {equals(budget)}"], "top right"),
        Lines("hull", [stairs]),
    ]
    dual_axes = (across, Axis.around("lower bound", duals, 0.16))
    dual_marks: list[Mark] = [
        Lines("hull", [[place(pair) for pair in zip(alphas, duals, strict=True)]])
    ]
    if best.multiplier is not None and best.value is not None:
        dual_marks.append(
            Dots("optimum:α", [place((best.multiplier, best.value))], ["α*"], "top center")
        )
    backdrop = stage.backdrop(weights, budget)
    surface = TiltedSurface(stage, weights, budget, (low, 0)) if stage.n == 2 else None
    frames = []
    for alpha, zs, dual in zip(alphas, members, duals, strict=True):
        spent = sorted({dot(weights, z) for z in zs})
        lit = _members(zs, at.kind == "L")
        parts: dict[str, Part] = {
            "main": stage.panel(
                [*stage.convex_shading(weights, alpha), *backdrop, lit],
                "Diamonds: all of Z(α).",
                weights,
            ),
            "stairs": Panel(
                "Spending against α",
                stair_axes,
                [*stair_marks, Dots("z:α", [place((alpha, amount)) for amount in spent])],
                "It never falls as α rises.",
            ),
            "dual": Panel(
                "The dual function",
                dual_axes,
                [*dual_marks, Dots("z:α", [place((alpha, dual))])],
                "min f(z) + α(β − ⟨w,z⟩) is concave, and no feasible point costs less.",
            ),
        }
        if surface:
            parts["surface"] = surface.panel(alpha, surface.raised(lit, alpha))
        say = _alpha_sentence(at, alpha, zs, spent)
        frames.append(Frame(say, parts, f"α {equals(alpha)}", real(alpha)))
    columns = [
        Column(1, [(["surface", "main"] if surface else ["main"], 1)]),
        Column(1, [(["stairs"], 1)]),
        Column(1, [(["dual"], 1)]),
    ]
    columns[0] = replace(columns[0], width=1.35)
    tied = [k for k, zs in enumerate(members) if len(zs) > 1 and alphas[k] != best.multiplier]
    start = tied[len(tied) // 2] if tied else len(alphas) // 2
    return Board(
        columns,
        frames,
        "slider",
        "α",
        start,
        gestures={"slide": {"stairs": (1, 0), "dual": (1, 0)}},
    )


def _members(zs: list[Point], is_lattice: bool) -> Dots:
    """In a lattice, the lexicographic extremes are also least and greatest in every coordinate."""
    labels = [""] * len(zs)
    if is_lattice and len(zs) > 1:
        labels[0], labels[-1] = "least", "greatest"
    sides = ["top left", *["top right"] * (len(zs) - 1)]
    return Dots("z:members", [place(z) for z in zs], labels, sides, [pretty_point(z) for z in zs])


def _alpha_sentence(at: _Setting, alpha: Fraction, zs: list[Point], spent: list[Number]) -> str:
    say = (
        f"At α {equals(alpha)}, Z(α) is just {pretty_point(zs[0])}, which spends {brief(spent[0])}."
    )
    if len(zs) > 1:
        amounts = brief(spent[0]) + f" to {brief(spent[-1])}" * (len(spent) > 1)
        say = f"At α {equals(alpha)}, Z(α) has {count(len(zs), 'point')}, spending {amounts}."
        if at.kind == "L":
            say += (
                f" It is closed under ∧ and ∨, so it has a least member, {pretty_point(zs[0])}, "
                f"and a greatest, {pretty_point(zs[-1])}."
            )
    if spent[0] > at.budget:
        return (
            f"{say} All of Z(α) spends more than β, so the dual function falls here, and α must "
            "go lower."
        )
    if spent[-1] < at.budget and alpha < 0:
        return (
            f"{say} All of Z(α) spends less than β, so the dual function rises here, and α must "
            "go higher."
        )
    return f"{say} This α is optimal: the dual function peaks here, at the optimal value."
