"""The live picture of a function that is being defined, with the verdict on both classes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown, classify
from lconvex.convex.recognition.verdict import Verdict, Witness
from lconvex.functions.box import bounding_box
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.io.problem import Problem
from lconvex.lesson.drawing.lattice import Stage, budget_gesture, listed_for_drawing
from lconvex.lesson.drawing.witness import witness_marks
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Lines,
    Mark,
    Panel,
    Part,
    Prose,
    place,
)
from lconvex.numbers.arithmetic import Number
from lconvex.numbers.writing import brief, equals
from lconvex.search.parametric import binding_range, listed_binding_range


def verdict_prose(f: Function, kind: Kind, verdict: Verdict) -> Prose:
    answer = {True: "yes ✓", False: "no ✗", None: "too large to decide"}[verdict.holds]
    lines = ["\n".join(verdict.witness.lines())] if verdict.witness else []
    if verdict.witness and math.inf in verdict.witness.values.values():
        lines.append(
            "So the shape of the domain is a cause"
            + (": see the conditions." if f.domain.where else ".")
        )
    return Prose(
        f"{kind}♮-convex: {answer}",
        [*[verdict.reason] * bool(verdict.reason), *lines],
        verbatim=True,
    )


def definition_board(problem: Problem) -> Board:
    f, (weights, budget) = problem.function, (problem.constraint.weights, problem.constraint.budget)
    result = check(f)
    kind = class_shown(f, result)
    holds = result[kind].holds
    parts: dict[str, Part] = {k: verdict_prose(f, k, result[k]) for k in KINDS}
    say = _binding_sentence(problem)
    first, second = KINDS if kind == "L" else KINDS[::-1]
    verdicts = Column(2, [([first], 0), ([second], 1)])
    if f.dimension > 3:
        return Board([verdicts], [Frame(f"{say} Pictures need at most three variables.", parts)])
    stage = Stage(f, kind)
    if f.dimension == 1:
        graph = [place((*z, value)) for z, value in stage.values.items()]
        marks: list[Mark] = [Lines("hull", [graph]), replace(stage.dots(), points=graph)]
        if witness := result[kind].witness:
            shown = [place((*z, v)) for z, v in witness.values.items() if not isinstance(v, float)]
            marks += [Lines("wrong", [shown[:2]]), Dots("wrong", shown[2:])]
        parts["main"] = Panel(
            "Graph", (*stage.axes, Axis.around("f", stage.values.values(), 0.1)), marks
        )
        return Board([Column(3, [(["main"], 1)]), verdicts], [Frame(say, parts)])
    shading = stage.convex_shading(weights, 0) if holds else stage.any_shading()
    drag = (
        "Drag H to change the budget."
        if f.dimension == 2
        else "Blue points are feasible. Drag to turn."
    )
    parts["main"] = stage.panel([*shading, *stage.backdrop(weights, budget)], drag, weights)
    tabs = ["main"]
    for k in (first, second):
        if witness := result[k].witness:
            parts[f"not-{k}"] = _witness_panel(
                Stage(f, witness.kind) if k != kind else stage, witness
            )
            tabs.insert(0 if k == kind else len(tabs), f"not-{k}")
    if f.dimension == 2 and stage.edges:
        axes = (*stage.axes, Axis.around("f", stage.values.values()))
        parts["surface"] = Panel(
            "Surface",
            axes,
            [stage.surface()],
            f"{stage.caption} Drag to turn.",
            eye=(1.3, -1.5, 0.9),
        )
        tabs.append("surface")
    gestures = (
        {"budget": budget_gesture(weights, budget)} if f.dimension == 2 and any(weights) else {}
    )
    return Board([Column(3, [(tabs, 1)]), verdicts], [Frame(say, parts)], gestures=gestures)


def _witness_panel(stage: Stage, witness: Witness) -> Panel:
    caption = (
        "The numbers are values of f. Arrows of one colour lead to a pair that should cost no "
        "more than x and y."
    )
    panel = stage.panel([*stage.grid, stage.dots(), *witness_marks(witness)], caption)
    # A witness is a few neighbours, so go close enough to read it.
    around = bounding_box(witness.values)
    axes = tuple(
        replace(axis, low=max(axis.low - 0.3, low - 1.6), high=min(axis.high + 0.3, high + 1.6))
        for axis, (low, high) in zip(panel.axes, around, strict=True)
    )
    return replace(panel, title=f"Why not {witness.kind}♮", axes=axes)


def binding_budgets(f: Function, weights: Sequence[Number]) -> tuple[Number, Number] | None:
    """The least feasible budget and the first that is slack, if they can be found."""
    if values := listed_for_drawing(f):
        return listed_binding_range(values, weights)
    result = check(f)
    if result[class_shown(f, result)].holds:
        return binding_range(classify(f).model.minimizer(weights))
    return None


def _binding_sentence(problem: Problem) -> str:
    f, (weights, budget) = problem.function, (problem.constraint.weights, problem.constraint.budget)
    if not (found := binding_budgets(f, weights)):
        return ""
    least, slack = found
    if least == slack:
        say = f"No budget binds: a minimizer of f spends {brief(least)}, and no point spends less."
    else:
        say = f"Budgets from {brief(least)} up to {brief(slack)} bind."
    here = (
        "leaves no point feasible" if budget < least else "binds" if budget < slack else "is slack"
    )
    return f"{say} β {equals(budget)} {here}."
