"""Step through: every moment of a search, in all panels at once. lesson/text has its narration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from lconvex.convex.analysis.extension import Extension, extend
from lconvex.convex.recognition.classification import trust_note
from lconvex.io.problem import Problem
from lconvex.lesson.boards.step_through.descent import descent_moments
from lconvex.lesson.boards.step_through.main_panel.bars import BarPainter
from lconvex.lesson.boards.step_through.main_panel.graph import GraphPainter
from lconvex.lesson.boards.step_through.main_panel.lattice import LatticePainter
from lconvex.lesson.boards.step_through.main_panel.pictures import PicturePainter
from lconvex.lesson.boards.step_through.ratios import ratio_moments
from lconvex.lesson.boards.view import View
from lconvex.lesson.drawing.bracket_chart import bracket_at
from lconvex.lesson.drawing.constraint import budget_drag
from lconvex.lesson.drawing.cost_chart import CostChart
from lconvex.lesson.scene import Board, Column, Frame, Gestures, Listing, Part, Prose, Row
from lconvex.lesson.text.formulas import constraint_text, domain_text, function_text, mixture_text
from lconvex.lesson.text.narration import PSEUDOCODE, Moment, Phase, moments
from lconvex.numbers.writing import brief, pretty_point
from lconvex.search.rounds import HEADINGS, SCREEN_COLUMNS, Round, round_cells, rounds_of
from lconvex.search.solution import Solution

_MOST_ROUNDS_LISTED = 7
_IN_A_ROUND = (Phase.PROBE, Phase.NEW_X, Phase.NEW_Y)


def search_board(
    problem: Problem,
    *,
    solution: Solution | None = None,
    picture: Sequence[Sequence[int]] = (),
    names: Sequence[str] = (),
) -> Board:
    """`picture` shows the points as pictures like it; `names` label the variables' bars."""
    s = solution or problem.solve()
    story = moments(s)
    last = story[-1]
    n, alphas = s.function.dimension, {now.alpha for now in story}
    mixture = extend(s.function, s.x) if s.x and n <= 3 else None
    main: PicturePainter | BarPainter | GraphPainter | LatticePainter
    if picture:
        main = PicturePainter(s, picture)
    elif n > 3 or names:
        main = BarPainter(s, story, names)
    elif n == 1:
        main = GraphPainter(s, alphas)
    else:
        main = LatticePainter(s, alphas, mixture)
    insides = [[*ratio_moments(s, now), *descent_moments(s, now)] for now in story]
    cost = CostChart(s, [*story, *(now for inside in insides for now, _ in inside)])
    rounds = rounds_of(s.steps, s.constraint)

    def frame(now: Moment, table: Part) -> Frame:
        code = Listing("Algorithm BS", (), PSEUDOCODE, now.phase.value)
        parts = main.parts(now) | {"cost": cost.panel(now), "table": table, "code": code}
        if last.brackets:
            parts["bracket"] = bracket_at(now, last)
        return Frame(now.say, parts)

    frames = []
    for now, inside in zip(story, insides, strict=True):
        table = _rounds(rounds, now, mixture) if now.brackets else _statement(problem)
        shown = frame(now, table)
        if inside:
            opens = "Show the ratios" if now.new_ends else "Inside Z(α)"
            shown = replace(shown, inner=[frame(*pair) for pair in inside], opens=opens)
        frames.append(shown)
    return Board(
        _columns(frames[0]),
        frames,
        "sequence",
        title=problem.title,
        heading=_heading(s),
        gestures=Gestures(budget=budget_drag(s.constraint)),
    )


def _columns(frame: Frame) -> list[Column]:
    tabs = [slot for slot in ("main", "surface") if slot in frame.parts]
    charts = [Row("cost")]
    if "bracket" in frame.parts:
        charts = [Row("cost", height=3), Row("bracket", height=2)]
    return [
        Column(Row(*tabs), width=5.2),
        Column(*charts, width=4.2),
        Column(Row("code", fit=True), Row("table"), width=3.1),
    ]


def _heading(s: Solution) -> str:
    verdict = trust_note(s.convexity) if s.trusted else f"{s.convexity}♮-convex ✓"
    return f"{verdict} \u2003{function_text(s.function)} \u2003with {constraint_text(s.constraint)}"


def _statement(problem: Problem) -> Prose:
    paragraphs = [*problem.notes.split("\n\n"), f"Domain: {domain_text(problem.function)}."]
    return Prose(
        problem.title or "The problem", [p for p in paragraphs if p.strip()], verbatim=True
    )


def _rounds(rounds: Sequence[Round], now: Moment, mixture: Extension | None) -> Listing:
    columns = ["round", *SCREEN_COLUMNS]
    if not now.x or len(now.x) > 3:
        columns.remove("z")
    head = ["", *(HEADINGS[column].text for column in columns[1:])]
    begun = rounds[: len(now.rounds)]
    rows = round_cells(begun[-_MOST_ROUNDS_LISTED:], columns, lambda number: brief(number, 8))
    note = "" if rows else "None yet."
    if now.optimum and mixture and len(mixture.vertices) > 1:
        mixed = mixture_text(mixture.coefficients, map(pretty_point, mixture.vertices))
        note = f"In its cell, x* = {mixed}."
    return Listing("Rounds", head, rows, len(rows) - 1 if now.phase in _IN_A_ROUND else -1, note)


VIEW = View("step-through", "Step through", search_board)
