"""The Step through board: every moment of a search, in all panels at once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.convex.analysis.extension import extend
from lconvex.convex.recognition.classification import trust_note
from lconvex.io.problem import Problem
from lconvex.lesson.boards.step_through import insides
from lconvex.lesson.boards.step_through.main_panel import (
    BarView,
    GraphView,
    LatticeView,
    PictureView,
    View,
)
from lconvex.lesson.drawing.bracket_chart import bracket_of
from lconvex.lesson.drawing.cost_chart import CostChart
from lconvex.lesson.drawing.lattice import budget_gesture
from lconvex.lesson.scene import Board, Column, Frame, Listing, Part, Prose
from lconvex.lesson.text.formulas import constraint_text, domain_text, function_text
from lconvex.lesson.text.narration import PSEUDOCODE, Moment, moments
from lconvex.numbers.arithmetic import Point
from lconvex.numbers.writing import brief, pretty_point
from lconvex.search.solution import Solution

_MOST_ROUNDS_LISTED = 7


def step_board(
    problem: Problem,
    s: Solution,
    *,
    picture: Sequence[Sequence[int]] = (),
    names: Sequence[str] = (),
) -> Board:
    """`picture` shows the points as pictures like it; `names` label the variables' bars."""
    story = moments(s)
    n, alphas = s.function.dimension, {now.alpha for now in story}
    mixture = extend(s.function, s.x) if s.x and n <= 3 else None
    view: View
    if picture:
        view = PictureView(s, picture)
    elif n > 3 or names:
        view = BarView(s, story, names)
    elif n == 1:
        view = GraphView(s, alphas)
    else:
        view = LatticeView(s, alphas, mixture.vertices if mixture else ())
    cost = CostChart(s, story)

    def frame(now: Moment, table: Part, arrows: Sequence[tuple[str, Point, Point]] = ()) -> Frame:
        parts = view.parts(now, arrows)
        parts |= {"cost": cost.panel(now), "table": table}
        parts["code"] = Listing("Algorithm BS", (), PSEUDOCODE, now.line)
        if story[-1].brackets:
            parts["bracket"] = bracket_of(now, story[-1])
        return Frame(now.say, parts)

    frames = []
    for now in story:
        table = _rounds(now) if now.brackets else _story(problem)
        if now.optimum and isinstance(table, Listing) and mixture and len(mixture.vertices) > 1:
            terms = zip(mixture.coefficients, mixture.vertices, strict=True)
            mixed = " + ".join(f"{brief(c)}·{pretty_point(v)}" for c, v in terms)
            table = replace(table, note=f"In its cell, x* = {mixed}.")
        opened = [*insides.ratios(s, now), *insides.descent(s, now)]
        inner = [frame(inside.now, inside.listing, inside.arrows) for inside in opened]
        opens = "Show the ratios" if now.new_ends else "Inside Z(α)"
        frames.append(replace(frame(now, table), inner=inner, opens=opens if inner else ""))
    charts = [(["cost"], 3.0), (["bracket"], 2.0)] if story[-1].brackets else [(["cost"], 1.0)]
    columns = [
        Column(5.2, [(view.slots, 1)]),
        Column(4.2, charts),
        Column(3.1, [(["code"], 0), (["table"], 1)]),
    ]
    gestures = {"budget": budget_gesture(s.weights, s.budget)} if n == 2 and any(s.weights) else {}
    return Board(
        columns, frames, "steps", title=problem.title, heading=heading(s), gestures=gestures
    )


def heading(s: Solution) -> str:
    verdict = trust_note(s.convexity) if s.trusted else f"{s.convexity}♮-convex ✓"
    return (
        f"{verdict} \u2003{function_text(s.function)} \u2003with "
        f"{constraint_text(s.weights, s.budget)}"
    )


def _story(problem: Problem) -> Prose:
    paragraphs = [*problem.notes.split("\n\n"), f"Domain: {domain_text(problem.function)}."]
    return Prose(
        problem.title or "The problem", [p for p in paragraphs if p.strip()], verbatim=True
    )


def _rounds(now: Moment) -> Listing:
    points = bool(now.x and len(now.x) <= 3)
    rows = [
        [str(k), *(brief(v, 8) for v in (r.mu, r.lambda_, r.alpha)), *[pretty_point(r.z)] * points]
        for k, r in enumerate(now.rounds, 1)
    ][-_MOST_ROUNDS_LISTED:]
    lit = len(rows) - 1 if now.line in (5, 6, 7) else -1
    return Listing(
        "Rounds", ["", "μ̂_x", "λ̂_y", "α", *["z"] * points], rows, lit, "" if rows else "None yet."
    )
