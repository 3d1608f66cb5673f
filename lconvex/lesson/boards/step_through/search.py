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
from lconvex.lesson.text.narration import Moment, Phase, moments, pseudocode
from lconvex.numbers.writing import brief, pretty_point
from lconvex.search.report import caveats, rounding_note
from lconvex.search.rounds import SCREEN_COLUMNS, Round, headings, round_cells, rounds_of
from lconvex.search.solution import Solution

_MOST_ROUNDS_LISTED = 7
_MOST_NAMED_BARS = 20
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
        own = s.function.names.given if n <= _MOST_NAMED_BARS else ()
        main = BarPainter(s, story, names or own)
    elif n == 1:
        main = GraphPainter(s, alphas)
    else:
        main = LatticePainter(s, alphas, mixture)
    insides = [[*ratio_moments(s, now), *descent_moments(s, now)] for now in story]
    cost = CostChart(s, [*story, *(now for inside in insides for now, _ in inside)])
    rounds = rounds_of(s.steps, s.constraint)

    def frame(now: Moment, table: Part) -> Frame:
        parts = main.parts(now) | {"table": table}
        if s.constraint.is_given:
            parts["cost"] = cost.panel(now)
            parts["code"] = Listing("Algorithm BS", (), pseudocode(s.words), now.phase.value)
        if last.brackets:
            parts["bracket"] = bracket_at(now, last, s.words)
        return Frame(now.say, parts)

    frames = []
    for now, inside in zip(story, insides, strict=True):
        table = _rounds(s, rounds, now, mixture) if now.brackets else _statement(problem, s)
        shown = frame(now, table)
        if inside:
            opens = "Show the ratios" if now.new_ends else "Inside Z(α)"
            if not s.constraint.is_given:
                opens = "Show the moves"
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
    if "cost" not in frame.parts:
        return [*(Column(Row(slot), width=4.7) for slot in tabs), Column(Row("table"), width=3.1)]
    charts = [Row("cost")]
    if "bracket" in frame.parts:
        charts = [Row("cost", height=3), Row("bracket", height=2)]
    return [
        Column(Row(*tabs), width=5.2),
        Column(*charts, width=4.2),
        Column(Row("code", fit=True), Row("table"), width=3.1),
    ]


def _heading(s: Solution) -> str:
    f = s.function
    verdict = trust_note(s.convexity) if s.trusted else f"{s.convexity}♮-{f.curvature} ✓"
    stated = ("maximize " if s.goal == "max" else "") + function_text(f)
    return f"{verdict} \u2003{stated} \u2003with {constraint_text(s.constraint, f.names)}"


def _statement(problem: Problem, s: Solution) -> Prose:
    paragraphs = [*problem.notes.split("\n\n"), f"Domain: {domain_text(problem.function)}."]
    if not problem.notes:
        paragraphs += caveats(s)
    return Prose(
        problem.title or "The problem", [p for p in paragraphs if p.strip()], verbatim=True
    )


def _rounds(
    s: Solution, rounds: Sequence[Round], now: Moment, mixture: Extension | None
) -> Listing:
    columns = ["round", *SCREEN_COLUMNS]
    if not now.x or len(now.x) > 3:
        columns.remove("z")
    head = ["", *(headings(s.words)[column].text for column in columns[1:])]
    begun = rounds[: len(now.rounds)]
    rows = round_cells(begun[-_MOST_ROUNDS_LISTED:], columns, lambda number: brief(number, 8))
    note = "" if rows else "None yet."
    if now.optimum and mixture and len(mixture.vertices) > 1:
        mixed = mixture_text(mixture.coefficients, map(pretty_point, mixture.vertices))
        note = f"In its cell, x* = {mixed}."
    if now.optimum and not s.exact:
        note = f"{note} {rounding_note(s)}".strip()
    return Listing("Rounds", head, rows, len(rows) - 1 if now.phase in _IN_A_ROUND else -1, note)


VIEW = View("step-through", "Step through", search_board)
