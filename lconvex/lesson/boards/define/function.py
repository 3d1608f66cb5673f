"""Define: the live picture of a function, with the verdict on both classes."""

from __future__ import annotations

from dataclasses import replace

from lconvex.convex.recognition.check import check
from lconvex.convex.recognition.classification import class_shown
from lconvex.convex.recognition.verdict import Verdict, Witness
from lconvex.functions.box import bounding_box
from lconvex.functions.constraint import Constraint
from lconvex.functions.function import KINDS, Function, Kind
from lconvex.io.problem import Problem
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.budgets import binding_sentence
from lconvex.lesson.drawing.constraint import NO_HYPERPLANE, backdrop, budget_drag, key_in_3d
from lconvex.lesson.drawing.lattice import Lattice
from lconvex.lesson.drawing.level_sets import any_shading, convex_shading
from lconvex.lesson.drawing.surface import surface_panel
from lconvex.lesson.drawing.witness import witness_marks
from lconvex.lesson.scene import (
    Axis,
    Board,
    Column,
    Dots,
    Frame,
    Gestures,
    Lines,
    Mark,
    Panel,
    Part,
    Prose,
    Row,
    place,
)


def function_board(problem: Problem) -> Board:
    f, constraint = problem.function, problem.constraint
    result = check(f)
    kind = class_shown(f)
    order = KINDS if kind == "L" else KINDS[::-1]
    parts: dict[str, Part] = {k: _verdict(f, k, result[k]) for k in KINDS}
    verdicts = Column(Row(order[0], fit=True), Row(order[1]), width=2)
    say = binding_sentence(f, constraint)
    if f.dimension > 3:
        return Board([verdicts], [Frame(f"{say} Pictures need at most three variables.", parts)])
    lattice = Lattice(f, kind)
    if f.dimension == 1:
        panels = {"main": _graph(lattice, result[kind].witness)}
    else:
        panels = {"main": _lattice_panel(lattice, constraint, is_convex=bool(result[kind].holds))}
        for k in order:
            if witness := result[k].witness:
                tab = {f"not-{k}": _witness_panel(lattice if k == kind else Lattice(f, k), witness)}
                panels = tab | panels if k == kind else panels | tab  # A refusal comes first.
        if f.dimension == 2 and lattice.edges:
            panels["surface"] = surface_panel(lattice, f"{lattice.caption} Drag to turn.")
    return Board(
        [Column(Row(*panels), width=3), verdicts],
        [Frame(say, {**parts, **panels})],
        gestures=Gestures(budget=budget_drag(constraint)),
    )


def _verdict(f: Function, kind: Kind, verdict: Verdict) -> Prose:
    answer = {True: "yes ✓", False: "no ✗", None: "too large to decide"}[verdict.holds]
    paragraphs = [verdict.reason] if verdict.reason else []
    if witness := verdict.witness:
        paragraphs.append(witness.text)
        if all(map(witness.is_outside, witness.pairs)):
            advice = ": see the conditions" if f.domain.where else ""
            paragraphs.append(
                f"So the domain has a gap or a border that this class does not allow{advice}."
            )
    return Prose(f"{kind}♮-{f.curvature}: {answer}", paragraphs, verbatim=True)


def _graph(lattice: Lattice, witness: Witness | None) -> Panel:
    graph = [place((*z, value)) for z, value in lattice.values.items()]
    marks: list[Mark] = [Lines("hull", [graph]), replace(lattice.dots(), points=graph)]
    if witness:
        shown = [place((*z, v)) for z, v in witness.values.items() if not isinstance(v, float)]
        marks += [Lines("wrong", [shown[:2]]), Dots("wrong", shown[2:])]
    return Panel("Graph", (*lattice.axes, Axis.around("f", lattice.values.values(), 0.1)), marks)


def _lattice_panel(lattice: Lattice, constraint: Constraint, *, is_convex: bool) -> Panel:
    shading = convex_shading(lattice, constraint) if is_convex else any_shading(lattice)
    caption = key_in_3d(constraint)
    if lattice.n == 2:
        caption = f"Stronger grey is {lattice.words.lower}."
        if constraint.is_given:
            caption = "Drag H to change β." if constraint.has_hyperplane else NO_HYPERPLANE
    return lattice.panel([*shading, *backdrop(lattice, constraint)], caption, constraint)


def _witness_panel(lattice: Lattice, witness: Witness) -> Panel:
    caption = (
        "The numbers are values of f. Arrows lead to each pair that x and y are compared with."
    )
    panel = lattice.panel([*lattice.grid, lattice.dots(), *witness_marks(witness)], caption)
    # A witness is a few neighbours, so go close enough to read it.
    around = bounding_box(witness.values)
    axes = tuple(
        replace(axis, low=max(axis.low - 0.3, low - 1.6), high=min(axis.high + 0.3, high + 1.6))
        for axis, (low, high) in zip(panel.axes, around, strict=True)
    )
    return replace(panel, title=f"Why not {witness.kind}♮", axes=axes)


VIEW = View("define", "Define", function_board)
